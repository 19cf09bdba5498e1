#include "engine/linedata/record_format/page_axes.hpp"

#include <algorithm>

namespace platen::engine::linedata {
namespace {

int quarter_turns(int from_degrees, int to_degrees) {
    return (to_degrees - from_degrees + 360) % 360 / 90;
}

// The margins stay where they are, and change their names.
Margins margins_for(int degrees, const DataMap& map) {
    Margins margins = map.margins;
    for (int turns = quarter_turns(margins.degrees, degrees); turns > 0; --turns) {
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

Spot turned(const Spot& spot, int degrees, const DataMap& map) {
    Spot result = spot;
    for (int turns = quarter_turns(spot.degrees, degrees); turns > 0; --turns) {
        result = {{.inline_position = result.position.baseline,
                   .baseline = map.inline_extent(result.degrees) - result.position.inline_position},
                  (result.degrees + 90) % 360};
    }
    return result;
}

Spot margins_corner(int degrees, const DataMap& map) {
    const Margins margins = margins_for(degrees, map);
    return {{margins.left, margins.top}, degrees};
}

int bottom_margin_line(int degrees, const DataMap& map) {
    return map.baseline_extent(degrees) - margins_for(degrees, map).bottom;
}

}  // namespace platen::engine::linedata
