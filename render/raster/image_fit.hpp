// How an image lies on the pel grid, and its pels brought to that size.
#pragma once

#include <functional>
#include <optional>

#include "render/list/display_list.hpp"
#include "render/raster/shape.hpp"

namespace platen::render::raster {

struct ImageFit {
    Matrix to_pels;  ///< from the unit square
    Box box;         ///< the whole image
    Box window;      ///< the part of `box` that can be seen
    bool slanted = false;
    // Unless it is slanted: the image's rows run down the page; then x, and y, run backwards.
    bool transposed = false;
    bool mirror_x = false;
    bool mirror_y = false;

    /// Nothing if none of it can be seen.
    [[nodiscard]] static std::optional<ImageFit> of(const PlacedImage& image, const Matrix& list_to_pels,
                                                    Box clip);
    /// Equal for fits that give the same pels in their windows, wherever those are.
    [[nodiscard]] codecs::Digest id() const;
};

/// What a pel of a resampled row holds: `colors` components multiplied by its alpha, and then that if it has
/// one. A stencil has only alpha.
struct SampleFormat {
    int colors = 0;
    bool alpha = false;

    [[nodiscard]] static SampleFormat of(const codecs::Picture& picture, const ImageFit& fit, bool grey);
    [[nodiscard]] int channels() const { return colors + (alpha ? 1 : 0); }
};

/// Hands over the window's rows in order, counted from 0. Each pel is the mean of the area that it covers.
void resample(const codecs::Picture& picture, const ImageFit& fit, SampleFormat format,
              const std::function<void(int y, codecs::ByteView row)>& take);

}  // namespace platen::render::raster
