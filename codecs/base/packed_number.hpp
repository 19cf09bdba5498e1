// Numbers in as few bytes as they need: seven bits to a byte, low bits first. The top bit says that more
// follow.
#pragma once

#include <cstdint>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

inline void pack_number(Bytes& out, std::uint64_t number) {
    for (; number > 0x7F; number >>= 7) out.push_back(static_cast<std::uint8_t>(number | 0x80));
    out.push_back(static_cast<std::uint8_t>(number));
}

/// Takes it off the front of `bytes`.
[[nodiscard]] inline std::uint64_t unpack_number(ByteView& bytes) {
    std::uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
        const std::uint64_t byte = u8(bytes, 0);
        bytes = bytes.subspan(1);
        number |= (byte & 0x7F) << shift;
        if (byte <= 0x7F) return number;
    }
}

}  // namespace platen::codecs
