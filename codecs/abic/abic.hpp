// ABIC: IBM's Q-coder, driven by the five pels above and the two to the left. A stream has no header and no
// end mark. The template and the edge rule have been checked against no file of IBM's.
#pragma once

#include <cstdint>

#include "codecs/base/limits.hpp"
#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

/// What lies beyond the left and right edges.
enum class AbicEdge : std::uint8_t {
    wrap,  ///< the rows form one continuous sequence of pels
    zero,  ///< white
};

[[nodiscard]] Bytes encode_abic(const Bitmap& bitmap, AbicEdge edge = AbicEdge::wrap);

/// Nearly any bytes decode to something, so little damage can be seen: data that ends well before the last
/// row, and byte pairs that no encoder writes. Throws Error (limit), but never for damage.
[[nodiscard]] DecodedBitmap decode_abic(ByteView data, int width, int height, AbicEdge edge = AbicEdge::wrap,
                                        const Limits& limits = {});

}  // namespace platen::codecs
