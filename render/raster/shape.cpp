#include "render/raster/shape.hpp"

#include <array>
#include <tuple>
#include <utility>

#include "codecs/base/narrow.hpp"

namespace platen::render::raster {
namespace {

bool has_nan(Point point) {
    return std::isnan(point.x) || std::isnan(point.y);
}

/// Far enough out to leave slopes as they are, and near enough for sums and products to stay exact to a pel.
Point within_reach(Point point) {
    constexpr double reach = 1e12;
    return {std::clamp(point.x, -reach, reach), std::clamp(point.y, -reach, reach)};
}

std::pair<int, int> nearest_pels(double from, double to) {
    const int first = codecs::round_to_int(from);
    const int end = codecs::round_to_int(to);
    if (first < end) return {first, end};
    const int middle = codecs::floor_to_int((from + to) / 2 + 1e-6);
    return {middle, middle + 1};
}

}  // namespace

Box Box::nearest(const Rect& rect) {
    if (!(rect.x0 <= rect.x1 && rect.y0 <= rect.y1)) return {};
    Box box;
    std::tie(box.x0, box.x1) = nearest_pels(rect.x0, rect.x1);
    std::tie(box.y0, box.y1) = nearest_pels(rect.y0, rect.y1);
    return box;
}

Box Box::around(const Rect& rect) {
    constexpr double hair = 1e-6;  // arithmetic may leave an edge just outside the boundary that it lies on
    if (!(rect.x0 <= rect.x1 && rect.y0 <= rect.y1)) return {};
    return {codecs::floor_to_int(rect.x0 + hair), codecs::floor_to_int(rect.y0 + hair),
            -codecs::floor_to_int(hair - rect.x1), -codecs::floor_to_int(hair - rect.y1)};
}

void Shape::clear() {
    points_.clear();
    contours_.clear();
}

void Shape::start_contour(Point at) {
    contours_.push_back({points_.size(), 1, false});
    points_.push_back(at);
}

void Shape::extend(Point to) {
    points_.push_back(to);
    ++contours_.back().count;
}

void Shape::extend_by_curve(Point first, Point second, Point to, double tolerance, int most_steps) {
    const Point from = points_.back();
    const double bend = std::max(length_of(from - first * 2 + second), length_of(first - second * 2 + to));
    const int steps = std::clamp(codecs::floor_to_int(std::sqrt(0.75 * bend / tolerance)) + 1, 1, most_steps);
    for (int step = 1; step < steps; ++step) {
        const double t = 1.0 * step / steps;
        const double s = 1 - t;
        extend(from * (s * s * s) + first * (3 * s * s * t) + second * (3 * s * t * t) + to * (t * t * t));
    }
    extend(to);
}

void Shape::add(const Path& path, const Matrix& matrix, double tolerance) {
    if (std::ranges::any_of(path.points, [&](Point point) { return has_nan(matrix.apply(point)); })) return;
    // A path of very many curves gets coarser ones, so that memory follows the input.
    constexpr std::size_t point_budget = 1 << 20;
    const int most_steps =
        static_cast<int>(std::clamp<std::size_t>(point_budget / (path.verbs.size() + 1), 4, 128));
    const std::size_t first_contour = contours_.size();
    std::size_t next = 0;
    const auto take = [&] { return within_reach(matrix.apply(path.points[next++])); };
    for (const Path::Verb verb : path.verbs) {
        const bool started = contours_.size() > first_contour;
        if (verb == Path::Verb::close) {
            if (started) contours_.back().closed = true;
            continue;
        }
        if (next + (verb == Path::Verb::curve ? 3 : 1) > path.points.size()) return;
        const Point point = take();
        if (verb == Path::Verb::move || !started) {
            start_contour(point);
        } else if (contours_.back().closed) {
            start_contour(points_[contours_.back().first]);
        }
        if (verb == Path::Verb::line) extend(point);
        if (verb == Path::Verb::curve) {
            const Point second = take();
            extend_by_curve(point, second, take(), tolerance, most_steps);
        }
    }
}

void Shape::add_polygon(std::span<const Point> corners, const Matrix& matrix) {
    if (std::ranges::any_of(corners, [&](Point point) { return has_nan(matrix.apply(point)); })) return;
    contours_.push_back({points_.size(), corners.size(), true});
    for (const Point corner : corners) points_.push_back(within_reach(matrix.apply(corner)));
}

void Shape::add(const Rect& rect, const Matrix& matrix) {
    add_polygon(
        std::array<Point, 4>{
            {{rect.x0, rect.y0}, {rect.x1, rect.y0}, {rect.x1, rect.y1}, {rect.x0, rect.y1}}},
        matrix);
}

void Shape::move_by(Point offset) {
    for (Point& point : points_) point = point + offset;
}

Rect Shape::bounds() const {
    if (points_.empty()) return {};
    Rect bounds = Rect::between(points_.front(), points_.front());
    for (const Point point : points_) bounds = bounds.united({point.x, point.y, point.x, point.y});
    return bounds;
}

}  // namespace platen::render::raster
