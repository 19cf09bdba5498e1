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
    const V carry = most(digit, a, b);
    digit = odd(digit, a, b);
    return carry;
}

/// Whether the ring's written pels are one group that does not enclose the middle: Yokoi's number is 1.
HWY_INLINE V hangs_together(const V* ring) {
    const V a = either_without(ring[1], ring[2], ring[0]);
    const V b = either_without(ring[3], ring[4], ring[2]);
    const V c = either_without(ring[5], ring[6], ring[4]);
    const V d = either_without(ring[7], ring[0], ring[6]);
    return AndNot(most(a, b, c), Xor(odd(a, b, c), d));
}

/// Whether a pel that the artwork has as written lies in the ring, and touches none that is written there.
HWY_INLINE V has_dependant(const V* ring, const V* artwork_ring) {
    V found = hn::Zero(Words());
    HWY_UNROLL(4)
    for (int side = 0; side < 8; side += 2) {
        const V near_corner = Or3(ring[side], ring[side + 1], ring[(side + 2) % 8]);
        const V near_side = Or3(near_corner, ring[(side + 6) % 8], ring[(side + 7) % 8]);
        found = or_without(found, artwork_ring[side + 1], near_corner);
        found = or_without(found, artwork_ring[side], near_side);
    }
    return found;
}

HWY_INLINE V has_three_or_more(const V* ring) {
    V ones = ring[0];
    V twos = add_bits(ones, ring[1], ring[2]);
    const V second_two = add_bits(ones, ring[3], ring[4]);
    const V third_two = add_bits(ones, ring[5], ring[6]);
    const V fours = add_bits(twos, second_two, third_two);
    return OrAnd(fours, twos, Or(ones, ring[7]));
}

/// Whether making the pel at `at` white could break or erase black in a write-white print.
///
/// Between discs of up to 2 sqrt(2) pels, black survives at each corner where four black pels meet, and runs
/// on to the eight corners around. The pel takes its own four corners away. That is harmless if they were
/// gone already, or if the black ones among the twelve around them are one group, they touch it, and no black
/// pel of the artwork loses its last corner.
HWY_INLINE V would_break_black(const Word* at, std::ptrdiff_t stride, const V* artwork_ring) {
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
    V harm = touches;
    HWY_UNROLL(4)
    for (int k = 0; k < 4; ++k) {
        const V before = around[(3 * k + 11) % 12];
        const V turn = around[3 * k];
        const V after = around[3 * k + 1];
        touches = OrAnd(touches, own[k], Or(before, after));
        const V begins_at_turn = either_without(turn, after, before);
        const V begins_along_side = AndNot(after, around[3 * k + 2]);
        harm = Or(harm, add_bits(one_group, begins_at_turn, begins_along_side));
        // The artwork's pel at this turn, and the one along the side that follows.
        harm = or_without(harm, AndNot(artwork_ring[(2 * k + 5) % 8], own[k]), Or3(before, turn, after));
        harm = or_without(harm, either_without(own[k], own[(k + 1) % 4], artwork_ring[(2 * k + 6) % 8]),
                          Or(after, around[3 * k + 2]));
    }
    return And(Or(Or3(own[0], own[1], own[2]), own[3]), Or(harm, Not(touches)));
}

}  // namespace platen::printers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
