// The table as a circuit: each bit of a vector is one pel, and each of its neighbours is another vector.
#include <algorithm>
#include <array>
#include <vector>

#include "printers/table/thinning.hpp"

#include "codecs/base/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "printers/table/thinning_simd.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#include "printers/table/packed_simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace platen::printers::HWY_NAMESPACE {
namespace {

/// Whether the table has the neighbourhood, told by which of the four sides are black.
HWY_INLINE V in_table(V w, V nw, V n, V ne, V e, V se, V s, V sw) {
    // The two corners along a side are clear.
    const V north_clear = Not(Or(nw, ne));
    const V east_clear = Not(Or(ne, se));
    const V south_clear = Not(Or(se, sw));
    const V west_clear = Not(Or(sw, nw));
    const V one_north = Xor(nw, ne);
    const V one_corner = pick(north_clear, Xor(se, sw), And(one_north, south_clear));

    // No side: there is one corner. One side: the far corners are clear.
    // Two sides that meet: the corner between them is black.
    const V w_n = And(nw, Or(Not(se), Not(Or(ne, sw))));
    const V n_e = AndNot(sw, ne);
    const V e_s = And(se, Or(Not(nw), Not(Or(ne, sw))));
    const V s_w = And(sw, Or(Not(ne), Not(Or(nw, se))));
    // Three sides: both corners between them are black, or just one corner of the four, between them.
    const V but_s = pick(one_north, south_clear, nw);
    const V but_w = pick(Xor(ne, se), west_clear, ne);
    const V but_n = pick(Xor(se, sw), north_clear, se);
    const V but_e = pick(Xor(sw, nw), east_clear, sw);
    const V all = OrAnd(one_corner, one_north, And(se, sw));

    const V with_w_e = pick(n, pick(s, all, but_s), And(s, but_n));
    const V with_w = pick(n, pick(s, but_e, w_n), pick(s, s_w, east_clear));
    const V with_e = pick(n, pick(s, but_w, n_e), pick(s, e_s, west_clear));
    const V with_neither = pick(n, AndNot(s, south_clear), pick(s, north_clear, one_corner));
    return pick(w, pick(e, with_w_e, with_w), pick(e, with_e, with_neither));
}

/// What thinning a row needs of the rows before it, as they were. Each plane has `words` words.
struct RowMemory {
    static constexpr std::size_t planes = 8;

    RowMemory(Word* space, std::size_t plane_words)
        : words(plane_words),
          above(space),
          here(space + 3 * words),
          removed(space + 6 * words),
          inner(space + 7 * words) {}

