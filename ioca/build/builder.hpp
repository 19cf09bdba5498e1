// Builds IOCA images: bilevel ones in any function set, and grey or colour ones where the set has them. What
// a function set does not allow is refused with Error (usage), so whatever is built validates.
#pragma once

#include <optional>
#include <span>

#include "codecs/image/picture.hpp"
#include "ioca/color/ink.hpp"
#include "ioca/fields/codes.hpp"

namespace platen::ioca {

struct BuildOptions {
    FunctionSet function_set = FunctionSet::fs40;
    Compression compression = Compression::g4;
    Recording recording = Recording::ridic;
    BitOrder bit_order = BitOrder::left_to_right;
    codecs::Resolution resolution{300, 300};
    int tile_width = 0;   ///< 0 for the image's width
    int tile_height = 0;  ///< 0 for the image's height
    /// Whether the Tile TOC lists the tiles. It is left empty anyway if they are more than it can hold.
    bool list_tiles = true;
    /// Goes into the descriptor.
    std::optional<Ink> ink;
};

struct BuiltImage {
    codecs::Bytes descriptor;  ///< the data of an Image Data Descriptor
    codecs::Bytes segment;
};

/// One tile of an image that is built from tiles.
struct TileSource {
    int x = 0;
    int y = 0;
    codecs::Bitmap pels;
    std::optional<Ink> ink;                  ///< CMYK or CIELAB; needs FS42 or above
    std::optional<Compression> compression;  ///< overrides the image's; solid fill needs FS42 or above
};

/// In a tiled function set the bitmap is cut into tiles of the size in `options`.
[[nodiscard]] BuiltImage build_image(const codecs::Bitmap& bitmap, const BuildOptions& options = {});
/// The tiles may come in any order and leave gaps, but must lie within the image and not overlap.
[[nodiscard]] BuiltImage build_image(int width, int height, std::span<const TileSource> tiles,
                                     const BuildOptions& options);
/// An uncompressed grey or RGB image in FS11, or a banded CMYK one in FS45. Other models are converted to
/// the one that the function set has.
[[nodiscard]] BuiltImage build_image(const codecs::Pixmap& pixmap, const BuildOptions& options);

}  // namespace platen::ioca
