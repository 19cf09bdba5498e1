// The findings that object containers raise. docs/graphics.md explains them.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule container_type{"CONTAINER-TYPE", Weight::error};
inline constexpr Rule container_data{"CONTAINER-DATA", Weight::error};

}  // namespace platen::engine::rules
