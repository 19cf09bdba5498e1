#include "render/ops/patterns.hpp"

#include <algorithm>
#include <cstring>

#include "render/ops/edit.hpp"
#include "render/ops/rows.hpp"

namespace platen::render {

using codecs::Bitmap;

namespace {

constexpr int pattern_reach = 3;
constexpr int window_side = 2 * pattern_reach + 1;

constexpr std::uint64_t window_bit(int dx, int dy) {
    return std::uint64_t{1} << ((dy + pattern_reach) * 8 + dx + pattern_reach);
}

/// The middle three by three of a window.
unsigned kernel_of(std::uint64_t window) {
    return static_cast<unsigned>((window >> 18 & 07) | (window >> 23 & 070) | (window >> 28 & 0700));
}

/// The window about x,y, with a 1 for each pel that differs from that one.
std::uint64_t window_about(const Bitmap& bitmap, int x, int y) {
    const int left = x - pattern_reach;
    const auto* bytes =
        reinterpret_cast<const std::uint8_t*>(bitmap.row(y - pattern_reach).data()) + left / 8;
    std::uint64_t window = 0;
    for (int row = 0; row < window_side; ++row, bytes += bitmap.stride() * sizeof(Bitmap::Word)) {
        std::uint16_t pels = 0;
        std::memcpy(&pels, bytes, sizeof pels);
        window |= std::uint64_t{static_cast<std::uint8_t>(pels >> (left & 7))} << 8 * row;
    }
    return (window & window_bit(0, 0)) != 0 ? ~window : window;
}

Bitmap with_mirrored_margin(const Bitmap& bitmap) {
    Bitmap out = chop(bitmap, PelBox{0, 0, bitmap.width(), bitmap.height()}.grown(pattern_reach));
    const int right = pattern_reach + bitmap.width() - 1;
    const int bottom = pattern_reach + bitmap.height() - 1;
    for (int y = pattern_reach; y <= bottom; ++y) {
        for (int step = 1; step <= pattern_reach; ++step) {
            const int inward = std::min(step, bitmap.width() - 1);
            out.set(pattern_reach - step, y, out.get(pattern_reach + inward, y));
            out.set(right + step, y, out.get(right - inward, y));
        }
    }
    for (int step = 1; step <= pattern_reach; ++step) {
        const int inward = std::min(step, bitmap.height() - 1);
        std::ranges::copy(out.row(pattern_reach + inward), out.row(pattern_reach - step).begin());
        std::ranges::copy(out.row(bottom - inward), out.row(bottom + step).begin());
    }
    return out;
}

/// Of the 64 pels from x,y, those that differ from two or more of the four beside them.
Bitmap::Word exposed_pels(const Bitmap& bitmap, int x, int y) {
    const Bitmap::Word pels = pels_from(bitmap.row(y), x);
    const Bitmap::Word west = pels ^ pels_from(bitmap.row(y), x - 1);
    const Bitmap::Word east = pels ^ pels_from(bitmap.row(y), x + 1);
    const Bitmap::Word north = pels ^ pels_from(bitmap.row(y - 1), x);
    const Bitmap::Word south = pels ^ pels_from(bitmap.row(y + 1), x);
    return (west & east) | (north & south) | ((west | east) & (north | south));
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

bool PatternSet::try_rules(const Bitmap& before, Bitmap& now, int x, int y) const {
    const Window window = window_about(before, x, y);
    for (const Rule& rule : by_kernel_[kernel_of(window)]) {
        if (!rule.matches(window)) continue;
        const bool black = before.get(x, y);
        if (now.get(x, y) != black || !rule.matches(window_about(now, x, y))) continue;
        for (Window bits = rule.flipped; bits != 0; bits &= bits - 1) {
            const int bit = std::countr_zero(bits);
            now.set(x + bit % 8 - pattern_reach, y + bit / 8 - pattern_reach, !black);
        }
        return true;
    }
    return false;
}

bool PatternSet::apply(Bitmap& bitmap) const {
    if (bitmap.empty()) return false;
    const Bitmap before = with_mirrored_margin(bitmap);
    Bitmap now = before;
    const PelBox inside = PelBox{0, 0, now.width(), now.height()}.grown(-pattern_reach);
    bool changed = false;
    for (int y = inside.y0; y < inside.y1; ++y) {
        for (int left = 0; left < inside.x1; left += 64) {
            for (Bitmap::Word pels = exposed_pels(before, left, y); pels != 0; pels &= pels - 1) {
                const int x = left + std::countr_zero(pels);
                if (x >= inside.x0 && x < inside.x1 && try_rules(before, now, x, y)) changed = true;
            }
        }
    }
    if (changed) bitmap = chop(now, inside);
    return changed;
}

}  // namespace platen::render
