#include "engine/objects/graphics/strings.hpp"

#include <cmath>

#include "engine/fonts/mapping/font_table.hpp"

namespace platen::engine::goca {
namespace {

/// The em's size in points. The cell governs a font that can be scaled, unless the precision is "string".
render::Size em_size(const FontMetrics& metrics, const TextStyle& style, render::Size unit) {
    if (!style.cell || style.string_precision || !metrics.scalable) return {metrics.width, metrics.size};
    // The default font is monospaced, and each of its characters fills a cell.
    const double ems_per_cell = style.font == FontTable::default_id && metrics.space > 0 ? metrics.space : 1;
    return {style.cell->width * unit.width / ems_per_cell, style.cell->height * unit.height};
}

/// The turn that sets the font's characters upright, for GOCA ignores a font's character rotation.
render::Matrix undoing_rotation(std::span<const Character> characters) {
    for (const Character& character : characters) {
        if (character.face == nullptr) continue;
        const render::Matrix& shape = character.face->shape;
        if (std::abs(shape.a) >= std::abs(shape.b)) return render::Matrix::rotation(shape.a < 0 ? 180 : 0);
        return render::Matrix::rotation(shape.b > 0 ? 270 : 90);
    }
    return {};
}

/// The box of an upright character, in ems from the point that it is drawn at.
render::Rect box_of(const Character& character, const FontMetrics& metrics, const render::Matrix& upright) {
    const render::Point end = upright.apply(render::Point{character.advance, 0});
    if (upright.a != 0) return render::Rect::between({0, -metrics.ascent}, {end.x, metrics.descent});
    return render::Rect::between({-0.5, 0}, {0.5, end.y});
}

/// Where a character with this box is drawn, from the pen; and how far the pen then moves (figure 29).
std::pair<render::Point, render::Point> step_of(const render::Rect& box, double descent,
                                                Direction direction) {
    const double centre = (box.x0 + box.x1) / 2;
    switch (direction) {
        case Direction::right_to_left: return {{-box.x1, descent - box.y1}, {-box.width(), 0}};
        case Direction::top_to_bottom: return {{-centre, -box.y0}, {0, box.height()}};
        case Direction::bottom_to_top: return {{-centre, -box.y1}, {0, -box.height()}};
        case Direction::left_to_right: break;
    }
    return {{-box.x0, descent - box.y1}, {box.width(), 0}};
}

}  // namespace

void draw_string(std::span<const Character> characters, const FontMetrics& metrics, render::Point start,
                 const Attributes& attributes, const Window& window, render::DisplayList& list) {
    using render::Matrix;
    const TextStyle& style = attributes.text;
    const render::Size em = em_size(metrics, style, window.unit());
    const render::Point along = style.angle * (1 / std::hypot(style.angle.x, style.angle.y));
    const Matrix placement = Matrix::scaling(em.width, em.height)
                                 .then({.a = along.x, .b = -along.y, .c = along.y, .d = along.x})
                                 .then(Matrix::translation(window.to_points.apply(start)));
    const Matrix upright = undoing_rotation(characters);
    if (style.direction == Direction::left_to_right && upright == Matrix{}) {
        draw_characters(characters, placement, attributes.color, list);
        return;
    }
    render::Point pen;
    for (const Character& character : characters) {
        const auto [offset, advance] =
            step_of(box_of(character, metrics, upright), metrics.descent, style.direction);
        draw_characters({&character, 1}, upright.then(Matrix::translation(pen + offset)).then(placement),
                        attributes.color, list);
        pen = pen + advance;
    }
}

}  // namespace platen::engine::goca
