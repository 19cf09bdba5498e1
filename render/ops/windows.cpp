#include "render/ops/windows.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "render/ops/edit.hpp"
#include "render/ops/rows.hpp"

namespace platen::render {

using codecs::Bitmap;

namespace {

/// The window about x,y, with a 1 for each pel that differs from that one.
Window window_about(const Bitmap& bitmap, int x, int y) {
    const int left = x - window_reach;
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(bitmap.row(y - window_reach).data()) + left / 8;
    Window window = 0;
    for (int row = 0; row < window_side; ++row, bytes += bitmap.stride() * sizeof(Bitmap::Word)) {
        std::uint16_t pels = 0;
        std::memcpy(&pels, bytes, sizeof pels);
        window |= std::uint64_t{static_cast<std::uint8_t>(pels >> (left & 7))} << 8 * row;
    }
    return ((window & window_bit(0, 0)) != 0 ? ~window : window) & whole_window;
}

Bitmap with_mirrored_margin(const Bitmap& bitmap) {
    Bitmap out = chop(bitmap, PelBox{0, 0, bitmap.width(), bitmap.height()}.grown(window_reach));
    const int right = window_reach + bitmap.width() - 1;
    const int bottom = window_reach + bitmap.height() - 1;
    for (int y = window_reach; y <= bottom; ++y) {
        for (int step = 1; step <= window_reach; ++step) {
            const int inward = std::min(step, bitmap.width() - 1);
            out.set(window_reach - step, y, out.get(window_reach + inward, y));
            out.set(right + step, y, out.get(right - inward, y));
        }
    }
    for (int step = 1; step <= window_reach; ++step) {
        const int inward = std::min(step, bitmap.height() - 1);
        std::ranges::copy(out.row(window_reach + inward), out.row(window_reach - step).begin());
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

bool flip_about(const Bitmap& before, Bitmap& now, int x, int y, const FlipRule& rule) {
    const Window flips = rule(window_about(before, x, y));
    if (flips == 0) return false;
    const bool black = before.get(x, y);
    if (now.get(x, y) != black || rule(window_about(now, x, y)) != flips) return false;
    for (Window bits = flips; bits != 0; bits &= bits - 1) {
        const int bit = std::countr_zero(bits);
        now.set(x + bit % 8 - window_reach, y + bit / 8 - window_reach, !black);
    }
    return true;
}

}  // namespace

bool flip_pels(Bitmap& bitmap, const FlipRule& rule) {
    if (bitmap.empty()) return false;
    const Bitmap before = with_mirrored_margin(bitmap);
    Bitmap now = before;
    const PelBox inside = PelBox{0, 0, now.width(), now.height()}.grown(-window_reach);
    bool changed = false;
    for (int y = inside.y0; y < inside.y1; ++y) {
        for (int left = 0; left < inside.x1; left += 64) {
            for (Bitmap::Word pels = exposed_pels(before, left, y); pels != 0; pels &= pels - 1) {
                const int x = left + std::countr_zero(pels);
                if (x >= inside.x0 && x < inside.x1 && flip_about(before, now, x, y, rule)) changed = true;
            }
        }
    }
    if (changed) bitmap = chop(now, inside);
    return changed;
}

}  // namespace platen::render
