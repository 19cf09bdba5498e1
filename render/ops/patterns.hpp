// A FlipRule made of drawn patterns.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "render/ops/windows.hpp"

namespace platen::render {

class PatternSet {
public:
    /// Each pattern is rows of text divided by blanks: 'X' is the middle pel, which flips, 'x' one that flips
    /// with it, '#' a pel of their colour, '.' one of the other colour and '?' either. It holds in both
    /// colours and in all eight orientations, and must fit a Window.
    explicit PatternSet(std::span<const std::string_view> patterns);

    /// What the first pattern that matches flips.
    [[nodiscard]] Window operator()(Window window) const;

private:
    struct Rule {
        Window looked_at = 0;
        Window other_colour = 0;
        Window flipped = 0;

        bool operator==(const Rule&) const = default;
    };

    void add(const Rule& rule);

    /// The rules that can match, by the middle pel's eight neighbours.
    std::array<std::vector<Rule>, 512> by_kernel_;
};

}  // namespace platen::render
