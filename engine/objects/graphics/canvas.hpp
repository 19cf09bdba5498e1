// Collects the marks of one graphics presentation space: an object's, or a custom pattern's. Line primitives
// that follow on from each other become one stroke, so that their joins and dashes run on.
#pragma once

#include "engine/objects/graphics/descriptor.hpp"

namespace platen::engine::goca {

class Canvas {
public:
    /// `normal_line_width` is in points.
    Canvas(const Window& window, std::optional<double> normal_line_width)
        : window_(window), normal_line_width_(normal_line_width) {}

    [[nodiscard]] const Window& window() const { return window_; }
    /// The list so far, to which other marks may be added.
    [[nodiscard]] render::DisplayList& list();

    /// The next line does not follow on from the last.
    void lift_pen();
    /// Draws a line primitive, and within an area adds it to the boundary. A closed one stands alone.
    void add_line(render::Path path, const Attributes& attributes);
    void add_marker(render::Point centre, const Attributes& attributes);

    [[nodiscard]] bool in_area() const { return area_.has_value(); }
    void begin_area(bool draws_boundary);
    /// The start of the area's last figure, if that figure has to be closed.
    [[nodiscard]] std::optional<render::Point> open_figure_start() const;
    /// Calls `fill` with the area's outline in points, and then draws the boundary over what it added.
    void end_area(const std::function<void(render::Path)>& fill);

private:
    struct Stroke {
        render::Path path;
        LineStyle style;
        render::Rgb color;
    };
    struct Area {
        bool draws_boundary = false;
        render::Path constructed;
        render::Path complete;  ///< boxes and full arcs, which may come in the middle of another figure
        std::optional<render::Point> figure_start;
        std::vector<render::StrokedPath> boundary;
    };

    void add_to_area(const render::Path& path, bool closed);
    void close_figure();
    void end_stroke();
    [[nodiscard]] double width_of(const LineStyle& style) const;

    Window window_;
    std::optional<double> normal_line_width_;
    render::DisplayList list_;
    std::optional<Stroke> stroke_;
    std::optional<Area> area_;
};

}  // namespace platen::engine::goca
