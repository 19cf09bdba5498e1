// The run-length coding of one row of the ordering scheme (sections 2.3 and 2.4 of the paper).
#pragma once

#include <cstdint>
#include <vector>

#include "codecs/bits/change_list.hpp"
#include "codecs/bits/run_code.hpp"
#include "codecs/ordering/ordering.hpp"

namespace platen::codecs::ordering {

/// Six EOLs in a row end the message.
inline constexpr int eols_at_end = 6;

enum class RowKind : std::uint8_t {
    ordered,       ///< errors, in the paper's own codes; the first zeros and the one after them are dropped
    pels_dropped,  ///< pels, in modified Huffman, dropping likewise
    pels_whole,
};

[[nodiscard]] RowKind kind_of_row(int y, const OrderingOptions& options);

/// Sets `words` to the code of `row`, which is none at all for a row of zeros that drops them.
void code_row(const ChangeList& row, RowKind kind, std::vector<CodeWord>& words);
/// What stands for such a row where one more EOL would end the message.
[[nodiscard]] CodeWord empty_row_word(RowKind kind);

/// Reads up to the next EOL. False if the bits are no row of this kind and width.
[[nodiscard]] bool read_row(BitReader reader, RowKind kind, ChangeList& row);

}  // namespace platen::codecs::ordering
