// The units that a page, a medium or an object area is measured in.
#pragma once

#include "codecs/base/bytes.hpp"
#include "render/list/geometry.hpp"

namespace platen::engine {

struct Units {
    double points_per_x = render::points_per_inch / 240;
    double points_per_y = render::points_per_inch / 240;

    /// From the first six bytes of a PGD, an MDD or a triplet X'4B'; throws Error (damaged).
    [[nodiscard]] static Units read(codecs::ByteView data);

    [[nodiscard]] render::Point point(double x, double y) const {
        return {x * points_per_x, y * points_per_y};
    }
    [[nodiscard]] render::Size size(double x, double y) const { return {x * points_per_x, y * points_per_y}; }
};

}  // namespace platen::engine
