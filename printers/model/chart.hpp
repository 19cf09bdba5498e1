// Artwork on which ways of compensating are tried.
#pragma once

#include "codecs/image/bitmap.hpp"

namespace platen::printers {

/// Stems, bars, slants and bowls like those of type, from a hairline to `boldest` pels wide, some with the
/// rough edges of a scan. It is the same on every machine.
[[nodiscard]] codecs::Bitmap trial_chart(double boldest);

}  // namespace platen::printers
