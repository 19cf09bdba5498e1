// The colour specification that the object content architectures share: IOCA's Set Extended Bilevel Image
// Color and Tile Set Color, PTOCA's SEC, GOCA's Set Process Color, BCOCA's descriptor and triplet X'4E'.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/base/bytes.hpp"
#include "codecs/image/pixmap.hpp"

namespace platen::ioca {

enum class ColorSpace : std::uint8_t { rgb = 0x01, cmyk = 0x04, highlight = 0x06, cielab = 0x08, oca = 0x40 };

/// A colour as it is coded, so that it can be written back unchanged.
struct Ink {
    ColorSpace space = ColorSpace::oca;
    std::array<std::uint8_t, 4> bits{16, 0, 0, 0};  ///< of each component; 0 where there is none
    std::array<std::uint16_t, 4> values{};          ///< CIELAB's a and b are in two's complement

    [[nodiscard]] static constexpr Ink of(codecs::Rgb color) {
        return {ColorSpace::rgb, {8, 8, 8, 0}, {color.red, color.green, color.blue, 0}};
    }
    /// A value of the Standard OCA Color Value Table.
    [[nodiscard]] static constexpr Ink named(std::uint16_t value) {
        return {ColorSpace::oca, {16, 0, 0, 0}, {value, 0, 0, 0}};
    }
    bool operator==(const Ink&) const = default;
};

/// An ink, or else what is wrong with its bytes.
struct InkReading {
    std::optional<Ink> ink;
    std::string expected;
    std::string found;
};

/// Reads the colour space's code and, from `sizes_and_value`, four component sizes and then the colour. Extra
/// bytes are ignored.
[[nodiscard]] InkReading read_ink(std::uint8_t space, codecs::ByteView sizes_and_value);
/// Reads the usual layout: a reserved byte, the colour space, four reserved bytes, four sizes, the colour.
[[nodiscard]] InkReading read_color_specification(codecs::ByteView bytes);
/// Appends the four sizes and the colour.
void put_ink(codecs::Bytes& out, const Ink& ink);
/// Appends the layout that read_color_specification reads.
void put_color_specification(codecs::Bytes& out, const Ink& ink);

/// Whether the Standard OCA Color Value Table has this value. X'FFFF', "the default", counts.
[[nodiscard]] bool is_named_color(std::uint16_t value);
/// White for the colour of the medium; `fallback` for the values that mean a default, and for unknown ones.
[[nodiscard]] codecs::Rgb named_color(std::uint16_t value, codecs::Rgb fallback = codecs::black_rgb);
/// `fallback` stands for the device's default colour.
[[nodiscard]] codecs::Rgb to_rgb(const Ink& ink, codecs::Rgb fallback = codecs::black_rgb);

/// Parses "rgb:R,G,B" (0 to 255), "cmyk:C,M,Y,K" (percent), "lab:L,A,B", "highlight:N[,COVERAGE[,SHADING]]"
/// or a name such as "dark-blue"; throws Error (usage).
[[nodiscard]] Ink parse_ink(std::string_view text);
/// In the form that parse_ink reads.
[[nodiscard]] std::string to_string(const Ink& ink);

}  // namespace platen::ioca
