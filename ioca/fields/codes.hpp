// The code points of IOCA (AFPC-0003-09) that callers choose among. Files may hold values that are not
// listed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace platen::ioca {

/// The value is the set's number, which is also its code in the Image Data Descriptor.
enum class FunctionSet : std::uint8_t {
    fs10 = 10,
    fs11 = 11,
    fs14 = 14,
    fs40 = 40,
    fs42 = 42,
    fs45 = 45,
    fs48 = 48,
};

enum class Compression : std::uint8_t {
    ibm_mmr = 0x01,
    none = 0x03,
    rl4 = 0x06,
    abic = 0x08,
    tiff_2 = 0x09,
    concatenated_abic = 0x0A,
    os2 = 0x0B,
    packbits = 0x0C,
    lzw = 0x0D,
    lzw_predictor = 0x0E,
    solid_fill = 0x20,
    g3_mh = 0x80,
    g3_mr = 0x81,
    g4 = 0x82,
    jpeg = 0x83,
    jbig2 = 0x84,
    user_defined = 0xFE,
};

enum class Recording : std::uint8_t { ridic = 0x01, bottom_to_top = 0x03, unpadded = 0x04, external = 0xFE };

enum class BitOrder : std::uint8_t { left_to_right = 0x00, right_to_left = 0x01 };

/// Nothing if there is no function set of this number.
[[nodiscard]] std::optional<FunctionSet> function_set_numbered(int number);

/// "FS40"
[[nodiscard]] std::string name_of(FunctionSet set);
/// "G4 MMR"; empty for a reserved code.
[[nodiscard]] std::string name_of(Compression compression);
/// "RIDIC"; empty for a reserved code.
[[nodiscard]] std::string name_of(Recording recording);

}  // namespace platen::ioca
