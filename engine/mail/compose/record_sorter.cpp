#include "engine/mail/compose/record_sorter.hpp"

#include <algorithm>
#include <queue>
#include <utility>

#include "codecs/base/narrow.hpp"
#include "codecs/base/spool_file.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t most_runs_in_a_merge = 64;
constexpr std::size_t spool_block_bytes = 1 << 15;
constexpr std::size_t spooled_head_bytes = 8;  // key and size

}  // namespace

class RecordSorter::Spool {
public:
    void put(std::uint32_t key, codecs::ByteView record) {
        codecs::put(block_, key, 4);
        codecs::put(block_, static_cast<std::int64_t>(record.size()), 4);
        codecs::append(block_, record);
        if (block_.size() >= spool_block_bytes) flush();
    }
    /// What has been put since the last call.
    Run end_run() {
        flush();
        return {std::exchange(run_begin_, file_.size()), file_.size()};
    }
    void read(std::uint64_t at, std::span<std::uint8_t> out) const { file_.read(at, out); }

private:
    void flush() {
        file_.append(block_);
        block_.clear();
    }

    codecs::SpoolFile file_{"sorting"};
    codecs::Bytes block_;
    std::uint64_t run_begin_ = 0;
};

class RecordSorter::Merge {
public:
    Merge(const Spool& spool, std::span<const Run> runs) : spool_(spool) {
        for (const Run& run : runs) {
            cursors_.push_back({run});
            enqueue(cursors_.size() - 1);
        }
    }

    std::optional<std::pair<std::uint32_t, codecs::ByteView>> next() {
        if (last_) enqueue(*std::exchange(last_, std::nullopt));
        if (queue_.empty()) return std::nullopt;
        const auto [key, index] = queue_.top();
        queue_.pop();
        last_ = index;
        Cursor& cursor = cursors_[index];
        return std::pair(key, take(cursor, cursor.size));
    }

private:
    struct Cursor {
        Run unread;
        codecs::Bytes block;
        std::size_t at = 0;
        std::size_t size = 0;  // of the record that comes next
    };
    using Head = std::pair<std::uint32_t, std::size_t>;  // on equal keys the earlier run comes first

    void enqueue(std::size_t index) {
        Cursor& cursor = cursors_[index];
        if (cursor.at == cursor.block.size() && cursor.unread.begin == cursor.unread.end) return;
        const codecs::ByteView head = take(cursor, spooled_head_bytes);
        cursor.size = codecs::u32(head, 4);
        queue_.emplace(codecs::u32(head, 0), index);
    }

    codecs::ByteView take(Cursor& cursor, std::size_t count) {
        if (const std::size_t left = cursor.block.size() - cursor.at; left < count) {
            cursor.block.erase(cursor.block.begin(), cursor.block.end() - static_cast<std::ptrdiff_t>(left));
            cursor.at = 0;
            const std::uint64_t more = std::min<std::uint64_t>(std::max(count, spool_block_bytes),
                                                               cursor.unread.end - cursor.unread.begin);
            cursor.block.resize(left + more);
            spool_.read(cursor.unread.begin, std::span(cursor.block).subspan(left));
            cursor.unread.begin += more;
        }
        return codecs::slice(cursor.block, std::exchange(cursor.at, cursor.at + count), count);
    }

    const Spool& spool_;
    std::vector<Cursor> cursors_;
    std::priority_queue<Head, std::vector<Head>, std::greater<>> queue_;
    std::optional<std::size_t> last_;
};

RecordSorter::RecordSorter(std::size_t memory_bytes) : memory_bytes_(memory_bytes) {}
RecordSorter::~RecordSorter() = default;

void RecordSorter::add(std::uint32_t key, codecs::ByteView record) {
    if (!held_.empty() && data_.size() + record.size() + held_.size() * sizeof(Held) > memory_bytes_) spill();
    held_.push_back({key, codecs::narrow<std::uint32_t>(record.size()), data_.size()});
    codecs::append(data_, record);
}

void RecordSorter::sort_held() {
    std::stable_sort(held_.begin(), held_.end(), [](const Held& a, const Held& b) { return a.key < b.key; });
}

void RecordSorter::spill() {
    if (!spool_) spool_ = std::make_unique<Spool>();
    sort_held();
    for (const Held& held : held_) spool_->put(held.key, codecs::slice(data_, held.at, held.size));
    runs_.push_back(spool_->end_run());
    held_.clear();
    data_.clear();
}

void RecordSorter::finish() {
    finished_ = true;
    if (!spool_) return sort_held();
    spill();
    while (runs_.size() > most_runs_in_a_merge) {
        std::vector<Run> longer;
        for (std::span<const Run> rest = runs_; !rest.empty();) {
            const std::size_t count = std::min(rest.size(), most_runs_in_a_merge);
            Merge merge(*spool_, rest.first(count));
            while (const auto record = merge.next()) spool_->put(record->first, record->second);
            longer.push_back(spool_->end_run());
            rest = rest.subspan(count);
        }
        runs_ = std::move(longer);
    }
    merge_ = std::make_unique<Merge>(*spool_, runs_);
}

std::optional<codecs::ByteView> RecordSorter::next() {
    if (!finished_) finish();
    if (merge_) {
        const auto record = merge_->next();
        return record ? std::optional(record->second) : std::nullopt;
    }
    if (given_ == held_.size()) return std::nullopt;
    const Held& held = held_[given_++];
    return codecs::slice(data_, held.at, held.size);
}

}  // namespace platen::engine
