#include "printers/model/corrections.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "printers/marking/print.hpp"

namespace platen::printers {
namespace {

constexpr int tone_levels = 256;
constexpr int solid_tone = tone_levels - 1;

/// The darkness that each coverage prints with, summed over one period of the screen.
std::array<int, tone_levels> printed_darkness(const Spot& spot, double pels_per_inch) {
    // A swatch is one word wide, which holds a period and all that reaches into it.
    constexpr int period = render::Screen::period;
    static_assert(period + Spot::widest <= 64);
    const int border = spot.reach();
    const render::Screen screen(pels_per_inch);
    codecs::Bitmap swatches(64 * tone_levels, period + 2 * border);
    for (int level = 0; level < tone_levels; ++level) {
        const render::Screen::Tint tint = screen.tint(static_cast<std::uint8_t>(level));
        for (int y = 0; y < swatches.height(); ++y) swatches.row(y)[level] = tint[y % period][0];
    }
    codecs::Pixmap print;
    print_in_grey(spot, swatches, print);

    std::array<int, tone_levels> darkness{};
    for (int y = border; y < border + period; ++y) {
        for (int level = 0; level < tone_levels; ++level) {
            const auto greys = print.row(y).subspan(64 * level + border, period);
            darkness[level] += 255 * period - std::accumulate(greys.begin(), greys.end(), 0);
        }
    }
    return darkness;
}

}  // namespace

std::optional<render::ToneCurve> derive_tone_curve(const Spot& spot, double pels_per_inch) {
    const std::array<int, tone_levels> darkness = printed_darkness(spot, pels_per_inch);
    const int range = darkness.back() - darkness.front();
    render::ToneCurve curve{};
    int worst_miss = 0;
    for (int tone = 0; tone < tone_levels; ++tone) {
        const int wanted = darkness.front() + range * tone / solid_tone;
        const auto nearest =
            std::ranges::min_element(darkness, {}, [&](int printed) { return std::abs(printed - wanted); });
        curve[tone] = static_cast<std::uint8_t>(nearest - darkness.begin());
        worst_miss = std::max(worst_miss, std::abs(darkness[tone] - wanted));
    }
    curve.back() = solid_tone;
    if (worst_miss * 50 <= range) return std::nullopt;
    return curve;
}

int derive_bar_adjustment(const Spot& spot) {
    // Across a long bar, the samples written beyond one edge: a row of discs is as wide as its middles allow.
    int beyond = 0;
    for (int sample = 0; sample < Spot::samples; ++sample) {
        int furthest = 0;
        for (const Spot::Run& run : spot.covering(sample)) furthest = std::max(furthest, run.last);
        beyond += furthest;
    }
    const int spread = (2 * beyond + Spot::samples / 2) / Spot::samples;
    return spot.writing() == Writing::black ? -spread : spread;
}

}  // namespace platen::printers
