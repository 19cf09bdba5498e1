// The font map file, in which a user chooses the substitutes for fonts and code pages (docs/fonts.md).
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "codecs/base/digest.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"

namespace platen::engine {

struct FontMapFile {
    struct FontLine {
        std::string pattern;
        std::variant<Typeface, std::string> target;  ///< a standard typeface, or the path of a font file
        std::optional<double> size;
    };
    struct CodePageLine {
        std::string pattern;
        std::string code_page;
    };

    std::vector<FontLine> fonts;
    std::vector<CodePageLine> code_pages;
    codecs::Digest id;
};

/// Throws Error (unreadable), naming the line.
[[nodiscard]] FontMapFile read_font_map_file(const std::string& path);
/// Whether `name` fits a pattern of the file, in which * and ? are wild and case does not matter.
[[nodiscard]] bool fits_pattern(std::string_view name, const std::string& pattern);

}  // namespace platen::engine
