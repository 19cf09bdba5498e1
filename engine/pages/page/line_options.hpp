// How to read line data: records with carriage control, which a page definition lays out. Whatever is left
// unset is detected.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "codecs/base/digest.hpp"

namespace platen::engine {

enum class CarriageControl : std::uint8_t { none, ansi, machine };

/// How a file's records are told apart.
enum class RecordFraming : std::uint8_t {
    stream,  ///< by line ends
    prefix,  ///< by a length of two bytes that excludes itself
    rdw,     ///< by a record descriptor word
    fixed,   ///< by all having one length
};

/// What shift-out and shift-in print.
enum class ShiftMode : std::uint8_t { sosi1, sosi2, sosi3, sosi4 };

struct LineOptions {
    std::string page_definition;  ///< a file, or a name: inline, in the resources or built in
    std::optional<CarriageControl> control;
    std::optional<bool> table_references;  ///< whether each record has a table reference character
    std::vector<std::string> fonts;        ///< up to four coded fonts, without their X0
    std::string encoding;                  ///< a name that ICU knows, or a code page's number
    std::optional<RecordFraming> framing;
    std::size_t record_bytes = 0;  ///< for RecordFraming::fixed
    std::string line_end;          ///< for RecordFraming::stream: its bytes
    std::optional<ShiftMode> shift_mode;
    std::string acif;  ///< a parameter file, which sets what is left unset here

    /// Whether any is set, so that the user takes the input for line data.
    [[nodiscard]] bool any() const { return *this != LineOptions{}; }
    /// Changes with any of them, but not with what their files hold.
    [[nodiscard]] codecs::Digest id() const;
    bool operator==(const LineOptions&) const = default;
};

}  // namespace platen::engine
