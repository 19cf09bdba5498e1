// An IOCA image as it has been read: what lies where in its presentation space, and what was wrong with it.
#pragma once

#include <optional>
#include <vector>

#include "codecs/base/limits.hpp"
#include "codecs/image/picture.hpp"
#include "ioca/check/fault.hpp"
#include "ioca/color/ink.hpp"
#include "ioca/fields/area.hpp"

namespace platen::ioca {

/// An untiled image, a tile, or tiles that have been joined.
struct Part {
    Area area;  ///< within the presentation space
    /// Of the area's size, or of half of it; nothing for solid fill. A Bitmap's white pels are background.
    std::optional<codecs::Picture> picture;
    std::optional<Ink> ink;  ///< for solid fill or a Bitmap; nothing for the default
    std::optional<codecs::CodedPicture> coded;

    [[nodiscard]] bool bilevel() const { return !picture || picture->bitmap() != nullptr; }
    /// Points of the presentation space to a pel, along each axis.
    [[nodiscard]] int scale() const { return picture && picture->width() != area.width ? 2 : 1; }
};

struct Image {
    std::int64_t width = 0;  ///< of the presentation space, in points
    std::int64_t height = 0;
    std::optional<codecs::Resolution> resolution;
    std::vector<Part> parts;  ///< in painting order
    std::vector<Area> tiles;  ///< as stated, in the order of the segment
    std::vector<Fault> faults;
};

struct WholeImage {
    codecs::Picture picture;
    std::optional<Ink> ink;
};

/// The presentation space as one picture: a Bitmap if all parts are bilevel and of one ink, or else a Pixmap,
/// with alpha where there is background. Throws Error (limit).
[[nodiscard]] WholeImage flatten(Image image, const codecs::Limits& limits = {});

}  // namespace platen::ioca
