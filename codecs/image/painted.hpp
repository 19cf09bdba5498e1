// A bilevel picture shown in its ink.
#pragma once

#include <algorithm>
#include <array>

#include "codecs/image/bitmap.hpp"
#include "codecs/image/pixmap.hpp"

namespace platen::codecs {

/// Black pels take `ink`; the others are white.
[[nodiscard]] inline Pixmap painted(const Bitmap& bitmap, Rgb ink) {
    Pixmap pixmap(bitmap.width(), bitmap.height(), ColorModel::rgb);
    const std::array components{ink.red, ink.green, ink.blue};
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            if (bitmap.get(x, y)) std::ranges::copy(components, pixmap.row(y).begin() + 3 * x);
        }
    }
    return pixmap;
}

}  // namespace platen::codecs
