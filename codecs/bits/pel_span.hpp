// Sixty-four pels at any place in a row of Bitmap words. Both calls touch the word after the one that holds
// `x`.
#pragma once

#include <cstdint>

#include "codecs/image/bitmap.hpp"

namespace platen::codecs {

/// The pels from `x` on, the first in the lowest bit. `x` may be negative where a word precedes the row.
[[nodiscard]] inline Bitmap::Word pels_from(const Bitmap::Word* row, std::int64_t x) {
    const Bitmap::Word* const words = row + (x >> 6);
    return words[0] >> (x & 63) | words[1] << 1 << (~x & 63);
}

/// Blackens those of the pels from `x` on that are set in `pels`.
inline void add_pels(Bitmap::Word* row, std::int64_t x, Bitmap::Word pels) {
    Bitmap::Word* const words = row + (x >> 6);
    words[0] |= pels << (x & 63);
    words[1] |= pels >> 1 >> (~x & 63);
}

/// The lowest `count` bits, 0 to 63.
[[nodiscard]] constexpr Bitmap::Word first_pels(int count) {
    return (Bitmap::Word{1} << count) - 1;
}

}  // namespace platen::codecs
