// Reading a packed row at any pel.
#pragma once

#include <cstdint>
#include <span>

#include "codecs/image/bitmap.hpp"

namespace platen::render {

using PackedRow = std::span<const codecs::Bitmap::Word>;

/// The 64 pels from `x` on; white outside the row.
[[nodiscard]] inline codecs::Bitmap::Word pels_from(PackedRow row, std::int64_t x) {
    const auto word = [row](std::int64_t index) {
        return static_cast<std::uint64_t>(index) < row.size() ? row[index] : 0;
    };
    return word(x >> 6) >> (x & 63) | word((x >> 6) + 1) << 1 << (63 - (x & 63));
}

}  // namespace platen::render
