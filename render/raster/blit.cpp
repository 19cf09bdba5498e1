#include "render/raster/blit.hpp"

namespace platen::render::raster {
namespace {

using codecs::Bitmap;
using Word = Bitmap::Word;

/// The words that a box's rows touch, and the bits of the outer two that are in it.
struct WordSpan {
    explicit WordSpan(Box box)
        : first(box.x0 / 64),
          last((box.x1 - 1) / 64),
          first_bits(~Word{0} << (box.x0 & 63)),
          last_bits(~Word{0} >> (-box.x1 & 63)) {}

    /// Calls `visit(index, bits)` for each word.
    template <typename Visit>
    void for_each(Visit visit) const {
        if (first == last) return visit(first, first_bits & last_bits);
        visit(first, first_bits);
        for (int at = first + 1; at < last; ++at) visit(at, ~Word{0});
        visit(last, last_bits);
    }

    int first;
    int last;
    Word first_bits;
    Word last_bits;
};

/// Calls `combine(page word, source word, bits in the box, row, word index)` over `box`, which `source`
/// covers.
template <typename Combine>
void combine_words(Bitmap& page, const Bitmap& source, int x, int y, Box box, Combine combine) {
    const WordSpan span(box);
    const int word_offset = -x >> 6;
    const int shift = -x & 63;
    for (int row = box.y0; row < box.y1; ++row) {
        Word* out = page.row(row).data();
        const Word* in = source.row(row - y).data();
        // Reads at most the zero word on either side of the source's row.
        span.for_each([&](int at, Word bits) {
            const Word* pair = in + (at + word_offset);
            combine(out[at], pair[0] >> shift | pair[1] << 1 << (63 - shift), bits, row, at);
        });
    }
}

void replace_bits(Word& word, Word with, Word bits) {
    word ^= (word ^ with) & bits;
}

}  // namespace

void paint_box(Bitmap& page, Box box, Ink ink) {
    if (ink.tint == nullptr) return page.fill(box.x0, box.y0, box.x1, box.y1, ink.black);
    const WordSpan span(box);
    for (int y = box.y0; y < box.y1; ++y) {
        Word* out = page.row(y).data();
        const auto& tint = (*ink.tint)[y % Screen::period];
        span.for_each([&](int at, Word bits) { replace_bits(out[at], tint[at % 3], bits); });
    }
}

void paint_mask(Bitmap& page, const Bitmap& mask, int x, int y, Box clip, Ink ink) {
    const Box box = Box{x, y, x + mask.width(), y + mask.height()}.intersected(clip);
    if (box.empty()) return;
    if (ink.tint != nullptr) {
        combine_words(page, mask, x, y, box, [&](Word& out, Word in, Word bits, int row, int at) {
            replace_bits(out, (*ink.tint)[row % Screen::period][at % 3], in & bits);
        });
    } else if (ink.black) {
        combine_words(page, mask, x, y, box,
                      [](Word& out, Word in, Word bits, int, int) { out |= in & bits; });
    } else {
        combine_words(page, mask, x, y, box,
                      [](Word& out, Word in, Word bits, int, int) { out &= ~(in & bits); });
    }
}

void copy_pels(Bitmap& page, const Bitmap& source, int x, int y, Box box) {
    combine_words(page, source, x, y, box,
                  [](Word& out, Word in, Word bits, int, int) { replace_bits(out, in, bits); });
}

}  // namespace platen::render::raster
