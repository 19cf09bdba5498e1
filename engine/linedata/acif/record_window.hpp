// Keeps copies of a stretch of records, so that they can be looked at out of order.
#pragma once

#include <compare>
#include <vector>

#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

/// Orders records and page ends. Form feeds can part one line into records that share its number.
struct LinePosition {
    std::uint64_t record = 0;  ///< its number
    std::uint64_t part = 0;    ///< how many form feeds part the line before it

    auto operator<=>(const LinePosition&) const =
        default;  // NOLINT(modernize-use-nullptr): misread by clang-tidy 14
};

/// Records are known by their index, which counts them from 0.
class RecordWindow {
public:
    explicit RecordWindow(Records& records) : records_(records) {}

    /// Reads on as far as it must. Valid until the next call of at() or release(); null past the end, and for
    /// a record that has been dropped.
    [[nodiscard]] const Record* at(std::uint64_t index);
    /// Of a record that at() has given.
    [[nodiscard]] LinePosition position_of(std::uint64_t index) const {
        return kept_[index - dropped_records_].position;
    }
    /// Allows the records before `index` to be dropped.
    void release(std::uint64_t index);

    /// What it takes to keep the record.
    [[nodiscard]] static std::size_t memory_for(const Record& record) {
        return sizeof(Kept) + record.bytes.size();
    }

private:
    /// Of the record's views, only the sizes last. Their starts count from the first byte ever kept.
    struct Kept {
        Record record;
        LinePosition position;
        std::uint64_t bytes = 0;
        std::uint64_t data = 0;
        std::uint64_t written = 0;
        std::uint64_t field_data = 0;
    };

    void keep(const Record& record);

    Records& records_;
    bool ended_ = false;
    LinePosition last_;
    std::vector<Kept> kept_;
    std::uint64_t dropped_records_ = 0;
    Bytes bytes_;
    std::uint64_t dropped_bytes_ = 0;
};

}  // namespace platen::engine::linedata
