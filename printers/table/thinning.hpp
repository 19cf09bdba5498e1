// The fixed 3 x 3 thinning table of 1985, as reconstructed: it peels one pel from each side of a stroke, and
// leaves strokes of one, two and three pels one pel wide. The outermost rows and columns never change.
#pragma once

#include "codecs/image/bitmap.hpp"

namespace platen::printers {

/// In place. Allocates nothing for pictures up to 16,384 pels wide.
void thin(codecs::Bitmap& bitmap);

/// Inverts, thins and inverts, in one pass.
void thicken(codecs::Bitmap& bitmap);

}  // namespace platen::printers
