// IOCA's Run Length 4: numbered lines of run lengths in four-bit units.
#pragma once

#include "codecs/base/limits.hpp"
#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

/// A `height` of 0 is unknown. Lines that the stream leaves out are white. Throws Error (limit), but never
/// for damage.
[[nodiscard]] DecodedBitmap decode_rl4(ByteView data, int width, int height, const Limits& limits = {});

}  // namespace platen::codecs
