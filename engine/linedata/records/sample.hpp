// The first records of a file, as a framing gives them, and what tells them from damaged AFP.
#pragma once

#include "engine/linedata/records/control_guess.hpp"
#include "engine/linedata/records/field_watch.hpp"
#include "engine/linedata/records/read_ahead.hpp"

namespace platen::engine::linedata {

class RecordSample {
public:
    RecordSample(ReadAhead& input, const RecordForm& form, const LineOptions& options, FieldWatch watch);
    RecordSample(const RecordSample&) = delete;
    RecordSample& operator=(const RecordSample&) = delete;

    /// Those that are neither empty nor fields, without a byte order mark, and with UTF-16 as UTF-8.
    [[nodiscard]] std::span<const ByteView> records() const { return records_; }
    [[nodiscard]] const FieldWatch& watch() const { return watch_; }
    /// The offset up to which the file was looked at.
    [[nodiscard]] std::uint64_t end() const { return end_; }
    [[nodiscard]] bool is_whole_file() const { return is_whole_file_; }
    [[nodiscard]] bool has_mark() const { return has_mark_; }
    /// Of the framing: wrong lengths and missing line ends.
    [[nodiscard]] std::uint64_t faults() const { return faults_; }

    /// Whether the records may well be what damage or a text transfer has left of AFP.
    [[nodiscard]] bool may_be_spoilt_afp(const ControlGuess& control, const LineOptions& options) const;

private:
    void keep(ByteView record, const RecordForm& form);

    FieldWatch watch_;
    Bytes bytes_;
    std::vector<std::size_t> ends_;
    std::vector<ByteView> records_;
    std::uint64_t end_ = 0;
    std::uint64_t faults_ = 0;
    bool is_whole_file_ = false;
    bool has_mark_ = false;
    std::size_t sound_ = 0;      // records with something to print, and no remains of a field
    std::size_t remains_ = 0;    // records with such remains
    std::size_t misplaced_ = 0;  // sound records within an object
    bool first_is_misplaced_ = false;
    bool first_runs_on_ = false;  // from a field without a line end, where other fields have one
    std::size_t translated_ = 0;  // records with what may be a translated introducer
    bool first_is_translated_ = false;
    bool has_late_resources_ = false;  // after a record, where none may be
    bool is_fixed_;
    bool is_stream_;
};

}  // namespace platen::engine::linedata
