#include "engine/linedata/record_format/page_axes.hpp"

#include <algorithm>

namespace platen::engine::linedata {
namespace {

// The margins stay where they are, and change their names.
Margins margins_for(int degrees, const DataMap& map) {
    Margins margins = map.margins;
    while (margins.degrees != degrees) {
        margins = {.degrees = (margins.degrees + 90) % 360,
                   .left = margins.top,
                   .top = margins.right,
                   .right = margins.bottom,
                   .bottom = margins.left};
    }
    return margins;
}

}  // namespace

int as_coordinate(int value) {
    constexpr int farthest = 0x7FFF;
    return std::clamp(value, -farthest, farthest);
}

Spot margins_corner(int degrees, const DataMap& map) {
    const Margins margins = margins_for(degrees, map);
    return {{margins.left, margins.top}, degrees};
}

int bottom_margin_line(int degrees, const DataMap& map) {
    return map.baseline_extent(degrees) - margins_for(degrees, map).bottom;
}

}  // namespace platen::engine::linedata
