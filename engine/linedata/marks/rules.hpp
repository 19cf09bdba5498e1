// The findings about what is put on a page of line data; codes_line_marks.json explains each.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule line_off_page{"LINE-OFF-PAGE", Weight::error};
inline constexpr Rule line_byte_undefined{"LINE-BYTE-UNDEFINED", Weight::error};
inline constexpr Rule line_byte_guessed{"LINE-BYTE-GUESSED", Weight::warning};
inline constexpr Rule line_unprintable{"LINE-UNPRINTABLE", Weight::warning};
inline constexpr Rule line_character_borrowed{"LINE-CHARACTER-BORROWED", Weight::warning};
inline constexpr Rule line_shift_font{"LINE-SHIFT-FONT", Weight::warning};
inline constexpr Rule line_chars_unused{"LINE-CHARS-UNUSED", Weight::note};
inline constexpr Rule line_bar_code_data{"LINE-BAR-CODE-DATA", Weight::error};
inline constexpr Rule line_bar_code_order{"LINE-BAR-CODE-ORDER", Weight::leniency};

}  // namespace platen::engine::rules
