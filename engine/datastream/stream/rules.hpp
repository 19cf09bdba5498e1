// Findings about the bytes between and around structured fields.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule stream_framing{"STREAM-FRAMING", Weight::note};
inline constexpr Rule stream_introducer{"STREAM-INTRODUCER", Weight::note};
inline constexpr Rule stream_damaged{"STREAM-DAMAGED", Weight::error};
inline constexpr Rule stream_length{"STREAM-LENGTH", Weight::error};
inline constexpr Rule stream_cut{"STREAM-CUT", Weight::error};

}  // namespace platen::engine::rules