    std::size_t words;
    Word* above;    ///< three planes: each pel's left neighbour, the pel, its right neighbour
    Word* here;     ///< likewise
    Word* removed;  ///< from the row above
    Word* inner;    ///< all columns but the outermost
};

template <bool inverted>
HWY_INLINE void load_with_neighbours(const Word* at, V& left, V& middle, V& right) {
    left = pels_beside<-1>(at);
    middle = pels_beside<0>(at);
    right = pels_beside<1>(at);
    if constexpr (inverted) {
        left = Not(left);
        middle = Not(middle);
        right = Not(right);
    }
}

HWY_INLINE void store_planes(V left, V middle, V right, Word* planes, std::size_t words) {
    hn::Store(left, Words(), planes);
    hn::Store(middle, Words(), planes + words);
    hn::Store(right, Words(), planes + 2 * words);
}

template <bool inverted>
HWY_INLINE void remember_row(const Word* row, Word* planes, std::size_t words) {
    for (std::size_t i = 0; i < words; i += hn::Lanes(Words())) {
        V left, middle, right;
        load_with_neighbours<inverted>(row + i, left, middle, right);
        store_planes(left, middle, right, planes + i, words);
    }
}

/// The last vector may reach into later rows, which it writes back as they were.
template <bool inverted>
HWY_INLINE void thin_row(Word* row, const Word* below, RowMemory& memory) {
    const Words d;
    const std::size_t words = memory.words;
    const auto from_lane_before =
        hn::IndicesFromVec(d, And(hn::Iota(d, hn::Lanes(d) - 1), hn::Set(d, hn::Lanes(d) - 1)));
    const V first_lane = hn::VecFromMask(d, hn::FirstN(d, 1));
    V last_carry = hn::Zero(d);

    for (std::size_t i = 0; i < words; i += hn::Lanes(d)) {
        Word* above = memory.above + i;
        const Word* here = memory.here + i;
        const V nw = hn::Load(d, above), n = hn::Load(d, above + words), ne = hn::Load(d, above + 2 * words);
        const V w = hn::Load(d, here), pels = hn::Load(d, here + words), e = hn::Load(d, here + 2 * words);
        V sw, s, se;
        load_with_neighbours<inverted>(below + i, sw, s, se);
        store_planes(sw, s, se, above, words);

        V removed = And(And(pels, hn::Load(d, memory.inner + i)), in_table(w, nw, n, ne, e, se, s, sw));

        // Among the table's entries, these are the starred ones with S white and N black, or E white and W
        // black. A pel's W neighbour has a black E, so the first test alone settles whether it is removed.
        const V starred = And(w, nw);
        const V ends_column = AndNot(s, And(starred, pick(e, ne, Not(se))));
        const V ends_row = AndNot(e, And(starred, pick(n, pick(s, sw, Not(se)), se)));
        removed = AndNot(And(ends_column, hn::Load(d, memory.removed + i)), removed);
        const V carry = hn::TableLookupLanes(hn::ShiftRight<63>(removed), from_lane_before);
        const V w_removed = Or(hn::ShiftLeft<1>(removed), pick(first_lane, last_carry, carry));
        last_carry = carry;
        removed = AndNot(And(ends_row, w_removed), removed);

        hn::Store(removed, d, memory.removed + i);
        hn::StoreU(inverted ? Not(Xor(pels, removed)) : Xor(pels, removed), d, row + i);
    }
    std::swap(memory.above, memory.here);
}

template <bool inverted>
HWY_INLINE void thin_rows(Bitmap& bitmap, RowMemory memory) {
    const std::size_t words = memory.words;
    const std::size_t stride = bitmap.stride();
    Word* row = bitmap.row(1).data();
    bool black_above = may_have_black(row - stride, words);
    bool black_here = may_have_black(row, words);
    bool remembered = false;
    for (int y = 1, last = bitmap.height() - 1; y < last; ++y, row += stride) {
        const bool black_below = may_have_black(row + stride, words);
        if (black_here || (inverted && (black_above || black_below))) {
            if (!remembered) {
                remember_row<inverted>(row - stride, memory.above, words);
                remember_row<inverted>(row, memory.here, words);
                std::fill_n(memory.removed, words, 0);
            }
            thin_row<inverted>(row, row + stride, memory);
            remembered = true;
        } else {
            remembered = false;
        }
        black_above = black_here;
        black_here = black_below;
    }
}

}  // namespace

void apply_table(Bitmap& bitmap, bool inverted) {
    if (bitmap.width() < 3 || bitmap.height() < 3) return;
    const std::size_t words = hwy::RoundUpTo(bitmap.words_per_row(), hn::Lanes(Words()));

    constexpr std::size_t usual_words = 16'384 / 64;
    alignas(most_lanes * sizeof(Word)) std::array<Word, RowMemory::planes * usual_words> usual;
    std::vector<Word> wide;
    Word* space = usual.data();
    if (words > usual_words) {
        wide.resize(RowMemory::planes * words + most_lanes);
        space =
            wide.data() + (-reinterpret_cast<std::uintptr_t>(wide.data()) / sizeof(Word) & (most_lanes - 1));
    }

    const RowMemory memory(space, words);
    mark_inner_columns(memory.inner, words, bitmap.width(), 1);

    if (inverted) {
        thin_rows<true>(bitmap, memory);
    } else {
        thin_rows<false>(bitmap, memory);
    }
}

}  // namespace platen::printers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace platen::printers {

HWY_EXPORT(apply_table);

void thin(codecs::Bitmap& bitmap) {
    HWY_DYNAMIC_DISPATCH(apply_table)(bitmap, false);
}

void thicken(codecs::Bitmap& bitmap) {
    HWY_DYNAMIC_DISPATCH(apply_table)(bitmap, true);
}

}  // namespace platen::printers
#endif
