// The text in an area of a page as a person reads it, whatever the order in which it was drawn.
#pragma once

#include <string>

#include "render/list/display_list.hpp"

namespace platen::engine {

/// The characters whose middles lie in `area`, as UTF-8: a line feed between lines and one blank for each
/// gap, but none at either end. What is struck twice counts once, and underscores that underline not at all.
[[nodiscard]] std::string text_in_area(const render::DisplayList& list, const render::Rect& area);

}  // namespace platen::engine
