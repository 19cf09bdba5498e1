// Findings about ACIF's parameters, and about the page groups that they make.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule acif_unsupported{"ACIF-UNSUPPORTED", Weight::warning};
inline constexpr Rule acif_no_effect{"ACIF-NO-EFFECT", Weight::note};
inline constexpr Rule acif_encoding{"ACIF-ENCODING", Weight::warning};
inline constexpr Rule acif_formdef_missing{"ACIF-FORMDEF-MISSING", Weight::warning};
inline constexpr Rule acif_composed{"ACIF-COMPOSED", Weight::warning};
inline constexpr Rule acif_no_anchor{"ACIF-NO-ANCHOR", Weight::error};
inline constexpr Rule acif_groups_replaced{"ACIF-GROUPS-REPLACED", Weight::warning};
inline constexpr Rule acif_no_break{"ACIF-NO-BREAK", Weight::warning};
inline constexpr Rule acif_pages_ungrouped{"ACIF-PAGES-UNGROUPED", Weight::warning};
inline constexpr Rule acif_page_shared{"ACIF-PAGE-SHARED", Weight::error};
inline constexpr Rule acif_anchor_low{"ACIF-ANCHOR-LOW", Weight::warning};
inline constexpr Rule acif_value_missing{"ACIF-VALUE-MISSING", Weight::warning};
inline constexpr Rule acif_value_lost{"ACIF-VALUE-LOST", Weight::error};

}  // namespace platen::engine::rules
