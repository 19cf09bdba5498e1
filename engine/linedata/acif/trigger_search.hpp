// Matches triggers against records, and reads the fields that are based on them.
#pragma once

#include "engine/linedata/acif/indexing.hpp"
#include "engine/linedata/acif/record_window.hpp"

namespace platen::engine::linedata {

/// UTF-8, by the field's number.
using FieldValues = std::map<int, std::string>;

class TriggerSearch {
public:
    /// `data` is the records' encoding. All must outlive it.
    TriggerSearch(const Indexing& indexing, const Transcoder& data, RecordWindow& window, Findings& findings);

    /// Whether TRIGGER1 and the other group triggers make the record an anchor.
    [[nodiscard]] bool is_anchor(std::uint64_t index);
    /// The literals, and the fields around the anchor that was last found.
    [[nodiscard]] FieldValues anchored_values();
    /// If the floating trigger matches the record, those of its fields that have a value.
    [[nodiscard]] std::optional<FieldValues> floating_values(int trigger, std::uint64_t index);
    /// The defaults of the fields that are based on floating triggers.
    [[nodiscard]] const FieldValues& floating_defaults() const { return floating_defaults_; }

    /// How many records before a trigger's a field may lie.
    [[nodiscard]] std::uint64_t reach_back() const { return reach_back_; }
    /// The latest group trigger that has failed to match: 1 unless TRIGGER1 ever matched.
    [[nodiscard]] int failed_trigger() const { return failed_trigger_; }

private:
    struct Sought {
        const Trigger* trigger = nullptr;
        bool can_match = true;  ///< false if the data's encoding lacks one of its characters
        Bytes value;            ///< without the blanks at its end
        std::size_t blanks = 0;
        std::uint64_t record = 0;  ///< these two are of its last match
        int column = 0;
    };

    [[nodiscard]] bool matches(Sought& sought, std::uint64_t index);
    [[nodiscard]] std::optional<std::size_t> find_value(const Sought& sought, ByteView record) const;
    [[nodiscard]] std::optional<std::size_t> find_pattern(const Trigger& trigger, ByteView record);
    [[nodiscard]] std::optional<std::string> value_of(const IndexField& field);
    [[nodiscard]] std::string text_of(const Item& string) const;

    const Indexing& indexing_;
    const Transcoder& data_;
    RecordWindow& window_;
    Findings& findings_;
    std::map<int, Sought> sought_;
    FieldValues literals_;
    FieldValues floating_defaults_;
    std::uint64_t reach_back_ = 0;
    int failed_trigger_ = 1;
    std::string decoded_;
};

}  // namespace platen::engine::linedata
