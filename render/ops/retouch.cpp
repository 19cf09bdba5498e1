#include "render/ops/retouch.hpp"

#include "render/ops/patterns.hpp"
#include "render/ops/straight_edges.hpp"

namespace platen::render {
namespace {

// clang-format off
constexpr auto clean_patterns = std::to_array<std::string_view>({
    // A speck.
    "... "
    ".X. "
    "...",

    // A bump on an edge, or the tip of a wedge. A square corner and the end of a line are neither.
    "... "
    ".X. "
    "##?",
});

constexpr auto sure_flaws = std::to_array<std::string_view>({
    // Isolated pels and pairs.
    "... "
    ".X. "
    "...",

    ".... "
    ".Xx. "
    "....",

    "...? "
    ".X.. "
    "..x. "
    "?...",

    // Bumps on a diagonal.
    "#.???? "
    "?#...? "
    "??#X.? "
    "???#.? "
    "????#. "
    "?????#",

    "..??? "
    "#.... "
    "?#xX. "
    "??#.. "
    "???#.",
});

constexpr auto square_flaws = std::to_array<std::string_view>({
    // Bumps on a level or upright edge. Their base is wider than the second row of a true corner would be.
    "?...? "
    "?.X.? "
    "#####",

    "?....? "
    "?.Xx.? "
    "######",

    "?...? "
    "?.X.? "
    "?.x.? "
    "##### "
    "?###?",

    // Bumps beside a square corner, at it, and on its point.
    "....? "
    "..X.. "
    "####. "
    "####. "
    "####.",

    "...... "
    "..Xx.. "
    "#####. "
    "#####. "
    "#####.",

    "??... "
    "...X. "
    "####. "
    "####. "
    "####.",

    "?.... "
    "..Xx. "
    "####. "
    "####. "
    "####.",

    "??... "
    "...X. "
    "###.. "
    "###.? "
    "###.?",

    // One or two pels that fill an inside corner. In the other colour, this is a chipped corner.
    "#.??? "
    "#.??? "
    "#..?? "
    "#X... "
    "#####",

    "#.??? "
    "#.??? "
    "#...? "
    "#xX.. "
    "#####",
});
// clang-format on

}  // namespace

void clean(codecs::Bitmap& bitmap) {
    static const PatternSet patterns(clean_patterns);
    flip_pels(bitmap, std::cref(patterns));
}

void autoedit(codecs::Bitmap& bitmap) {
    static const PatternSet sure(sure_flaws);
    static const StraightEdges edges;
    static const PatternSet square(square_flaws);
    // A dent makes the pel beside it look like a bump, so the rules that see most of the edge go first.
    flip_pels(bitmap, std::cref(sure));
    flip_pels(bitmap, [](Window window) { return edges.single_flaw(window); });
    flip_pels(bitmap, [](Window window) { return edges.double_flaw(window); });
    flip_pels(bitmap, std::cref(square));
}

}  // namespace platen::render
