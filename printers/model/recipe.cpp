#include "printers/model/recipe.hpp"

#include <algorithm>

#include "printers/table/thinning.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;

/// Makes `fixed` the protected pels that touch no other black. Fine type on a tint would wash out if it could
/// not thicken into the tint.
void release_beside_strokes(const Bitmap& page, const Bitmap& protected_pels, Bitmap& fixed) {
    fixed = protected_pels;
    for (int y = 0; y < page.height(); ++y) {
        const auto strokes = [pels = page.row(y).data(), mask = protected_pels.row(y).data()](auto i) {
            return pels[i] & ~mask[i];
        };
        for (std::ptrdiff_t i = 0; i < std::ssize(page.row(y)); ++i) {
            const Bitmap::Word here = strokes(i);
            const Bitmap::Word beside = here | here << 1 | here >> 1 | strokes(i - 1) >> 63 | strokes(i + 1) << 63;
            if (beside == 0) continue;
            for (int row = std::max(y - 1, 0); row <= std::min(y + 1, page.height() - 1); ++row) {
                fixed.row(row)[i] &= ~beside;
            }
        }
    }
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
        release_beside_strokes(page, *protected_pels, scratch.fixed);
        fixed = &scratch.fixed;
    }
    if (recipe.starts_with_table) {
        (recipe.writing == Writing::black ? thin : thicken)(page);
        if (fixed != nullptr) restore_fixed_pels(scratch.artwork, *fixed, page);
    }
    for (const Ballot& ballot : recipe.ballots) hold_ballot(ballot, recipe.writing, scratch.artwork, fixed, page);
}

}  // namespace platen::printers
