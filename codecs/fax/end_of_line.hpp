// Finding T.4's EOL, which any number of zeros may precede as fill. No other code holds eleven zeros in a
// row.
#pragma once

#include "codecs/bits/bit_reader.hpp"
#include "codecs/fax/code_words.hpp"

namespace platen::codecs::fax {

inline constexpr unsigned eol_zeros = end_of_line.length - 1;

/// Whether an EOL comes next, or nothing but zeros.
[[nodiscard]] inline bool before_eol(BitReader& reader) {
    reader.refill();
    return reader.peek(eol_zeros) == 0;
}

/// Moves past the next EOL, whatever comes before it; false, at the end of the data, if there is none.
inline bool skip_past_eol(BitReader& reader) {
    while (true) {
        const std::uint64_t zeros = reader.skip_zeros();
        if (reader.at_end()) return false;
        (void)reader.read(1);
        if (zeros >= eol_zeros) return true;
    }
}

}  // namespace platen::codecs::fax
