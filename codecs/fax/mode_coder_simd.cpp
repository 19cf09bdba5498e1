#include "codecs/fax/mode_coder.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "codecs/fax/whole_runs.hpp"

#include "codecs/base/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codecs/fax/mode_coder_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace platen::codecs::fax::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Word = Bitmap::Word;
using Words = hn::CappedTag<Word, 8>;
using WordVector = hn::Vec<Words>;
[[maybe_unused]] constexpr Word each_byte = 0x0101010101010101;

// Every mode word can be picked out of these bits. A mode is listed as the mask that picks it, so that one
// parallel bit extraction joins the words of eight modes.
constexpr std::uint8_t mode_bits = 0b00000110;
enum Mode : std::uint8_t {
    vertical_0 = 0b00000100,
    left_1 = 0b00001101,
    left_2 = 0b01111101,
    left_3 = 0b11111101,
    right_1 = 0b00001110,
    right_2 = 0b01111110,
    right_3 = 0b11111110,
    pass = 0b00111100,
    from_white = 0b00100000,  // the horizontal modes, which pick nothing that is used
    from_black = 0b00100001,
};

/// What step 1 finds in a part of a row.
struct alignas(64) Planes {
    static constexpr std::size_t words = 64;

    Word events[words];
    Word reach_odd[words];  ///< with `reach_two`, a vertical mode's distance from b1
    Word reach_two[words];
    Word side[words];  ///< vertical mode: right of b1, or at distance 0 a pass; horizontal mode: a0 is black
    Word horizontal[words];
};

/// By reach_odd (1), reach_two (2), side (4) and horizontal (8).
alignas(16) constexpr std::uint8_t mode_by_planes[16] = {
    vertical_0, left_1, left_2, left_3,     pass, right_1, right_2, right_3,
    0,          0,      0,      from_white, 0,    0,       0,       from_black};

template <typename Tag, typename Mask>
HWY_INLINE std::uint64_t bits_of(Tag tag, Mask mask) {
    std::uint64_t bits = 0;
    hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
    return bits;
}

/// Words of a row, which can be viewed a few pels to either side.
class Neighbourhood {
public:
    explicit Neighbourhood(const Word* words) : words_(words) {}

    /// At each place x, the pel at x + Offset.
    template <int Offset>
    [[nodiscard]] HWY_INLINE WordVector at() const {
        const WordVector here = hn::LoadU(Words(), words_);
        if constexpr (Offset < 0) {
            return hn::ShiftLeft<-Offset>(here) | hn::ShiftRight<64 + Offset>(hn::LoadU(Words(), words_ - 1));
        } else if constexpr (Offset > 0) {
            return hn::ShiftRight<Offset>(here) | hn::ShiftLeft<64 - Offset>(hn::LoadU(Words(), words_ + 1));
        } else {
            return here;
        }
    }

private:
    const Word* words_;
};

HWY_INLINE WordVector choose(WordVector which, WordVector one, WordVector zero) {
    return zero ^ (which & (one ^ zero));
}

/// Of the `marks`, those that come next after one of the `starts`, which are marks too. An addition carries
/// each start along to the next mark; a second one, on a bit for each lane, carries it from word to word.
HWY_INLINE WordVector marks_after(WordVector starts, WordVector marks, std::uint64_t& carry) {
    const Words d;
    const std::uint64_t ending_in_start = bits_of(d, hn::Gt(starts, marks ^ starts));
    const std::uint64_t unmarked = bits_of(d, hn::Eq(marks, hn::Zero(d)));
    const std::uint64_t carried = ((ending_in_start << 1 | carry) + unmarked) ^ unmarked;
    carry = carried >> hn::Lanes(d);
    const auto entering = hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&carried));
    return (hn::Not(marks) + hn::ShiftLeft<1>(starts) - hn::VecFromMask(d, entering)) & marks;
}

