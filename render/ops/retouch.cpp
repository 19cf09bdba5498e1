#include "render/ops/retouch.hpp"

#include "render/ops/patterns.hpp"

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

constexpr auto autoedit_patterns = std::to_array<std::string_view>({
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

    // Bumps on an edge. Their base is wider than the second row of a true corner would be.
    "?...? "
    "?.X.? "
    "####?",

    "?....? "
    "?.Xx.? "
    "#####?",

    "?...? "
    "?.x.? "
    "?.X.? "
    "##### "
    "?###?",

    // Bumps at a square corner: on one side of it, and on its point.
    "?... "
    "..X. "
    "###. "
    "###.",

    "?.... "
    "..Xx. "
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

    // Bumps on a diagonal.
    "#.???? "
    "?#...? "
    "??#X.? "
    "???#.? "
    "????#. "
    "?????#",

    "#.????? "
    "?#...?? "
    "??#X..? "
    "???#x.? "
    "????#.? "
    "?????#.",

    "#.???? "
    "?#.... "
    "??#Xx. "
    "???#.. "
    "????#.",
});
// clang-format on

}  // namespace

void clean(codecs::Bitmap& bitmap) {
    static const PatternSet patterns(clean_patterns);
    patterns.apply(bitmap);
}

void autoedit(codecs::Bitmap& bitmap) {
    static const PatternSet patterns(autoedit_patterns);
    // One flaw may hide another beside it.
    if (patterns.apply(bitmap)) patterns.apply(bitmap);
}

}  // namespace platen::render
