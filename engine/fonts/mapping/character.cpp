#include "engine/fonts/mapping/character.hpp"

namespace platen::engine {

double width_of(std::span<const Character> characters) {
    double width = 0;
    for (const Character& character : characters) width += character.advance;
    return width;
}

void draw_characters(std::span<const Character> characters, const render::Matrix& placement,
                     render::Rgb color, render::DisplayList& list, double spacing) {
    const render::Matrix linear{placement.a, placement.b, placement.c, placement.d};
    const Face* face = nullptr;
    double x = 0;
    for (const Character& character : characters) {
        if (character.face != nullptr) {
            if (character.face != face) {
                face = character.face;
                list.items.emplace_back(
                    render::GlyphRun{face->font, face->shape.then(linear), color, list.glyphs.size()});
            }
            const render::Point origin = placement.apply(render::Point{x + character.x, character.y});
            list.glyphs.push_back({character.glyph, character.unicode, static_cast<float>(origin.x),
                                   static_cast<float>(origin.y)});
            ++std::get<render::GlyphRun>(list.items.back()).count;
        }
        x += character.advance + spacing;
    }
}

}  // namespace platen::engine
