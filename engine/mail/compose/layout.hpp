// Where things go on a letter: US letter paper, 12 characters and 6 lines an inch, folded in three into a #10
// window envelope. Lengths are 1440ths of an inch from the top left corner; a line's place is its baseline.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace platen::engine::layout {

inline constexpr int units_per_inch = 1440;
inline constexpr int page_width = 12240;
inline constexpr int page_height = 15840;
inline constexpr int font_size = 200;
inline constexpr int line_pitch = 240;
inline constexpr int left_margin = 1440;

/// The logo area's top right corner. It keeps the area clear of the window, however the sheet slides.
inline constexpr int logo_right = 11520;
inline constexpr int logo_top = 576;
/// A 60th of an inch is a whole number of pels at 180, 240, 300 and 600 an inch.
inline constexpr int pel_grid = 24;

inline constexpr int sender_top = 960;
inline constexpr std::size_t sender_lines = 8;
inline constexpr std::size_t sender_columns = 50;

/// The window is 4 1/2 x 1 1/8 inches, 7/8 from the envelope's left and 1/2 from its bottom. It shows the top
/// third of the sheet from 2.04 to 3.17 inches down, and from 7/8 to 4 3/8 across wherever the sheet lies.
/// The address keeps 1/8 inch clear of its top and bottom.
inline constexpr int address_bottom = 4320;
inline constexpr std::size_t address_lines = 6;
inline constexpr std::size_t address_columns = 40;
/// Six lines fit only when set close.
inline constexpr int close_line_pitch = 210;

inline constexpr int first_page_top = 5760;  ///< below the first fold
inline constexpr std::size_t first_page_lines = 40;
inline constexpr int next_page_top = 4080;  ///< below the logo area
inline constexpr std::size_t next_page_lines = 47;

[[nodiscard]] constexpr std::size_t lines_on(std::size_t pages) {
    return first_page_lines + (pages - 1) * next_page_lines;
}
[[nodiscard]] constexpr std::size_t pages_for(std::size_t lines) {
    return 1 + (lines + next_page_lines - 1 - first_page_lines) / next_page_lines;
}

/// A line breaks there only if it has no other blank.
inline constexpr char16_t no_break_space = u'\u00A0';

/// Views into a text.
using Lines = std::vector<std::u16string_view>;

/// Keeps line breaks, and breaks longer lines at their last blank that fits, or else at `columns`.
void wrap_text(std::u16string_view text, std::size_t columns, Lines& lines);
/// Likewise, without empty lines and indentation.
void wrap_address(std::u16string_view text, std::size_t columns, Lines& lines);

}  // namespace platen::engine::layout
