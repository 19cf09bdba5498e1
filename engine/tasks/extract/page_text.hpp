// The words on a page, from its display list.
#pragma once

#include <string>

#include "render/list/display_list.hpp"

namespace platen::engine {

/// UTF-8, in the order of drawing, a line for each baseline. Gaps become spaces, and characters of unknown
/// meaning U+FFFD.
[[nodiscard]] std::string text_of(const render::DisplayList& list);

}  // namespace platen::engine
