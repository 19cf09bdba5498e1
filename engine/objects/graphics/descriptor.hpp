// The Graphics Data Descriptor: the window on the graphics presentation space, and the drawing defaults
// (GOCA, chapter 6 and appendix A).
#pragma once

#include "engine/objects/graphics/attributes.hpp"

namespace platen::engine::goca {

/// A rectangle of a graphics presentation space, as a drawing's space.
struct Window {
    render::Matrix to_points;  ///< puts the top left corner at 0,0
    render::Size size;         ///< in points
    render::Size image_point;  ///< in points

    /// From the left, right, bottom and top edges in `edges`; `unit` is in points.
    [[nodiscard]] static Window of(ByteView edges, render::Size unit, render::Size image_point);
    [[nodiscard]] render::Size unit() const { return {to_points.a, -to_points.d}; }
};

struct Descriptor {
    Window window;
    Defaults defaults;
    std::optional<double> normal_line_width;  ///< in points
};

/// Throws Error (damaged) if there is no usable window.
[[nodiscard]] Descriptor read_descriptor(Object object, render::Rgb device_color, Findings& findings);

}  // namespace platen::engine::goca
