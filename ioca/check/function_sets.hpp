// What each function set allows (chapter 7), as data. No function set means the general architecture.
#pragma once

#include <optional>

#include "ioca/color/ink.hpp"
#include "ioca/fields/codes.hpp"
#include "ioca/fields/layouts.hpp"

namespace platen::ioca {

[[nodiscard]] constexpr bool is_tiled(std::optional<FunctionSet> set) {
    return set >= FunctionSet::fs40;
}
[[nodiscard]] constexpr bool has_many_contents(std::optional<FunctionSet> set) {
    return !set || *set >= FunctionSet::fs45;
}

[[nodiscard]] bool has_field(std::optional<FunctionSet> set, Code code);
/// Whether the field may be there, but its content means nothing.
[[nodiscard]] bool is_ignored_in(std::optional<FunctionSet> set, Code code);
/// These narrow the general ranges, and hold all values where the set does not.
[[nodiscard]] const Values& lengths_in(std::optional<FunctionSet> set, Code code);
[[nodiscard]] const Values& values_in(std::optional<FunctionSet> set, const Parameter& parameter);
/// The same within a transparency mask.
[[nodiscard]] const Values& mask_values_of(const Parameter& parameter);

/// Whether the function sets that have Tile Set Color allow this ink in it.
[[nodiscard]] bool is_tile_color_of_function_sets(const Ink& ink);

/// One of the kinds of image that a function set has.
struct ImageKind {
    Values depths;
    Values formats;
    int component_bits;  ///< 0 if there is one component, of the whole depth
    Values compressions;
    bool needs_bands;  ///< one for each component
};

/// The kind of this depth, by preference of this format too; null if the set has none.
[[nodiscard]] const ImageKind* find_image_kind(FunctionSet set, int depth, ColorFormat format);

}  // namespace platen::ioca
