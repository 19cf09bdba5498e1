// Painting on a packed page, a word at a time. Every box is within the page.
#pragma once

#include <span>

#include "render/halftone/halftone.hpp"
#include "render/raster/glyph_masks.hpp"
#include "render/raster/shape.hpp"

namespace platen::render::raster {

/// What a mark leaves in the pels that it covers.
struct Ink {
    const Screen::Tint* tint = nullptr;
    bool black = true;  ///< if there is no tint

    [[nodiscard]] bool is_black() const { return tint == nullptr && black; }
};

inline constexpr Ink black_ink{nullptr, true};
inline constexpr Ink white_ink{nullptr, false};

void paint_box(codecs::Bitmap& page, Box box, Ink ink);
/// Paints through the black pels of `mask`, whose first pel lies at x,y.
void paint_mask(codecs::Bitmap& page, const codecs::Bitmap& mask, int x, int y, Box clip, Ink ink);
/// Copies the pels of `box` from `source`, whose first pel lies at x,y and which covers the box.
void copy_pels(codecs::Bitmap& page, const codecs::Bitmap& source, int x, int y, Box box);

/// Blackens a glyph that has `rows`, all of which fall within the page. `first` is the word that holds its
/// first pel, at `bit`. Whole words are used, since a load that straddles the last glyph's stores would
/// stall.
inline void blit_glyph(codecs::Bitmap::Word* first, std::size_t stride, int bit, const BilevelGlyph& glyph) {
    const codecs::Bitmap::Word* row = glyph.rows.data();
    const codecs::Bitmap::Word* const end = row + glyph.rows.size();
    if (bit + glyph.width <= 64) {
        for (; row != end; row += BilevelGlyph::row_group) {
#pragma GCC unroll 4
            for (int at = 0; at < BilevelGlyph::row_group; ++at, first += stride) *first |= row[at] << bit;
        }
        return;
    }
    const codecs::Bitmap::Word in_first = ~codecs::Bitmap::Word{0} << bit;
    for (; row != end; row += BilevelGlyph::row_group) {
#pragma GCC unroll 4
        for (int at = 0; at < BilevelGlyph::row_group; ++at, first += stride) {
            const codecs::Bitmap::Word turned = std::rotl(row[at], bit);
            first[0] |= turned & in_first;
            first[1] |= turned & ~in_first;
        }
    }
}

}  // namespace platen::render::raster
