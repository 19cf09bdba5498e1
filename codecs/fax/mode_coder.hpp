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

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "codecs/bits/bit_writer.hpp"
#include "codecs/image/bitmap.hpp"

namespace platen::codecs::fax {

/// Working memory for rows of one width. Its size does not depend on the height.
struct ModeSpace {
    /// Places are kept in 16 bits.
    static constexpr int widest = 0xFFFF;
    /// Events that wait for step 3: enough to pay for its start, and few enough for the cache.
    static constexpr std::size_t waiting_events = 4096;

    /// Masks for the words around a row's end. Any vector of them that lies before the last two words is like
    /// the one at 0.
    using EdgeMask = std::array<Bitmap::Word, 17>;
    static constexpr std::size_t last_in_edge = 9;

    /// `row_width` is 1 to `widest`.
    explicit ModeSpace(int row_width);

    /// Where in an EdgeMask a vector that starts at this word of a row lies.
    [[nodiscard]] std::size_t edge_at(std::size_t word) const {
        return std::max(word + last_in_edge, last_word) - last_word;
    }

    int width;
    std::size_t last_word;                 ///< the one that holds the place at the width
    EdgeMask inside{};                     ///< the places up to and including the width
    std::array<EdgeMask, 4> before_end{};  ///< the place 0, 1, 2 and 3 pels before the width
    Bitmap white_row;                      ///< above the first
    std::vector<std::uint8_t> modes;
    std::vector<std::uint16_t> places;  ///< after one for the end of the row before
};

/// Codes the rows from `first` up to but not including `end`, each against the row above.
void put_two_dimensional_rows(const Bitmap& bitmap, int first, int end, ModeSpace& space, BitWriter& writer);

}  // namespace platen::codecs::fax
