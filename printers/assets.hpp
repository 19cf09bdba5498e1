// Files built into the library from the assets/ subfolders of printers/.
#pragma once

#include <string_view>

namespace platen::printers {

/// The content of the asset with this file name; empty if there is none.
[[nodiscard]] std::string_view asset(std::string_view file_name);

}  // namespace platen::printers
