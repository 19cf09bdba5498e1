// Finds from the first columns of some records whether they are controls or text.
#pragma once

#include <span>

#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

struct ControlGuess {
    CarriageControl control = CarriageControl::none;
    bool is_evident = false;   ///< the records show it, without help from where they come from
    bool is_possible = false;  ///< nearly all start with a control of one kind
    bool is_doubtful = false;  ///< it is `none`, but could well be ANSI
};

/// `records` are not empty. With `leans_to_control`, they come from where carriage control is the rule.
[[nodiscard]] ControlGuess guess_control(std::span<const ByteView> records, bool is_ebcdic,
                                         bool leans_to_control);

/// Whether ANSI controls are in the other family than the data.
[[nodiscard]] bool has_foreign_ansi(std::span<const ByteView> records, bool is_ebcdic);

/// Whether the records show that by themselves, with both page starts and single spacing.
[[nodiscard]] bool shows_foreign_ansi(std::span<const ByteView> records, bool is_ebcdic);

/// Whether each record that reaches `column` has a value there that picks one of four fonts.
[[nodiscard]] bool holds_table_references(std::span<const ByteView> records, std::size_t column,
                                          bool is_ebcdic);

enum class Likelihood : std::uint8_t { no, perhaps, firm };

/// Whether the byte at `column` is a table reference character.
[[nodiscard]] Likelihood guess_table_references(std::span<const ByteView> records, std::size_t column,
                                                bool is_ebcdic, const LineOptions& options,
                                                bool has_definition);

}  // namespace platen::engine::linedata
