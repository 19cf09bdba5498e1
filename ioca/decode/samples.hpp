// From the planes of an image's bands to a pixmap.
#pragma once

#include <span>

#include "ioca/decode/band_decoder.hpp"

namespace platen::ioca {

/// Whether every component is one byte, wholly within a band.
[[nodiscard]] bool has_byte_components(const Raster& raster);
[[nodiscard]] bool is_subsampled(const Raster& raster);

/// `height` may be 0. Subsampling counts only where the components are bytes.
[[nodiscard]] BandShape shape_of_band(const Raster& raster, std::size_t band, int width, int height);
/// The rows of the picture that this plane reaches.
[[nodiscard]] int height_of_plane(const Raster& raster, std::size_t band, const Plane& plane);

/// Rows that a plane lacks come out as paper.
[[nodiscard]] codecs::Pixmap assemble_pixmap(const Raster& raster, std::span<const Plane> planes, int width,
                                             int height);

/// Whether an nColor image names only colorants that Platen knows.
[[nodiscard]] bool knows_all_colorants(const Raster& raster);

}  // namespace platen::ioca
