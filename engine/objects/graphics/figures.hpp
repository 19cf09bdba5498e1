// The geometry of line primitives and markers (GOCA, chapter 4), in the graphics presentation space.
#pragma once

#include "engine/objects/graphics/attributes.hpp"

namespace platen::engine::goca {

/// What a line primitive draws, and where it leaves the current position.
struct Figure {
    render::Path path;
    render::Point end;
};

/// The figure of a Line, Relative Line, Fillet, Cubic Bezier Curve, Box, Full Arc or Partial Arc. `start` is
/// the order's first point and `rest` its data after that.
[[nodiscard]] Figure figure_of(Code code, render::Point start, ByteView rest, const render::Matrix& arc);

/// A marker's outline, in a cell from -1 to 1 each way.
[[nodiscard]] render::Path marker_outline(Marker marker);

void transform(render::Path& path, const render::Matrix& matrix);
/// Adds `more` to `path`; if `joined`, without its first move.
void extend(render::Path& path, const render::Path& more, bool joined);

}  // namespace platen::engine::goca
