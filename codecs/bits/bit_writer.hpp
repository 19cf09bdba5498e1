// Writes code words to a byte buffer, top bit first.
#pragma once

#include <cstdint>
#include <cstring>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

/// The low `length` bits of `bits`.
struct CodeWord {
    std::uint32_t bits = 0;
    std::uint32_t length = 0;

    [[nodiscard]] constexpr CodeWord then(CodeWord next) const {
        return {bits << next.length | next.bits, length + next.length};
    }
};

/// A place in room that a BitWriter has set aside. It checks nothing, and a kernel can keep it in registers.
class BitCursor {
public:
    static constexpr unsigned longest_put = 56;

    void put(std::uint64_t bits, unsigned length) {
        pending_ = pending_ << length | bits;
        count_ += length;
        const std::uint64_t bytes = __builtin_bswap64(pending_ << (-count_ & 63));
        std::memcpy(at_, &bytes, sizeof bytes);
        at_ += count_ / 8;
        count_ %= 8;
    }
    void put(CodeWord word) { put(word.bits, word.length); }

private:
    friend class BitWriter;
    std::uint8_t* at_ = nullptr;
    std::uint64_t pending_ = 0;  // its low `count_` bits begin the byte at `at_`
    unsigned count_ = 0;
};

/// Appends to a buffer, which has its true size again after finish().
class BitWriter {
public:
    explicit BitWriter(Bytes& out) : out_(out) { cursor_.at_ = out.data() + out.size(); }

    /// A cursor with room for `bytes`. Nothing else may be put until close() has taken it back.
    [[nodiscard]] BitCursor open(std::size_t bytes) {
        make_room(bytes);
        return cursor_;
    }
    void close(const BitCursor& cursor) { cursor_ = cursor; }

    void put(CodeWord word) {
        make_room(sizeof word.bits);
        cursor_.put(word);
    }
    void put_zeros(std::uint64_t count) {
        for (; count > 32; count -= 32) put({0, 32});
        put({0, static_cast<std::uint32_t>(count)});
    }
    void pad_to_byte() { put_zeros(-cursor_.count_ % 8); }
    void finish() {
        pad_to_byte();
        out_.resize(whole_bytes());
    }

    /// Bits from the start of the buffer.
    [[nodiscard]] std::uint64_t position() const { return 8 * std::uint64_t{whole_bytes()} + cursor_.count_; }

private:
    [[nodiscard]] std::size_t whole_bytes() const {
        return static_cast<std::size_t>(cursor_.at_ - out_.data());
    }

    void make_room(std::size_t bytes) {
        constexpr std::size_t overshoot = 16;  // a put stores a whole word
        constexpr std::size_t least_growth = 1024;
        const std::size_t used = whole_bytes();
        if (out_.size() >= used + bytes + overshoot) return;
        out_.resize(used + bytes + least_growth);
        cursor_.at_ = out_.data() + used;
    }

    Bytes& out_;
    BitCursor cursor_;
};

}  // namespace platen::codecs
