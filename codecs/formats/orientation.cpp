#include "codecs/formats/orientation.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace platen::codecs {
namespace {

/// Any reorientation is a reversal of the source's axes, then an exchange of them.
struct AxisMoves {
    bool reverse_x;
    bool reverse_y;
    bool exchange;
};

AxisMoves moves_for(Reorientation how) {
    using enum Reorientation;
    return {how == mirror || how == half_turn || how == transverse || how == turn_left,
            how == half_turn || how == flip || how == turn_right || how == transverse, how >= transpose};
}

/// Exchanges ever smaller off-diagonal blocks of a 64 x 64 bit matrix.
void transpose_block(std::array<Bitmap::Word, 64>& rows) {
    Bitmap::Word mask = 0xFFFF'FFFF;
    for (unsigned half = 32; half != 0; half >>= 1, mask ^= mask << half) {
        for (unsigned y = 0; y < 64; y = (y + half + 1) & ~half) {
            const Bitmap::Word change = (rows[y] >> half ^ rows[y + half]) & mask;
            rows[y] ^= change << half;
            rows[y + half] ^= change;
        }
    }
}

Bitmap transposed(const Bitmap& bitmap, AxisMoves moves) {
    Bitmap out(bitmap.height(), bitmap.width());
    for (int top = 0; top < bitmap.height(); top += 64) {
        for (int left = 0; left < bitmap.width(); left += 64) {
            std::array<Bitmap::Word, 64> block{};
            Bitmap::Word ink = 0;
            for (int y = top; y < std::min(top + 64, bitmap.height()); ++y) {
                ink |= block[y - top] = bitmap.row(moves.reverse_y ? bitmap.height() - 1 - y : y)[left / 64];
            }
            if (ink == 0) continue;
            transpose_block(block);
            for (int x = left; x < std::min(left + 64, bitmap.width()); ++x) {
                out.row(moves.reverse_x ? bitmap.width() - 1 - x : x)[top / 64] = block[x - left];
            }
        }
    }
    return out;
}

}  // namespace

Bitmap reorient(const Bitmap& bitmap, Reorientation how) {
    const AxisMoves moves = moves_for(how);
    Bitmap once = transposed(bitmap, moves);
    return moves.exchange ? std::move(once) : transposed(once, {});
}

Pixmap reorient(const Pixmap& pixmap, Reorientation how) {
    const AxisMoves moves = moves_for(how);
    const int width = pixmap.width();
    const int height = pixmap.height();
    const int components = pixmap.components();
    Pixmap out(moves.exchange ? height : width, moves.exchange ? width : height, pixmap.model());
    const std::size_t x_step = moves.exchange ? out.bytes_per_row() : components;
    const std::size_t y_step = moves.exchange ? components : out.bytes_per_row();
    constexpr int band = 64;  // columns at a time, so that the rows written stay in the cache
    for (int left = 0; left < width; left += band) {
        for (int y = 0; y < height; ++y) {
            const std::uint8_t* from = pixmap.row(y).data();
            std::uint8_t* line = out.samples().data() + (moves.reverse_y ? height - 1 - y : y) * y_step;
            for (int x = left; x < std::min(left + band, width); ++x) {
                std::uint8_t* to = line + (moves.reverse_x ? width - 1 - x : x) * x_step;
                for (int c = 0; c < components; ++c) to[c] = from[x * components + c];
            }
        }
    }
    return out;
}

void make_upright(Picture& picture, int orientation) {
    if (orientation <= static_cast<int>(Reorientation::none) ||
        orientation > static_cast<int>(Reorientation::turn_left)) {
        return;
    }
    const auto how = static_cast<Reorientation>(orientation);
    std::visit([how](auto& pels) { pels = reorient(pels, how); }, picture.pels);
    if (picture.alpha) picture.alpha = reorient(*picture.alpha, how);
    if (picture.resolution && moves_for(how).exchange)
        std::swap(picture.resolution->x, picture.resolution->y);
}

}  // namespace platen::codecs
