// Font programs cut down to the glyphs that a document uses.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "codecs/base/bytes.hpp"
#include "render/font/font.hpp"

namespace platen::render {

/// A TrueType or OpenType font with only these characters and their cmap entries; glyphs are numbered anew.
/// Nothing if HarfBuzz cannot subset the font.
[[nodiscard]] std::optional<codecs::Bytes> subset_by_characters(const Font& font,
                                                                std::span<const char32_t> characters);

/// A font with TrueType outlines in which only these glyphs have shapes; all keep their numbers. Nothing for
/// any other kind of font, or if HarfBuzz cannot subset it.
[[nodiscard]] std::optional<codecs::Bytes> subset_truetype(const Font& font,
                                                           std::span<const std::uint32_t> glyphs);

/// These glyphs of any font, unhinted, as a CID-keyed CFF program in which a glyph's CID is its number in
/// `font`. `glyphs` ascend and are below 65,535.
[[nodiscard]] codecs::Bytes subset_as_cff(const Font& font, std::span<const std::uint32_t> glyphs,
                                          std::string_view name);

}  // namespace platen::render
