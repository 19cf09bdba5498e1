// Finds a list's header row and its separator, by the column names that the caller needs.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace platen::engine {

struct CsvHeader {
    std::size_t start = 0;  ///< in the text; titles and empty rows may come before it
    std::size_t line = 1;
    std::optional<char> separator;
    std::vector<std::string> names;  ///< without the unnamed columns at the end
    std::size_t width = 0;           ///< with them
};

/// The row near the start of `text` that has most of the `wanted` names. If none has any, the first of the
/// widest rows.
[[nodiscard]] CsvHeader find_header(std::string_view text, std::span<const std::string> wanted);

/// The columns that `name` stands for: those spelt just so, or else those that differ from it only in letter
/// case, blanks, hyphens and underscores.
[[nodiscard]] std::vector<std::size_t> columns_named(std::span<const std::string> names,
                                                     std::string_view name);

}  // namespace platen::engine