/// Step 1, for the part of a row from word `first`. Gives a bit for each word that holds events.
HWY_INLINE std::uint64_t mark_events(const Word* row, const Word* row_above, const ModeSpace& space,
                                     std::size_t first, std::uint64_t& carry, Planes& planes) {
    const Words d;
    const std::size_t count = std::min(Planes::words, space.last_word + 1 - first);
    std::uint64_t busy = 0;
    for (std::size_t index = 0; index < count; index += hn::Lanes(d)) {
        const std::size_t word = first + index;
        const std::size_t edge = space.edge_at(word);
        const Neighbourhood coding(row + word);
        const Neighbourhood above(row_above + word);
        const WordVector pel = coding.at<0>();
        const WordVector pel_before = coding.at<-1>();
        const WordVector up = above.at<0>();
        const WordVector up_1 = above.at<-1>();
        const WordVector end = hn::LoadU(d, &space.before_end[0][edge]);
        const WordVector changes = (pel ^ pel_before) | end;
        const WordVector changes_above = up ^ up_1;

        // Where the row above alone changes, and to the other colour, there lies a b1. If the next change in
        // either row is above, it is the b2 of a pass mode; if not, it is an a1 to the right of that b1.
        const WordVector after_b1 =
            marks_after(hn::AndNot(changes, changes_above) & (pel ^ up), changes | changes_above, carry);
        const WordVector up_2 = above.at<-2>();
        const WordVector up_3 = above.at<-3>();

        // Any other a1 has its b1 ahead: where the row above next turns to a1's colour, or ends.
        const WordVector unlike_0 = pel ^ up;
        const WordVector unlike_1 = pel ^ above.at<1>();
        const WordVector unlike_2 = pel ^ above.at<2>();
        const WordVector unlike_3 = pel ^ above.at<3>();
        const WordVector ahead_0 = hn::AndNot(unlike_0, changes_above) | end;
        const WordVector ahead_1 = hn::AndNot(unlike_1, unlike_0) | hn::LoadU(d, &space.before_end[1][edge]);
        const WordVector ahead_2 = hn::AndNot(unlike_2, unlike_1) | hn::LoadU(d, &space.before_end[2][edge]);
        const WordVector ahead_3 = hn::AndNot(unlike_3, unlike_2) | hn::LoadU(d, &space.before_end[3][edge]);

        const WordVector beyond_0 = choose(after_b1, changes, hn::Not(ahead_0));
        const WordVector beyond_1 = hn::AndNot(choose(after_b1, up_1 ^ up_2, ahead_1), beyond_0);
        const WordVector beyond_2 = hn::AndNot(choose(after_b1, up_2 ^ up_3, ahead_2), beyond_1);
        const WordVector beyond_3 = hn::AndNot(choose(after_b1, up_3 ^ above.at<-4>(), ahead_3), beyond_2);
        const WordVector events = (changes | after_b1) & hn::LoadU(d, &space.inside[edge]);

        hn::Store(events, d, planes.events + index);
        hn::Store(beyond_0 ^ beyond_1 ^ beyond_2, d, planes.reach_odd + index);
        hn::Store(beyond_1, d, planes.reach_two + index);
        hn::Store(choose(beyond_3, pel_before, after_b1), d, planes.side + index);
        hn::Store(beyond_3, d, planes.horizontal + index);
        busy |= bits_of(d, hn::Ne(events, hn::Zero(d))) << index;
    }
    return busy;
}

/// Step 2, for one word of the planes, which lies at `x`. Gives the number of events, and may write scrap for
/// up to 64.
HWY_INLINE int list_word(const Planes& planes, int word, std::uint16_t x, std::uint8_t* modes,
                         std::uint16_t* places) {
    const int count = std::popcount(planes.events[word]);
#if PLATEN_HAS_BYTE_COMPRESS
    const hn::Full512<std::uint8_t> d;
    const hn::Full512<std::uint16_t> wide;
    const hn::Full256<std::uint8_t> half;
    const auto mask = [&](const Word* plane) HWY_ATTR {
        return hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(plane + word));
    };
    auto index = hn::IfThenElseZero(mask(planes.reach_odd), hn::Set(d, 1));
    index = hn::IfThenElse(mask(planes.reach_two), index + hn::Set(d, 2), index);
    index = hn::IfThenElse(mask(planes.side), index + hn::Set(d, 4), index);
    index = hn::IfThenElse(mask(planes.horizontal), index + hn::Set(d, 8), index);
    const auto events = mask(planes.events);
    const auto listed = hn::Compress(hn::TableLookupBytes(hn::LoadDup128(d, mode_by_planes), index), events);
    const auto bits = hn::Compress(hn::Iota(d, 0), events);
    hn::StoreU(hn::LowerHalf(half, listed), half, modes);
    hn::StoreU(hn::PromoteTo(wide, hn::LowerHalf(half, bits)) + hn::Set(wide, x), wide, places);
    if (HWY_UNLIKELY(count > 32)) {
        hn::StoreU(hn::UpperHalf(half, listed), half, modes + 32);
        hn::StoreU(hn::PromoteTo(wide, hn::UpperHalf(half, bits)) + hn::Set(wide, x), wide, places + 32);
    }
#elif PLATEN_HAS_BIT_EXTRACT
    const hn::Full128<std::uint8_t> d;
    Word events = planes.events[word];
    const std::array<Word, 4> spelt{
        _pext_u64(planes.reach_odd[word], events), _pext_u64(planes.reach_two[word], events),
        _pext_u64(planes.side[word], events), _pext_u64(planes.horizontal[word], events)};
    for (int done = 0; done < count; done += 8) {
        const auto spread = [&](int plane)
                                HWY_ATTR { return _pdep_u64(spelt[plane] >> done, each_byte << plane); };
        const auto index = hn::Set(hn::Full128<Word>(), spread(0) | spread(1) | spread(2) | spread(3));
        hn::StoreU(hn::TableLookupBytes(hn::Load(d, mode_by_planes), hn::BitCast(d, index)), d, modes + done);
        HWY_UNROLL(8)
        for (int event = 0; event < 8; ++event, events &= events - 1) {
            places[done + event] = static_cast<std::uint16_t>(x + std::countr_zero(events));
        }
    }
