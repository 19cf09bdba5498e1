// Presentation text (PTOCA): control sequences and characters, to glyph runs and rules.
#pragma once

#include <bitset>
#include <optional>

#include "engine/datastream/context/context.hpp"
#include "engine/datastream/modca/field.hpp"
#include "engine/fonts/mapping/font_table.hpp"
#include "render/list/display_list.hpp"

namespace platen::engine {

/// The modal values that outlast a text object, until the end of its page.
struct TextCarry {
    std::optional<double> variable_space;  ///< in the text's units
    Bytes encrypted_alternate;
};

/// What text takes from the page or overlay around it.
struct TextEnvironment {
    /// The environment group's PTD or PTD1, if any. One within the text object itself comes first.
    const Field* descriptor = nullptr;
    render::Size unit{0.3, 0.3};  ///< the page's units in points, for text without a descriptor
    render::Size size{612, 792};  ///< the page's size in points, likewise
    std::bitset<256> suppressed;  ///< the suppression ids that the medium map turns on
    std::optional<render::Point>
        start;  ///< where the pen starts in a page segment; otherwise as the PTD says
    std::optional<render::Rgb> default_color;  ///< for text that sets none; otherwise black
    mutable TextCarry carry;  ///< draw_text keeps it: use one environment for all the text of a page
};

/// The size of the text's presentation space in points.
[[nodiscard]] render::Size text_space(Object text, const TextEnvironment& environment);

/// Adds the marks of `text`, which is BPT to EPT or a bare run of PTX fields, in points from the origin of
/// its presentation space. Faults become findings, and the text goes on where it can.
void draw_text(Object text, const TextEnvironment& environment, const FontTable& fonts,
               const Context& context, render::DisplayList& list);

}  // namespace platen::engine
