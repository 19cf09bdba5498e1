// Findings that say why the work on a file stopped.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule run_unreadable{"RUN-UNREADABLE", Weight::error};
inline constexpr Rule run_unwritable{"RUN-UNWRITABLE", Weight::error};
inline constexpr Rule run_limit{"RUN-LIMIT", Weight::error};
inline constexpr Rule run_no_pages{"RUN-NO-PAGES", Weight::error};
inline constexpr Rule run_failed{"RUN-FAILED", Weight::error};

}  // namespace platen::engine::rules
