// Finds how a file parts its records, where the options do not say.
#pragma once

#include "engine/linedata/records/field_watch.hpp"
#include "engine/linedata/records/read_ahead.hpp"

namespace platen::engine::linedata {

/// Sets the framing if the file's records lie behind lengths, of the kind `stated` if there is one.
bool find_lengths(ReadAhead& input, std::optional<RecordFraming> stated, RecordForm& form);

/// Sets what concerns UTF-16, if these first bytes of a file or record are in it, or if `form` has an order.
void find_utf16(ByteView start, bool is_record, const LineOptions& options, RecordForm& form);

/// Where the last of the fields ends that a file without lengths starts with. Nothing if it is AFP.
[[nodiscard]] std::optional<std::uint64_t> pass_leading_fields(ReadAhead& input, FieldWatch watch);

/// A stretch of a file without lengths, from its first record on.
class TextStretch {
public:
    TextStretch(ReadAhead& input, std::uint64_t start);

    /// Without the fields.
    [[nodiscard]] ByteView text() const { return text_; }
    [[nodiscard]] bool has_fields() const { return start_ != 0 || !field_starts_.empty(); }
    /// Empty if it has none.
    [[nodiscard]] std::string line_end(bool is_ebcdic) const;
    /// The length that all its records seem to have; 0 if none stands out.
    [[nodiscard]] std::size_t record_length(bool is_ebcdic) const;

private:
    [[nodiscard]] bool has_controls_every(std::size_t length, bool is_ebcdic) const;

    std::uint64_t start_;
    Bytes bytes_;
    Bytes text_;
    std::vector<std::size_t> field_starts_;
    std::optional<std::uint64_t> file_bytes_;  // without a trailer, if the stretch reaches the end
};

}  // namespace platen::engine::linedata
