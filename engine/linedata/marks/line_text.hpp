// A stretch of a record or of fixed text, and how a descriptor picks it.
#pragma once

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

struct LineText {
    /// It tells the encoding.
    enum class Source : std::uint8_t {
        record,
        fixed_text,
        own,  ///< Platen's own UTF-8, such as a page number
    };

    ByteView bytes;
    Source source = Source::record;
    bool starts_shifted_out = false;
};

/// `length` positions from `start` in a record's `data`, or in one delimited field of it; `length` may be
/// Descriptor::rest_of_data. A position is a byte, but SOSI4 does not count shifts, and UTF-8 is counted in
/// characters unless the data map was made for it. No UTF-8 character is cut. What was UTF-16 in the file
/// counts as that, if the map was made for it.
[[nodiscard]] LineText pick_text(ByteView data, std::size_t start, std::size_t length, const DataMap& map,
                                 const RecordForm& form);
/// What the descriptor takes from `data`, or else from the map's fixed text.
[[nodiscard]] LineText pick_text(const Descriptor& descriptor, ByteView data, const DataMap& map,
                                 const RecordForm& form);

}  // namespace platen::engine::linedata
