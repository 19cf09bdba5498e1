// Page definitions that are only lines at even steps, each of which prints a whole record.
#pragma once

#include <memory>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

/// Lengths are in 240ths of an inch, as the text sees them.
struct LineGrid {
    static constexpr int units_per_inch = 240;

    std::string_view name;  ///< of the data map
    int across = 0;
    int down = 0;
    int lines = 0;
    int step = 0;
    int first_baseline = 0;
    int indent = 0;
    std::string_view font;  ///< as in DataMap::default_font
    int degrees = 0;
    int channels = 1;  ///< at even steps from the first line
};

[[nodiscard]] std::shared_ptr<const PageDefinition> definition_of(const LineGrid& grid, std::string name);

/// One of those that print servers come with, by its name in any letter case, with or without P1. Null for
/// any other name.
[[nodiscard]] std::shared_ptr<const PageDefinition> standard_page_definition(std::string_view name);

}  // namespace platen::engine::linedata
