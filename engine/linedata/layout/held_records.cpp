#include "engine/linedata/layout/held_records.hpp"

namespace platen::engine::linedata {

namespace {

// A field's data, or a line's as it was written if that differs. It is held behind the record's bytes.
ByteView second_view_of(const Record& record) {
    if (record.field) return record.field->data;
    const bool is_data =
        record.written.data() == record.data.data() && record.written.size() == record.data.size();
    return is_data ? ByteView() : record.written;
}

}  // namespace

void HeldRecords::add(const Record& record, const Placing& placing) {
    const ByteView second = second_view_of(record);
    entries_.push_back({record, bytes_.size(), second.size(), placing});
    bytes_.insert(bytes_.end(), record.bytes.begin(), record.bytes.end());
    if (!second.empty()) codecs::append(bytes_, second);
}

Record HeldRecords::record(std::size_t index) const {
    const Entry& entry = entries_[index];
    const ByteView held = ByteView(bytes_).subspan(entry.start);
    Record record = entry.record;
    record.bytes = held.first(record.bytes.size());
    const ByteView second = held.subspan(record.bytes.size(), entry.second_size);
    if (record.field) {
        record.field->data = second;
        record.data = record.written = {};
    } else {
        record.data = record.bytes.last(record.data.size());
        record.written = second.size() == record.written.size() ? second : record.data;
    }
    return record;
}

void HeldRecords::keep_first(std::size_t count) {
    if (count >= entries_.size()) return;
    bytes_.resize(entries_[count].start);
    entries_.resize(count);
}

}  // namespace platen::engine::linedata
