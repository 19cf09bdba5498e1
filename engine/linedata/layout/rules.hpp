// Findings about laying records out, and about structured fields among them.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule line_layout{"LINE-LAYOUT", Weight::note};
inline constexpr Rule line_channel_missing{"LINE-CHANNEL-MISSING", Weight::leniency};
inline constexpr Rule line_cut{"LINE-CUT", Weight::warning};
inline constexpr Rule line_relative_turned{"LINE-RELATIVE-TURNED", Weight::leniency};
inline constexpr Rule line_data_map_missing{"LINE-DATA-MAP-MISSING", Weight::error};
inline constexpr Rule line_form_missing{"LINE-FORM-MISSING", Weight::warning};
inline constexpr Rule line_field_misplaced{"LINE-FIELD-MISPLACED", Weight::error};
inline constexpr Rule line_object_unended{"LINE-OBJECT-UNENDED", Weight::error};
inline constexpr Rule line_segment_direct{"LINE-SEGMENT-DIRECT", Weight::leniency};

}  // namespace platen::engine::rules
