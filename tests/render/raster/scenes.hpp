// Display lists for the tests of the devices.
#pragma once

#include <string>
#include <string_view>

#include "render/font/font.hpp"
#include "render/list/display_list.hpp"
#include "tests/support/places.hpp"

namespace platen::test {

inline std::string truetype_path() {
    return liberation_path("Serif-Regular");
}
inline std::string type1_path() {
    return "/usr/share/fonts/type1/urw-base35/NimbusRoman-Regular.t1";
}
inline std::string opentype_path() {
    return "/usr/share/fonts/opentype/urw-base35/NimbusRoman-Regular.otf";
}

std::shared_ptr<const render::Font> font_at(const std::string& path);
/// Ten points at 240 pels an inch. A glyph's index is its character, which is below 400.
std::shared_ptr<const render::Font> raster_font();

/// A run from `origin`, with the font's advances.
void add_text(render::DisplayList& list, const std::shared_ptr<const render::Font>& font,
              std::u32string_view text, render::Point origin, const render::Matrix& em,
              render::Rgb color = {});
/// With an id made from its pels.
std::shared_ptr<render::Image> image_of(codecs::Picture picture);
/// From the unit square to `area`.
render::Matrix onto(const render::Rect& area);
render::Path polygon(const std::vector<render::Point>& corners, bool closed = true);

/// A page with an item of every kind and option, none of which hides another.
render::Drawing sampler();
/// Items with numbers that no page can hold, and nothing that is sound.
render::Drawing hostile_drawing();

}  // namespace platen::test
