// What an ink's components stand for, whatever their sizes.
#pragma once

#include <algorithm>
#include <cmath>

#include "ioca/color/ink.hpp"

namespace platen::ioca {

/// Highlight colour numbers from here on index a colour table, and have no coverage or shading.
inline constexpr int first_indexed_color = 0x100;

/// From 0 to 1.
[[nodiscard]] inline double share_of(const Ink& ink, int component) {
    const int bits = std::clamp<int>(ink.bits[component], 1, 16);
    return std::min(1.0, ink.values[component] / static_cast<double>((1 << bits) - 1));
}

/// From 0 to 255.
[[nodiscard]] inline std::uint8_t level_of(const Ink& ink, int component) {
    return static_cast<std::uint8_t>(std::lround(255 * share_of(ink, component)));
}

/// CIELAB's a or b, from -128 to 127.
[[nodiscard]] inline double chroma_of(const Ink& ink, int component) {
    const int sign = 1 << (std::clamp<int>(ink.bits[component], 1, 16) - 1);
    const int value = (ink.values[component] ^ sign) - sign;
    return std::max(-128.0, 127.0 * value / std::max(1, sign - 1));
}

}  // namespace platen::ioca
