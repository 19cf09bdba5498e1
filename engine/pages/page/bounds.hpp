// How far a list's marks reach.
#pragma once

#include <optional>

#include "render/list/display_list.hpp"

namespace platen::engine {

/// Nothing if the list has no marks. A glyph counts by its origin, a curve by its ends, and white not at all.
[[nodiscard]] std::optional<render::Rect> bounds_of(const render::DisplayList& list);

}  // namespace platen::engine
