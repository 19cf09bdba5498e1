#include "ioca/fields/codes.hpp"

namespace platen::ioca {

std::optional<FunctionSet> function_set_numbered(int number) {
    using enum FunctionSet;
    for (const FunctionSet set : {fs10, fs11, fs14, fs40, fs42, fs45, fs48}) {
        if (static_cast<int>(set) == number) return set;
    }
    return std::nullopt;
}

std::string name_of(FunctionSet set) {
    return "FS" + std::to_string(static_cast<int>(set));
}

std::string name_of(Compression compression) {
    switch (compression) {
        case Compression::ibm_mmr: return "IBM MMR";
        case Compression::none: return "no compression";
        case Compression::rl4: return "RL4";
        case Compression::abic: return "ABIC";
        case Compression::tiff_2: return "TIFF algorithm 2";
        case Compression::concatenated_abic: return "concatenated ABIC";
        case Compression::os2: return "OS/2 colour compression";
        case Compression::packbits: return "TIFF PackBits";
        case Compression::lzw: return "TIFF LZW";
        case Compression::lzw_predictor: return "TIFF LZW with predictor";
        case Compression::solid_fill: return "solid fill";
        case Compression::g3_mh: return "G3 MH";
        case Compression::g3_mr: return "G3 MR";
        case Compression::g4: return "G4 MMR";
        case Compression::jpeg: return "JPEG";
        case Compression::jbig2: return "JBIG2";
        case Compression::user_defined: return "user-defined compression";
    }
    return {};
}

std::string name_of(Recording recording) {
    switch (recording) {
        case Recording::ridic: return "RIDIC";
        case Recording::bottom_to_top: return "bottom to top";
        case Recording::unpadded: return "unpadded RIDIC";
        case Recording::external: return "external recording";
    }
    return {};
}

}  // namespace platen::ioca
