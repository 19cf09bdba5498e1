// Model compensation of strokes: the steps that suit one spot, and their use on a page.
#pragma once

#include <vector>

#include "codecs/image/bitmap.hpp"
#include "printers/marking/spot.hpp"
#include "printers/model/ballot.hpp"

namespace platen::printers {

struct Recipe {
    Writing writing = Writing::black;
    bool starts_with_table = false;
    std::vector<Ballot> ballots;  ///< held in turn

    [[nodiscard]] bool does_nothing() const { return !starts_with_table && ballots.empty(); }
};

/// Tries steps on a chart under the marking model, and keeps those that lower the print error.
[[nodiscard]] Recipe derive_recipe(const Spot& spot);

/// Memory that one page after another can use.
struct RecipeScratch {
    codecs::Bitmap artwork;
    codecs::Bitmap fixed;
};

/// In place. The pels set in `protected_pels`, which is null or of the page's size, stay as they are, unless
/// a stroke beside them has to thicken.
void follow_recipe(const Recipe& recipe, codecs::Bitmap& page, const codecs::Bitmap* protected_pels,
                   RecipeScratch& scratch);

}  // namespace platen::printers
