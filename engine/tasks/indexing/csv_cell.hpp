// Cells of CSV files that people open in a spreadsheet.
#pragma once

#include <string>
#include <string_view>

namespace platen::engine {

/// Whether a spreadsheet would compute the cell, as it does even within quotation marks.
[[nodiscard]] bool is_like_a_formula(std::string_view cell);

/// `value` as a field of RFC 4180 that a spreadsheet neither computes nor takes for a number or a date.
[[nodiscard]] std::string csv_text_cell(std::string_view value);

}  // namespace platen::engine
