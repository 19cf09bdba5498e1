#include "render/halftone/halftone.hpp"

#include <algorithm>
#include <cstring>
#include <tuple>
#include <vector>

#include "codecs/base/error.hpp"

namespace platen::render {
namespace {

/// The side of a square that holds two dots: 42 lines an inch at 180 pels, 57 at 240, and 71 at 300 and 600.
int screen_cell_side(double pels_per_inch) {
    if (pels_per_inch < 150) return 4;
    if (pels_per_inch < 350) return 6;
    if (pels_per_inch < 500) return 8;
    return pels_per_inch < 1000 ? 12 : 24;
}

/// Sorts pels in the order in which they turn black. The page is a chessboard: dots grow from the centres of
/// its black squares until they fill them, and then holes shrink to the centres of the white ones.
auto blackening_order(int x, int y, int side) {
    const int square = side / 2;
    const int column = x / square;
    const int row = y / square;
    const bool hole = (column + row) % 2 != 0;
    const int dx = 2 * (x % square) + 1 - square;
    const int dy = 2 * (y % square) + 1 - square;
    const int distance = dx * dx + dy * dy;
    // Squares take turns in a dispersed order, which gives more greys than one of them has pels.
    int turn = 0;
    for (int bit = 0; bit < 4; ++bit) turn = turn << 2 | ((column ^ row) >> bit & 1) << 1 | (row >> bit & 1);
    return std::tuple(hole, hole ? -distance : distance, hole ? -dy : dy, dx, turn, x, y);
}

}  // namespace

Screen::Screen(double pels_per_inch, const std::optional<ToneCurve>& curve) {
    const int side = screen_cell_side(pels_per_inch);
    std::vector<decltype(blackening_order(0, 0, 0))> order;
    for (int y = 0; y < period; ++y) {
        for (int x = 0; x < period; ++x) order.push_back(blackening_order(x, y, side));
    }
    std::ranges::sort(order);
    const int pels = period * period;
    int wanted = 1;  // the least coverage that blackens the pel of this rank
    for (int rank = 0; rank < pels; ++rank) {
        while (wanted < 255 && 2 * (curve ? (*curve)[wanted] : wanted) * pels < (2 * rank + 1) * 255)
            ++wanted;
        thresholds_[std::get<6>(order[rank])][std::get<5>(order[rank])] =
            static_cast<std::uint8_t>(256 - wanted);
    }
    for (const auto& row : thresholds_) id_ = id_.with(row);
}

Screen::Tint Screen::tint(std::uint8_t coverage) const {
    Tint tint{};
    std::array<std::uint8_t, 3 * 64> greys{};
    greys.fill(static_cast<std::uint8_t>(255 - coverage));
    for (int y = 0; y < period; ++y) screen_row(greys, 0, y, tint[y]);
    return tint;
}

void Screen::screen_row(codecs::ByteView greys, int x, int y, std::span<codecs::Bitmap::Word> out) const {
    using Word = codecs::Bitmap::Word;
    std::array<std::uint8_t, 64 + 2 * period> limits{};
    for (std::size_t at = 0; at + period <= limits.size(); at += period) {
        std::ranges::copy(thresholds_[y % period], limits.begin() + at);
    }
    for (std::size_t start = 0; start < greys.size(); start += 64) {
        std::array<std::uint8_t, 64> pels{};
        pels.fill(255);
        std::memcpy(pels.data(), greys.data() + start, std::min<std::size_t>(64, greys.size() - start));
        const std::uint8_t* limit = limits.data() + (x + start) % period;
        for (std::size_t at = 0; at < 64; ++at) pels[at] = pels[at] < limit[at] ? 1 : 0;
        Word word = 0;
        for (std::size_t at = 0; at < 64; at += 8) {
            Word eight = 0;
            std::memcpy(&eight, pels.data() + at, 8);
            word |= (eight * 0x0102040810204080 >> 56) << at;  // gathers the low bit of each byte
        }
        out[start / 64] = word;
    }
}

codecs::Bitmap halftone(const codecs::Pixmap& grey, const Screen& screen) {
    if (grey.model() != codecs::ColorModel::grey) {
        throw codecs::Error(codecs::ErrorKind::usage, "only a grey picture can be halftoned");
    }
    codecs::Bitmap bitmap(grey.width(), grey.height());
    for (int y = 0; y < grey.height(); ++y) screen.screen_row(grey.row(y), 0, y, bitmap.row(y));
    return bitmap;
}

std::uint8_t ink_coverage(codecs::Rgb color, MarkKind kind) {
    // `strength` is how much of its ink a colour has: yellow and black are both at full strength.
    const int strength = 255 - std::min({color.red, color.green, color.blue});
    const int chroma = std::max({color.red, color.green, color.blue}) - (255 - strength);
    const int darkness = 255 - color.luma();
    switch (kind) {
        case MarkKind::area:
            // A third of the strength keeps yellow in sight, and black text on it legible.
            return static_cast<std::uint8_t>(std::max(darkness, strength / 3));
        case MarkKind::artwork:
            if (darkness >= 216 || (strength >= 192 && chroma >= 96)) return 255;
            return static_cast<std::uint8_t>(strength);
        case MarkKind::fine: break;
    }
    if (strength >= 96) return 255;
    return strength >= 16 ? fine_tint : 0;
}

}  // namespace platen::render
