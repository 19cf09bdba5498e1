// Editing a bilevel picture by what lies round each pel.
#pragma once

#include <cstdint>
#include <functional>

#include "codecs/image/bitmap.hpp"

namespace platen::render {

/// Seven rows of seven pels, a row to a byte, top row and left pel lowest.
using Window = std::uint64_t;

inline constexpr int window_reach = 3;
inline constexpr int window_side = 2 * window_reach + 1;
inline constexpr Window whole_window = 0x7F'7F7F'7F7F'7F7F;

/// The pel at dx,dy from the middle.
[[nodiscard]] constexpr Window window_bit(int dx, int dy) {
    return Window{1} << ((dy + window_reach) * 8 + dx + window_reach);
}

/// Given the pels that differ from the middle one, gives those of its colour that are to be flipped.
using FlipRule = std::function<Window(Window)>;

/// One pass in reading order over the pels that differ from two or more of the four beside them; tells
/// whether any was flipped. The rule must give the same for the picture as it was and as it is by then, so
/// flips neither set off more flips nor work against each other. The picture is mirrored at its edges.
bool flip_pels(codecs::Bitmap& bitmap, const FlipRule& rule);

}  // namespace platen::render
