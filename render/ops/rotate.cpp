#include "render/ops/rotate.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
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

/// Reads a Pixmap between its pels. A pel is held with a component in each 16 bits of a word, so that one
/// product weighs them all.
template <int components>
class Interpolator {
public:
    static constexpr int fraction_bits = 24;

    Interpolator(const Pixmap& pixmap, Canvas canvas)
        : samples_(pixmap.samples().data()),
          width_(pixmap.width()),
          height_(pixmap.height()),
          paper_(pixmap.model() == codecs::ColorModel::cmyk ? 0 : low_bytes),
          edges_run_on_(canvas == Canvas::keep) {}

    void read(std::int64_t at_x, std::int64_t at_y, std::uint8_t* out) const {
        const std::int64_t x = at_x >> fraction_bits;
        const std::int64_t y = at_y >> fraction_bits;
        std::uint64_t pel = 0;
        // The last row is left to the slow path, as the fast one reads past a pel.
        if (x >= 0 && y >= 0 && x + 1 < width_ && y + 2 < height_) {
            const std::uint8_t* above = samples_ + (y * width_ + x) * components;
            const std::uint8_t* below = above + width_ * components;
            pel = mix(mix(load<loaded>(above), load<loaded>(above + components), at_x),
                      mix(load<loaded>(below), load<loaded>(below + components), at_x), at_y);
        } else {
            pel = mix(mix(at_edge(x, y), at_edge(x + 1, y), at_x),
                      mix(at_edge(x, y + 1), at_edge(x + 1, y + 1), at_x), at_y);
        }
        const auto bytes = static_cast<std::uint32_t>((pel & 0x00FF'00FF) | (pel >> 24 & 0xFF00'FF00));
        std::memcpy(out, &bytes, components);
    }

private:
    static constexpr std::uint64_t low_bytes = 0x00FF'00FF'00FF'00FF;
    static constexpr int loaded = components == 1 ? 1 : 4;

    template <int count>
    static std::uint64_t load(const std::uint8_t* pel) {
        std::uint32_t bytes = 0;
        std::memcpy(&bytes, pel, count);
        return (bytes & 0x00FF'00FF) | std::uint64_t{bytes & 0xFF00'FF00} << 24;
    }
    static std::uint64_t mix(std::uint64_t a, std::uint64_t b, std::int64_t at) {
        constexpr std::uint64_t halves = 0x0080'0080'0080'0080;
        const std::uint64_t share = at >> (fraction_bits - 8) & 255;
        return (a * (256 - share) + b * share + halves) >> 8 & low_bytes;
    }
    [[nodiscard]] std::uint64_t at_edge(std::int64_t x, std::int64_t y) const {
        const std::int64_t near_x = std::clamp<std::int64_t>(x, 0, width_ - 1);
        const std::int64_t near_y = std::clamp<std::int64_t>(y, 0, height_ - 1);
        if (!edges_run_on_ && (near_x != x || near_y != y)) return paper_;
        return load<components>(samples_ + (near_y * width_ + near_x) * components);
    }

    const std::uint8_t* samples_;
    std::int64_t width_;
    std::int64_t height_;
    std::uint64_t paper_;
    bool edges_run_on_;
};

template <int components>
[[gnu::flatten]] void interpolate_turn(const Pixmap& from, double radians, Canvas canvas, Pixmap& to) {
    constexpr double unit = 1 << Interpolator<components>::fraction_bits;
    const Interpolator<components> source(from, canvas);
    const double cosine = std::cos(radians);
    const double sine = std::sin(radians);
    const std::int64_t x_step = std::llround(cosine * unit);
    const std::int64_t y_step = std::llround(-sine * unit);
    for (int row = 0; row < to.height(); ++row) {
        const double left = 0.5 - to.width() / 2.0;
        const double down = row + 0.5 - to.height() / 2.0;
        std::int64_t x = std::llround((left * cosine + down * sine + from.width() / 2.0 - 0.5) * unit);
        std::int64_t y = std::llround((down * cosine - left * sine + from.height() / 2.0 - 0.5) * unit);
        const std::span<std::uint8_t> out = to.row(row);
        for (std::size_t index = 0; index < out.size(); index += components, x += x_step, y += y_step) {
            source.read(x, y, &out[index]);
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
    if (turn.radians == 0 || pixmap.empty()) return centred_on_canvas(in_quarters(pixmap, turn), turn);
    Pixmap out(turn.width, turn.height, pixmap.model());
    const auto interpolate = pixmap.components() == 1   ? interpolate_turn<1>
                             : pixmap.components() == 3 ? interpolate_turn<3>
                                                        : interpolate_turn<4>;
    interpolate(pixmap, std::fmod(degrees, 360) * std::numbers::pi / 180, canvas, out);
    return out;
}

}  // namespace platen::render
