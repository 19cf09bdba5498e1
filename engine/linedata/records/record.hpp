// One record of line data, with its carriage control decoded.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "engine/datastream/modca/field.hpp"
#include "engine/pages/page/line_options.hpp"
#include "engine/report/finding.hpp"

namespace platen::engine::linedata {

/// Where something lies in the user's file.
struct RecordPlace {
    std::uint64_t number = 0;  ///< of its record, from 1
    std::uint64_t offset = 0;

    /// The finding, placed here.
    [[nodiscard]] Finding of(Finding finding) const {
        finding.offset = offset;
        finding.record = number;
        return finding;
    }
};

/// How the carriage moves.
struct Movement {
    enum class Kind : std::uint8_t {
        space,      ///< by `count` lines, which may be 0
        skip,       ///< to the channel `count`, from 1 to 12
        form_feed,  ///< to the first line of a new page
    };
    Kind kind = Kind::space;
    int count = 0;
};

struct Record {
    RecordPlace place;  ///< of `bytes`
    ByteView bytes;     ///< from its carriage control on, without its length or line end
    ByteView data;      ///< the end of `bytes`, after the carriage control and table reference character
    /// Set if the record is a structured field. Then only `place` and `bytes`, from the X'5A' on, count.
    std::optional<Field> field;
    bool prints = true;  ///< false for a machine control that only moves
    Movement before;     ///< ANSI controls move before they print, and so do records without a control
    Movement after;      ///< machine controls move after
    std::optional<std::uint8_t> table_reference;  ///< the byte as it is
    ByteView written;  ///< `data` before its tabs were expanded, for formats that part their fields by tabs
};

/// How a file holds its records: what the options say, and what was detected.
struct RecordForm {
    enum class Family : std::uint8_t { ebcdic, ascii, utf8 };

    RecordFraming framing = RecordFraming::stream;
    std::size_t record_bytes = 0;  ///< of fixed records; in a stream, of lines that all have one length
    std::string line_end;
    CarriageControl control = CarriageControl::none;
    bool table_references = false;
    Family family = Family::ascii;    ///< `ascii` is any other encoding that extends ASCII
    std::string encoding;             ///< ICU's name for it
    bool encoding_is_stated = false;  ///< by the user; otherwise it is a guess within `family`
    std::optional<ShiftMode> shift_mode;

    /// The most columns in a record, and the most lines between page starts, in the part of the file that was
    /// looked at. `longest_page` is 0 if no record starts a page.
    std::size_t widest_record = 0;
    std::size_t longest_page = 0;

    // The rest concerns only the reading of records.
    enum class Utf16 : std::uint8_t { no, big_endian, little_endian };

    bool length_counts_itself = false;  ///< as an RDW's does, and a prefix's does not
    bool has_block_words = false;
    bool has_foreign_controls = false;  ///< ANSI controls in EBCDIC before ASCII data, or the other way round
    /// Tabs, backspaces, carriage returns and form feeds within a record act. Otherwise they may be parts of
    /// packed numbers.
    bool is_text = true;
    bool seems_plain_ascii = false;  ///< nothing that was looked at tells one encoding from another
    Utf16 utf16 = Utf16::no;         ///< such records are given as UTF-8
    std::size_t narrow_bytes = 0;    ///< of controls that stay single bytes before UTF-16

    /// "line data: ASCII lines, ANSI control"
    [[nodiscard]] std::string name() const;
};

/// Records, read in order.
class Records {
public:
    virtual ~Records() = default;
    /// Valid until the next call; null at the end.
    [[nodiscard]] virtual const Record* next() = 0;
};

}  // namespace platen::engine::linedata
