#include "ioca/color/ink.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/color/color.hpp"
#include "ioca/color/components.hpp"
#include "ioca/color/named_colors.hpp"

namespace platen::ioca {
namespace {

using codecs::Rgb;

constexpr std::size_t ink_sizes = 4;

// How many components the space has; the sizes of the others are reserved. 0 for an unknown space.
int components_of(ColorSpace space) {
    switch (space) {
        case ColorSpace::rgb:
        case ColorSpace::highlight:
        case ColorSpace::cielab: return 3;
        case ColorSpace::cmyk: return 4;
        case ColorSpace::oca: return 1;
    }
    return 0;
}

// What the size of a component should be, or null if it is sound.
const char* size_wanted(ColorSpace space, int component, int bits) {
    if (space != ColorSpace::highlight && space != ColorSpace::oca) {
        return bits >= 1 && bits <= 8 ? nullptr : "1 to 8";
    }
    if (component == 0) return bits == 16 ? nullptr : "16";
    return bits == 0 || bits == 8 ? nullptr : "0 or 8";
}

InkReading with_values_checked(const Ink& ink) {
    if (ink.space == ColorSpace::oca && !is_named_color(ink.values[0])) {
        return {{}, "a value of the Standard OCA Color Value Table", fmt::format("X'{:04X}'", ink.values[0])};
    }
    if (ink.space == ColorSpace::highlight && ink.values[0] < first_indexed_color) {
        const int most = std::max(ink.values[1], ink.values[2]);
        if (most > 100) return {{}, "coverage and shading of at most 100 %", fmt::format("{} %", most)};
    }
    return {ink, {}, {}};
}

// The architecture leaves the highlight colours to the device. An indexed colour needs a colour table.
Rgb highlight_rgb(const Ink& ink, Rgb fallback) {
    constexpr std::array<std::uint16_t, 6> loaded{0x0001, 0x0002, 0x0003, 0x000C, 0x000D, 0x000A};
    const int number = ink.values[0];
    if (number >= first_indexed_color) return fallback;
    const Rgb solid = number == 0 ? fallback : named_color(loaded[(number - 1) % loaded.size()]);
    const int coverage = ink.bits[1] == 0 ? 100 : std::min<int>(ink.values[1], 100);
    const int paper = std::max(0, 100 - coverage - ink.values[2]);
    const auto tint = [&](int level) {
        return static_cast<std::uint8_t>((level * coverage + 255 * paper + 50) / 100);
    };
    return {tint(solid.red), tint(solid.green), tint(solid.blue)};
}

}  // namespace

InkReading read_ink(std::uint8_t space, codecs::ByteView sizes_and_value) {
    Ink ink{ColorSpace{space}, {}, {}};
    const int components = components_of(ink.space);
    if (components == 0) {
        return {{}, "colour space X'01', X'04', X'06', X'08' or X'40'", fmt::format("X'{:02X}'", space)};
    }
    const auto too_short = [&] {
        return InkReading{{},
                          "four sizes and a value for each component",
                          fmt::format("only {} bytes", sizes_and_value.size())};
    };
    std::size_t at = ink_sizes;
    if (sizes_and_value.size() < at) return too_short();
    for (int i = 0; i < components; ++i) {
        const int bits = ink.bits[i] = sizes_and_value[i];
        if (const char* wanted = size_wanted(ink.space, i, bits)) {
            return {{}, fmt::format("{} bits in component {}", wanted, i + 1), fmt::format("{}", bits)};
        }
        const std::size_t size = (bits + 7) / 8;
        if (sizes_and_value.size() < at + size) return too_short();
        const std::uint32_t value = codecs::unsigned_at(sizes_and_value, at, size);
        if (value >> bits != 0) {
            return {{},
                    fmt::format("a value of {} bits in component {}", bits, i + 1),
                    fmt::format("X'{:02X}'", value)};
        }
        ink.values[i] = static_cast<std::uint16_t>(value);
        at += size;
    }
    return with_values_checked(ink);
}

InkReading read_color_specification(codecs::ByteView bytes) {
    constexpr std::size_t sizes_at = 6;
    if (bytes.size() < sizes_at) {
        return {{}, "a colour space, four sizes and a colour", fmt::format("only {} bytes", bytes.size())};
    }
    return read_ink(bytes[1], bytes.subspan(sizes_at));
}

void put_ink(codecs::Bytes& out, const Ink& ink) {
    codecs::append(out, ink.bits);
    for (std::size_t i = 0; i < ink_sizes; ++i) {
        if (ink.bits[i] != 0) codecs::put(out, ink.values[i], (ink.bits[i] + 7) / 8);
    }
}

void put_color_specification(codecs::Bytes& out, const Ink& ink) {
    codecs::put(out, static_cast<int>(ink.space), 2);
    codecs::put(out, 0, 4);
    put_ink(out, ink);
}

bool is_named_color(std::uint16_t value) {
    return find_named_color(value) != nullptr;
}

Rgb named_color(std::uint16_t value, Rgb fallback) {
    const NamedColor* color = find_named_color(value);
    return color != nullptr ? color->rgb.value_or(fallback) : fallback;
}

Rgb to_rgb(const Ink& ink, Rgb fallback) {
    switch (ink.space) {
        case ColorSpace::rgb: return {level_of(ink, 0), level_of(ink, 1), level_of(ink, 2)};
        case ColorSpace::cmyk:
            return codecs::to_rgb(
                codecs::Cmyk{level_of(ink, 0), level_of(ink, 1), level_of(ink, 2), level_of(ink, 3)});
        case ColorSpace::highlight: return highlight_rgb(ink, fallback);
        case ColorSpace::cielab:
            return codecs::to_rgb(codecs::Lab{100 * share_of(ink, 0), chroma_of(ink, 1), chroma_of(ink, 2)});
        case ColorSpace::oca: break;
    }
    return named_color(ink.values[0], fallback);
}

}  // namespace platen::ioca
