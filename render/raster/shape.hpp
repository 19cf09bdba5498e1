// Geometry on the pel grid, private to the raster devices. Pel x,y is the square from x,y to x+1,y+1.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "render/list/path.hpp"

namespace platen::render::raster {

/// The pels from x0,y0 up to but not including x1,y1. Each lies within 2^29 of the origin.
struct Box {
    int x0 = 0;
    int y0 = 0;
    int x1 = 0;
    int y1 = 0;

    /// Each edge goes to the nearest pel boundary, but each side keeps one pel. Empty for NaN.
    [[nodiscard]] static Box nearest(const Rect& rect);
    /// Every pel that `rect` touches.
    [[nodiscard]] static Box around(const Rect& rect);

    [[nodiscard]] int width() const { return x1 - x0; }
    [[nodiscard]] int height() const { return y1 - y0; }
    [[nodiscard]] bool empty() const { return x0 >= x1 || y0 >= y1; }
    [[nodiscard]] Rect rect() const { return {1.0 * x0, 1.0 * y0, 1.0 * x1, 1.0 * y1}; }
    [[nodiscard]] Box intersected(const Box& b) const {
        return {std::max(x0, b.x0), std::max(y0, b.y0), std::min(x1, b.x1), std::min(y1, b.y1)};
    }
    [[nodiscard]] Box moved(int x, int y) const { return {x0 + x, y0 + y, x1 + x, y1 + y}; }
    bool operator==(const Box&) const = default;
};

/// Polylines. Every coordinate is finite; filling treats each contour as closed.
class Shape {
public:
    struct Contour {
        std::size_t first = 0;
        std::size_t count = 0;
        bool closed = false;
    };

    void clear();
    /// Adds the mapped path, with curves made into lines that stray by about `tolerance` at most. A path with
    /// a NaN adds nothing.
    void add(const Path& path, const Matrix& matrix, double tolerance = 0.05);
    void add_polygon(std::span<const Point> corners, const Matrix& matrix);
    void add(const Rect& rect, const Matrix& matrix);
    void move_by(Point offset);

    [[nodiscard]] const std::vector<Contour>& contours() const { return contours_; }
    [[nodiscard]] std::span<const Point> points(const Contour& contour) const {
        return std::span(points_).subspan(contour.first, contour.count);
    }
    [[nodiscard]] std::size_t point_count() const { return points_.size(); }
    [[nodiscard]] Rect bounds() const;

private:
    void start_contour(Point at);
    void extend(Point to);
    void extend_by_curve(Point first, Point second, Point to, double tolerance, int most_steps);

    std::vector<Point> points_;
    std::vector<Contour> contours_;
};

[[nodiscard]] inline double length_of(Point vector) {
    return std::sqrt(vector.x * vector.x + vector.y * vector.y);
}

}  // namespace platen::render::raster
