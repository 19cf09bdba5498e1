// Outlines made of lines and cubic Bezier curves.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

#include "render/list/geometry.hpp"

namespace platen::render {

struct Path {
    /// `move` and `line` take one point, `curve` three, `close` none.
    enum class Verb : std::uint8_t { move, line, curve, close };

    std::vector<Verb> verbs;
    std::vector<Point> points;

    void move_to(Point to) { add(Verb::move, {to}); }
    void line_to(Point to) { add(Verb::line, {to}); }
    void curve_to(Point first, Point second, Point to) { add(Verb::curve, {first, second, to}); }
    void close() { verbs.push_back(Verb::close); }

private:
    void add(Verb verb, std::initializer_list<Point> more) {
        verbs.push_back(verb);
        for (const Point point : more) points.push_back(point);
    }
};

}  // namespace platen::render
