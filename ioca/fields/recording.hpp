// What the reader and the builder share about how pels become bytes.
#pragma once

#include <optional>

#include "codecs/fax/fax.hpp"
#include "ioca/fields/codes.hpp"

namespace platen::ioca {

/// Nothing for a compression that is not one of the fax codings.
[[nodiscard]] constexpr std::optional<codecs::FaxCoding> fax_coding_of(Compression compression) {
    switch (compression) {
        case Compression::ibm_mmr: return codecs::FaxCoding::ibm_mmr;
        case Compression::tiff_2: return codecs::FaxCoding::tiff2;
        case Compression::g3_mh: return codecs::FaxCoding::mh;
        case Compression::g3_mr: return codecs::FaxCoding::mr;
        case Compression::g4: return codecs::FaxCoding::g4;
        default: return std::nullopt;
    }
}

/// The bits in a row of `bits`, as it is recorded before compression (appendix A).
[[nodiscard]] constexpr std::int64_t recorded_bits(std::int64_t bits, Recording recording) {
    const int boundary = recording == Recording::unpadded ? 1 : recording == Recording::ridic ? 8 : 32;
    return (bits + boundary - 1) / boundary * boundary;
}

/// From one bit order to the other.
inline void reverse_bit_order(codecs::Bytes& bytes) {
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(codecs::reverse_bits_in_bytes(byte));
}

}  // namespace platen::ioca
