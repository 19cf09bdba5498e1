#include "engine/tasks/indexing/area_text.hpp"

#include <algorithm>
#include <numbers>
#include <utility>
#include <vector>

#include "engine/tasks/indexing/glyph_text.hpp"
#include "render/font/font.hpp"

namespace platen::engine {
namespace {

using render::Matrix;
using render::Point;
using render::Rect;

/// A glyph that is not blank. Its lengths are in points, on the page turned so that it stands upright.
struct SeenGlyph {
    char32_t unicode = 0;
    std::uint32_t index = 0;
    long degrees = 0;
    double left = 0;
    double right = 0;
    double baseline = 0;
    render::Size em;
    std::size_t number = 0;  // in the order of drawing
    bool follows_blank = false;

    [[nodiscard]] double middle() const { return (left + right) / 2; }
};

bool holds_point(const Rect& area, Point point) {
    return point.x >= area.x0 && point.x < area.x1 && point.y >= area.y0 && point.y < area.y1;
}

class GlyphGatherer {
public:
    explicit GlyphGatherer(const Rect& area) : area_(area) {}

    void add(const PlacedRun& placed) {
        constexpr double middle_above_baseline = 0.3;  // in ems
        constexpr double widest_half_glyph = 2;
        const Matrix em = placed.run.em.then(placed.placement);
        if (!std::isnormal(em.determinant())) return;
        const Rect area = area_.intersected(placed.clip.value_or(area_));
        if (area.empty()) return;
        const render::Size size{std::hypot(em.a, em.b), std::hypot(em.c, em.d)};
        const double reach = widest_half_glyph * std::max(size.width, size.height);
        const Rect near{area.x0 - reach, area.y0 - reach, area.x1 + reach, area.y1 + reach};
        const Point along{em.a / size.width, em.b / size.width};
        const long degrees = (std::lround(std::atan2(em.b, em.a) * 180 / std::numbers::pi) + 360) % 360;
        for (const render::Glyph& glyph : placed.glyphs) {
            const Point origin = placed.placement.apply(Point{glyph.x, glyph.y});
            if (!holds_point(near, origin)) continue;
            const double advance = placed.run.font->advance(glyph.index);
            if (!holds_point(area, origin + Point{em.a, em.b} * (advance / 2) -
                                       Point{em.c, em.d} * middle_above_baseline))
                continue;
            const bool is_blank =
                glyph.unicode == U' ' || glyph.unicode == U'\u00A0' || glyph.unicode == U'\u3000';
            const bool follows_blank = std::exchange(after_blank_, is_blank);
            if (is_blank) continue;
            const double left = origin.x * along.x + origin.y * along.y;
            glyphs_.push_back({glyph.unicode, glyph.index, degrees, left, left + advance * size.width,
                               origin.y * along.x - origin.x * along.y, size, glyphs_.size(), follows_blank});
        }
    }

    std::vector<SeenGlyph> take() { return std::move(glyphs_); }

private:
    Rect area_;
    std::vector<SeenGlyph> glyphs_;
    bool after_blank_ = false;
};

using SeenLine = std::vector<SeenGlyph>;

std::vector<SeenLine> lines_of(std::vector<SeenGlyph> glyphs) {
    std::ranges::stable_sort(glyphs, {},
                             [](const SeenGlyph& glyph) { return std::pair(glyph.degrees, glyph.baseline); });
    std::vector<SeenLine> lines;
    for (const SeenGlyph& glyph : glyphs) {
        const SeenGlyph* first = lines.empty() ? nullptr : &lines.back().front();
        if (first == nullptr || first->degrees != glyph.degrees ||
            glyph.baseline - first->baseline > line_gap_ems * std::min(first->em.height, glyph.em.height))
            lines.emplace_back();
        lines.back().push_back(glyph);
    }
    for (SeenLine& line : lines) std::ranges::stable_sort(line, {}, &SeenGlyph::left);
    return lines;
}

// Bold is made by striking a character again, in its place or a pel or two on.
SeenLine without_overstrikes(const SeenLine& line) {
    constexpr std::size_t most_in_one_place = 4;
    SeenLine kept;
    for (const SeenGlyph& glyph : line) {
        const auto last = std::span(kept).last(std::min(kept.size(), most_in_one_place));
        const bool is_repeat = std::ranges::any_of(last, [&](const SeenGlyph& before) {
            return before.unicode == glyph.unicode && (glyph.unicode != 0 || before.index == glyph.index) &&
                   glyph.left <= before.middle();
        });
        if (!is_repeat) kept.push_back(glyph);
    }
    return kept;
}

// A row of underscores is a line, and not text, if it lies under any other character.
SeenLine without_underlines(const SeenLine& line) {
    SeenLine others;
    std::vector<SeenLine> rows;
    for (const SeenGlyph& glyph : line) {
        if (glyph.unicode != U'_') {
            others.push_back(glyph);
            continue;
        }
        if (rows.empty() || glyph.left - rows.back().back().right > word_gap_ems * glyph.em.width)
            rows.emplace_back();
        rows.back().push_back(glyph);
    }
    if (rows.empty()) return others;
    std::vector<double> middles;
    for (const SeenGlyph& glyph : others) middles.push_back(glyph.middle());
    std::ranges::sort(middles);
    for (const SeenLine& row : rows) {
        const auto over = std::ranges::upper_bound(middles, row.front().left);
        if (over == middles.end() || *over >= row.back().right)
            others.insert(others.end(), row.begin(), row.end());
    }
    std::ranges::stable_sort(others, {}, &SeenGlyph::left);
    return others;
}

// A substitute font may be wider than the one that was set, and cover a blank.
bool has_gap_between(const SeenGlyph& before, const SeenGlyph& glyph) {
    return glyph.left - before.right > word_gap_ems * glyph.em.width ||
           (glyph.follows_blank && glyph.number == before.number + 1);
}

// Upright characters that are set one below the other make a word, and not a line each.
bool continues_column(const SeenLine& above, const SeenLine& line) {
    constexpr double widest_step_ems = 1.5;
    if (above.size() != 1 || line.size() != 1) return false;
    const SeenGlyph& before = above.front();
    const SeenGlyph& glyph = line.front();
    return glyph.degrees == before.degrees && glyph.number == before.number + 1 && !glyph.follows_blank &&
           std::abs(glyph.middle() - before.middle()) < glyph.em.width / 2 &&
           glyph.baseline - before.baseline < widest_step_ems * glyph.em.height;
}

}  // namespace

std::string text_in_area(const render::DisplayList& list, const Rect& area) {
    GlyphGatherer gatherer(area);
    for_each_run(list, {}, [&](const PlacedRun& run) { gatherer.add(run); });
    std::string text;
    SeenLine above;
    for (const SeenLine& struck : lines_of(gatherer.take())) {
        SeenLine line = without_underlines(without_overstrikes(struck));
        if (!text.empty() && !continues_column(above, line)) text += '\n';
        const SeenGlyph* furthest = nullptr;
        for (const SeenGlyph& glyph : line) {
            if (furthest != nullptr && has_gap_between(*furthest, glyph)) text += ' ';
            append_glyph_text(text, glyph.unicode);
            if (furthest == nullptr || glyph.right >= furthest->right) furthest = &glyph;
        }
        above = std::move(line);
    }
    return text;
}

}  // namespace platen::engine
