// The run vectors of RFC 809: for each row a count, then that many run lengths, white first. All are 16-bit
// little-endian words.
#pragma once

#include "codecs/base/limits.hpp"
#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

/// Throws Error (usage) for a row that 16-bit words cannot describe.
[[nodiscard]] Bytes encode_run_vectors(const Bitmap& bitmap);

/// A `width` or `height` of 0 is unknown. A row whose runs do not add up to the width is a fault, after which
/// decoding goes on. Throws Error (limit), but never for damage.
[[nodiscard]] DecodedBitmap decode_run_vectors(ByteView data, int width, int height,
                                               const Limits& limits = {});

}  // namespace platen::codecs
