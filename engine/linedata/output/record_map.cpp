#include "engine/linedata/output/record_map.hpp"

#include <algorithm>

#include "codecs/base/packed_number.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t map_block_bytes = 8 << 10;

// A difference of either sign, with the sign in its lowest bit.
void pack_step(Bytes& out, std::uint64_t from, std::uint64_t to) {
    codecs::pack_number(out, to >= from ? (to - from) * 2 : (from - to) * 2 + 1);
}

std::uint64_t unpack_step(ByteView& packed, std::uint64_t from) {
    const std::uint64_t step = codecs::unpack_number(packed);
    return step % 2 == 0 ? from + step / 2 : from - step / 2;
}

}  // namespace

void RecordMap::add(const MadeFields::Origin& origin) {
    const std::uint64_t packed_bytes = spooled_bytes() + held_.size();
    if (blocks_.empty() || packed_bytes - blocks_.back().start >= map_block_bytes) {
        if (held_.size() > most_held_bytes_) {
            if (!spool_) spool_.emplace("record numbers");
            spool_->append(held_);
            held_.clear();
        }
        blocks_.push_back({origin, packed_bytes});
    } else {
        codecs::pack_number(held_, (origin.position - last_.position) * 2 + (origin.is_copy ? 1 : 0));
        pack_step(held_, last_.place.number, origin.place.number);
        pack_step(held_, last_.place.offset, origin.place.offset);
    }
    last_ = origin;
}

RecordPlace RecordMap::place_of(std::uint64_t position) const {
    const auto after = std::partition_point(
        blocks_.begin(), blocks_.end(), [&](const Block& block) { return block.first.position <= position; });
    if (after == blocks_.begin()) return {};
    const Block& block = *std::prev(after);
    const std::uint64_t end = after != blocks_.end() ? after->start : spooled_bytes() + held_.size();
    Bytes fetched;
    ByteView packed;
    if (spool_ && block.start < spool_->size()) {
        fetched.resize(end - block.start);
        spool_->read(block.start, fetched);
        packed = fetched;
    } else {
        packed = ByteView(held_).subspan(block.start - spooled_bytes(), end - block.start);
    }

    MadeFields::Origin origin = block.first;
    while (!packed.empty()) {
        const std::uint64_t step = codecs::unpack_number(packed);
        if (origin.position + step / 2 > position) break;
        origin.position += step / 2;
        origin.is_copy = step % 2 == 1;
        origin.place.number = unpack_step(packed, origin.place.number);
        origin.place.offset = unpack_step(packed, origin.place.offset);
    }
    if (origin.is_copy) origin.place.offset += position - origin.position;
    return origin.place;
}

}  // namespace platen::engine::linedata
