// The tests by which a ballot keeps strokes, as circuits. Highway includes it once for each instruction set.
// A ring is a pel's eight neighbours, clockwise from the right; a bit is set where the neighbour is written.
#if defined(PLATEN_PRINTERS_TOPOLOGY_SIMD) == defined(HWY_TARGET_TOGGLE)
#ifdef PLATEN_PRINTERS_TOPOLOGY_SIMD
#undef PLATEN_PRINTERS_TOPOLOGY_SIMD
#else
#define PLATEN_PRINTERS_TOPOLOGY_SIMD
#endif

#include "printers/table/packed_simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace platen::printers::HWY_NAMESPACE {

/// Adds `a` to a binary digit, and gives the carry.
HWY_INLINE V add_bit(V& digit, V a) {
    const V carry = And(digit, a);
    digit = Xor(digit, a);
    return carry;
}

HWY_INLINE V add_bits(V& digit, V a, V b) {
    const V differ = Xor(a, b);
    const V carry = pick(differ, digit, a);
    digit = Xor(digit, differ);
    return carry;
}

/// Whether the ring's written pels are one group that does not enclose the middle: Yokoi's number is 1.
HWY_INLINE V hangs_together(const V* ring) {
    const V a = AndNot(ring[0], Or(ring[1], ring[2]));
    const V b = AndNot(ring[2], Or(ring[3], ring[4]));
    const V c = AndNot(ring[4], Or(ring[5], ring[6]));
    const V d = AndNot(ring[6], Or(ring[7], ring[0]));
    return pick(Or(a, b), AndNot(Or(c, d), Xor(a, b)), Xor(c, d));
}

/// Whether the middle is a tip that must stay: it has one neighbour and the artwork goes on away from that,
/// or it has two at most and the stroke was `cut_back` to it.
HWY_INLINE V is_needed_tip(const V* ring, const V* artwork_ring, V cut_back) {
    V ones = ring[0];
    V twos = add_bits(ones, ring[1], ring[2]);
    const V second_two = add_bits(ones, ring[3], ring[4]);
    const V third_two = add_bits(ones, ring[5], ring[6]);
    V fours = add_bits(twos, second_two, third_two);
    fours = Or(fours, add_bit(twos, add_bit(ones, ring[7])));

    V goes_on = hn::Zero(Words());
    HWY_UNROLL(8)
    for (int k = 0; k < 8; ++k) {
        goes_on = OrAnd(goes_on, ring[k],
                        Or3(artwork_ring[(k + 3) % 8], artwork_ring[(k + 4) % 8], artwork_ring[(k + 5) % 8]));
    }
    return AndNot(fours, pick(twos, AndNot(ones, cut_back), Or(goes_on, cut_back)));
}

/// Whether making the pel at `at` white could break or erase black in a write-white print.
///
/// Between discs of up to 2 sqrt(2) pels, black survives at each corner where four black pels meet, and runs
/// on to the eight corners around. The pel takes its own four corners away. That is harmless if they were
/// gone already, or if the black ones among the twelve around them are one group, and they touch it.
HWY_INLINE V would_break_black(const Word* at, std::ptrdiff_t stride) {
    V corner[4][4];
    V above[4];
    HWY_UNROLL(5)
    for (int row = 0; row < 5; ++row) {
        const Word* line = at + (row - 2) * stride;
        const V pels[5] = {pels_beside<-2>(line), pels_beside<-1>(line), pels_beside<0>(line),
                           pels_beside<1>(line), pels_beside<2>(line)};
        HWY_UNROLL(4)
        for (int column = 0; column < 4; ++column) {
            const V pair = And(pels[column], pels[column + 1]);
            if (row > 0) corner[row - 1][column] = And(above[column], pair);
            above[column] = pair;
        }
    }
    const V around[12] = {corner[0][0], corner[0][1], corner[0][2], corner[0][3], corner[1][3], corner[2][3],
                          corner[3][3], corner[3][2], corner[3][1], corner[3][0], corner[2][0], corner[1][0]};
    const V own[4] = {corner[1][1], corner[1][2], corner[2][2], corner[2][1]};

    V touches = hn::Zero(Words());
    V one_group = touches;
    V more_groups = touches;
    HWY_UNROLL(4)
    for (int k = 0; k < 4; ++k) {
        const V before = around[(3 * k + 11) % 12];
        const V turn = around[3 * k];
        const V after = around[3 * k + 1];
        touches = OrAnd(touches, own[k], Or(before, after));
        const V begins_at_turn = AndNot(before, Or(turn, after));
        const V begins_along_side = AndNot(after, around[3 * k + 2]);
        more_groups = Or(more_groups, add_bits(one_group, begins_at_turn, begins_along_side));
    }
    return And(Or(Or3(own[0], own[1], own[2]), own[3]), Or(more_groups, Not(touches)));
}

}  // namespace platen::printers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
