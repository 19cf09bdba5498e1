// Makes a GOCA object of the figures that record descriptors draw (Line Data Reference, "Graphics Descriptor
// (X'7E') Triplet").
#pragma once

#include <span>

#include "engine/linedata/marks/page_builder.hpp"

namespace platen::engine::linedata {

struct Figure {
    const Descriptor* descriptor = nullptr;
    const Graphic* graphic = nullptr;  ///< the descriptor's
    LinePosition start;                ///< an arc's centre
    LinePosition end;
    RecordPlace place;

    /// Whether it paints an interior.
    [[nodiscard]] bool is_filled() const;
    /// Whether it lies within the page, but for the width of its lines.
    [[nodiscard]] bool fits(const DataMap& map) const;
};

/// Adds an object that covers the page, BGR to EGR. There is at least one figure, and all have one direction.
void put_graphics_object(Bytes& out, std::span<const Figure> figures, const DataMap& map);

}  // namespace platen::engine::linedata
