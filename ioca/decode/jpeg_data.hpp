// JPEG image data: one stream with all the components, or one stream for each band.
#pragma once

#include "ioca/decode/decoding.hpp"

namespace platen::ioca {

[[nodiscard]] std::optional<DecodedRaster> decode_jpeg_raster(const Raster& raster, PelBudget& budget,
                                                              Checker& checker);

}  // namespace platen::ioca
