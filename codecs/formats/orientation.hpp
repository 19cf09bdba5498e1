// The eight ways in which a file may store a picture, and so also exact quarter turns.
#pragma once

#include <cstdint>

#include "codecs/image/picture.hpp"

namespace platen::codecs {

/// What must be done to the stored rows. The values are those of TIFF's and Exif's Orientation tag.
enum class Reorientation : std::uint8_t {
    none = 1,
    mirror,
    half_turn,
    flip,
    transpose,
    turn_right,
    transverse,
    turn_left,
};

[[nodiscard]] Bitmap reorient(const Bitmap& bitmap, Reorientation how);
[[nodiscard]] Pixmap reorient(const Pixmap& pixmap, Reorientation how);

/// Applies an Orientation tag to pels, alpha and resolution. An unknown value changes nothing.
void make_upright(Picture& picture, int orientation);

}  // namespace platen::codecs
