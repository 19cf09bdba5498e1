// The ballot as a circuit: each bit of a vector is one pel, and a count has a vector for each binary digit.
#include <algorithm>

#include "printers/model/ballot.hpp"

#include "codecs/base/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "printers/model/ballot_simd.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#include "printers/model/topology_simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace platen::printers::HWY_NAMESPACE {
namespace {

// A plane is a vector with the same neighbour of each of its pels. These are their places in an array.
constexpr std::size_t raster_planes = 0;  // as in probe_neighbours
constexpr std::size_t empty_plane = raster_planes + probe_neighbours.size();
constexpr std::size_t full_plane = empty_plane + 1;
constexpr std::size_t artwork_planes = full_plane + 1;  // the ring of eight
constexpr std::size_t far_planes = artwork_planes + 8;  // artwork beyond the ring
constexpr std::size_t most_votes = 4 * Ballot::most_probes;
constexpr std::size_t all_planes = far_planes + most_votes;
/// The count starts from where just enough votes carry it out of its top digit.
constexpr int count_digits = 5;
constexpr int winning_count = 1 << count_digits;

/// A Ballot in terms of planes.
struct Voters {
    struct Voter {
        const V* artwork;
        const V* covers[Probe::most_covers];
    };

    explicit Voters(const Ballot& ballot) {
        planes[empty_plane] = hn::Zero(Words());
        planes[full_plane] = Not(planes[empty_plane]);
        for (Probe probe : ballot.probes) {
            many_covers = many_covers || probe.covers.size() > 3;
            for (int turn = 0; turn < 4; ++turn, probe.turn()) {
                Voter& voter = voters.at(count++);
                voter.artwork = &planes[artwork_plane_of(probe.pel)];
                for (std::size_t k = 0; k < Probe::most_covers; ++k) {
                    const bool used = k < probe.covers.size();
                    voter.covers[k] = &planes[used ? raster_planes + place_of(probe.covers[k]) : empty_plane];
                }
            }
        }
        // A vote counts 2 for, 1 abstaining and 0 against.
        spell(winning_count - ballot.votes() - 1, start_to_add);
        spell(winning_count - ballot.votes() - ballot.drop_below, start_to_keep);
    }
    Voters(const Voters&) = delete;
    Voters& operator=(const Voters&) = delete;

    static std::size_t place_of(Offset offset) {
        return static_cast<std::size_t>(std::ranges::find(probe_neighbours, offset) -
                                        probe_neighbours.begin());
    }

    std::size_t artwork_plane_of(Offset pel) {
        if (pel == Offset{}) return full_plane;  // no other pel may change
        if (place_of(pel) < 8) return artwork_planes + place_of(pel);
        far.at(far_count) = pel;
        return far_planes + far_count++;
    }

    void spell(int number, V* digits) const {
        for (int k = 0; k < count_digits; ++k)
            digits[k] = planes[(number >> k & 1) != 0 ? full_plane : empty_plane];
    }

