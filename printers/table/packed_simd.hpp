// Vectors of packed pels, for the kernels of this library. Highway includes it once for each instruction set.
#if defined(PLATEN_PRINTERS_PACKED_SIMD) == defined(HWY_TARGET_TOGGLE)
#ifdef PLATEN_PRINTERS_PACKED_SIMD
#undef PLATEN_PRINTERS_PACKED_SIMD
#else
#define PLATEN_PRINTERS_PACKED_SIMD
#endif

#include "codecs/base/vector_targets.hpp"

#include <hwy/highway.h>

#include "codecs/image/bitmap.hpp"

HWY_BEFORE_NAMESPACE();
namespace platen::printers::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using codecs::Bitmap;
using Word = Bitmap::Word;

/// A vector, and a word on either side of it, may be read from anywhere in a Bitmap's row.
constexpr std::size_t most_lanes = Bitmap::guard_words / 2;
using Words = hn::CappedTag<Word, most_lanes>;
using V = hn::Vec<Words>;

// Functions of three vectors, bit by bit. AVX-512 does any such in one instruction, given its truth table,
// which compilers find only some of the time.
#undef PLATEN_LOGIC
#if PLATEN_HAS_TERNARY_LOGIC
#define PLATEN_LOGIC(table, plain)                            \
    V {                                                       \
        _mm512_ternarylogic_epi64(a.raw, b.raw, c.raw, table) \
    }
#else
#define PLATEN_LOGIC(table, plain) (plain)
#endif

/// `b` where `a` is set, and `c` elsewhere.
HWY_INLINE V pick(V a, V b, V c) {
    return PLATEN_LOGIC(0xCA, Or(And(a, b), AndNot(a, c)));
}
HWY_INLINE V odd(V a, V b, V c) {
    return PLATEN_LOGIC(0x96, Xor(Xor(a, b), c));
}
HWY_INLINE V most(V a, V b, V c) {
    return PLATEN_LOGIC(0xE8, Or(And(a, b), And(c, Xor(a, b))));
}
/// `a`, or else `b` without `c`.
HWY_INLINE V or_without(V a, V b, V c) {
    return PLATEN_LOGIC(0xF4, Or(a, AndNot(c, b)));
}
/// `a` or `b`, without `c`.
HWY_INLINE V either_without(V a, V b, V c) {
    return PLATEN_LOGIC(0x54, AndNot(c, Or(a, b)));
}

/// For each pel of the vector at `at`, the pel `dx` columns to its right.
template <int dx>
HWY_INLINE V pels_beside(const Word* at) {
    const V pels = hn::LoadU(Words(), at);
    if constexpr (dx < 0) {
        return Or(hn::ShiftLeft<-dx>(pels), hn::ShiftRight<64 + dx>(hn::LoadU(Words(), at - 1)));
    } else if constexpr (dx > 0) {
        return Or(hn::ShiftRight<dx>(pels), hn::ShiftLeft<64 - dx>(hn::LoadU(Words(), at + 1)));
    } else {
        return pels;
    }
}

HWY_INLINE bool none_of(V pels) {
    return hn::AllTrue(Words(), hn::Eq(pels, hn::Zero(Words())));
}

/// `words` is a whole number of vectors, so this may see into the next row, and say yes for a blank one.
HWY_INLINE bool may_have_black(const Word* row, std::size_t words) {
    V any = hn::Zero(Words());
    for (std::size_t i = 0; i < words; i += hn::Lanes(Words())) any = Or(any, hn::LoadU(Words(), row + i));
    return !none_of(any);
}

/// Sets the bits of all but `border` columns at each end of a row of `width` pels, and clears the rest.
HWY_INLINE void mark_inner_columns(Word* mask, std::size_t words, int width, int border) {
    const auto end = static_cast<std::size_t>(width - border);
    for (std::size_t i = 0; i < words; ++i) mask[i] = i < end / 64 ? ~Word{0} : 0;
    mask[end / 64] = (Word{1} << (end & 63)) - 1;
    mask[0] &= ~Word{0} << border;
}

}  // namespace platen::printers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
