// A data map's page along the axes of text of each direction (Line Data Reference, figure 29).
#pragma once

#include "engine/linedata/marks/page_builder.hpp"

namespace platen::engine::linedata {

/// A position, with the direction of the axes that it is measured along.
struct Spot {
    LinePosition position;
    int degrees = 0;
};

struct PagePoint {
    int x = 0;
    int y = 0;
};

/// The same point of the page, along the axes of another direction.
[[nodiscard]] Spot turned(const Spot& spot, int degrees, const DataMap& map);
/// Where a position along axes turned by `degrees` lies on the page.
[[nodiscard]] PagePoint on_page(LinePosition position, int degrees, const DataMap& map);

/// The OBD and OBP of an object whose area starts where the text's axes do, and turns with them. `units` are
/// the data of a triplet X'4B', and `width` and `height` are in those.
void put_page_area(Bytes& out, const DataMap& map, int degrees, ByteView units, int width, int height);

}  // namespace platen::engine::linedata
