// Works out what a block's image data is: defaults applied, and the parameters checked against one another
// and against the function set. Where they disagree, the likeliest reading is kept.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ioca/parse/structure.hpp"

namespace platen::ioca {

/// The data of one band, in the fields that carry it.
struct DataStream {
    std::vector<const SegmentField*> fields;

    [[nodiscard]] Bytes joined(BitOrder order) const;
    [[nodiscard]] bool empty() const;
    /// Where a byte of the joined data lies; the last one if it is past the end.
    [[nodiscard]] Place place_of_byte(std::size_t index) const;
};

struct Sampling {
    int across = 1;
    int down = 1;

    bool operator==(const Sampling&) const = default;
};

enum class Role : std::uint8_t { image, tile, mask };

/// The parameters that apply to a block.
struct Scope {
    const Block& own;
    Role role = Role::image;
    const Block* defaults = nullptr;  ///< a tile's image content
    std::size_t tile_position = 0;    ///< defaults that come later do not apply

    [[nodiscard]] const SegmentField* find(Code code) const;
};

struct Raster {
    Role role = Role::image;
    Place size_place;
    Place encoding_place;
    std::int64_t width = 0;  ///< 0 where the data is to tell
    std::int64_t height = 0;
    int pad_left = 0;  ///< what JPEG data should have before a tile's first pel (Tile Size, note 6)
    int pad_top = 0;

    Compression compression = Compression::none;
    Recording recording = Recording::ridic;
    BitOrder bit_order = BitOrder::left_to_right;

    int depth = 1;
    ColorFormat format = ColorFormat::ycbcr;
    bool subtractive = false;
    bool gray_coded = false;
    std::vector<int> component_bits;  ///< add up to `depth`
    std::vector<Sampling> sampling;   ///< for each component
    std::vector<std::string> color_names;

    std::vector<int> band_bits;       ///< add up to `depth`; one band if the image is not banded
    std::vector<DataStream> streams;  ///< for each band; none for solid fill
};

/// Nothing if there is nothing to draw; any reason has then been reported. `space_width` and `space_height`
/// stand in for a size that is lacking, and are 0 if they cannot.
[[nodiscard]] std::optional<Raster> resolve_raster(const Scope& scope, std::int64_t space_width,
                                                   std::int64_t space_height, Checker& checker);

/// Whether the height can be told from data of this compression (table 28).
[[nodiscard]] bool tells_height(Compression compression);

}  // namespace platen::ioca
