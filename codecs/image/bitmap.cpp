#include "codecs/image/bitmap.hpp"

#include <algorithm>
#include <cstring>

#include "codecs/base/error.hpp"

namespace platen::codecs {

Bitmap Bitmap::from_packed(int width, int height, ByteView bytes, std::size_t bytes_per_row) {
    Bitmap bitmap(width, height);
    for (int y = 0; y < height; ++y) {
        const ByteView rest = tail(bytes, static_cast<std::size_t>(y) * bytes_per_row);
        bitmap.set_packed_row(y, rest.first(std::min(rest.size(), bytes_per_row)));
    }
    return bitmap;
}

void Bitmap::reset(int width, int height) {
    if (width < 0 || height < 0) throw Error(ErrorKind::usage, "a picture cannot have a negative size");
    const std::size_t stride = (static_cast<std::size_t>(width) + 63) / 64 + 1;
    words_.clear();
    words_.resize(2 * guard_words + stride * static_cast<std::size_t>(height));
    width_ = width;
    height_ = height;
    stride_ = stride;
}

void Bitmap::fill(int x0, int y0, int x1, int y1, bool black) {
    x0 = std::max(x0, 0);
    x1 = std::min(x1, width_);
    if (x0 >= x1) return;
    const int first = x0 / 64;
    const int last = (x1 - 1) / 64;
    const Word last_mask = ~Word{0} >> (-x1 & 63);
    const Word first_mask = (~Word{0} << (x0 & 63)) & (first == last ? last_mask : ~Word{0});
    const Word ink = black ? ~Word{0} : 0;
    for (int y = std::max(y0, 0); y < std::min(y1, height_); ++y) {
        Word* words = row(y).data();
        words[first] = (words[first] & ~first_mask) | (ink & first_mask);
        if (first == last) continue;
        std::fill(words + first + 1, words + last, ink);
        words[last] = (words[last] & ~last_mask) | (ink & last_mask);
    }
}

void Bitmap::invert() {
    if (empty()) return;
    for (int y = 0; y < height_; ++y) {
        for (Word& word : row(y)) word = ~word;
        row(y).back() &= last_word_mask();
    }
}

std::uint64_t Bitmap::count_black() const {
    std::uint64_t count = 0;
    for (const Word word : words_) count += static_cast<std::uint64_t>(std::popcount(word));
    return count;
}

bool Bitmap::all_white() const {
    return std::ranges::all_of(words_, [](Word word) { return word == 0; });
}

void Bitmap::set_packed_row(int y, ByteView bytes) {
    if (width_ == 0) return;
    const std::span<Word> words = row(y);
    const std::size_t whole = std::min(words.size(), bytes.size() / sizeof(Word));
    for (std::size_t index = 0; index < whole; ++index) {
        Word word = 0;
        std::memcpy(&word, bytes.data() + index * sizeof word, sizeof word);
        words[index] = reverse_bits_in_bytes(word);
    }
    if (whole < words.size()) {
        Word word = 0;
        for (std::size_t at = bytes.size(); at > whole * sizeof word; --at) word = word << 8 | bytes[at - 1];
        words[whole] = reverse_bits_in_bytes(word);
        std::ranges::fill(words.subspan(whole + 1), 0);
    }
    words.back() &= last_word_mask();
}

void Bitmap::get_packed_row(int y, std::span<std::uint8_t> out) const {
    const std::size_t count = std::min(out.size(), (static_cast<std::size_t>(width_) + 7) / 8);
    const std::span<const Word> words = row(y);
    for (std::size_t index = 0; index < count / 8; ++index) {
        const Word word = reverse_bits_in_bytes(words[index]);
        std::memcpy(out.data() + index * 8, &word, 8);
    }
    if (count % 8 == 0) return;
    const Word word = reverse_bits_in_bytes(words[count / 8]);
    std::memcpy(out.data() + count / 8 * 8, &word, count % 8);
}

Bytes Bitmap::to_packed() const {
    const std::size_t bytes_per_row = (static_cast<std::size_t>(width_) + 7) / 8;
    Bytes bytes(bytes_per_row * static_cast<std::size_t>(height_));
    for (int y = 0; y < height_; ++y) {
        get_packed_row(y,
                       std::span(bytes).subspan(static_cast<std::size_t>(y) * bytes_per_row, bytes_per_row));
    }
    return bytes;
}

bool Bitmap::operator==(const Bitmap& other) const {
    return width_ == other.width_ && height_ == other.height_ && (empty() || words_ == other.words_);
}

}  // namespace platen::codecs
