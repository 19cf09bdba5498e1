// The Bar Code Symbol Descriptor: what all the symbols of an object share (BCOCA, chapter 4).
#pragma once

#include <cstdint>
#include <optional>

#include "engine/datastream/modca/field.hpp"
#include "engine/report/findings.hpp"
#include "render/list/display_list.hpp"

namespace platen::engine::bcoca {

inline constexpr double mil = render::points_per_inch / 1000;
inline constexpr double millimetre = render::points_per_millimetre;

/// Files may hold values that are not listed.
enum class Type : std::uint8_t {
    code_39 = 0x01,
    msi = 0x02,
    upc_a = 0x03,
    upc_e = 0x05,
    upc_two_digit = 0x06,
    upc_five_digit = 0x07,
    ean_8 = 0x08,
    ean_13 = 0x09,
    industrial_2_of_5 = 0x0A,
    matrix_2_of_5 = 0x0B,
    interleaved_2_of_5 = 0x0C,
    codabar = 0x0D,
    code_128 = 0x11,
    ean_two_digit = 0x16,
    ean_five_digit = 0x17,
    postnet = 0x18,
    rm4scc = 0x1A,
    japan_postal = 0x1B,
    data_matrix = 0x1C,
    maxicode = 0x1D,
    pdf417 = 0x1E,
    australia_post = 0x1F,
    qr_code = 0x20,
    code_93 = 0x21,
    intelligent_mail = 0x22,
    red_tag = 0x23,
    databar = 0x24,
    mailmark = 0x25,
    aztec = 0x26,
    han_xin = 0x27,
    // Retired (appendix D).
    jan_short = 0x0E,
    jan_standard = 0x0F,
    code_39_subset = 0x10,
    plain_code_93 = 0x12,
    code_11 = 0x13,
    ascii_code_93 = 0x14,
    facing_identification_mark = 0x19,
};

/// Lengths are in points. What is unset takes the symbology's default.
struct Descriptor {
    render::Size unit;
    render::Size size;  ///< 0 where the object area gives the extent
    Type type{};
    std::uint8_t modifier = 0;
    std::uint8_t font = 0xFF;
    render::Rgb color;
    std::optional<double> symbol_width;
    std::optional<double> module;
    std::optional<double> height;  ///< with its multiplier
    std::optional<double> wide_to_narrow;
    std::uint64_t offset = 0;  ///< of the BDD's data in the file

    /// The module of a symbol that is so many modules wide.
    [[nodiscard]] double module_for(double modules, double default_module) const;
};

/// Throws Error (damaged) if the field is too short or has no valid units.
[[nodiscard]] Descriptor read_descriptor(const Field& field, render::Rgb default_color, Findings& findings);

}  // namespace platen::engine::bcoca
