// The fonts of one PDF file. Pages refer to a font's dictionary at once, but it is written only when it is
// known which glyphs they use.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "render/pdf/content.hpp"
#include "render/pdf/object_file.hpp"

namespace platen::render::pdf {

/// One font dictionary. A font has several if it has several planes, or if pages disagree on the character
/// that a glyph stands for; they share its program.
struct FontDictionary {
    ObjectNumber number = 0;
    std::uint32_t plane = 0;
    std::map<std::uint32_t, char32_t> characters;  ///< by code; 0 if unknown
};

/// As Type 3 for a raster font, and as a subset CID font for outlines.
void write_font(ObjectFile& file, const Font& font, const std::vector<FontDictionary>& dictionaries);

class FontStore {
public:
    explicit FontStore(ObjectFile& file) : file_(file) {}

    /// A dictionary that will have these codes.
    [[nodiscard]] ObjectNumber dictionary_for(const FontUse& use);
    /// If the fonts that wait take too much memory, writes those least recently used. One that is used again
    /// after that is stored again.
    void limit_memory();
    void finish() { write_until(0); }

private:
    struct Waiting {
        std::shared_ptr<const Font> font;
        std::vector<FontDictionary> dictionaries;
        std::size_t bytes = 0;
        std::uint64_t last_use = 0;
    };

    void write_until(std::size_t bytes_left);

    ObjectFile& file_;
    std::map<codecs::Digest, Waiting> waiting_;
    std::size_t bytes_ = 0;
    std::uint64_t uses_ = 0;
};

}  // namespace platen::render::pdf