    V planes[all_planes];
    V start_to_add[count_digits];
    V start_to_keep[count_digits];
    std::array<Voter, most_votes> voters{};
    std::size_t count = 0;
    bool many_covers = false;  // whether a probe has more than three
    std::array<Offset, most_votes> far{};
    std::size_t far_count = 0;
};

/// The pels that the vote would have written, from the planes as they stand.
template <bool many_covers>
HWY_INLINE V count_votes(const Voters& voters, V written) {
    V sum[count_digits];
    HWY_UNROLL(5)
    for (int k = 0; k < count_digits; ++k)
        sum[k] = pick(written, voters.start_to_keep[k], voters.start_to_add[k]);
    V wins = hn::Zero(Words());
    for (std::size_t first = 0; first < voters.count; first += 4) {
        V abstains[4];
        V agrees[4];
        HWY_UNROLL(4)
        for (std::size_t k = 0; k < 4; ++k) {
            const Voters::Voter& voter = voters.voters[first + k];
            abstains[k] = Or3(*voter.covers[0], *voter.covers[1], *voter.covers[2]);
            if (many_covers) abstains[k] = Or3(abstains[k], *voter.covers[3], *voter.covers[4]);
            agrees[k] = AndNot(abstains[k], *voter.artwork);
        }
        const V two = add_bits(sum[0], abstains[0], abstains[1]);
        const V other_two = add_bits(sum[0], abstains[2], abstains[3]);
        const V four = add_bits(sum[1], agrees[0], agrees[1]);
        const V other_four = add_bits(sum[1], agrees[2], agrees[3]);
        const V eight = add_bits(sum[2], four, other_four);
        const V other_eight = add_bit(sum[2], add_bits(sum[1], two, other_two));
        // Four votes add 8 at most, so only one of the two can carry.
        const V sixteen = add_bit(sum[3], Or(eight, other_eight));
        wins = OrAnd(wins, sixteen, sum[4]);
        sum[4] = Or(sum[4], sixteen);  // it no longer matters once the count has won
    }
    return wins;
}

template <bool writes_white>
class Poll {
public:
    Poll(const Ballot& ballot, const Bitmap& artwork, const Bitmap* fixed, Bitmap& raster)
        : voters_(ballot),
          adds_(ballot.adds),
          goes_deep_(ballot.goes_deep),
          artwork_(artwork),
          fixed_(fixed),
          raster_(raster),
          stride_(static_cast<std::ptrdiff_t>(raster.stride())),
          words_(hwy::RoundUpTo(raster.words_per_row(), hn::Lanes(Words()))),
          space_(3 * (words_ + 4)),
          inner_(&space_[1]),
          thirds_(inner_ + words_ + 4),
          wishes_(thirds_ + words_ + 4) {
        mark_inner_columns(inner_, words_, raster.width(), 2);
        constexpr Word every_third = 0x9249249249249249;
        for (std::size_t i = 0; i < words_ + 2; ++i) thirds_[i] = every_third << (3 - i % 3) % 3;
    }

    void run() {
        for (int y = 2; y < raster_.height() - 2; ++y) {
            if (!may_change(y)) continue;
            for (std::size_t i = 0; i < words_; i += hn::Lanes(Words())) {
                hn::StoreU(wishes_at(i, y), Words(), wishes_ + i);
            }
            grant_wishes(raster_.row(y).data());
        }
    }

private:
    [[nodiscard]] HWY_INLINE bool may_change(int y) const {
        if constexpr (writes_white) {
            const Word* row = raster_.row(y).data();
            return may_have_black(row + stride_, words_) || may_have_black(row, words_) ||
                   may_have_black(row - stride_, words_);
        } else {
            return may_have_black(artwork_.row(y).data(), words_);
        }
    }

    template <int dx>
    static HWY_INLINE V written_beside(const Word* at) {
        return writes_white ? Not(pels_beside<dx>(at)) : pels_beside<dx>(at);
    }

    HWY_INLINE void load_ring(const Word* at, V* ring) const {
        ring[0] = written_beside<1>(at);
        ring[1] = written_beside<1>(at + stride_);
        ring[2] = written_beside<0>(at + stride_);
        ring[3] = written_beside<-1>(at + stride_);
        ring[4] = written_beside<-1>(at);
        ring[5] = written_beside<-1>(at - stride_);
        ring[6] = written_beside<0>(at - stride_);
        ring[7] = written_beside<1>(at - stride_);
    }

    /// The first and last rows stand for those beyond them.
    HWY_INLINE void load_far_artwork(std::size_t i, int y) {
        for (std::size_t k = 0; k < voters_.far_count; ++k) {
            const Offset pel = voters_.far[k];
            const Word* low = artwork_.row(std::clamp(y + pel.y, 0, artwork_.height() - 1)).data() + i;
            if (pel.x < 0) --low;
            const int shift = pel.x & 63;
            const V pels = Or(hn::ShiftRightSame(hn::LoadU(Words(), low), shift),
                              hn::ShiftLeftSame(hn::ShiftLeft<1>(hn::LoadU(Words(), low + 1)), 63 - shift));
            voters_.planes[far_planes + k] = writes_white ? Not(pels) : pels;
        }
    }

