// The flags of a structured field's introducer, and what they add to its data.
#pragma once

#include "engine/datastream/modca/field.hpp"

namespace platen::engine {

inline constexpr std::uint8_t extension_flag = 0x80;
inline constexpr std::uint8_t segmentation_flag = 0x20;
inline constexpr std::uint8_t padding_flag = 0x08;
inline constexpr std::uint8_t reserved_flags = 0xFF ^ extension_flag ^ segmentation_flag ^ padding_flag;

/// MO:DCA, "Structured Field Introducer Extension" and "Structured Field Padding".
struct IntroducerOptions {
    std::size_t extension = 0;  ///< bytes before the data
    std::size_t padding = 0;    ///< bytes after it
    bool fit = false;           ///< whether the field can hold them
};

/// `field.data` is all that follows the introducer's eight bytes.
[[nodiscard]] IntroducerOptions introducer_options_of(const Field& field, std::uint8_t flags);

}  // namespace platen::engine
