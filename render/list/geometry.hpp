// Plane geometry. Lengths are in points (1/72 inch) unless said otherwise; y grows downwards.
#pragma once

#include <algorithm>
#include <cmath>

namespace platen::render {

inline constexpr double points_per_inch = 72;
inline constexpr double points_per_millimetre = points_per_inch / 25.4;

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

[[nodiscard]] constexpr Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
[[nodiscard]] constexpr Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
[[nodiscard]] constexpr Point operator*(Point a, double factor) {
    return {a.x * factor, a.y * factor};
}

struct Size {
    double width = 0;
    double height = 0;

    bool operator==(const Size&) const = default;
};

struct Rect {
    double x0 = 0;
    double y0 = 0;
    double x1 = 0;
    double y1 = 0;

    [[nodiscard]] static constexpr Rect of(Size size) { return {0, 0, size.width, size.height}; }
    /// The rectangle with these opposite corners, in any order.
    [[nodiscard]] static constexpr Rect between(Point a, Point b) {
        return {std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.x, b.x), std::max(a.y, b.y)};
    }
    [[nodiscard]] constexpr double width() const { return x1 - x0; }
    [[nodiscard]] constexpr double height() const { return y1 - y0; }
    [[nodiscard]] constexpr bool empty() const { return !(x0 < x1 && y0 < y1); }
    [[nodiscard]] constexpr Rect intersected(const Rect& r) const {
        return {std::max(x0, r.x0), std::max(y0, r.y0), std::min(x1, r.x1), std::min(y1, r.y1)};
    }
    [[nodiscard]] constexpr Rect united(const Rect& r) const {
        return {std::min(x0, r.x0), std::min(y0, r.y0), std::max(x1, r.x1), std::max(y1, r.y1)};
    }
    bool operator==(const Rect&) const = default;
};

/// An affine map: x' = a x + c y + e, y' = b x + d y + f.
struct Matrix {
    double a = 1;
    double b = 0;
    double c = 0;
    double d = 1;
    double e = 0;
    double f = 0;

    [[nodiscard]] static constexpr Matrix translation(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
    [[nodiscard]] static constexpr Matrix scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }
    /// Clockwise on the page; exact at multiples of 90.
    [[nodiscard]] static Matrix rotation(double degrees);

    /// This map, then `m`.
    [[nodiscard]] constexpr Matrix then(const Matrix& m) const {
        return {a * m.a + b * m.c, a * m.b + b * m.d,       c * m.a + d * m.c,
                c * m.b + d * m.d, e * m.a + f * m.c + m.e, e * m.b + f * m.d + m.f};
    }
    [[nodiscard]] constexpr Point apply(Point p) const {
        return {a * p.x + c * p.y + e, b * p.x + d * p.y + f};
    }
    /// The bounds of the mapped rectangle.
    [[nodiscard]] constexpr Rect apply(const Rect& r) const {
        return Rect::between(apply(Point{r.x0, r.y0}), apply(Point{r.x1, r.y1}))
            .united(Rect::between(apply(Point{r.x1, r.y0}), apply(Point{r.x0, r.y1})));
    }
    [[nodiscard]] constexpr double determinant() const { return a * d - b * c; }
    /// Needs a determinant that is not zero.
    [[nodiscard]] constexpr Matrix inverse() const {
        const double k = 1 / determinant();
        return {d * k, -b * k, -c * k, a * k, (c * f - d * e) * k, (b * e - a * f) * k};
    }
    /// Whether rectangles stay parallel to the axes.
    [[nodiscard]] constexpr bool rectilinear() const { return (b == 0 && c == 0) || (a == 0 && d == 0); }
    bool operator==(const Matrix&) const = default;
};

}  // namespace platen::render
