// Glyph runs as PDF text (ISO 32000-1, 9.4). A line is one string, broken only where a glyph is not where the
// advances before it would put it.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "render/pdf/content.hpp"

namespace platen::render::pdf {

class TextOperators {
public:
    /// Writes to `out`, and lists the fonts and codes that it uses in `fonts`.
    TextOperators(std::string& out, std::vector<FontUse>& fonts) : out_(out), fonts_(fonts) {}

    void show(const GlyphRun& run, std::span<const Glyph> glyphs);
    /// Ends the text object, if one is open. Needed before any operator but those for colour.
    void end();

private:
    struct Known {
        char32_t unicode = 0;
        int width = 0;
        bool used = false;
    };

    void select_font(const GlyphRun& run, std::uint32_t plane, double size);
    const Known& note(std::uint32_t code, const Glyph& glyph);
    void put_code(std::uint32_t code, bool two_bytes);
    void put_shift(int thousandths);
    void end_string();

    std::string& out_;
    std::vector<FontUse>& fonts_;
    std::vector<std::vector<Known>> known_;  // for each of `fonts_`, by code
    std::map<std::pair<codecs::Digest, std::uint32_t>, std::size_t> places_;

    bool in_text_ = false;
    bool in_string_ = false;
    std::size_t font_ = 0;
    double size_ = 0;  // 0 until a font is selected in this text object
};

}  // namespace platen::render::pdf
