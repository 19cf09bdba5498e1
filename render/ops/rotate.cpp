#include "render/ops/rotate.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "codecs/base/narrow.hpp"
#include "codecs/formats/orientation.hpp"
#include "render/ops/edit.hpp"
#include "render/ops/rows.hpp"

namespace platen::render {

using codecs::Bitmap;
using codecs::Pixmap;
using codecs::Reorientation;

namespace {

/// A turn as whole quarters and a rest of at most 45 degrees, with the size of its result.
struct Turn {
    Reorientation quarters = Reorientation::none;
    double radians = 0;
    int width = 0;
    int height = 0;
};

Turn plan_turn(int width, int height, double degrees, Canvas canvas, const codecs::Limits& limits) {
    if (!std::isfinite(degrees)) throw codecs::Error(codecs::ErrorKind::usage, "the angle is no number");
    constexpr std::array turns{Reorientation::none, Reorientation::turn_right, Reorientation::half_turn,
                               Reorientation::turn_left};
    int quarters = 0;
    const double rest = std::remquo(degrees, 90.0, &quarters);
    Turn turn{turns.at(quarters & 3), rest * std::numbers::pi / 180, width, height};
    if (canvas == Canvas::keep) return turn;
    if (quarters % 2 != 0) std::swap(width, height);
    const int slack = rest == 0 ? 0 : 3;  // for the rounding of three shears
    const double sine = std::abs(std::sin(turn.radians));
    turn.width = codecs::round_to_int(width * std::cos(turn.radians) + height * sine) + slack;
    turn.height = codecs::round_to_int(height * std::cos(turn.radians) + width * sine) + slack;
    check_image_size(turn.width, turn.height, limits);
    return turn;
}

/// Moves each row right by `slope` times its distance below the centre, on a canvas of `width`.
Bitmap shear_rows(const Bitmap& bitmap, double slope, int width, const codecs::Limits& limits) {
    check_image_size(width, bitmap.height(), limits);
    Bitmap out(width, bitmap.height());
    for (int y = 0; y < out.height() && !out.empty(); ++y) {
        const int shift =
            codecs::round_to_int((width - bitmap.width()) / 2.0 + slope * (y + 0.5 - out.height() / 2.0));
        const PackedRow from = bitmap.row(y);
        std::int64_t x = -shift;
        for (Bitmap::Word& word : out.row(y)) {
            word = pels_from(from, x);
            x += 64;
        }
        out.row(y).back() &= out.last_word_mask();
    }
    return out;
}

template <int components>
void interpolate_turn(const Pixmap& from, double radians, Canvas canvas, Pixmap& to) {
    constexpr double unit = 1 << 24;
    const double cosine = std::cos(radians);
    const double sine = std::sin(radians);
    const std::int64_t x_step = std::llround(cosine * unit);
    const std::int64_t y_step = std::llround(-sine * unit);
    const std::int64_t width = from.width();
    const std::int64_t height = from.height();
    const std::uint8_t* const samples = from.samples().data();
    std::array<std::uint8_t, components> paper{};
    paper.fill(from.model() == codecs::ColorModel::cmyk ? 0 : 255);
    const auto pel = [&](std::int64_t x, std::int64_t y) -> const std::uint8_t* {
        const std::int64_t near_x = std::clamp<std::int64_t>(x, 0, width - 1);
        const std::int64_t near_y = std::clamp<std::int64_t>(y, 0, height - 1);
        if (canvas == Canvas::grow && (near_x != x || near_y != y)) return paper.data();
        return samples + (near_y * width + near_x) * components;
    };
    for (int row = 0; row < to.height(); ++row) {
        const double left = 0.5 - to.width() / 2.0;
        const double down = row + 0.5 - to.height() / 2.0;
        std::int64_t at_x = std::llround((left * cosine + down * sine + from.width() / 2.0 - 0.5) * unit);
        std::int64_t at_y = std::llround((down * cosine - left * sine + from.height() / 2.0 - 0.5) * unit);
        const std::span<std::uint8_t> out = to.row(row);
        for (std::size_t index = 0; index < out.size(); index += components, at_x += x_step, at_y += y_step) {
            const std::int64_t x = at_x >> 24;
            const std::int64_t y = at_y >> 24;
            const int right = static_cast<int>(at_x >> 16 & 255);
            const int below = static_cast<int>(at_y >> 16 & 255);
            const bool inside = x >= 0 && y >= 0 && x + 1 < width && y + 1 < height;
            const std::uint8_t* nw = inside ? samples + (y * width + x) * components : pel(x, y);
            const std::uint8_t* ne = inside ? nw + components : pel(x + 1, y);
            const std::uint8_t* sw = inside ? nw + width * components : pel(x, y + 1);
            const std::uint8_t* se = inside ? sw + components : pel(x + 1, y + 1);
            for (int c = 0; c < components; ++c) {
                const int upper = nw[c] * 256 + (ne[c] - nw[c]) * right;
                const int lower = sw[c] * 256 + (se[c] - sw[c]) * right;
                out[index + c] =
                    static_cast<std::uint8_t>((upper * 256 + (lower - upper) * below + 32768) >> 16);
            }
        }
    }
}

template <typename Pels>
Pels in_quarters(const Pels& pels, const Turn& turn) {
    return turn.quarters == Reorientation::none ? pels : reorient(pels, turn.quarters);
}

template <typename Pels>
Pels centred_on_canvas(Pels pels, const Turn& turn) {
    if (pels.width() == turn.width && pels.height() == turn.height) return pels;
    const int x = (pels.width() - turn.width) / 2;
    const int y = (pels.height() - turn.height) / 2;
    return chop(pels, {x, y, x + turn.width, y + turn.height});
}

}  // namespace

Bitmap rotate(const Bitmap& bitmap, double degrees, Canvas canvas, const codecs::Limits& limits) {
    const Turn turn = plan_turn(bitmap.width(), bitmap.height(), degrees, canvas, limits);
    Bitmap out = in_quarters(bitmap, turn);
    if (turn.radians == 0) return centred_on_canvas(std::move(out), turn);
    const double slope = -std::tan(turn.radians / 2);
    const int lean = codecs::floor_to_int(std::abs(slope) * out.height() / 2) + 1;
    out = shear_rows(out, slope, out.width() + 2 * lean, limits);
    out = shear_rows(reorient(out, Reorientation::transpose), std::sin(turn.radians), turn.height, limits);
    return shear_rows(reorient(out, Reorientation::transpose), slope, turn.width, limits);
}

Pixmap rotate(const Pixmap& pixmap, double degrees, Canvas canvas, const codecs::Limits& limits) {
    const Turn turn = plan_turn(pixmap.width(), pixmap.height(), degrees, canvas, limits);
    Pixmap upright = in_quarters(pixmap, turn);
    if (turn.radians == 0 || upright.empty()) return centred_on_canvas(std::move(upright), turn);
    Pixmap out(turn.width, turn.height, pixmap.model());
    const auto interpolate = pixmap.components() == 1   ? interpolate_turn<1>
                             : pixmap.components() == 3 ? interpolate_turn<3>
                                                        : interpolate_turn<4>;
    interpolate(upright, turn.radians, canvas, out);
    return out;
}

}  // namespace platen::render
