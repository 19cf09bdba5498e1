#include "render/ops/patterns.hpp"

#include <algorithm>

namespace platen::render {
namespace {

/// The middle three by three of a window.
unsigned kernel_of(Window window) {
    return static_cast<unsigned>((window >> 18 & 07) | (window >> 23 & 070) | (window >> 28 & 0700));
}

}  // namespace

PatternSet::PatternSet(std::span<const std::string_view> patterns) {
    for (const std::string_view pattern : patterns) {
        const int pitch = static_cast<int>(std::min(pattern.find(' '), pattern.size())) + 1;
        const int anchor = static_cast<int>(pattern.find('X'));
        for (int orientation = 0; orientation < 8; ++orientation) {
            Rule rule;
            for (int index = 0; index < std::ssize(pattern); ++index) {
                const char mark = pattern[index];
                if (mark == ' ' || mark == '?') continue;
                const int dx = (index % pitch - anchor % pitch) * ((orientation & 1) != 0 ? -1 : 1);
                const int dy = (index / pitch - anchor / pitch) * ((orientation & 2) != 0 ? -1 : 1);
                const Window bit = (orientation & 4) != 0 ? window_bit(dy, dx) : window_bit(dx, dy);
                rule.looked_at |= bit;
                if (mark == '.') rule.other_colour |= bit;
                if (mark == 'X' || mark == 'x') rule.flipped |= bit;
            }
            add(rule);
        }
    }
}

void PatternSet::add(const Rule& rule) {
    for (unsigned kernel = 0; kernel < by_kernel_.size(); ++kernel) {
        std::vector<Rule>& rules = by_kernel_[kernel];
        if ((kernel & kernel_of(rule.looked_at)) != kernel_of(rule.other_colour)) continue;
        if (std::ranges::find(rules, rule) == rules.end()) rules.push_back(rule);
    }
}

Window PatternSet::operator()(Window window) const {
    for (const Rule& rule : by_kernel_[kernel_of(window)]) {
        if ((window & rule.looked_at) == rule.other_colour) return rule.flipped;
    }
    return 0;
}

}  // namespace platen::render
