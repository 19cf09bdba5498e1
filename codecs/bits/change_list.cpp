#include "codecs/bits/change_list.hpp"

#include <algorithm>
#include <bit>

namespace platen::codecs {

ChangeList::ChangeList(int width) : width_(width), places_(static_cast<std::size_t>(width) + 2 * sentinels) {
    places_.front() = -1;
    close(0);
}

void ChangeList::close(int size) {
    size_ = size - (data()[size - 1] == width_ ? 1 : 0);
    std::fill_n(data() + size_, sentinels, int{width_});
}

void ChangeList::assign(std::span<const Bitmap::Word> row) {
    std::int32_t* const places = data();
    int size = 0;
    int x = 0;
    Bitmap::Word left = 0;
    for (const Bitmap::Word word : row) {
        for (Bitmap::Word changes = word ^ (word << 1 | left); changes != 0; changes &= changes - 1) {
            places[size++] = x + std::countr_zero(changes);
        }
        left = word >> 63;
        x += 64;
    }
    close(size);
}

void ChangeList::paint(std::span<Bitmap::Word> row) const {
    if (size_ == 0) return;
    // Each change inverts the rest of its word; then each word that ends black inverts the rest of the row.
    for (const std::uint32_t x : std::span(data(), size_)) row[x / 64] ^= ~Bitmap::Word{0} << x % 64;
    Bitmap::Word colour = 0;
    for (Bitmap::Word& word : row) {
        const Bitmap::Word flip = 0 - (word >> 63);
        word ^= colour;
        colour ^= flip;
    }
    row.back() &= ~Bitmap::Word{0} >> (-width_ & 63);
}

}  // namespace platen::codecs
