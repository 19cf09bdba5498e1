// Puts the groups that triggers have found around the pages that hold their records, as BNG, TLE and ENG.
#pragma once

#include <deque>

#include "engine/datastream/modca/names.hpp"
#include "engine/linedata/acif/indexing.hpp"
#include "engine/linedata/acif/record_window.hpp"
#include "engine/linedata/output/made_fields.hpp"

namespace platen::engine::linedata {

struct FoundGroup {
    struct Tag {
        int index = 0;  ///< its number
        std::string value;
    };

    RecordPlace place;          ///< of its anchor
    LinePosition first_record;  ///< a record on its first page
                                /// The same for the last anchor of the group before it.
    LinePosition record_of_previous;
    std::vector<Tag> tags;
    std::vector<Tag> defaults;  ///< for indexes that end up without a tag

    /// The first; null if there is none.
    [[nodiscard]] const std::string* value_of(int index) const;
};

class GroupWriter final : public PageGrouping {
public:
    /// `code_page` is as for label_text. The others must outlive it.
    GroupWriter(const Indexing& indexing, const Transcoder* code_page, std::uint64_t most_bytes,
                Findings& findings);

    /// Groups come in order, each before the page that holds its first record.
    void add(FoundGroup group);
    /// The group that was last added; null before the first.
    [[nodiscard]] const FoundGroup* latest() const;
    /// Gives the latest group a tag that was found at `place`, unless it has that already.
    void add_tag(FoundGroup::Tag tag, RecordPlace place);

    /// Tells of a record that is not blank. `follows_break`: the data has asked for a new page since the
    /// last.
    void note_line(LinePosition position, bool follows_break);
    /// Tells of the code page that the data's own BDT declares.
    void note_document(std::uint64_t record, Ccsid code_page) { coming_document_ = {record, code_page}; }

    void before_page(std::uint64_t last_record, MadeFields& out) override;
    void end_document(MadeFields& out) override;

private:
    struct Line {
        LinePosition position;
        bool follows_break = false;
    };

    void start_next_group();
    void check_lines_above(const FoundGroup& group, bool is_reported);
    void write_begin(const FoundGroup& group, MadeFields& out);
    [[nodiscard]] std::string name_of(const FoundGroup& group) const;
    void report_lost(int index, RecordPlace place, std::string_view why, std::string_view action);

    const Indexing& indexing_;
    std::map<int, std::string> tag_names_;
    std::uint64_t most_bytes_;
    Findings& findings_;
    std::deque<FoundGroup> waiting_;
    std::uint64_t waiting_bytes_ = 0;
    std::optional<FoundGroup> current_;
    bool is_open_ = false;  // its BNG has been written, and its ENG has not
    std::uint64_t groups_written_ = 0;
    std::uint64_t pages_ = 0;
    LinePosition last_end_;    // of the page before
    std::vector<Line> lines_;  // from that page's end on
    std::optional<std::size_t> fewest_lines_above_;
    std::pair<std::uint64_t, Ccsid> coming_document_{0, Ccsid::international};
    Ccsid document_code_page_ = Ccsid::international;
};

}  // namespace platen::engine::linedata
