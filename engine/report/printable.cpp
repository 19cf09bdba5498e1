#include "engine/report/printable.hpp"

#include <fmt/format.h>
#include <unicode/utf8.h>

#include "codecs/base/bytes.hpp"
#include "codecs/base/narrow.hpp"

namespace platen::engine {

std::string printable(std::string_view text) {
    std::string shown;
    const std::uint8_t* bytes = codecs::as_bytes(text).data();
    const auto size = codecs::narrow<std::int32_t>(text.size());
    for (std::int32_t at = 0; at < size;) {
        const std::int32_t start = at;
        UChar32 character = 0;
        U8_NEXT(bytes, at, size, character);
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        const bool reorders =
            (character >= 0x2028 && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
        if (!control && !reorders && !U_IS_UNICODE_NONCHAR(character)) {
            shown += text.substr(start, at - start);
            continue;
        }
        for (std::int32_t index = start; index < at; ++index) shown += fmt::format("\\x{:02X}", bytes[index]);
    }
    return shown;
}

std::string html_text(std::string_view text) {
    std::string shown;
    for (const char letter : printable(text)) {
        switch (letter) {
            case '&': shown += "&amp;"; break;
            case '<': shown += "&lt;"; break;
            case '>': shown += "&gt;"; break;
            case '"': shown += "&quot;"; break;
            case '\'': shown += "&#39;"; break;
            default: shown += letter;
        }
    }
    return shown;
}

}  // namespace platen::engine