    /// The pels of a vector that the vote would change, and that may be changed one at a time.
    HWY_INLINE V wishes_at(std::size_t i, int y) {
        const Words d;
        const Word* at = raster_.row(y).data() + i;
        const Word* artwork_at = artwork_.row(y).data() + i;
        V open = And(written_beside<0>(artwork_at), hn::LoadU(d, inner_ + i));
        if (fixed_ != nullptr) open = AndNot(hn::LoadU(d, fixed_->row(y).data() + i), open);
        const V written = written_beside<0>(at);
        V ring[8];
        load_ring(at, ring);
        const V has_neighbour =
            Or3(Or3(ring[0], ring[1], ring[2]), Or3(ring[3], ring[4], ring[5]), Or(ring[6], ring[7]));
        open = And(open, pick(written, hangs_together(ring), adds_ ? has_neighbour : hn::Zero(d)));
        if (none_of(open)) return open;

        V artwork_ring[8];
        load_ring(artwork_at, artwork_ring);
        V needed = And(written, has_dependant(ring, artwork_ring));
        if (goes_deep_) needed = AndNot(has_three_or_more(ring), needed);
        open = AndNot(needed, open);
        if (writes_white && adds_)
            open = AndNot(AndNot(written, would_break_black(at, stride_, artwork_ring)), open);

        const V beyond[4] = {written_beside<2>(at), written_beside<0>(at + 2 * stride_),
                             written_beside<-2>(at), written_beside<0>(at - 2 * stride_)};
        HWY_UNROLL(8)
        for (std::size_t k = 0; k < 8; ++k) {
            voters_.planes[raster_planes + k] = ring[k];
            voters_.planes[artwork_planes + k] = artwork_ring[k];
            if (k < 4) voters_.planes[raster_planes + 8 + k] = beyond[k];
        }
        load_far_artwork(i, y);
        const V wins =
            voters_.many_covers ? count_votes<true>(voters_, written) : count_votes<false>(voters_, written);
        return And(open, Xor(written, wins));
    }

    /// The last vector may reach into later rows, which it writes back as they were.
    HWY_INLINE void grant_wishes(Word* row) {
        const Words d;
        for (std::size_t i = 0; i < words_; i += hn::Lanes(d)) {
            const Word* at = wishes_ + i;
            const V before_second = Or(pels_beside<-1>(at), pels_beside<2>(at));
            const V before_third = Or3(before_second, pels_beside<-2>(at), pels_beside<1>(at));
            const V waits = AndNot(hn::LoadU(d, thirds_ + i),
                                   pick(hn::LoadU(d, thirds_ + i + 2), before_second, before_third));
            const V granted = AndNot(waits, pels_beside<0>(at));
            hn::StoreU(Xor(granted, hn::LoadU(d, row + i)), d, row + i);
        }
    }

    Voters voters_;
    bool adds_;
    bool goes_deep_;
    const Bitmap& artwork_;
    const Bitmap* fixed_;
    Bitmap& raster_;
    std::ptrdiff_t stride_;
    std::size_t words_;
    std::vector<Word> space_;  // for the rows below, with empty words between them
    Word* inner_;              // the columns that may change
    Word* thirds_;             // the columns that are 0 modulo 3; from two words on, those that are 1
    Word* wishes_;             // of this row
};

}  // namespace

void poll_rows(const Ballot& ballot, Writing writing, const Bitmap& artwork, const Bitmap* fixed,
               Bitmap& raster) {
    if (writing == Writing::white) {
        Poll<true>(ballot, artwork, fixed, raster).run();
    } else {
        Poll<false>(ballot, artwork, fixed, raster).run();
    }
}

}  // namespace platen::printers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace platen::printers {

HWY_EXPORT(poll_rows);

void hold_ballot(const Ballot& ballot, Writing writing, const codecs::Bitmap& artwork,
                 const codecs::Bitmap* fixed, codecs::Bitmap& raster) {
    if (raster.width() < 5 || raster.height() < 5) return;
    HWY_DYNAMIC_DISPATCH(poll_rows)(ballot, writing, artwork, fixed, raster);
}

}  // namespace platen::printers
#endif
