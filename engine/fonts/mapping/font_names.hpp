// What can be told about a font that is not there, from its name or its IBM typeface id.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/fonts/mapping/font_catalog.hpp"

namespace platen::engine {

/// The increment of IBM's fixed-pitch fonts, in ems (MO:DCA, triplet X'1F').
inline constexpr double fixed_pitch_advance = 0.6;

/// The typeface name of the fonts that Platen itself picks for line data. Such a font stands for no other.
inline constexpr std::string_view own_typeface_name = "Platen Line Data";

/// All but `text` are read by machines.
enum class FontPurpose : std::uint8_t { text, ocr_a, ocr_b, micr, bar_code };

struct FontGuess {
    Typeface typeface;
    double size = 0;                     ///< in points; 0 if the name does not say
    std::uint16_t double_byte_page = 0;  ///< the code page of a double-byte coded font
    std::uint16_t single_byte_page = 0;  ///< that of any other, where its name tells
    double increment = 0;                ///< in points: of each character, or of a mixed-pitch font's space
    FontPurpose purpose = FontPurpose::text;
    bool underscored = false;
};

/// From the name of one of IBM's character sets or coded fonts, such as C0H400B0, CZN200 or X0GT12.
[[nodiscard]] std::optional<FontGuess> guess_from_resource_name(std::string_view name);
/// From a font typeface global id (FGID).
[[nodiscard]] std::optional<Typeface> guess_from_typeface_id(std::uint16_t id);
/// From an FGID other than 0, and the font width in points if one is given.
[[nodiscard]] FontGuess guess_from_global_id(std::uint16_t id, double width);
/// From a resource name or a full name.
[[nodiscard]] FontPurpose purpose_in_name(std::string_view name);
/// From the numbers of a code page (CPGID) and a character set (GCSGID).
[[nodiscard]] FontPurpose purpose_in_numbers(std::uint16_t code_page, std::uint16_t character_set);
/// From a name for people, such as "Times New Roman Bold".
[[nodiscard]] Typeface guess_from_full_name(std::string_view name);

}  // namespace platen::engine
