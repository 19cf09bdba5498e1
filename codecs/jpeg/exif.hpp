// The few things in an Exif block that change how a picture prints.
#pragma once

#include <optional>

#include "codecs/image/picture.hpp"

namespace platen::codecs {

struct Exif {
    int orientation = 1;  ///< 1 to 8
    std::optional<Resolution> resolution;
};

/// `bytes` begin with the block's TIFF header. What is damaged is left at its default.
[[nodiscard]] Exif read_exif(ByteView bytes);

/// Pels an inch from a density and TIFF's ResolutionUnit (2 inch, 3 centimetre); nothing if it makes no
/// sense.
[[nodiscard]] std::optional<Resolution> resolution_from(double x, double y, unsigned unit);

}  // namespace platen::codecs
