// Checks the tiles of an image content against one another and against the Tile TOC.
#pragma once

#include <optional>
#include <span>

#include "ioca/fields/area.hpp"
#include "ioca/parse/structure.hpp"

namespace platen::ioca {

struct TileFrame {
    const Block* block = nullptr;
    bool has_origin = false;
    bool has_size = false;
    int scale = 1;  ///< RELRES
    Area area;      ///< in the presentation space
    Place origin_place;
    Place size_place;
};

/// `first_index` is the number of tiles in the contents before this one.
void check_tile_layout(const Block& content, std::span<const TileFrame> tiles, std::size_t first_index,
                       Checker& checker);

}  // namespace platen::ioca
