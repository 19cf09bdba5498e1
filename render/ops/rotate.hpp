// Turning pictures. Each call checks the sizes that it needs against `limits`.
#pragma once

#include "codecs/base/limits.hpp"
#include "codecs/image/picture.hpp"

namespace platen::render {

enum class Canvas : bool {
    grow,  ///< to hold the whole turned picture; what comes into view is white
    keep,  ///< the corners are lost; a Pixmap's edges run on into the gaps, so that dim paper stays dim
};

/// Clockwise about the centre. Multiples of 90 degrees are exact. Other angles shear a Bitmap three times,
/// which neither adds nor drops a pel, and interpolate a Pixmap.
[[nodiscard]] codecs::Bitmap rotate(const codecs::Bitmap& bitmap, double degrees,
                                    Canvas canvas = Canvas::grow, const codecs::Limits& limits = {});
[[nodiscard]] codecs::Pixmap rotate(const codecs::Pixmap& pixmap, double degrees,
                                    Canvas canvas = Canvas::grow, const codecs::Limits& limits = {});

}  // namespace platen::render
