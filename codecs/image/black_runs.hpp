// The runs of black pels in a row, or in a whole Bitmap.
#pragma once

#include <bit>
#include <span>

#include "codecs/image/bitmap.hpp"

namespace platen::codecs {

/// Calls `visit(first, end)` for each run of black pels.
template <typename Visit>
void for_each_black_run(std::span<const Bitmap::Word> row, const Visit& visit) {
    Bitmap::Word before = 0;
    int first = -1;
    int left = 0;
    for (const Bitmap::Word word : row) {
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

/// Calls `visit(y, first, end)` for each run, in reading order.
template <typename Visit>
void for_each_black_run(const Bitmap& bitmap, const Visit& visit) {
    for (int y = 0; y < bitmap.height(); ++y)
        for_each_black_run(bitmap.row(y), [&](int first, int end) { visit(y, first, end); });
}

}  // namespace platen::codecs
