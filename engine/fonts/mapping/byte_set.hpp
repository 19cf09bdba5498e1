// A set of byte values, made to tell quickly whether a string keeps within it.
#pragma once

#include <array>
#include <bit>
#include <bitset>
#include <cstdint>
#include <cstring>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

class ByteSet {
public:
    ByteSet() : ByteSet(std::bitset<256>()) {}
    explicit ByteSet(const std::bitset<256>& members);

    [[nodiscard]] bool holds_all(codecs::ByteView text) const {
        if (text.size() >= sizeof(Block) && has_run_ && within_run(text)) return true;
        std::uint8_t strays = 0;
        for (const std::uint8_t byte : text) strays |= lacks_[byte];
        return strays == 0;
    }

private:
    using Block = std::uint8_t __attribute__((vector_size(16)));

    // The last block overlaps the one before it.
    [[nodiscard]] bool within_run(codecs::ByteView text) const {
        const auto from_first = [&](std::size_t at) {
            Block block;
            std::memcpy(&block, text.data() + at, sizeof block);
            return block - run_first_;
        };
        const auto farther = [](Block one, Block other) { return one > other ? one : other; };
        const std::size_t last = text.size() - sizeof(Block);
        Block farthest = farther(from_first(0), from_first(last));
        for (std::size_t at = sizeof(Block); at < last; at += sizeof(Block))
            farthest = farther(farthest, from_first(at));
        const auto beyond =
            std::bit_cast<std::array<std::uint64_t, 2>>(farther(farthest, run_reach_) ^ run_reach_);
        return (beyond[0] | beyond[1]) == 0;
    }

    // The longest run of members, in every lane: all of the printing characters, in most code pages.
    Block run_first_{};
    Block run_reach_{};  // its last less its first
    bool has_run_ = false;
    std::array<std::uint8_t, 256> lacks_{};
};

}  // namespace platen::engine
