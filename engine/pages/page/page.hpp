// Interprets what the job reader hands on.
#pragma once

#include "engine/datastream/context/context.hpp"
#include "engine/datastream/job/unit.hpp"
#include "engine/pages/page/interpreter.hpp"

namespace platen::engine {

/// Replaces `drawing`, reusing its memory. A resource or a bare segment makes a page of its own size. Faults
/// become findings; Error (limit) is thrown. `context.resources` is the unit's.
void draw_unit(const Unit& unit, const Context& context, const PageSettings& settings,
               render::Drawing& drawing);

/// Warns if marks lie outside the drawing, where they are clipped.
void check_marks_within(const render::Drawing& drawing, std::uint64_t offset, Findings& findings);

}  // namespace platen::engine
