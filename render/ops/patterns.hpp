// Flipping the pels of a bilevel picture that lie in given surroundings.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "codecs/image/bitmap.hpp"

namespace platen::render {

class PatternSet {
public:
    /// Each pattern is rows of text divided by blanks: 'X' is a pel to flip, 'x' one that flips with it, '#'
    /// a pel of their colour, '.' one of the other colour and '?' either. It holds in both colours and in all
    /// eight orientations. Nothing may be over three pels from X, and at least two of X's sides must be '.'.
    explicit PatternSet(std::span<const std::string_view> patterns);

    /// One pass in reading order; tells whether any pel was flipped. A pattern must match both the picture as
    /// it was and as it is by then, so flips neither set off more flips nor work against each other. The
    /// picture is mirrored at its edges.
    bool apply(codecs::Bitmap& bitmap) const;

private:
    /// Seven rows of seven pels, a row to a byte, with X in the middle.
    using Window = std::uint64_t;
    struct Rule {
        Window looked_at = 0;
        Window other_colour = 0;
        Window flipped = 0;

        [[nodiscard]] bool matches(Window window) const { return (window & looked_at) == other_colour; }
        bool operator==(const Rule&) const = default;
    };

    void add(const Rule& rule);
    bool try_rules(const codecs::Bitmap& before, codecs::Bitmap& now, int x, int y) const;

    /// The rules that can match, by X's eight neighbours.
    std::array<std::vector<Rule>, 512> by_kernel_;
};

}  // namespace platen::render