#else
    const Word odd = planes.reach_odd[word];
    const Word two = planes.reach_two[word];
    const Word side = planes.side[word];
    const Word horizontal = planes.horizontal[word];
    for (Word events = planes.events[word]; events != 0; events &= events - 1) {
        const int bit = std::countr_zero(events);
        *modes++ = mode_by_planes[(odd >> bit & 1) + 2 * (two >> bit & 1) + 4 * (side >> bit & 1) +
                                  8 * (horizontal >> bit & 1)];
        *places++ = static_cast<std::uint16_t>(x + bit);
    }
#endif
    return count;
}

HWY_INLINE bool same_row(const Word* row, const Word* row_above, const ModeSpace& space) {
    const Words d;
    WordVector differences = hn::Zero(d);
    for (std::size_t word = 0; word <= space.last_word; word += hn::Lanes(d)) {
        differences |= (hn::LoadU(d, row + word) ^ hn::LoadU(d, row_above + word)) &
                       hn::LoadU(d, &space.inside[space.edge_at(word)]);
    }
    return hn::AllTrue(d, hn::Eq(differences, hn::Zero(d)));
}

/// Steps 1 and 2: lists a row's events from `count` on, and gives the new count.
HWY_INLINE std::size_t list_row(const Word* row, const Word* row_above, ModeSpace& space, std::size_t count) {
    std::uint8_t* const modes = space.modes.data();
    std::uint16_t* const places = space.places.data() + 1;
    std::uint64_t carry = 0;
    for (std::size_t first = 0; first <= space.last_word; first += Planes::words) {
        Planes planes;
        for (std::uint64_t busy = mark_events(row, row_above, space, first, carry, planes); busy != 0;
             busy &= busy - 1) {
            const int word = std::countr_zero(busy);
            count += list_word(planes, word, static_cast<std::uint16_t>(64 * (first + word)), modes + count,
                               places + count);
        }
    }
    return count;
}

/// Code words, joined.
struct Piece {
    std::uint64_t bits;
    unsigned length;

    [[nodiscard]] HWY_INLINE Piece then(Piece next) const {
        return {bits << next.length | next.bits, length + next.length};
    }
};

/// The words of the first `count` modes, but of no more than 8. None is horizontal.
HWY_INLINE Piece words_of_modes(const std::uint8_t* modes, std::size_t count) {
#if PLATEN_HAS_BIT_EXTRACT
    std::uint64_t masks = 0;
    std::memcpy(&masks, modes, sizeof masks);
    masks = __builtin_bswap64(_bzhi_u64(masks, 8 * count));
    return {_pext_u64(mode_bits * each_byte, masks), static_cast<unsigned>(std::popcount(masks))};
#else
    static constexpr std::array<CodeWord, 256> words = [] {
        std::array<CodeWord, 256> picked{};
        for (unsigned mask = 0; mask < picked.size(); ++mask) {
            for (int bit = 7; bit >= 0; --bit) {
                if ((mask >> bit & 1) != 0) picked[mask] = picked[mask].then({mode_bits >> bit & 1U, 1});
            }
        }
        return picked;
    }();
    Piece piece{};
    for (const std::uint8_t mode : std::span(modes, std::min<std::size_t>(count, 8))) {
        piece = piece.then({words[mode].bits, words[mode].length});
    }
    return piece;
#endif
}

/// Puts `count` modes that are not horizontal, and then `last`. Mostly they all fit in one put.
HWY_INLINE void put_stretch(const std::uint8_t* modes, std::size_t count, Piece last, BitCursor& cursor) {
    const auto put = [&](Piece piece) HWY_ATTR { cursor.put(piece.bits, piece.length); };
    for (; count > 16; count -= 16, modes += 16) {
        put(words_of_modes(modes, 8));
        put(words_of_modes(modes + 8, 8));
    }
    const Piece first = words_of_modes(modes, count);
    const Piece second = words_of_modes(modes + 8, std::max<std::size_t>(count, 8) - 8);
    if (HWY_LIKELY(first.length + second.length + last.length <= BitCursor::longest_put)) {
        put(first.then(second).then(last));
    } else {
        put(first);
        put(second);
        put(last);
    }
}

HWY_INLINE Piece words_of_run(unsigned colour, unsigned run) {
    const std::uint32_t entry = whole_runs[run][colour];
    return {entry >> 5, entry & 31};
}

