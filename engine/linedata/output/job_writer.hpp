// Collects the MO:DCA that is made from line data, in order, until the job reader takes it.
#pragma once

#include <deque>

#include "engine/linedata/output/record_map.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

class JobWriter {
public:
    explicit JobWriter(Strictness strictness) : findings_(strictness) {}

    /// For all that is found in making MO:DCA. A finding with a place in the user's file must name its
    /// record, and is filed with the first page that reaches that record.
    [[nodiscard]] Findings& findings() { return findings_; }
    /// `grouping` must outlive the writing.
    void group_by(PageGrouping& grouping) { grouping_ = &grouping; }

    /// Inline page definitions are then written like any other resource, for one who lists the fields.
    void keep_page_definitions() { keeps_page_definitions_ = true; }
    [[nodiscard]] bool keeps_page_definitions() const { return keeps_page_definitions_; }

    /// Fields that stand outside documents, such as inline resources.
    void put_outside(const MadeFields& fields);
    /// Ends any open document, and begins one with the file's own BDT. Otherwise one is begun when needed.
    void begin_document(const MadeFields& bdt);
    /// Fields that stand between pages. They are written with the next page, within any group that it starts.
    void put_between_pages(const MadeFields& fields);
    /// A page, BPG to EPG, that holds the records up to the number `last_record`.
    void put_page(const MadeFields& page, std::uint64_t last_record);
    /// Ends the open document, if there is one: with the file's own EDT, or else, if that is null, with ours.
    void end_document(const MadeFields* edt = nullptr);

    [[nodiscard]] bool has_pages() const { return has_pages_; }
    /// Whether a document has begun, or fields wait for one.
    [[nodiscard]] bool in_document() const { return in_document_ || !between_pages_.bytes.empty(); }
    /// Of the fields that wait for the next page.
    [[nodiscard]] std::size_t bytes_waiting() const { return between_pages_.bytes.size(); }

    [[nodiscard]] std::size_t bytes_ready() const { return ready_.size() - taken_; }
    /// Moves as many of those into `buffer` as fit.
    [[nodiscard]] std::size_t take(std::span<std::uint8_t> buffer);
    /// Moves the findings that are filed with the field at `position`, or before it, to `out`.
    void take_findings(std::uint64_t position, Findings& out);
    /// Moves all that are left.
    void take_last_findings(Findings& out);
    [[nodiscard]] const RecordMap& map() const { return map_; }

private:
    struct FiledFinding {
        std::uint64_t position = 0;
        Finding finding;
    };

    void write(const MadeFields& fields);
    void open_document(RecordPlace place);
    void file_findings(std::uint64_t last_record);

    Findings findings_;
    std::deque<FiledFinding> filed_;
    PageGrouping* grouping_ = nullptr;
    bool keeps_page_definitions_ = false;
    bool in_document_ = false;
    bool has_pages_ = false;
    MadeFields between_pages_;
    MadeFields scratch_;
    Bytes ready_;
    std::size_t taken_ = 0;      // of `ready_`
    std::uint64_t written_ = 0;  // in all
    RecordMap map_;
};

}  // namespace platen::engine::linedata
