#include "engine/linedata/acif/record_window.hpp"

#include <functional>

namespace platen::engine::linedata {

const Record* RecordWindow::at(std::uint64_t index) {
    if (index < dropped_records_) return nullptr;
    while (index - dropped_records_ >= kept_.size()) {
        const Record* record = ended_ ? nullptr : records_.next();
        ended_ = record == nullptr;
        if (ended_) return nullptr;
        keep(*record);
    }
    Kept& kept = kept_[index - dropped_records_];
    const auto point = [&](ByteView& view, std::uint64_t start) {
        view = ByteView(bytes_).subspan(start - dropped_bytes_, view.size());
    };
    point(kept.record.bytes, kept.bytes);
    point(kept.record.data, kept.data);
    point(kept.record.written, kept.written);
    if (kept.record.field) point(kept.record.field->data, kept.field_data);
    return &kept.record;
}

void RecordWindow::keep(const Record& record) {
    const auto copy = [&](ByteView view) {
        codecs::append(bytes_, view);
        return dropped_bytes_ + bytes_.size() - view.size();
    };
    const std::uint64_t start = copy(record.bytes);
    const auto start_of = [&](ByteView part) -> std::uint64_t {
        const std::less_equal<> up_to;
        const bool lies_within = up_to(record.bytes.data(), part.data()) &&
                                 up_to(part.data() + part.size(), record.bytes.data() + record.bytes.size());
        return lies_within ? start + (part.data() - record.bytes.data()) : copy(part);
    };
    if (record.place.number != last_.record) {
        last_ = {record.place.number, 0};
    } else if (record.before.kind == Movement::Kind::form_feed) {
        ++last_.part;
    }
    kept_.push_back({record, last_, start, start_of(record.data), start_of(record.written),
                     record.field ? start_of(record.field->data) : 0});
}

// Dropping moves what is left, so it waits until that is the smaller part.
void RecordWindow::release(std::uint64_t index) {
    constexpr std::size_t least_dropped = 64;
    if (index < dropped_records_ + least_dropped) return;
    const std::size_t count = index - dropped_records_;
    if (count > kept_.size() || count < kept_.size() - count) return;
    const std::size_t bytes = count == kept_.size() ? bytes_.size() : kept_[count].bytes - dropped_bytes_;
    kept_.erase(kept_.begin(), kept_.begin() + static_cast<std::ptrdiff_t>(count));
    bytes_.erase(bytes_.begin(), bytes_.begin() + static_cast<std::ptrdiff_t>(bytes));
    dropped_records_ += count;
    dropped_bytes_ += bytes;
}

}  // namespace platen::engine::linedata
