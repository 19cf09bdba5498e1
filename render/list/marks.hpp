// Views of a display list's items that every device needs.
#pragma once

#include <span>
#include <vector>

#include "render/list/display_list.hpp"

namespace platen::render {

/// None for a run that has no font or lies outside the list's glyphs.
[[nodiscard]] inline std::span<const Glyph> glyphs_of(const DisplayList& list, const GlyphRun& run) {
    if (!run.font || run.first > list.glyphs.size() || run.count > list.glyphs.size() - run.first) return {};
    return std::span(list.glyphs).subspan(run.first, run.count);
}

/// Each row's runs of black cells at their true size, in the symbol's space.
[[nodiscard]] std::vector<Rect> bars_of(const BarSymbol& symbol);

}  // namespace platen::render
