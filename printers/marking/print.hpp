// What a raster leaves on the paper, by the marking model. No disc is written beyond the raster's edges.
#pragma once

#include <cstdint>

#include "codecs/image/bitmap.hpp"
#include "codecs/image/pixmap.hpp"
#include "printers/marking/spot.hpp"

namespace platen::printers {

/// Makes `print` grey and of the raster's size: each pel's tone is the share of its samples that are black.
void print_in_grey(const Spot& spot, const codecs::Bitmap& raster, codecs::Pixmap& print);

/// The print with a pel for each sample: five times as wide and as high as the raster.
[[nodiscard]] codecs::Bitmap print_magnified(const Spot& spot, const codecs::Bitmap& raster);

/// The samples of the print that differ from `artwork`. Throws Error (usage) unless it has the raster's size.
[[nodiscard]] std::uint64_t wrong_samples(const Spot& spot, const codecs::Bitmap& artwork,
                                          const codecs::Bitmap& raster);

/// The area printed wrongly over the area meant to be black, or over one pel if there is none.
[[nodiscard]] double print_error(const Spot& spot, const codecs::Bitmap& artwork,
                                 const codecs::Bitmap& raster);

}  // namespace platen::printers
