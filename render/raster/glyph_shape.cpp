#include "render/raster/glyph_shape.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "codecs/base/narrow.hpp"
#include "codecs/image/black_runs.hpp"

namespace platen::render::raster {
namespace {

/// Where the boundaries of `count` columns or rows go, the first being `first` of them from the origin.
std::vector<double> scaled_boundaries(int first, int count, double scale, bool fills_cell) {
    const double start = fills_cell ? std::round(first * scale) : first * scale;
    const double length = fills_cell ? std::ceil(count * scale - 0.01) : count * scale;
    std::vector<double> boundaries(static_cast<std::size_t>(count) + 1);
    for (int at = 0; at <= count; ++at) boundaries[at] = start + length * at / count;
    return boundaries;
}

/// Moves an enlarged glyph's column boundaries to whole pels. The runs that most rows share are its stems:
/// they are placed first, each at the nearest width. No column vanishes, and no boundary moves by a whole
/// pel.
void snap_columns(const codecs::Bitmap& pels, std::vector<double>& boundaries, bool fills_cell) {
    const int count = pels.width();
    std::vector<double> least(boundaries.size());
    std::vector<double> most(boundaries.size());
    for (int at = 0; at <= count; ++at) {
        least[at] = std::floor(boundaries[at]);
        most[at] = std::ceil(boundaries[at]);
    }
    const auto settle = [&](int boundary, double wanted) {
        const double place = std::max(least[boundary], std::min(wanted, most[boundary]));
        for (int at = boundary; at <= count; ++at) least[at] = std::max(least[at], place + at - boundary);
        for (int at = boundary; at >= 0; --at) most[at] = std::min(most[at], place + at - boundary);
        return place;
    };
    if (fills_cell) settle(count, boundaries.back());

    std::map<std::pair<int, int>, int> rows_of_run;
    codecs::for_each_black_run(pels, [&](int, int x0, int x1) { ++rows_of_run[{x0, x1}]; });
    std::multimap<int, std::pair<int, int>, std::greater<>> by_rows;
    for (const auto& [run, rows] : rows_of_run) by_rows.emplace(rows, run);
    for (const auto& [rows, run] : by_rows) {
        if (rows < 3) break;
        const auto [x0, x1] = run;
        const double width = codecs::round_to_int(boundaries[x1] - boundaries[x0]);
        const double centred = codecs::round_to_int((boundaries[x0] + boundaries[x1] - width) / 2);
        settle(x1, settle(x0, std::max(least[x1] - width, std::min(centred, most[x1] - width))) + width);
    }
    for (int at = 0; at <= count; ++at) boundaries[at] = settle(at, codecs::round_to_int(boundaries[at]));
}

/// A producer's rounding of the font's size must not spoil a glyph at its own resolution, or a multiple.
double whole_if_near(double scale) {
    return std::abs(scale - std::round(scale)) < 0.005 * scale ? std::round(scale) : scale;
}

GlyphShape fit_raster_glyph(const Font& font, const RasterGlyph& glyph, Size pels_per_em, const Matrix& em,
                            bool even_stems) {
    constexpr int widest_snapped = 256;
    const codecs::Bitmap& pels = glyph.pels;
    const Point size{std::abs(em.a + em.b), std::abs(em.c + em.d)};
    const Point scale{whole_if_near(size.x / pels_per_em.width), whole_if_near(size.y / pels_per_em.height)};

    Box ink{pels.width(), pels.height(), 0, 0};
    codecs::for_each_black_run(pels, [&](int y, int x0, int x1) {
        ink = {std::min(ink.x0, x0), std::min(ink.y0, y), std::max(ink.x1, x1), y + 1};
    });
    if (ink.empty()) return {};
    const Rect& all = font.metrics().bounds;
    const bool fills_width = ink.width() == pels.width() && glyph.left <= 0 &&
                             1.0 * glyph.left + pels.width() > glyph.advance * pels_per_em.width - 0.5;
    const bool fills_height = ink.height() > all.height() * pels_per_em.height - 0.5;

    std::vector<double> columns = scaled_boundaries(glyph.left, pels.width(), scale.x, fills_width);
    const std::vector<double> rows = scaled_boundaries(glyph.top, pels.height(), scale.y, fills_height);
    const bool snaps = even_stems && scale.x >= 1 && pels.width() <= widest_snapped;
    if (snaps && scale.x != std::floor(scale.x)) snap_columns(pels, columns, fills_width);

    GlyphShape fitted{{}, snaps || fills_width};
    const Matrix turn{em.a / size.x, em.b / size.x, em.c / size.y, em.d / size.y, 0, 0};
    codecs::for_each_black_run(pels, [&](int y, int x0, int x1) {
        fitted.shape.add(Rect{columns[x0], rows[y], columns[x1], rows[y + 1]}, turn);
    });
    return fitted;
}

}  // namespace

GlyphShape GlyphShape::of(const Font& font, std::uint32_t glyph, const Matrix& em, bool even_stems) {
    const RasterGlyph* pels = font.raster(glyph);
    const std::optional<Size> pels_per_em = font.pels_per_em();
    if (pels != nullptr && pels_per_em && em.rectilinear())
        return fit_raster_glyph(font, *pels, *pels_per_em, em, even_stems);
    GlyphShape plain;
    plain.shape.add(font.outline(glyph), em, 0.02);
    return plain;
}

/// The circular mean of the positions of upright edges within a pel.
Point GlyphShape::stem_fitting_shift(const Matrix& em) const {
    if (on_grid || (em.a != 0 && em.b != 0)) return {};
    constexpr double turn = 2 * std::numbers::pi;
    const auto oriented = [&](Point p) { return em.b == 0 ? p : Point{p.y, p.x}; };
    // Of a stem that is midway between two widths, one side must prevail, and always the same one.
    constexpr double bias = 1.05;
    Point sum;
    for (const Shape::Contour& contour : shape.contours()) {
        Point from = oriented(shape.points(contour).back());
        for (const Point point : shape.points(contour)) {
            const Point to = oriented(point);
            const double weight =
                std::abs(to.y - from.y) * (to.y > from.y ? bias : 1) * (1 - std::abs(to.x - from.x));
            const double angle = (from.x + to.x) / 2 * turn;
            if (weight > 0) sum = sum + Point{std::cos(angle), std::sin(angle)} * weight;
            from = to;
        }
    }
    // Whole sixty-fourths hide the last bits of the maths library's results.
    return oriented({std::round(-std::atan2(sum.y, sum.x) / turn * 64) / 64, 0});
}

}  // namespace platen::render::raster
