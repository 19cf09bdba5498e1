// Turning pictures.
#pragma once

#include "codecs/image/picture.hpp"

namespace platen::render {

enum class Canvas : bool {
    grow,  ///< to hold the whole turned picture
    keep,  ///< the corners are lost
};

/// Clockwise about the centre; what comes into view is white. Multiples of 90 degrees are exact. Other angles
/// shear a Bitmap three times, which neither adds nor drops a pel, and interpolate a Pixmap.
[[nodiscard]] codecs::Bitmap rotate(const codecs::Bitmap& bitmap, double degrees,
                                    Canvas canvas = Canvas::grow);
[[nodiscard]] codecs::Pixmap rotate(const codecs::Pixmap& pixmap, double degrees,
                                    Canvas canvas = Canvas::grow);

}  // namespace platen::render
