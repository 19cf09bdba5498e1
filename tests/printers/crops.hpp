// Parts of the CCITT test pages, on which print errors are measured.
#pragma once

#include "tests/support/bitmaps.hpp"

namespace platen::test {

/// `width` x `height` pels from x0,y0, within a white border of four.
inline codecs::Bitmap ccitt_crop(int page, int x0, int y0, int width = 616, int height = 496) {
    constexpr int border = 4;
    const codecs::Bitmap& whole = ccitt_page(page);
    codecs::Bitmap crop(width + 2 * border, height + 2 * border);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            if (whole.get(x0 + x, y0 + y)) crop.set(border + x, border + y);
        }
    }
    return crop;
}

}  // namespace platen::test
