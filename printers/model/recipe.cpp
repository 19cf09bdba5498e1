#include "printers/model/recipe.hpp"

#include <algorithm>

#include "printers/table/thinning.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;

/// Calls `use(y, i, pels)` with the pels in word `i` of row `y` that lie in or beside those that `source(y,
/// i)` gives. A word may be passed more than once.
template <typename Source, typename Use>
void spread_by_one(const Bitmap& page, const Source& source, const Use& use) {
    const auto words = static_cast<std::ptrdiff_t>(page.words_per_row());
    for (int y = 0; y < page.height(); ++y) {
        for (std::ptrdiff_t i = 0; i < words; ++i) {
            const Bitmap::Word here = source(y, i);
            Bitmap::Word pels =
                here | here << 1 | here >> 1 | source(y, i - 1) >> 63 | source(y, i + 1) << 63;
            if (i == words - 1) pels &= page.last_word_mask();
            if (pels == 0) continue;
            for (int row = std::max(y - 1, 0); row <= std::min(y + 1, page.height() - 1); ++row)
                use(row, i, pels);
        }
    }
}

/// Thickening changes the pels beside a mark. So those beside protected pels are fixed too, but not those
/// beside other black: fine type on a tint would wash out if it could not thicken into the tint.
void fix_for_thickening(const Bitmap& page, const Bitmap& protected_pels, Bitmap& fixed) {
    fixed.reset(page.width(), page.height());
    const auto kept = [&](int y, std::ptrdiff_t i) { return protected_pels.row(y).data()[i]; };
    const auto strokes = [&](int y, std::ptrdiff_t i) { return page.row(y).data()[i] & ~kept(y, i); };
    spread_by_one(page, kept, [&](int y, std::ptrdiff_t i, Bitmap::Word pels) { fixed.row(y)[i] |= pels; });
    spread_by_one(page, strokes,
                  [&](int y, std::ptrdiff_t i, Bitmap::Word pels) { fixed.row(y)[i] &= ~pels; });
}

void restore_fixed_pels(const Bitmap& artwork, const Bitmap& fixed, Bitmap& page) {
    for (int y = 0; y < page.height(); ++y) {
        const auto row = page.row(y);
        const auto original = artwork.row(y);
        const auto mask = fixed.row(y);
        for (std::size_t i = 0; i < row.size(); ++i) row[i] ^= (row[i] ^ original[i]) & mask[i];
    }
}

}  // namespace

void follow_recipe(const Recipe& recipe, Bitmap& page, const Bitmap* protected_pels, RecipeScratch& scratch) {
    if (recipe.does_nothing()) return;
    scratch.artwork = page;
    const Bitmap* fixed = protected_pels;
    if (fixed != nullptr && recipe.writing == Writing::white) {
        fix_for_thickening(page, *protected_pels, scratch.fixed);
        fixed = &scratch.fixed;
    }
    if (recipe.starts_with_table) {
        (recipe.writing == Writing::black ? thin : thicken)(page);
        if (fixed != nullptr) restore_fixed_pels(scratch.artwork, *fixed, page);
    }
    for (const Ballot& ballot : recipe.ballots)
        hold_ballot(ballot, recipe.writing, scratch.artwork, fixed, page);
}

}  // namespace platen::printers
