// The runs of black pels in a raster glyph.
#pragma once

#include <bit>

#include "codecs/image/bitmap.hpp"

namespace platen::render {

/// Calls `visit(y, x0, x1)` for each run, in reading order.
template <typename Visit>
void for_each_black_run(const codecs::Bitmap& pels, Visit visit) {
    for (int y = 0; y < pels.height(); ++y) {
        const codecs::Bitmap::Word* word = pels.row(y).data();
        int start = 0;
        // The zero word after the row ends a run that reaches its end.
        for (int base = 0; base <= pels.width(); base += 64, ++word) {
            for (auto changes = *word ^ (*word << 1 | word[-1] >> 63); changes != 0; changes &= changes - 1) {
                const int bit = std::countr_zero(changes);
                if ((*word >> bit & 1) != 0) {
                    start = base + bit;
                } else {
                    visit(y, start, base + bit);
                }
            }
        }
    }
}

}  // namespace platen::render
