// The default pattern set (GOCA, figure 19).
#pragma once

#include <cstdint>
#include <memory>

#include "render/list/display_list.hpp"

namespace platen::engine::goca {

inline constexpr std::uint8_t last_shading_pattern = 14;

/// The dots or lines of symbol 1 to `last_shading_pattern`.
[[nodiscard]] std::shared_ptr<const render::Pattern> default_pattern(std::uint8_t symbol);

}  // namespace platen::engine::goca
