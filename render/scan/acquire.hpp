// From a scan, a photograph or a designer's file to a bilevel picture for a printer.
#pragma once

#include <cstdint>
#include <optional>

#include "codecs/base/limits.hpp"
#include "codecs/image/picture.hpp"

namespace platen::render {

/// How tones become black and white.
enum class Binarization : std::uint8_t {
    automatic,  ///< a threshold found from the picture, after evening out its light
    fixed,      ///< black below `threshold`
    halftone,   ///< for photographs
};

struct AcquireOptions {
    Binarization binarization = Binarization::automatic;
    int threshold = 128;
    bool deskew = false;
    bool trim = false;  ///< to the ink, before fitting
    /// Resamples to this many pels an inch. A picture that states no resolution is taken to have it already.
    std::optional<double> pels_per_inch;
    /// Shrinks it, keeping its proportions, if it would have more pels than this; 0 is no bound.
    int most_width = 0;
    int most_height = 0;
};

/// Tones are resampled before they are made bilevel, so that edges stay smooth. Transparent pels are white.
[[nodiscard]] codecs::Bitmap acquire(const codecs::Picture& picture, const AcquireOptions& options = {},
                                     const codecs::Limits& limits = {});

/// The picture in grey, on white paper.
[[nodiscard]] codecs::Pixmap grey_of(const codecs::Picture& picture);

}  // namespace platen::render
