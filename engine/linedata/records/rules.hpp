// Findings about the records of line data.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule line_form{"LINE-FORM", Weight::note};
inline constexpr Rule line_ambiguous{"LINE-AMBIGUOUS", Weight::warning};
inline constexpr Rule line_control_unknown{"LINE-CONTROL-UNKNOWN", Weight::leniency};
inline constexpr Rule line_control_no_print{"LINE-CONTROL-NO-PRINT", Weight::warning};
inline constexpr Rule line_file_cut{"LINE-FILE-CUT", Weight::error};
inline constexpr Rule line_length_wrong{"LINE-LENGTH-WRONG", Weight::error};
inline constexpr Rule line_span_broken{"LINE-SPAN-BROKEN", Weight::error};
inline constexpr Rule line_end_missing{"LINE-END-MISSING", Weight::error};

}  // namespace platen::engine::rules
