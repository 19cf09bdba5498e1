// Findings about what convert was asked to make.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule convert_margins{"CONVERT-MARGINS", Weight::warning};
inline constexpr Rule convert_untagged{"CONVERT-UNTAGGED", Weight::warning};
inline constexpr Rule convert_empty_shard{"CONVERT-EMPTY-SHARD", Weight::note};

}  // namespace platen::engine::rules
