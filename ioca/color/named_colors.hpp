// The Standard OCA Color Value Table (MO:DCA, table 39), with the names that --ink takes.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/image/pixmap.hpp"

namespace platen::ioca {

struct NamedColor {
    std::uint16_t value;
    std::string_view name;
    std::string_view other_name;
    std::optional<codecs::Rgb> rgb;  ///< nothing for the device's default
};

inline constexpr std::array<NamedColor, 18> named_colors{{
    {0x0000, "default", "", std::nullopt},
    {0x0001, "blue", "", codecs::Rgb{0, 0, 255}},
    {0x0002, "red", "", codecs::Rgb{255, 0, 0}},
    {0x0003, "magenta", "pink", codecs::Rgb{255, 0, 255}},
    {0x0004, "green", "", codecs::Rgb{0, 255, 0}},
    {0x0005, "cyan", "turquoise", codecs::Rgb{0, 255, 255}},
    {0x0006, "yellow", "", codecs::Rgb{255, 255, 0}},
    {0x0007, "white", "", codecs::white_rgb},
    {0x0008, "black", "", codecs::black_rgb},
    {0x0009, "dark-blue", "", codecs::Rgb{0, 0, 170}},
    {0x000A, "orange", "", codecs::Rgb{255, 128, 0}},
    {0x000B, "purple", "", codecs::Rgb{170, 0, 170}},
    {0x000C, "dark-green", "", codecs::Rgb{0, 146, 0}},
    {0x000D, "dark-turquoise", "dark-cyan", codecs::Rgb{0, 146, 170}},
    {0x000E, "mustard", "", codecs::Rgb{196, 160, 32}},
    {0x000F, "gray", "grey", codecs::Rgb{131, 131, 131}},
    {0x0010, "brown", "", codecs::Rgb{144, 48, 0}},
    {0xFF08, "medium", "", codecs::white_rgb},
}};

/// Null for a reserved value.
[[nodiscard]] constexpr const NamedColor* find_named_color(std::uint16_t value) {
    if (value == 0xFF07 || value == 0xFFFF) return &named_colors.front();
    if (value == named_colors.back().value) return &named_colors.back();
    if (value >= 0xFF00 && value <= 0xFF06) return &named_colors[value & 0xFF];
    return value <= 0x0010 ? &named_colors[value] : nullptr;
}

}  // namespace platen::ioca
