// What all who read text back from a display list have in common.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "render/list/display_list.hpp"

namespace platen::engine {

/// A gap of more ems than this parts two words.
inline constexpr double word_gap_ems = 0.15;
/// Baselines that lie further apart than this are two lines.
inline constexpr double line_gap_ems = 0.5;

/// A run of glyphs, from a list at any depth.
struct PlacedRun {
    const render::GlyphRun& run;
    std::span<const render::Glyph> glyphs;
    render::Matrix placement;          ///< from the space of its list to the page's
    std::optional<render::Rect> clip;  ///< on the page
};

/// In the order of drawing. `placement` leads from `list` to the page.
void for_each_run(const render::DisplayList& list, const render::Matrix& placement,
                  const std::function<void(const PlacedRun&)>& visit);

/// Adds what a glyph's `unicode` stands for as UTF-8, from left to right. U+FFFD if its meaning is unknown.
void append_glyph_text(std::string& text, char32_t unicode);

}  // namespace platen::engine
