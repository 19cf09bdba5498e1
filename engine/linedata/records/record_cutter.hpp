// Cuts a stream of any size into records, in any framing, and finds its way again after a wrong length.
#pragma once

#include "codecs/base/files.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/records/record.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

/// With an X'5A' and an introducer.
inline constexpr std::size_t shortest_field_record = 9;

/// Whether an X'5A' and an introducer come first. Text may start with a Z, which is X'5A' in ASCII.
[[nodiscard]] bool starts_with_field(ByteView bytes);

/// A record as the file has it.
struct RawRecord {
    RecordPlace place;
    ByteView bytes;
    bool is_field = false;  ///< then `bytes` are just the X'5A' and the whole field
    bool has_line_end = false;
    bool is_remainder = false;  ///< of the record before, so it has no controls
};

class RecordCutter {
public:
    /// Takes the framing from `form`. All must outlive it.
    RecordCutter(codecs::Source& source, const RecordForm& form, Findings& findings)
        : source_(source), form_(form), findings_(findings) {}

    /// Valid until the next call; null at the end.
    [[nodiscard]] const RawRecord* next();
    /// Bytes of the file that have been cut.
    [[nodiscard]] std::uint64_t position() const { return base_ + cursor_; }

private:
    /// A record or a segment of one, behind its length.
    struct Counted {
        RecordPlace place;
        ByteView bytes;
        std::uint8_t segment = 0;
    };

    /// All that is held from the cursor on: at least `bytes`, or else the rest of the file.
    ByteView ahead(std::size_t bytes) {
        if (filled_ - cursor_ < bytes && !ended_) refill(bytes);
        return ByteView(buffer_).subspan(cursor_, filled_ - cursor_);
    }
    void refill(std::size_t bytes);
    void begin(ByteView bytes);
    void take_field(ByteView bytes, const Rule* if_short);

    bool next_line();
    void next_field_in_stream();
    [[nodiscard]] std::size_t line_end_at(ByteView rest, std::size_t at) const;
    [[nodiscard]] std::size_t find_line_end(ByteView rest) const;
    bool next_fixed();

    bool next_counted();
    bool take_counted(Counted& counted);
    void join_segments(Counted& first);
    void take_field_in_record(bool is_reported);
    void pass_block_word();
    [[nodiscard]] std::size_t word_bytes() const { return form_.framing == RecordFraming::rdw ? 4 : 2; }
    [[nodiscard]] bool starts_block(ByteView rest) const;
    [[nodiscard]] bool starts_records(ByteView rest, int count) const;
    [[nodiscard]] bool is_sound_after(ByteView rest, std::size_t end) const;

    codecs::Source& source_;
    const RecordForm& form_;
    Findings& findings_;
    Bytes buffer_;
    std::size_t cursor_ = 0;
    std::size_t filled_ = 0;
    std::uint64_t base_ = 0;  // the file offset of buffer_[0]
    bool ended_ = false;
    RawRecord record_;
    bool is_in_line_ = false;  // the last record was only the start of one that has no end
    RawRecord after_field_;    // what a field has left of its record
    Bytes joined_;
    Bytes mended_;
};

/// The bytes that a record takes, with its length, if what `rest` starts with can be that length. `form` is
/// for a prefix or an RDW.
[[nodiscard]] std::optional<std::size_t> counted_extent(ByteView rest, const RecordForm& form);
/// Whether all that is left of a file is a line end or an end-of-file mark, or nothing.
[[nodiscard]] bool is_file_trailer(ByteView rest);

}  // namespace platen::engine::linedata
