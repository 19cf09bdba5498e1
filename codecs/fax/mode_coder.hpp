// Two-dimensional coding (T.4, 4.2; T.6, 2.2) of whole rows at a time, with no search for b1.
//
// The standard walks along a row, but what it finds depends only on the neighbourhood of each change, and on
// whether a horizontal mode has taken the change as its a2. So the work falls into three steps, with few
// branches that depend on the picture:
//
// 1. Bitwise operations on the row and the one above mark each "event" (a change, the row's end, or the b2 of
//    a pass mode) and spell its mode in four bit planes.
// 2. The events are gathered into a list of modes and a list of places.
// 3. The modes' words are packed eight at a time, stopping only at horizontal modes.
#pragma once

#include <cstdint>
#include <vector>

#include "codecs/bits/bit_writer.hpp"
#include "codecs/image/bitmap.hpp"

namespace platen::codecs::fax {

/// Working memory for rows of one width. Its size does not depend on the height.
struct ModeSpace {
    /// Places are kept in 16 bits.
    static constexpr int widest = 0xFFFF;

    /// The planes, each a row long.
    enum Plane : std::uint8_t {
        white,   ///< the row above the first, with a zero word before it
        inside,  ///< places up to and including the width
        at_end,  ///< the place at the width; the next three planes mark those 1, 2 and 3 pels before it
        events = at_end + 4,
        reach_odd,  ///< with `reach_two`, a vertical mode's distance from b1
        reach_two,
        side,        ///< vertical mode: right of b1, or a pass at distance 0; horizontal mode: a0 is black
        horizontal,  ///< no vertical mode reaches
        busy_words,  ///< not bits, but the numbers of the words that hold events
        plane_count,
    };

    /// `row_width` is 1 to `widest`.
    explicit ModeSpace(int row_width);

    [[nodiscard]] Bitmap::Word* plane(int which) { return planes.data() + 1 + which * plane_words; }

    int width;
    std::size_t row_words;  ///< enough to hold the place at the width
    std::size_t plane_words;
    std::vector<Bitmap::Word> planes;
    std::vector<std::uint8_t> modes;
    std::vector<std::uint16_t> places;  ///< after one for the end of the row before
};

/// Codes the rows from `first` up to but not including `end`, each against the row above.
void put_two_dimensional_rows(const Bitmap& bitmap, int first, int end, ModeSpace& space, BitWriter& writer);

}  // namespace platen::codecs::fax
