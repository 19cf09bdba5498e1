// What can be told about a font that is not there, from its name or its IBM typeface id.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/fonts/mapping/font_catalog.hpp"

namespace platen::engine {

struct FontGuess {
    Typeface typeface;
    double size = 0;                     ///< in points; 0 if the name does not say
    std::uint16_t double_byte_page = 0;  ///< the code page of a double-byte coded font
};

/// From the name of one of IBM's character sets or coded fonts, such as C0H400B0, CZN200 or X0GT12.
[[nodiscard]] std::optional<FontGuess> guess_from_resource_name(std::string_view name);
/// From a font typeface global id (FGID).
[[nodiscard]] std::optional<Typeface> guess_from_typeface_id(std::uint16_t id);
/// From a name for people, such as "Times New Roman Bold".
[[nodiscard]] Typeface guess_from_full_name(std::string_view name);

}  // namespace platen::engine
