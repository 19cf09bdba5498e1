// Decodes a raster's data to a picture. Damage is reported, and what was decoded before it is kept.
#pragma once

#include <optional>

#include "codecs/base/limits.hpp"
#include "codecs/image/picture.hpp"
#include "ioca/resolve/raster.hpp"

namespace platen::ioca {

/// Holds all the tiles and masks of one image, together, to the limit on pels.
class PelBudget {
public:
    explicit PelBudget(const codecs::Limits& limits) : limits_(limits) {}

    [[nodiscard]] const codecs::Limits& limits() const { return limits_; }
    /// Throws Error (limit). A pel of more than 32 bits counts as several.
    void spend(std::int64_t width, std::int64_t height, int depth = 1);

private:
    const codecs::Limits& limits_;
    std::uint64_t spent_ = 0;
};

struct DecodedRaster {
    codecs::Picture picture;  ///< of the size that the data has
    std::optional<codecs::CodedPicture> coded;
};

/// Nothing if none of it can be decoded. Not for solid fill, which has no data.
[[nodiscard]] std::optional<DecodedRaster> decode_raster(const Raster& raster, PelBudget& budget,
                                                         Checker& checker);

}  // namespace platen::ioca
