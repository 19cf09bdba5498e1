// Tests fields of records as a page definition's CCPs ask (Line Data Reference, chapter 5).
#pragma once

#include <array>
#include <vector>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

class ConditionTester {
public:
    struct Verdict {
        const Condition* condition = nullptr;  ///< the first that is true; null for none
        bool suppresses_spacing = false;
        std::uint64_t changed_from = 0;  ///< for a change: the number of the record that had the old value
    };

    /// Both must outlive it.
    ConditionTester(const PageDefinition& definition, const RecordForm& form);

    /// Tests a field of the record `number` with a control, and with those chained to it.
    [[nodiscard]] Verdict test(std::size_t control, ByteView field, std::uint64_t number);

    /// Forgets the values that changes are measured from.
    void forget() { last_.assign(last_.size(), {}); }
    /// Notes those values, and goes back to them for records that are tested again.
    void mark() { marked_ = last_; }
    void rewind() { last_ = marked_; }

private:
    struct LastValue {
        Bytes bytes;
        std::uint64_t record = 0;  ///< 0 before the first
    };

    [[nodiscard]] bool holds(const Condition& condition, ByteView field);
    [[nodiscard]] bool is_ebcdic(ByteView text) const;
    [[nodiscard]] ByteView translated(ByteView field);

    const PageDefinition* definition_;
    const RecordForm* form_;
    bool has_ebcdic_text_ = false;                 // some comparison string can be nothing else
    std::array<std::uint8_t, 256> translation_{};  // from the records' encoding to the other family
    Bytes translated_;
    std::vector<LastValue> last_;  // for each control
    std::vector<LastValue> marked_;
};

}  // namespace platen::engine::linedata
