// Reads the records of a stream of any size.
#pragma once

#include "codecs/base/files.hpp"
#include "codecs/base/limits.hpp"
#include "engine/linedata/records/controls.hpp"
#include "engine/linedata/records/record.hpp"
#include "engine/linedata/records/record_cutter.hpp"
#include "engine/linedata/records/typed_line.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

/// A line that holds form feeds or overprinting becomes several records, which all have its number. A form
/// feed that no text follows in its line goes with the next line. UTF-16 is given as UTF-8 if that is the
/// form's family, and otherwise as UTF-16BE.
class RecordReader final : public Records {
public:
    /// No record is long enough for a limit to concern it.
    RecordReader(codecs::Source& source, RecordForm form, const codecs::Limits& limits, Findings& findings);
    RecordReader(const RecordReader&) = delete;
    RecordReader& operator=(const RecordReader&) = delete;

    [[nodiscard]] const Record* next() override;

private:
    [[nodiscard]] const Record* next_record();
    [[nodiscard]] const Record* in_utf16(const Record& record);
    void take_field(const RawRecord& raw);
    [[nodiscard]] ByteView unicode_text_of(const RawRecord& raw);
    void take_controls(ByteView bytes, bool has_none);
    void report_control(const Control& control);
    void watch_for_utf8();
    void type_line();
    void take_form_feed(Record& record);

    bool gives_utf16_;
    RecordForm form_;  // of the records as they are worked on, so with UTF-16 as UTF-8
    Findings& findings_;
    RecordCutter cutter_;
    const ControlTable* controls_ = nullptr;  // null without carriage control
    std::uint8_t blank_;
    TypedLine typed_;
    Record record_;
    bool is_first_text_ = true;
    bool form_feed_is_due_ = false;
    Bytes recoded_;
    std::vector<Record> parts_;  // of a typed line
    std::vector<Bytes> part_bytes_;
    std::size_t next_part_ = 0;
    Record wide_;
    Bytes wide_bytes_;
};

}  // namespace platen::engine::linedata
