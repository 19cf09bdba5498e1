// Findings about the tags that convert was asked to take.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule index_tag_not_found{"INDEX-TAG-NOT-FOUND", Weight::warning};
inline constexpr Rule index_tag_unreadable{"INDEX-TAG-UNREADABLE", Weight::warning};

}  // namespace platen::engine::rules
