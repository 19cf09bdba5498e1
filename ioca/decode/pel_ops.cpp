#include "ioca/decode/pel_ops.hpp"

namespace platen::ioca {
namespace {

using codecs::Bitmap;
using codecs::Pixmap;

// Each of the low 32 bits, twice.
Bitmap::Word with_bits_doubled(Bitmap::Word word) {
    word &= 0xFFFFFFFF;
    word = (word | word << 16) & 0x0000FFFF0000FFFF;
    word = (word | word << 8) & 0x00FF00FF00FF00FF;
    word = (word | word << 4) & 0x0F0F0F0F0F0F0F0F;
    word = (word | word << 2) & 0x3333333333333333;
    word = (word | word << 1) & 0x5555555555555555;
    return word | word << 1;
}

// A pixmap whose pel x,y is the one of `pixmap` that `source(x, y)` names.
template <typename Source>
Pixmap remapped(const Pixmap& pixmap, int width, int height, Source source) {
    Pixmap result(width, height, pixmap.model());
    const int size = pixmap.components();
    std::uint8_t* to = result.samples().data();
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const auto [column, row] = source(x, y);
            const std::uint8_t* from = pixmap.row(row).data() + column * size;
            for (int i = 0; i < size; ++i) *to++ = from[i];
        }
    }
    return result;
}

}  // namespace

Bitmap cut(const Bitmap& bitmap, const Area& area) {
    Bitmap result(static_cast<int>(area.width), static_cast<int>(area.height));
    const std::int64_t shift = area.x % 64;
    for (int y = 0; y < result.height(); ++y) {
        const Bitmap::Word* from = bitmap.row(static_cast<int>(area.y) + y).data() + area.x / 64;
        for (Bitmap::Word& word : result.row(y)) {
            word = from[0] >> shift | from[1] << 1 << (63 - shift);
            ++from;
        }
        result.row(y).back() &= result.last_word_mask();
    }
    return result;
}

Pixmap cut(const Pixmap& pixmap, const Area& area) {
    Pixmap result(static_cast<int>(area.width), static_cast<int>(area.height), pixmap.model());
    for (int y = 0; y < result.height(); ++y) {
        std::copy_n(pixmap.row(static_cast<int>(area.y) + y).data() + area.x * pixmap.components(),
                    result.bytes_per_row(), result.row(y).data());
    }
    return result;
}

Bitmap doubled(const Bitmap& bitmap) {
    Bitmap result(2 * bitmap.width(), 2 * bitmap.height());
    for (int y = 0; y < result.height(); ++y) {
        for (std::size_t i = 0; i < result.words_per_row(); ++i) {
            result.row(y)[i] = with_bits_doubled(bitmap.row(y / 2)[i / 2] >> (i % 2 * 32));
        }
    }
    return result;
}

Pixmap doubled(const Pixmap& pixmap) {
    return remapped(pixmap, 2 * pixmap.width(), 2 * pixmap.height(),
                    [](int x, int y) { return std::pair(x / 2, y / 2); });
}

Bitmap turned_left(const Bitmap& bitmap) {
    Bitmap result(bitmap.height(), bitmap.width());
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            if (bitmap.get(x, y)) result.set(y, bitmap.width() - 1 - x);
        }
    }
    return result;
}

Pixmap turned_left(const Pixmap& pixmap) {
    return remapped(pixmap, pixmap.height(), pixmap.width(),
                    [&](int x, int y) { return std::pair(pixmap.width() - 1 - y, x); });
}

void paste(Bitmap& to, const Bitmap& from, int x, int y) {
    const int shift = x % 64;
    for (int row = 0; row < from.height(); ++row) {
        // What spills past the last word is zero, and a spare word follows each row.
        Bitmap::Word* out = to.row(y + row).data() + x / 64;
        for (const Bitmap::Word word : from.row(row)) {
            out[0] |= word << shift;
            out[1] |= word >> 1 >> (63 - shift);
            ++out;
        }
    }
}

}  // namespace platen::ioca
