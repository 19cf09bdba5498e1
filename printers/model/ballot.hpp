// One pass of model compensation: a vote, at every pel at once, on whether to write it.
//
// Writing a pel changes the paper only where no neighbour's disc falls already. A probe stands for a patch of
// the pel's disc: it abstains if a neighbour that covers the patch is written, and otherwise votes for
// writing if the artwork wants the patch written, and against if not. "Written" is black on an engine that
// writes black, and white on one that writes white.
//
// Whatever the vote, strokes are kept:
// - a pel is added only where the artwork has it written, and beside one that is;
// - a pel is dropped only if its written neighbours stay joined to each other, and every neighbour that the
//   artwork has written still touches one of them, so that no stroke is cut back or loses its bridge;
// - on an engine that writes white, a pel is added only if the black of the print stays in one piece.
// Rows are decided from the top, each seeing the changes above it. Within a row, pels less than three apart
// never change together: the lowest column modulo 3 goes first. The two outermost rows and columns stay.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "codecs/image/bitmap.hpp"
#include "printers/profile/profile.hpp"

namespace platen::printers {

/// From one pel to another.
struct Offset {
    int x = 0;
    int y = 0;

    /// A quarter turn clockwise.
    [[nodiscard]] constexpr Offset turned() const { return {-y, x}; }
    bool operator==(const Offset&) const = default;
};

/// The neighbours whose discs a probe can take into account: the ring of eight, then four beyond it.
inline constexpr std::array<Offset, 12> probe_neighbours{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {2, 0}, {0, 2}, {-2, 0}, {0, -2}}};

/// Each probe votes four times, a quarter turn apart.
struct Probe {
    static constexpr std::size_t most_covers = 5;

    Offset pel;                  ///< in which the patch lies; less than 64 columns away
    std::vector<Offset> covers;  ///< among probe_neighbours

    /// Makes it the probe a quarter turn clockwise.
    void turn() {
        pel = pel.turned();
        for (Offset& cover : covers) cover = cover.turned();
    }
    bool operator==(const Probe&) const = default;
};

struct Ballot {
    static constexpr std::size_t most_probes = 7;

    std::vector<Probe> probes;
    bool adds = true;  ///< whether a pel is added where more votes are for it than against
    /// A pel is dropped if the votes for, less those against, are less than this. It is 32 - votes() at most.
    int drop_below = 0;
    /// For a spot that reaches past the ring: only the tip of a stroke need stay for its neighbours' sake.
    bool goes_deep = false;

    [[nodiscard]] int votes() const { return 4 * static_cast<int>(probes.size()); }
};

/// Changes `raster` by the vote, but for the pels set in `fixed`, which may be null. All have one size.
/// Adding keeps the black of a write-white print whole for spots narrower than 2 sqrt(2) pels.
void hold_ballot(const Ballot& ballot, Writing writing, const codecs::Bitmap& artwork,
                 const codecs::Bitmap* fixed, codecs::Bitmap& raster);

}  // namespace platen::printers
