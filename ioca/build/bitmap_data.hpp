// A bitmap as image data.
#pragma once

#include "codecs/image/bitmap.hpp"
#include "ioca/fields/codes.hpp"

namespace platen::ioca {

/// Recorded, compressed and put in its bit order. The compression is none, ABIC or a fax coding.
[[nodiscard]] codecs::Bytes encode_bitmap(const codecs::Bitmap& bitmap, Compression compression,
                                          Recording recording, BitOrder order);

/// The pels of `bitmap` from x,y on, in a new one of this size.
[[nodiscard]] codecs::Bitmap cut_tile(const codecs::Bitmap& bitmap, int x, int y, int width, int height);

}  // namespace platen::ioca
