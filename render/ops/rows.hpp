// Reading a packed row at any pel, and as runs.
#pragma once

#include <bit>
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

/// Calls `visit(first, end)` for each run of black pels.
template <typename Visit>
void for_each_black_run(PackedRow row, const Visit& visit) {
    codecs::Bitmap::Word before = 0;
    int first = -1;
    int left = 0;
    for (const codecs::Bitmap::Word word : row) {
        for (auto changes = word ^ (word << 1 | before); changes != 0; changes &= changes - 1) {
            const int x = left + std::countr_zero(changes);
            if (first >= 0) visit(first, x);
            first = first >= 0 ? -1 : x;
        }
        before = word >> 63;
        left += 64;
    }
    if (first >= 0) visit(first, left);
}

}  // namespace platen::render
