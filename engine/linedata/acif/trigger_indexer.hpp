// Passes records on, and finds in them the page groups that ACIF's triggers and indexes describe.
//
// A group's tags stand before its first page, and a floating trigger may find one on its last. So where there
// are floating triggers, a group's records are held back until the next group begins, up to a bound.
#pragma once

#include "engine/linedata/acif/group_writer.hpp"
#include "engine/linedata/acif/trigger_search.hpp"

namespace platen::engine::linedata {

class TriggerIndexer final : public Records {
public:
    struct Bounds {
        std::size_t held_bytes = 8 << 20;        ///< of records that wait for their group's end
        std::uint64_t group_bytes = 1ULL << 30;  ///< of groups that wait for their page
    };

    /// `indexing` has an index. `data` is the records' encoding, and `code_page` is as for label_text. The
    /// references must outlive it.
    TriggerIndexer(Records& records, const Indexing& indexing, Transcoder data, const Transcoder* code_page,
                   Bounds bounds, Findings& findings);

    [[nodiscard]] const Record* next() override;
    [[nodiscard]] PageGrouping& grouping() { return groups_; }

private:
    /// The records from one anchor to the next. Its values say whether it begins a group or adds to the last.
    struct Section {
        std::uint64_t index = 0;  ///< of its first record
        bool is_anchored = false;
        FoundGroup group;
    };
    /// What a floating trigger has found.
    struct Sighting {
        int trigger = 0;
        std::uint64_t index = 0;
        FieldValues values;
    };

    [[nodiscard]] const Record* next_of_all();
    [[nodiscard]] bool is_of_own_group(const Record& record);
    [[nodiscard]] std::uint64_t first_held() const;
    void scan();
    void take_anchor(std::uint64_t index);
    void open_section(std::uint64_t index, bool is_anchored);
    void take_sighting(const Sighting& sighting);
    void take_sightings_above();
    void close_section();
    void finish();
    [[nodiscard]] std::optional<LinePosition> first_record_on_page(std::uint64_t index);
    [[nodiscard]] std::vector<FoundGroup::Tag> tags_from(int trigger, const FieldValues& floating) const;
    void note_passing(const Record& record, LinePosition position);
    [[nodiscard]] bool is_blank(const Record& record) const;

    const Indexing& indexing_;
    Transcoder data_;
    std::size_t most_held_bytes_;
    Findings& findings_;
    RecordWindow window_;
    TriggerSearch search_;
    GroupWriter groups_;
    std::vector<int> floating_triggers_;  // that an index is based on
    bool fields_follow_anchor_ = true;    // none is in the anchor record, or before it

    // Looking ahead.
    std::uint64_t scanned_ = 0;
    bool ended_ = false;
    bool in_resources_ = false;
    std::optional<FieldValues> anchored_;  // at the last anchor
    std::optional<Section> section_;
    LinePosition last_start_;                   // of the last section with an anchor or a break
    std::optional<std::uint64_t> group_index_;  // of the latest group's first record, while that is held
    bool page_lacks_anchor_ = true;             // so far, of the page that the data has last asked for
    std::vector<Sighting> above_;               // on such a page

    // Passing on.
    std::uint64_t given_ = 0;
    std::size_t held_bytes_ = 0;
    bool follows_break_ = true;
    bool heads_own_group_ = false;  // nothing of a page has come since the data's last BNG
};

}  // namespace platen::engine::linedata
