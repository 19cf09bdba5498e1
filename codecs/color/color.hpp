// Conversions to sRGB and to grey.
//
// CMYK comes out as a press on coated paper would print it, which is how document viewers show it, except
// that black ink alone is neutral: K maps to the grey 255 - K.
#pragma once

#include <cstdint>

#include "codecs/image/pixmap.hpp"

namespace platen::codecs {

/// Amounts of ink; 255 is solid.
struct Cmyk {
    std::uint8_t cyan = 0;
    std::uint8_t magenta = 0;
    std::uint8_t yellow = 0;
    std::uint8_t black = 0;
};

/// CIELAB under D50. Lightness runs from 0 to 100.
struct Lab {
    double lightness = 0;
    double a = 0;
    double b = 0;
};

[[nodiscard]] Rgb to_rgb(Cmyk color);
/// Colours outside sRGB are clipped to it.
[[nodiscard]] Rgb to_rgb(const Lab& color);

[[nodiscard]] Pixmap to_rgb(const Pixmap& pixmap);
/// Each pel becomes the luma of its sRGB colour.
[[nodiscard]] Pixmap to_grey(const Pixmap& pixmap);

}  // namespace platen::codecs
