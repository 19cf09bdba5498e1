// The findings that record format line data raises. docs/codes.md explains them.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule line_record_id{"LINE-RECORD-ID", Weight::error};
inline constexpr Rule line_record_blank{"LINE-RECORD-BLANK", Weight::leniency};
inline constexpr Rule line_record_id_place{"LINE-RECORD-ID-PLACE", Weight::note};
inline constexpr Rule line_record_trc{"LINE-RECORD-TRC", Weight::leniency};
inline constexpr Rule line_record_too_tall{"LINE-RECORD-TOO-TALL", Weight::error};
inline constexpr Rule line_record_direction{"LINE-RECORD-DIRECTION", Weight::leniency};
inline constexpr Rule line_header_unused{"LINE-HEADER-UNUSED", Weight::note};
inline constexpr Rule line_graphic_off_page{"LINE-GRAPHIC-OFF-PAGE", Weight::warning};

}  // namespace platen::engine::rules
