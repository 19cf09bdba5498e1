// Decodes one row of T.4 or T.6 code to a list of changes.
#pragma once

#include <cstdint>

#include "codecs/bits/bit_reader.hpp"
#include "codecs/bits/change_list.hpp"

namespace platen::codecs::fax {

/// After a fault, the row is white from where it broke.
enum class RowFault : std::uint8_t {
    none,
    no_word,    ///< the reader stands before bits that are no code word
    too_long,   ///< a change lies beyond the width
    backwards,  ///< a change lies at or before the last one
    extension,  ///< an extension, such as uncompressed mode
};

[[nodiscard]] RowFault read_one_dimensional_row(BitReader& reader, ChangeList& row);
[[nodiscard]] RowFault read_two_dimensional_row(BitReader& reader, const ChangeList& above, ChangeList& row);

}  // namespace platen::codecs::fax
