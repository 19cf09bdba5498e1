// Pictures as PDF images and patterns (ISO 32000-1, 8.9 and 8.7.3).
#pragma once

#include <string>

#include "render/pdf/content.hpp"

namespace platen::render::pdf {

/// A Bitmap becomes a stencil mask. G4 and JPEG data pass through if PDF's filters can read them.
[[nodiscard]] Stream image_stream(const Image& image);
/// Opaque, and with no id.
[[nodiscard]] Stream raster_stream(const codecs::Bitmap& bitmap);
[[nodiscard]] Stream raster_stream(const codecs::Pixmap& pixmap);
/// `to_default` leads from the page's space, with y down, to the default space of the stream that uses it.
[[nodiscard]] Stream pattern_stream(const Pattern& pattern, Rgb color, const Matrix& to_default);

/// Operators that paint `bitmap` as a stencil in the unit square, with its first row at y = 1.
[[nodiscard]] std::string inline_stencil(const codecs::Bitmap& bitmap);

}  // namespace platen::render::pdf
