// The ordering scheme of Mounts, Bowen and Netravali (Bell System Technical Journal, 1979). Each pel is
// predicted from seven neighbours; a row's errors are sorted by how good their predictions were, then coded
// as runs. A stream has no header: the decoder must be given the encoder's width, direction and k.
#pragma once

#include <cstdint>

#include "codecs/base/limits.hpp"
#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

enum class OrderingDirection : std::uint8_t {
    forward,
    reverse,
    adaptive,  ///< each row takes the shorter, and says which in its first bit
};

struct OrderingOptions {
    OrderingDirection direction = OrderingDirection::adaptive;
    /// Every k-th row is coded by itself, in modified Huffman, and ends the spread of damage. 0 is infinite.
    int k = 0;
    /// Whether those rows, like the others, drop their first run.
    bool drop_in_one_dimensional_rows = true;
    /// Fill brings each row, with its EOL, up to this many bits: 24 is 5 ms at 4800 bit/s.
    int least_row_bits = 0;
};

/// The width of the paper's pages. Other widths work too.
inline constexpr int ordering_page_width = 1728;

[[nodiscard]] Bytes encode_ordering(const Bitmap& bitmap, const OrderingOptions& options = {});

/// A `height` of 0 is unknown. After a fault, the last sound row is repeated up to the next one-dimensional
/// row; with k infinite, decoding stops. Throws Error (limit), but never for damage.
[[nodiscard]] DecodedBitmap decode_ordering(ByteView data, int width, int height,
                                            const OrderingOptions& options = {}, const Limits& limits = {});

}  // namespace platen::codecs
