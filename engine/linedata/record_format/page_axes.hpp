// A data map's page as text of each direction sees it (Line Data Reference, figure 29).
#pragma once

#include "engine/linedata/marks/page_area.hpp"

namespace platen::engine::linedata {

/// `value`, or the nearest that the two bytes of a coordinate hold.
[[nodiscard]] int as_coordinate(int value);

/// Where the left and top margins meet.
[[nodiscard]] Spot margins_corner(int degrees, const DataMap& map);
/// The last baseline above the bottom margin.
[[nodiscard]] int bottom_margin_line(int degrees, const DataMap& map);

}  // namespace platen::engine::linedata