/// A bit for each of 64 modes that is horizontal.
HWY_INLINE std::uint64_t horizontal_among(const std::uint8_t* modes) {
    const hn::CappedTag<std::uint8_t, 64> d;
    std::uint64_t found = 0;
    for (std::size_t index = 0; index < 64; index += hn::Lanes(d)) {
        found |= bits_of(d, hn::Eq(hn::LoadU(d, modes + index) | hn::Set(d, 1), hn::Set(d, from_black)))
                 << index;
    }
    return found;
}

/// Step 3, for the `count` events of some whole rows, which have `pels` pels.
HWY_NOINLINE void put_events(ModeSpace& space, std::size_t count, std::size_t pels, BitWriter& writer) {
    // A horizontal mode has at most 6 bytes, and 12 more bits for each 2560 pels.
    BitCursor cursor = writer.open(6 * count + pels / 1024);
    std::uint8_t* const modes = space.modes.data();
    const std::uint16_t* const places = space.places.data() + 1;
    const int width = space.width;
    std::fill_n(modes + count, 64, vertical_0);
    std::size_t done = 0;
    for (std::size_t window = 0; window < count; window = std::max(window + 64, done)) {
        for (std::uint64_t found = horizontal_among(modes + window); found != 0;) {
            const std::size_t event = window + std::countr_zero(found);
            const int before = (places + event)[-1];
            const int a0 = before == width ? 0 : before;
            const int a1 = places[event];
            // The mode takes the next change as its a2, and with it any passes on the way.
            std::size_t last = event + (a1 == width ? 0 : 1);
            while (HWY_UNLIKELY(modes[last] == pass)) ++last;
            const unsigned colour = modes[event] & 1U;
            const int a2 = places[last];
            Piece mode{horizontal_mode.bits, horizontal_mode.length};
            if (HWY_LIKELY(a2 - a0 < ModifiedHuffman::long_run)) {
                mode = mode.then(words_of_run(colour, a1 - a0)).then(words_of_run(colour ^ 1, a2 - a1));
                put_stretch(modes + done, event - done, mode, cursor);
            } else {
                put_stretch(modes + done, event - done, mode, cursor);
                run_codes[colour].put(cursor, a1 - a0);
                run_codes[colour ^ 1].put(cursor, a2 - a1);
            }
            done = last + 1;
            found &= ~std::uint64_t{1} << std::min<std::size_t>(last - window, 63);
        }
    }
    put_stretch(modes + done, count - done, {}, cursor);
    writer.close(cursor);
}

void put_rows(const Bitmap& bitmap, int first, int end, ModeSpace& space, BitWriter& writer) {
    std::size_t count = 0;
    std::size_t pels = 0;
    std::size_t repeat_events = 0;  // in a row that repeats the one above, once they have been counted
    for (int y = first; y < end; ++y) {
        const Word* const row = bitmap.row(y).data();
        const Word* const row_above = (y > 0 ? bitmap.row(y - 1) : space.white_row.row(0)).data();
        const bool repeats = same_row(row, row_above, space);
        if (repeats && repeat_events != 0) {
            std::fill_n(space.modes.data() + count, repeat_events, vertical_0);
            count += repeat_events;
            space.places[count] = static_cast<std::uint16_t>(space.width);
        } else {
            const std::size_t listed = list_row(row, row_above, space, count);
            repeat_events = repeats ? listed - count : 0;
            count = listed;
        }
        pels += space.width;
        if (count > ModeSpace::waiting_events || y + 1 == end) {
            put_events(space, count, pels, writer);
            count = 0;
            pels = 0;
        }
    }
}

}  // namespace
}  // namespace platen::codecs::fax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace platen::codecs::fax {

HWY_EXPORT(put_rows);

ModeSpace::ModeSpace(int row_width) : width(row_width), last_word(row_width / 64), white_row(row_width, 1) {
    constexpr std::size_t scrap =
        1 + 64;  // the row's end, and what steps 2 and 3 write beyond the last event
    modes.resize(waiting_events + width + scrap);
    places.resize(1 + modes.size());
    places.front() = static_cast<std::uint16_t>(width);
    std::fill_n(inside.begin(), last_in_edge + 1, ~Bitmap::Word{0});
    inside[last_in_edge] >>= 63 - width % 64;
    for (int back = 0; back <= vertical_reach; ++back) {
        const std::size_t place = 64 * last_in_edge + width % 64 - back;
        before_end[back][place / 64] = Bitmap::Word{1} << place % 64;
    }
}

void put_two_dimensional_rows(const Bitmap& bitmap, int first, int end, ModeSpace& space, BitWriter& writer) {
    HWY_DYNAMIC_DISPATCH(put_rows)(bitmap, first, end, space, writer);
}

}  // namespace platen::codecs::fax
#endif
