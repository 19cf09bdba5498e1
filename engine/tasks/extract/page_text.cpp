#include "engine/tasks/extract/page_text.hpp"

#include <optional>

#include "engine/tasks/indexing/glyph_text.hpp"
#include "render/font/font.hpp"

namespace platen::engine {
namespace {

using render::Matrix;
using render::Point;

class TextCollector {
public:
    void add_run(const PlacedRun& placed) {
        for (const render::Glyph& glyph : placed.glyphs) add_glyph(placed.run, glyph, placed.placement);
    }

    std::string finish() {
        end_line();
        return std::move(text_);
    }

private:
    void add_glyph(const render::GlyphRun& run, const render::Glyph& glyph, const Matrix& placement) {
        const Matrix to_page = run.em.then(Matrix::translation({glyph.x, glyph.y})).then(placement);
        if (to_page.determinant() == 0) return;
        if (pen_) {
            const Point pen = to_page.inverse().apply(*pen_);  // in ems from this glyph's origin
            if (std::abs(pen.y) > line_gap_ems || pen.x > 2) {
                end_line();
            } else if (pen.x < -word_gap_ems && !text_.ends_with(' ') && glyph.unicode != U' ') {
                text_ += ' ';
            }
        }
        pen_ = to_page.apply(Point{run.font->advance(glyph.index), 0});
        append_glyph_text(text_, glyph.unicode);
    }

    void end_line() {
        while (text_.ends_with(' ')) text_.pop_back();
        if (!text_.empty() && !text_.ends_with('\n')) text_ += '\n';
    }

    std::string text_;
    std::optional<Point> pen_;
};

}  // namespace

std::string text_of(const render::DisplayList& list) {
    TextCollector collector;
    for_each_run(list, {}, [&](const PlacedRun& run) { collector.add_run(run); });
    return collector.finish();
}

}  // namespace platen::engine
