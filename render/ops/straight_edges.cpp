#include "render/ops/straight_edges.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace platen::render {
namespace {

/// Whether no pel outside `shape` lies within its convex hull, as with a disc or a true corner.
bool is_convex(Window shape) {
    std::array<int, window_side> firsts{};
    std::array<int, window_side> lasts{};
    const int top = std::countr_zero(shape) / 8;
    const int bottom = (63 - std::countl_zero(shape)) / 8;
    for (int y = top; y <= bottom; ++y) {
        const auto row = static_cast<std::uint8_t>(shape >> 8 * y);
        firsts[y] = std::countr_zero(row);
        lasts[y] = 7 - std::countl_zero(row);
        if (row == 0 || std::popcount(row) != lasts[y] - firsts[y] + 1) return false;
    }
    for (int above = top; above < bottom; ++above) {
        for (int below = above + 2; below <= bottom; ++below) {
            for (int y = above + 1; y < below; ++y) {
                const auto chord = [&](const auto& ends) {
                    return ends[above] * (below - y) + ends[below] * (y - above);
                };
                const int span = below - above;
                if ((firsts[y] - 1) * span >= chord(firsts) || (lasts[y] + 1) * span <= chord(lasts))
                    return false;
            }
        }
    }
    return true;
}

}  // namespace

StraightEdges::StraightEdges() {
    // The order of the pels across an edge changes only at slopes that join two of them. Between any two such
    // slopes lies one with terms up to twice as great.
    constexpr int greatest_term = 2 * (window_side - 1);
    for (int across = -greatest_term; across <= greatest_term; ++across) {
        for (int down = -greatest_term; down <= greatest_term; ++down) {
            if (std::gcd(across, down) != 1) continue;
            std::array<Window, 4 * window_reach * greatest_term + 1> by_distance{};
            for (int dy = -window_reach; dy <= window_reach; ++dy) {
                for (int dx = -window_reach; dx <= window_reach; ++dx) {
                    by_distance[by_distance.size() / 2 + across * dx + down * dy] |= window_bit(dx, dy);
                }
            }
            Window side = 0;
            for (const Window pels : by_distance) {
                side |= pels;
                if (pels != 0 && (side & window_bit(0, 0)) != 0) slots_[slot_for(side)] = side;
            }
        }
    }
}

std::size_t StraightEdges::slot_for(Window window) const {
    std::size_t slot = window * 0x9E37'79B9'7F4A'7C15 >> (64 - slot_bits);
    while (slots_[slot] != 0 && slots_[slot] != window) slot = (slot + 1) % slots_.size();
    return slot;
}

bool StraightEdges::straightens(Window window, Window flips) const {
    return (window & flips) == 0 && slots_[slot_for(window | flips)] != 0 && !is_convex(window) &&
           !is_convex(~window & whole_window);
}

Window StraightEdges::single_flaw(Window window) const {
    return straightens(window, window_bit(0, 0)) ? window_bit(0, 0) : 0;
}

Window StraightEdges::double_flaw(Window window) const {
    for (const Window beside : {window_bit(1, 0), window_bit(0, 1), window_bit(-1, 0), window_bit(0, -1),
                                window_bit(1, 1), window_bit(-1, 1)}) {
        if (straightens(window, window_bit(0, 0) | beside)) return window_bit(0, 0) | beside;
    }
    return 0;
}

}  // namespace platen::render
