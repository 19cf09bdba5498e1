// A data map's page as text of each direction sees it (Line Data Reference, figure 29).
#pragma once

#include "engine/linedata/marks/page_builder.hpp"

namespace platen::engine::linedata {

/// A position, with the direction of the axes that it is measured along.
struct Spot {
    LinePosition position;
    int degrees = 0;
};

/// `value`, or the nearest that the two bytes of a coordinate hold.
[[nodiscard]] int as_coordinate(int value);

/// The same point of the page, along the axes of another direction.
[[nodiscard]] Spot turned(const Spot& spot, int degrees, const DataMap& map);
/// Where the left and top margins meet.
[[nodiscard]] Spot margins_corner(int degrees, const DataMap& map);
/// The last baseline above the bottom margin.
[[nodiscard]] int bottom_margin_line(int degrees, const DataMap& map);

}  // namespace platen::engine::linedata
