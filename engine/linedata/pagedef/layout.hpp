// The parameters of a page definition's fields and triplets, described once (Line Data Reference, chapter 5).
// Offsets in a triplet start after its id.
#pragma once

#include "engine/datastream/modca/layout.hpp"

namespace platen::engine::linedata::line_layout {

using enum Parameter::Type;

/// Bits 0 to 15 of the flags of an LND or an RCD.
namespace flag {
inline constexpr std::uint16_t ends_page_if_skipping = 0x8000, ends_page_if_spacing = 0x4000,
                               sets_inline = 0x2000, sets_baseline = 0x1000, sets_font = 0x0800,
                               suppressible = 0x0400, reuses_record = 0x0200, is_field = 0x0200,
                               fixed_text = 0x0100, compatibility_trc = 0x0040, sets_color = 0x0020,
                               is_test = 0x0010, includes = 0x0008, relative_baseline = 0x0004;
}
/// Bits 16 to 23 of the flags of an RCD.
namespace record_flag {
inline constexpr std::uint8_t starts_page = 0x80, prints_page_number = 0x40, resets_page_number = 0x20,
                              is_in_group = 0x10, wide_delimiter = 0x08, uses_record_id = 0x04;
}

/// Where each kind of descriptor has what they all have.
struct SharedParameters {
    Parameter flags, inline_position, baseline, orientation, font, suppression, shift_out_font, data_start,
        data_length, next_test, control;
    std::size_t fixed_bytes;  ///< before the triplets
};

namespace lnd {
inline constexpr SharedParameters shared{
    {"flags", 0, 2, code},       {"inline", 2, 2},      {"baseline", 4, 2},
    {"orientation", 6, 4, code}, {"font", 10, 1},       {"suppression", 18, 8, name},
    {"shift_out_font", 26, 1},   {"data_start", 27, 4}, {"data_length", 31, 2},
    {"next_test", 35, 2},        {"ccp", 38, 2},        40};
inline constexpr Parameter channel{"channel", 11, 1}, next_if_skipping{"next_if_skipping", 12, 2},
    next_if_spacing{"next_if_spacing", 14, 2}, next_reuse{"next_if_reusing", 16, 2},
    color{"color", 33, 2, code}, subpage{"subpage", 37, 1};
/// Older generators wrote LNDs that end before the colour, or after it.
inline constexpr std::size_t bytes_without_color = 33, bytes_without_tests = 35;
}  // namespace lnd

namespace rcd {
inline constexpr SharedParameters shared{
    {"flags", 11, 2, code},       {"inline", 15, 2},     {"baseline", 17, 2},
    {"orientation", 19, 4, code}, {"font", 23, 1},       {"suppression", 26, 8, name},
    {"shift_out_font", 34, 1},    {"data_start", 35, 4}, {"data_length", 39, 2},
    {"next_test", 41, 2},         {"ccp", 44, 2},        70};
inline constexpr Parameter id{"record_id", 0, 10, text}, type{"type", 10, 1, code},
    record_flags{"record_flags", 13, 1, code}, next_field{"next_field", 24, 2},
    page_number{"page_number", 46, 2}, end_space{"end_space", 48, 2}, alignment{"alignment", 50, 1, code},
    delimiter{"delimiter", 51, 2, code}, field_number{"field_number", 53, 2},
    increment{"additional_increment", 55, 2};
inline constexpr std::size_t bytes_without_reserved = 57;
}  // namespace rcd

namespace bdm {
inline constexpr Parameter format{"format", 8, 1, code};
enum class Format : std::uint8_t { lines, records, xml };
inline constexpr std::size_t fixed_bytes = 9;
}  // namespace bdm

/// All of an LNC or an FDS.
inline constexpr Parameter count{"count", 0, 2};

namespace ccp {
inline constexpr Parameter id{"id", 0, 2}, next{"next", 2, 2}, flags{"flags", 4, 1, code},
    groups{"groups", 6, 2}, group_bytes{"group_length", 8, 2}, text_bytes{"text_length", 10, 2};
inline constexpr std::uint8_t before_subpage = 0x80, after_subpage = 0x40, suppresses_spacing = 0x20;
inline constexpr std::size_t fixed_bytes = 12;
}  // namespace ccp

/// One repeating group of a CCP.
namespace condition {
inline constexpr Parameter timing{"timing", 0, 1, code}, medium_map_action{"medium_map_action", 1, 1, code},
    medium_map{"medium_map", 2, 8, name}, data_map_action{"data_map_action", 10, 1, code},
    data_map{"data_map", 11, 8, name}, comparison{"comparison", 19, 1, code};
inline constexpr std::size_t fixed_bytes = 20;
}  // namespace condition

/// The triplets that TripletId does not list.
namespace triplet {
inline constexpr TripletId bar_code{0x69}, bar_code_parameters{0x7B}, page_count{0x7C}, graphic{0x7E},
    margins{0x7F}, qualifier{0x89}, xml_name{0x8A}, color_resource{0x91}, concatenation{0x93},
    rendering_intent{0x95};
}

/// X'22'
namespace object_reference {
inline constexpr Parameter type{"resource_type", 0, 1, code}, id{"local_id", 1, 4};
inline constexpr std::uint8_t iob_type = 0x30;
}  // namespace object_reference

/// X'50'
inline constexpr Parameter data_encoding{"data_encoding", 2, 2, code};

/// X'69'
namespace bar_code {
inline constexpr Parameter id{"descriptor_id", 0, 2}, flags{"flags", 2, 1, code}, width{"symbol_width", 3, 2},
    type{"type", 5, 1, code}, modifier{"modifier", 6, 1, code}, font{"font", 7, 1},
    color{"color", 8, 2, code}, module_mils{"module_width", 10, 1}, height{"element_height", 11, 2},
    multiplier{"height_multiplier", 13, 1}, ratio{"wide_to_narrow", 14, 2};
inline constexpr std::uint8_t symbol_flags = 0xF4, trims_blanks = 0x02;
}  // namespace bar_code

/// X'6C'
namespace include {
inline constexpr Parameter type{"object_type", 0, 1, code}, resource{"name", 1, 8, name},
    inline_offset{"inline", 9, 3, signed_number}, baseline_offset{"baseline", 12, 3, signed_number},
    rotation{"rotation", 15, 2, orientation};
inline constexpr std::uint8_t overlay = 0xDF, page_segment = 0x5F;
}  // namespace include

/// X'7B'
inline constexpr Parameter bar_code_parameters{"parameters", 1, 0, code};

/// X'7C'
namespace page_count {
inline constexpr Parameter first{"first_number", 0, 2}, mode{"control", 3, 1, code},
    flags{"flags", 4, 1, code};
inline constexpr std::uint8_t composed_pages = 0x80, constant_pages = 0x40;
}  // namespace page_count

/// X'7E'
namespace graphic {
inline constexpr Parameter part{"part", 0, 1, code}, id{"graphic_id", 1, 2}, shape{"primitive", 3, 1, code},
    flags{"flags", 5, 1, code}, inline_end{"inline_end", 6, 2}, baseline_end{"baseline_end", 8, 2},
    corner_width{"corner_width", 10, 2}, corner_height{"corner_height", 12, 2}, scale{"arc_scale", 14, 2},
    style_id{"descriptor_id", 16, 2}, mix{"mix", 18, 1, code}, line_type{"line_type", 20, 1, code},
    line_width{"line_width", 21, 2}, pattern_set{"pattern_set", 23, 1}, pattern{"pattern", 24, 1, code},
    major_inline{"x_major", 25, 2}, minor_baseline{"y_minor", 27, 2}, minor_inline{"x_minor", 29, 2},
    major_baseline{"y_major", 31, 2};
/// As the table of syntax has them. The semantics put each one bit higher.
inline constexpr std::uint8_t filled = 0x40, has_boundary = 0x20;
}  // namespace graphic

/// X'7F'
namespace margins {
inline constexpr Parameter direction{"orientation", 0, 4, code}, left{"left", 4, 2}, top{"top", 6, 2},
    right{"right", 8, 2}, bottom{"bottom", 10, 2};
}

/// X'89'
namespace qualifier {
inline constexpr Parameter flags{"flags", 1, 1, code};
inline constexpr std::uint8_t named_by_data = 0x80;
}  // namespace qualifier

/// X'91'
namespace color_resource {
inline constexpr Parameter mode{"mode", 1, 1, code}, scope{"scope", 2, 1, code};
}

/// X'93'
namespace concatenation {
inline constexpr Parameter flags{"flags", 0, 1, code}, symbol_id{"symbol_id", 1, 2}, order{"order", 3, 2};
inline constexpr std::uint8_t starts_symbol = 0x80;
}  // namespace concatenation

/// X'95'
inline constexpr Parameter graphics_intent{"graphics", 5, 1, code};

}  // namespace platen::engine::linedata::line_layout
