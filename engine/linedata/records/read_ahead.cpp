#include "engine/linedata/records/read_ahead.hpp"

#include <algorithm>

namespace platen::engine::linedata {
namespace {

constexpr std::size_t held_block_bytes = 16 << 10;

}  // namespace

void ReadAhead::hold(std::uint64_t end) {
    while (held_ < end && !ended_) {
        codecs::Bytes& block = blocks_.emplace_back(held_block_bytes);
        block.resize(source_.read(block));
        held_ += block.size();
        ended_ = block.size() < held_block_bytes;
    }
}

std::size_t ReadAhead::copy(std::uint64_t offset, std::span<std::uint8_t> buffer) const {
    std::size_t filled = 0;
    while (filled < buffer.size() && offset + filled < held_) {
        const std::uint64_t from = offset + filled;
        const codecs::ByteView rest = codecs::tail(blocks_[from / held_block_bytes], from % held_block_bytes);
        const std::size_t count = std::min(rest.size(), buffer.size() - filled);
        std::ranges::copy(rest.first(count), buffer.subspan(filled).begin());
        filled += count;
    }
    return filled;
}

codecs::ByteView ReadAhead::at(std::uint64_t offset, std::size_t bytes) {
    hold(offset + bytes);
    if (offset >= held_) return {};
    bytes = std::min<std::uint64_t>(bytes, held_ - offset);
    const codecs::ByteView rest = codecs::tail(blocks_[offset / held_block_bytes], offset % held_block_bytes);
    if (rest.size() >= bytes) return rest.first(bytes);
    joined_.resize(bytes);
    copy(offset, joined_);
    return joined_;
}

std::size_t ReadAhead::read(std::span<std::uint8_t> buffer) {
    const std::size_t count = copy(given_, buffer);
    for (std::uint64_t block = given_ / held_block_bytes; block < (given_ + count) / held_block_bytes;
         ++block)
        blocks_[block] = codecs::Bytes();
    given_ += count;
    joined_ = codecs::Bytes();
    return count == buffer.size() || ended_ ? count : count + source_.read(buffer.subspan(count));
}

std::size_t ReadAhead::Preview::read(std::span<std::uint8_t> buffer) {
    input_.hold(position_ + buffer.size());
    const std::size_t count = input_.copy(position_, buffer);
    position_ += count;
    return count;
}

}  // namespace platen::engine::linedata
