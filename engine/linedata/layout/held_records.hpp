// Copies of the records of a page. A page is printed only when it is whole, since a later record can move
// earlier ones to another data map, or ask for a wider default layout.
#pragma once

#include <vector>

#include "engine/linedata/layout/carriage.hpp"

namespace platen::engine::linedata {

/// What the carriage did for a record.
struct Placing {
    CarriageStop stop;
    int missing_channel = 0;
};

class HeldRecords {
public:
    void add(const Record& record, const Placing& placing = {});
    /// Valid until the next is added.
    [[nodiscard]] Record record(std::size_t index) const;
    [[nodiscard]] std::size_t data_size(std::size_t index) const {
        return entries_[index].record.data.size();
    }
    [[nodiscard]] const Placing& placing(std::size_t index) const { return entries_[index].placing; }
    [[nodiscard]] Placing& last_placing() { return entries_.back().placing; }
    /// Forgets all but the first `count`, and keeps the memory.
    void keep_first(std::size_t count);

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] std::size_t memory_bytes() const { return bytes_.size() + entries_.size() * sizeof(Entry); }

private:
    struct Entry {
        Record record;  ///< only the sizes of its views count
        std::size_t start = 0;
        std::size_t second_size = 0;
        Placing placing;
    };

    std::vector<Entry> entries_;
    Bytes bytes_;
};

}  // namespace platen::engine::linedata
