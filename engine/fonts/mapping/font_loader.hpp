// From a request for a font to the font: the job's resources first, then the font map, then a substitute.
#pragma once

#include <memory>
#include <vector>

#include "engine/datastream/context/context.hpp"
#include "engine/fonts/mapping/coded_font.hpp"
#include "engine/fonts/mapping/font_mapping.hpp"

namespace platen::engine {

struct LoadedFont {
    std::shared_ptr<const CodedFont> font;  ///< never null
    std::vector<FontRemark> remarks;        ///< about the request, whose place only the caller knows

    [[nodiscard]] std::size_t memory_bytes() const { return font->memory_bytes(); }
};

/// Faults in the resources themselves go to the context's findings.
[[nodiscard]] LoadedFont load_font(FontRequest request, const Context& context);

}  // namespace platen::engine
