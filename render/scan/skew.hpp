// How crooked a page lay in the scanner.
#pragma once

#include "codecs/image/bitmap.hpp"

namespace platen::render {

inline constexpr double greatest_skew = 15;

/// The degrees by which lines of text and level edges are turned clockwise, up to `greatest_skew` either way;
/// 0 where the picture has no such lines.
[[nodiscard]] double measure_skew(const codecs::Bitmap& bitmap);

}  // namespace platen::render
