#include "engine/linedata/records/read_ahead.hpp"

#include <algorithm>

namespace platen::engine::linedata {

codecs::ByteView ReadAhead::head(std::size_t bytes) {
    // It grows by steps, so that a short file takes little memory.
    constexpr std::size_t least_step = 4096;
    while (head_.size() < bytes && !ended_) {
        const std::size_t filled = head_.size();
        const std::size_t step = std::max(least_step, std::min(filled, bytes - filled));
        head_.resize(filled + step);
        const std::size_t count = source_.read(std::span(head_).subspan(filled));
        head_.resize(filled + count);
        ended_ = count < step;
    }
    return head_;
}

std::size_t ReadAhead::read(std::span<std::uint8_t> buffer) {
    const std::size_t count = std::min(buffer.size(), head_.size() - given_);
    std::ranges::copy(std::span(head_).subspan(given_, count), buffer.begin());
    given_ += count;
    if (given_ == head_.size()) {
        head_ = codecs::Bytes();
        given_ = 0;
    }
    return count == buffer.size() || ended_ ? count : count + source_.read(buffer.subspan(count));
}

}  // namespace platen::engine::linedata
