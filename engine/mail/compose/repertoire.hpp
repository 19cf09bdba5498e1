// Turns text into what one font can print: a UTF-16 unit for each column.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace platen::render {
class Font;
}

namespace platen::engine {

class Repertoire {
public:
    /// The caller keeps `font` alive.
    explicit Repertoire(const render::Font& font) : font_(font) {}

    /// Appends UTF-8 `text`, with accents composed and invisible marks dropped; line feeds and tabs are kept.
    /// What cannot be printed becomes '?', and the first such character is returned.
    std::optional<char32_t> append(std::u16string& out, std::string_view text);

private:
    enum class Use : std::uint8_t { unknown, print, drop, blank, new_line, hyphen, spell_out, lacking };

    Use use_of(char32_t character);
    [[nodiscard]] Use judge(char32_t character) const;

    const render::Font& font_;
    std::vector<Use> uses_;  // by character, filled as they are met
};

/// "U+4E2D (中)"
[[nodiscard]] std::string describe_character(char32_t character);
[[nodiscard]] std::string to_utf8(std::u16string_view text);

}  // namespace platen::engine
