#include "engine/objects/graphics/canvas.hpp"

#include "engine/objects/graphics/figures.hpp"

namespace platen::engine::goca {
namespace {

// What the reference recommends under "Line Width" and "Set Marker Cell".
constexpr double standard_line_width = render::points_per_inch / 120;
constexpr double widest_standard_line = 0.13 * render::points_per_inch;
constexpr double standard_marker_size = 7 * render::points_per_inch / 120;

/// A dash or a gap that is not zero may not vanish.
constexpr double shortest_dash = render::points_per_inch / 300;

bool is_closed(const render::Path& path) {
    return path.verbs.back() == render::Path::Verb::close;
}

}  // namespace

render::DisplayList& Canvas::list() {
    end_stroke();
    return list_;
}

void Canvas::lift_pen() {
    end_stroke();
    close_figure();
}

void Canvas::add_line(render::Path path, const Attributes& attributes) {
    if (path.verbs.size() < 2) return;
    const bool closed = is_closed(path);
    if (area_) add_to_area(path, closed);
    if (!attributes.line.visible || (area_ && !area_->draws_boundary)) {
        end_stroke();
    } else if (!closed && stroke_ && stroke_->style == attributes.line &&
               stroke_->color == attributes.color) {
        extend(stroke_->path, path, true);
    } else {
        end_stroke();
        stroke_ = Stroke{std::move(path), attributes.line, attributes.color};
        if (!closed) return;
        stroke_->style.join = render::LineJoin::miter;  // The line join does not apply to a box.
        end_stroke();
    }
}

void Canvas::add_marker(render::Point centre, const Attributes& attributes) {
    render::Size size{standard_marker_size, standard_marker_size};
    if (const auto& cell = attributes.marker_cell) {
        size = {cell->width * window_.unit().width, cell->height * window_.unit().height};
    }
    const Marker marker = attributes.marker;
    if (marker == Marker::blank || size.width == 0 || size.height == 0) return;
    render::Path path = marker_outline(marker);
    transform(path, render::Matrix::scaling(size.width / 2, size.height / 2)
                        .then(render::Matrix::translation(window_.to_points.apply(centre))));
    if (marker == Marker::filled_diamond || marker == Marker::filled_square || marker == Marker::dot) {
        list().items.emplace_back(render::FilledPath{.path = std::move(path), .color = attributes.color});
    } else {
        list().items.emplace_back(render::StrokedPath{
            .path = std::move(path), .width = standard_line_width, .color = attributes.color});
    }
}

void Canvas::begin_area(bool draws_boundary) {
    end_stroke();
    area_ = Area{.draws_boundary = draws_boundary};
}

std::optional<render::Point> Canvas::open_figure_start() const {
    return area_ ? area_->figure_start : std::nullopt;
}

void Canvas::end_area(const std::function<void(render::Path)>& fill) {
    if (!area_) return;
    lift_pen();
    Area area = std::move(*area_);
    area_.reset();
    extend(area.constructed, area.complete, false);
    transform(area.constructed, window_.to_points);
    if (!area.constructed.verbs.empty()) fill(std::move(area.constructed));
    for (render::StrokedPath& stroke : area.boundary) list_.items.emplace_back(std::move(stroke));
}

void Canvas::add_to_area(const render::Path& path, bool closed) {
    extend(closed ? area_->complete : area_->constructed, path, !closed && area_->figure_start);
    if (!closed && !area_->figure_start) area_->figure_start = path.points.front();
}

void Canvas::close_figure() {
    if (!area_ || !area_->figure_start) return;
    area_->constructed.close();
    area_->figure_start.reset();
}

void Canvas::end_stroke() {
    if (!stroke_) return;
    render::Path& path = stroke_->path;
    // Within an area a figure's ends are joined if they meet; a line that would close it is not drawn.
    if (area_ && !is_closed(path) && path.points.front() == path.points.back()) path.close();
    transform(path, window_.to_points);
    LineStyle& style = stroke_->style;
    const double width = width_of(style);
    for (double& length : style.dashes) length = length == 0 ? 0 : std::max(length * width, shortest_dash);
    render::StrokedPath stroke{std::move(path),         width,         style.cap, style.join,
                               std::move(style.dashes), stroke_->color};
    if (area_) {
        area_->boundary.push_back(std::move(stroke));
    } else {
        list_.items.emplace_back(std::move(stroke));
    }
    stroke_.reset();
}

double Canvas::width_of(const LineStyle& style) const {
    if (normal_line_width_) return style.width * *normal_line_width_;
    return std::min(style.width * standard_line_width, widest_standard_line);
}

}  // namespace platen::engine::goca
