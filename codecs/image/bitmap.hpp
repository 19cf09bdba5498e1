// A packed bilevel picture, in the layout that every kernel works on.
//
// 1 is black. Pel x of a row is bit x % 64 of word x / 64: the leftmost pel is the least significant bit, so
// on a little-endian machine it is also bit x % 8 of byte x / 8. Bits beyond the width are zero, and whoever
// writes words must leave them so. One zero word follows each row, and `guard_words` of them lie before the
// first row and after the last, so that a kernel may read a vector beyond either end.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

static_assert(std::endian::native == std::endian::little, "the bilevel kernels need a little-endian machine");

class Bitmap {
public:
    using Word = std::uint64_t;
    static constexpr std::size_t guard_words = 16;

    Bitmap() = default;
    /// All white. The caller has checked the size against its Limits.
    Bitmap(int width, int height) { reset(width, height); }
    /// From rows as files hold them: leftmost pel in the top bit. Rows that `bytes` lacks stay white.
    [[nodiscard]] static Bitmap from_packed(int width, int height, ByteView bytes, std::size_t bytes_per_row);

    /// Makes it all white at this size, reusing its memory.
    void reset(int width, int height);

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int height() const { return height_; }
    [[nodiscard]] bool empty() const { return width_ == 0 || height_ == 0; }
    [[nodiscard]] std::size_t words_per_row() const { return stride_ - 1; }
    /// Words from the start of one row to the next.
    [[nodiscard]] std::size_t stride() const { return stride_; }
    /// The bits of a row's last word that lie within the width.
    [[nodiscard]] Word last_word_mask() const { return ~Word{0} >> (-width_ & 63); }
    [[nodiscard]] std::size_t memory_bytes() const { return words_.capacity() * sizeof(Word); }

    [[nodiscard]] std::span<Word> row(int y) { return {words_.data() + start_of(y), words_per_row()}; }
    [[nodiscard]] std::span<const Word> row(int y) const {
        return {words_.data() + start_of(y), words_per_row()};
    }

    /// White outside the picture.
    [[nodiscard]] bool get(int x, int y) const {
        return contains(x, y) && (words_[start_of(y) + x / 64] >> (x & 63) & 1) != 0;
    }
    /// Does nothing outside the picture.
    void set(int x, int y, bool black = true) {
        if (!contains(x, y)) return;
        Word& word = words_[start_of(y) + x / 64];
        word = (word & ~(Word{1} << (x & 63))) | Word{black} << (x & 63);
    }
    /// Paints the pels from x0,y0 up to but not including x1,y1, clipped to the picture.
    void fill(int x0, int y0, int x1, int y1, bool black = true);
    void invert();
    [[nodiscard]] std::uint64_t count_black() const;
    [[nodiscard]] bool all_white() const;

    /// Sets a row from file order; pels that `bytes` lacks become white.
    void set_packed_row(int y, ByteView bytes);
    /// Writes a row in file order to the first (width + 7) / 8 bytes of `out`.
    void get_packed_row(int y, std::span<std::uint8_t> out) const;
    /// All rows in file order, each padded to a byte.
    [[nodiscard]] Bytes to_packed() const;

    [[nodiscard]] bool operator==(const Bitmap& other) const;

private:
    [[nodiscard]] bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width_ && y < height_; }
    [[nodiscard]] std::size_t start_of(int y) const {
        return guard_words + static_cast<std::size_t>(y) * stride_;
    }

    int width_ = 0;
    int height_ = 0;
    std::size_t stride_ = 1;
    std::vector<Word> words_;
};

/// Reverses the bits of each of a word's eight bytes: from file order to Bitmap order, or back.
[[nodiscard]] constexpr std::uint64_t reverse_bits_in_bytes(std::uint64_t word) {
    word = (word & 0xF0F0F0F0F0F0F0F0) >> 4 | (word & 0x0F0F0F0F0F0F0F0F) << 4;
    word = (word & 0xCCCCCCCCCCCCCCCC) >> 2 | (word & 0x3333333333333333) << 2;
    return (word & 0xAAAAAAAAAAAAAAAA) >> 1 | (word & 0x5555555555555555) << 1;
}

}  // namespace platen::codecs
