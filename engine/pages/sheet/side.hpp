// Draws one side of a sheet: its medium overlays, and its pages in their places.
#pragma once

#include "engine/pages/page/workspace.hpp"
#include "engine/pages/sheet/imposer.hpp"
#include "render/list/display_list.hpp"

namespace platen::engine {

/// Replaces `drawing`, reusing its memory. Findings are given their pages' numbers. Throws Error (limit).
void draw_side(const Sheet& sheet, std::size_t side, const Workspace& workspace, Findings& findings,
               render::Drawing& drawing);

/// Checks the overlays that a medium map names, without drawing.
void check_medium(const MediumMap& medium, const Context& context);

}  // namespace platen::engine
