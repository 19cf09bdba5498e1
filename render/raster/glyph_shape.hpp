// A glyph's outline in pels from its origin, fitted to the pel grid.
#pragma once

#include "render/font/font.hpp"
#include "render/raster/shape.hpp"

namespace platen::render::raster {

struct GlyphShape {
    Shape shape;
    /// Whether it may be moved along the baseline only by whole pels.
    bool on_grid = false;

    /// A raster glyph that fills its cell is stretched to whole pels, so that it leaves no seam beside the
    /// next. With `even_stems`, an enlarged one is also adjusted so that equal stems stay equal.
    [[nodiscard]] static GlyphShape of(const Font& font, std::uint32_t glyph, const Matrix& em,
                                       bool even_stems);

    /// The shift along the baseline, of half a pel at most, that brings the edges of stems nearest to pel
    /// boundaries. Equal stems then come out equal, at their nearest whole width, with no need for hints.
    [[nodiscard]] Point stem_fitting_shift(const Matrix& em) const;
};

}  // namespace platen::render::raster
