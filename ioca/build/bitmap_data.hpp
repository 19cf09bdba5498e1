// A bitmap as image data.
#pragma once

#include "codecs/image/bitmap.hpp"
#include "ioca/fields/codes.hpp"

namespace platen::ioca {

/// Recorded, compressed and put in its bit order. The compression is none, ABIC or a fax coding.
[[nodiscard]] codecs::Bytes encode_bitmap(const codecs::Bitmap& bitmap, Compression compression,
                                          Recording recording, BitOrder order);

}  // namespace platen::ioca
