// PackBits (TIFF 6.0, section 9).
#pragma once

#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

/// The caller has checked `shape` against its Limits. Data that ends early is a fault.
[[nodiscard]] DecodedBytes decode_packbits(ByteView data, ByteRows shape);

}  // namespace platen::codecs
