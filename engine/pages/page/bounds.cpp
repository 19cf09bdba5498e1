#include "engine/pages/page/bounds.hpp"

#include <limits>
#include <numeric>

namespace platen::engine {
namespace {

using render::Rect;

class BoundsFinder {
public:
    explicit BoundsFinder(const render::DisplayList& list) : list_(list) {}

    void operator()(const render::Rule& rule) {
        if (rule.color != codecs::white_rgb) add(rule.area);
    }
    void operator()(const render::GlyphRun& run) {
        constexpr float far = std::numeric_limits<float>::max();
        float x0 = far;
        float y0 = far;
        float x1 = -far;
        float y1 = -far;
        for (const render::Glyph& glyph : std::span(list_.glyphs).subspan(run.first, run.count)) {
            // Taking a blank's place for the far corner keeps the loop free of branches.
            const bool blank = glyph.unicode == U' ' || glyph.unicode == U'\u00A0';
            const float aside = blank ? far : 0.0F;
            x0 = std::min(x0, glyph.x + aside);
            y0 = std::min(y0, glyph.y + aside);
            x1 = std::max(x1, glyph.x - aside);
            y1 = std::max(y1, glyph.y - aside);
        }
        if (x0 <= x1) add({x0, y0, x1, y1});
    }
    void operator()(const render::FilledPath& fill) { add(fill.path, fill.color); }
    void operator()(const render::StrokedPath& stroke) { add(stroke.path, stroke.color); }
    void operator()(const render::PlacedImage& image) { add(image.placement.apply(Rect{0, 0, 1, 1})); }
    void operator()(const render::BarSymbol& symbol) {
        const auto total = [](const std::vector<double>& sizes) {
            return std::accumulate(sizes.begin(), sizes.end(), 0.0);
        };
        add(symbol.placement.apply(Rect{0, 0, total(symbol.column_widths), total(symbol.row_heights)}));
    }
    void operator()(const render::Group& group) {
        const auto inner = bounds_of(*group.list);
        if (!inner) return;
        const Rect seen = group.clip ? inner->intersected(*group.clip) : *inner;
        if (seen.x0 <= seen.x1 && seen.y0 <= seen.y1) add(group.placement.apply(seen));
    }

    std::optional<Rect> bounds;

private:
    void add(const Rect& rect) { bounds = bounds ? bounds->united(rect) : rect; }
    void add(const render::Path& path, render::Rgb color) {
        if (color == codecs::white_rgb) return;
        std::size_t taken = 0;
        for (const render::Path::Verb verb : path.verbs) {
            if (verb == render::Path::Verb::close) continue;
            taken += verb == render::Path::Verb::curve ? 3 : 1;
            add(Rect::between(path.points[taken - 1], path.points[taken - 1]));
        }
    }

    const render::DisplayList& list_;
};

}  // namespace

std::optional<Rect> bounds_of(const render::DisplayList& list) {
    BoundsFinder finder(list);
    for (const render::Item& item : list.items) std::visit(finder, item);
    return finder.bounds;
}

}  // namespace platen::engine
