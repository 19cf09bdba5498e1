// Reads bits from bytes, top bit first. Zeros follow the end, so callers ask overran() only at checkpoints.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

class BitReader {
public:
    /// Bits that may be peeked at or consumed after a refill().
    static constexpr unsigned refilled_bits = 56;

    explicit BitReader(ByteView data) : data_(data) {}

    void refill() {
        buffer_ |= word_at(data_, next_) >> count_;
        next_ += (63 - count_) / 8;
        count_ |= refilled_bits;
    }
    /// `length` is 1 to 32.
    [[nodiscard]] std::uint32_t peek(unsigned length) const {
        return static_cast<std::uint32_t>(buffer_ >> (64 - length));
    }
    void consume(unsigned length) {
        buffer_ <<= length;
        count_ -= length;
    }

    /// Refills, peeks and consumes.
    [[nodiscard]] std::uint32_t read(unsigned length) {
        refill();
        const std::uint32_t bits = peek(length);
        consume(length);
        return bits;
    }
    /// Consumes zeros up to the next one, or to the end of the data, and counts them.
    std::uint64_t skip_zeros() {
        const std::uint64_t start = position();
        while (!at_end()) {
            refill();
            const auto zeros = static_cast<unsigned>(std::countl_zero(peek(32)));
            consume(zeros);
            if (zeros < 32) break;
        }
        return position() - start;
    }
    void skip_to_byte() { consume(count_ % 8); }

    [[nodiscard]] std::uint64_t position() const { return 8 * std::uint64_t{next_} - count_; }
    [[nodiscard]] std::uint64_t size() const { return 8 * std::uint64_t{data_.size()}; }
    [[nodiscard]] bool at_end() const { return position() >= size(); }
    [[nodiscard]] bool overran() const { return position() > size(); }

private:
    static std::uint64_t word_at(ByteView data, std::size_t at) {
        std::uint64_t word = 0;
        if (at + sizeof word <= data.size()) [[likely]] {
            std::memcpy(&word, data.data() + at, sizeof word);
            return __builtin_bswap64(word);
        }
        for (int shift = 56; at < data.size(); shift -= 8) word |= std::uint64_t{data[at++]} << shift;
        return word;
    }

    ByteView data_;
    std::size_t next_ = 0;  // the first byte not counted in `count_`
    std::uint64_t buffer_ = 0;
    unsigned count_ = 0;
};

}  // namespace platen::codecs
