// Finding the flaws in edges of any slope, of which there are too many to draw as patterns.
#pragma once

#include <array>

#include "render/ops/windows.hpp"

namespace platen::render {

/// Every window that a straight edge can make.
class StraightEdges {
public:
    StraightEdges();

    /// FlipRules: the middle pel, or it and one beside it, if without them the window is a straight edge and
    /// with them it is no edge of a smooth or cornered shape.
    [[nodiscard]] Window single_flaw(Window window) const;
    [[nodiscard]] Window double_flaw(Window window) const;

private:
    [[nodiscard]] bool straightens(Window window, Window flips) const;
    [[nodiscard]] std::size_t slot_for(Window window) const;

    static constexpr int slot_bits = 13;
    std::array<Window, 1 << slot_bits> slots_{};  // a hash set with linear probing; 0 is free
};

}  // namespace platen::render
