// Cutting and pasting bilevel pictures, a word at a time.
#pragma once

#include <cstdint>

#include "codecs/image/picture.hpp"

namespace platen::render {

/// The pels from x0,y0 up to but not including x1,y1.
struct PelBox {
    int x0 = 0;
    int y0 = 0;
    int x1 = 0;
    int y1 = 0;

    [[nodiscard]] constexpr int width() const { return x1 - x0; }
    [[nodiscard]] constexpr int height() const { return y1 - y0; }
    [[nodiscard]] constexpr bool empty() const { return x0 >= x1 || y0 >= y1; }
    [[nodiscard]] constexpr PelBox grown(int by) const { return {x0 - by, y0 - by, x1 + by, y1 + by}; }
    bool operator==(const PelBox&) const = default;
};

enum class MergeMode : std::uint8_t {
    overlay,  ///< black in either is black
    replace,  ///< the piece hides what was there
};

/// What lies in `box`; white where that is outside the picture.
[[nodiscard]] codecs::Bitmap chop(const codecs::Bitmap& bitmap, const PelBox& box);
[[nodiscard]] codecs::Pixmap chop(const codecs::Pixmap& pixmap, const PelBox& box);

/// Puts `piece` on `onto` with its top left corner at x,y, which may be outside; what overhangs is lost.
void merge(codecs::Bitmap& onto, const codecs::Bitmap& piece, int x, int y,
           MergeMode mode = MergeMode::overlay);

/// The least box that holds all black pels; empty if there are none.
[[nodiscard]] PelBox ink_box(const codecs::Bitmap& bitmap);

/// The ink with `margin` white pels round it. A picture without ink is returned as it is.
[[nodiscard]] codecs::Bitmap trim(const codecs::Bitmap& bitmap, int margin = 0);

}  // namespace platen::render
