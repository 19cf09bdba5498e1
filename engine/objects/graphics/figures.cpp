#include "engine/objects/graphics/figures.hpp"

#include <cmath>
#include <numbers>

namespace platen::engine::goca {
namespace {

using render::Matrix;
using render::Path;
using render::Point;

/// How far along its tangents a cubic curve's control points lie, to pass for a quarter circle.
constexpr double quadrant_handle = 4 * (std::numbers::sqrt2 - 1) / 3;

/// The quarter ellipse from the path's end to `to` whose tangents meet at `corner`.
void quadrant_to(Path& path, Point corner, Point to) {
    const Point from = path.points.back();
    path.curve_to(from + (corner - from) * quadrant_handle, to + (corner - to) * quadrant_handle, to);
}

Point on_unit_circle(double degrees) {
    return Matrix::rotation(degrees).apply(Point{1, 0});
}

/// Goes on from the arc's start, where the path ends.
void add_arc(Path& path, const Matrix& ellipse, double start, double sweep) {
    const int pieces = static_cast<int>(std::ceil(sweep / 90));
    for (int piece = 0; piece < pieces; ++piece) {
        const double handle = 4 * std::tan(sweep / pieces * std::numbers::pi / 720) / 3;
        const Point from = on_unit_circle(start + sweep * piece / pieces);
        const Point to = on_unit_circle(start + sweep * (piece + 1) / pieces);
        path.curve_to(ellipse.apply(from + Point{-from.y, from.x} * handle),
                      ellipse.apply(to - Point{-to.y, to.x} * handle), ellipse.apply(to));
    }
}

Path ellipse_outline(const Matrix& ellipse) {
    Path path;
    path.move_to(ellipse.apply(Point{1, 0}));
    add_arc(path, ellipse, 0, 360);
    path.close();
    return path;
}

Matrix ellipse_at(Point centre, double multiplier, const Matrix& arc) {
    return arc.then(Matrix::scaling(multiplier, multiplier)).then(Matrix::translation(centre));
}

void add_partial_arc(Path& path, ByteView data, const Matrix& arc) {
    const auto angle_at = [&](std::size_t at) {
        const double degrees = std::fmod(static_cast<std::int32_t>(codecs::u32(data, at)) / 65536.0, 360);
        return degrees < 0 ? degrees + 360 : degrees;
    };
    const Matrix ellipse = ellipse_at(point_at(data, 0), multiplier_at(data, 4), arc);
    const Point first = ellipse.apply(on_unit_circle(angle_at(6)));
    if (first != path.points.back()) path.line_to(first);
    add_arc(path, ellipse, angle_at(6), angle_at(10));
}

void add_fillet(Path& path, ByteView data) {
    if (data.size() == 4) path.line_to(point_at(data, 0));
    for (std::size_t at = 0; at + 8 <= data.size(); at += 4) {
        const Point corner = point_at(data, at);
        const Point next = point_at(data, at + 4);
        quadrant_to(path, corner, at + 8 == data.size() ? next : (corner + next) * 0.5);
    }
}

/// Along x first, which gives the direction that the reference asks for.
Path box_outline(Point from, ByteView data) {
    const Point to = point_at(data, 0);
    const Point axes{data.size() < 6 ? 0.0 : codecs::s16(data, 4),
                     data.size() < 6 ? 0.0 : codecs::s16(data, data.size() - 2)};
    const Point side = to - from;
    Path path;
    if (axes.x <= 0 || axes.y <= 0) {
        path.move_to(from);
        for (const Point corner : {Point{to.x, from.y}, to, Point{from.x, to.y}}) path.line_to(corner);
    } else {
        const Point across{std::copysign(std::min(axes.x, std::abs(side.x)) / 2, side.x), 0};
        const Point along{0, std::copysign(std::min(axes.y, std::abs(side.y)) / 2, side.y)};
        const auto round_corner = [&](Point corner, Point before, Point after) {
            path.line_to(corner + before);
            quadrant_to(path, corner, corner + after);
        };
        path.move_to(from + across);
        round_corner({to.x, from.y}, across * -1, along);
        round_corner(to, along * -1, across * -1);
        round_corner({from.x, to.y}, across, along * -1);
        round_corner(from, along, across);
    }
    path.close();
    return path;
}

Path spokes(std::initializer_list<Point> tips) {
    Path path;
    for (const Point tip : tips) {
        path.move_to(tip);
        path.line_to(tip * -1);
    }
    return path;
}

/// The square that has a corner at `tip`.
Path square_about_origin(Point tip) {
    Path path;
    path.move_to(tip);
    for (const Point corner : {Point{-tip.y, tip.x}, tip * -1, Point{tip.y, -tip.x}}) path.line_to(corner);
    path.close();
    return path;
}

}  // namespace

Figure figure_of(Code code, Point start, ByteView rest, const Matrix& arc) {
    if (code == Code::box) return {box_outline(start, rest), start};
    if (code == Code::full_arc)
        return {ellipse_outline(ellipse_at(start, multiplier_at(rest, 0), arc)), start};
    Path path;
    path.verbs.reserve(rest.size() / 4 + 2);
    path.points.reserve(rest.size() / 4 + 2);
    path.move_to(start);
    switch (code) {
        case Code::line:
            for (std::size_t at = 0; at < rest.size(); at += 4) path.line_to(point_at(rest, at));
            break;
        case Code::relative_line:
            for (std::size_t at = 0; at < rest.size(); at += 2) {
                const auto offset = [&](std::size_t index) { return (rest[index] ^ 0x80) - 128.0; };
                path.line_to(path.points.back() + Point{offset(at), offset(at + 1)});
            }
            break;
        case Code::bezier_curve:
            for (std::size_t at = 0; at < rest.size(); at += 12) {
                path.curve_to(point_at(rest, at), point_at(rest, at + 4), point_at(rest, at + 8));
            }
            break;
        case Code::fillet: add_fillet(path, rest); break;
        case Code::partial_arc: add_partial_arc(path, rest, arc); break;
        default: break;
    }
    const Point end = path.points.back();
    return {std::move(path), end};
}

Path marker_outline(Marker marker) {
    constexpr double diagonal = std::numbers::sqrt2 / 2;
    switch (marker) {
        case Marker::cross: return spokes({{1, 1}, {1, -1}});
        case Marker::plus: return spokes({{1, 0}, {0, 1}});
        case Marker::six_point_star: return spokes({{0, 1}, {diagonal, diagonal}, {diagonal, -diagonal}});
        case Marker::eight_point_star:
            return spokes({{0, 1}, {1, 0}, {diagonal, diagonal}, {diagonal, -diagonal}});
        case Marker::diamond:
        case Marker::filled_diamond: return square_about_origin({1, 0});
        case Marker::square:
        case Marker::filled_square: return square_about_origin({1, 1});
        case Marker::dot: return ellipse_outline(Matrix::scaling(0.3, 0.3));
        case Marker::circle: return ellipse_outline({});
        case Marker::blank: break;
    }
    return {};
}

void transform(Path& path, const Matrix& matrix) {
    for (Point& point : path.points) point = matrix.apply(point);
}

void extend(Path& path, const Path& more, bool joined) {
    const int skipped = joined ? 1 : 0;
    path.verbs.insert(path.verbs.end(), more.verbs.begin() + skipped, more.verbs.end());
    path.points.insert(path.points.end(), more.points.begin() + skipped, more.points.end());
}

}  // namespace platen::engine::goca
