// The release of Platen that this is.
#pragma once

#include <string_view>

namespace platen::engine {

/// "0.1.0"
[[nodiscard]] std::string_view version();

}  // namespace platen::engine
