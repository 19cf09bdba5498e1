// A fault in the input, as data: what is wrong, where, and what Platen did about it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/report/page_set.hpp"

namespace platen::engine {

enum class Severity : std::uint8_t { note, warning, error };

/// How much a broken rule weighs.
enum class Weight : std::uint8_t {
    note,      ///< worth knowing; nothing is wrong
    warning,   ///< the output may differ from the producer's intent, as with a substituted font
    leniency,  ///< breaks the architecture but loses nothing: an error to validate, a warning to convert
    error,     ///< content is missing or damaged
};

/// One kind of finding. Each component lists its own in a rules.hpp, and catalog.hpp explains them all.
struct Rule {
    std::string_view code;
    Weight weight;
    /// The exception condition of PTOCA, GOCA or BCOCA, if it is one: "PTOCA-EC-1701".
    std::string_view exception{};

    /// This rule, where the architecture has an exception condition for the fault.
    [[nodiscard]] constexpr Rule as(std::string_view condition) const { return {code, weight, condition}; }
};

/// The rule for an exception condition that has no code of ours: "PTOCA-EC-1701" has the code "EC-1701".
[[nodiscard]] constexpr Rule exception_rule(std::string_view condition, Weight weight) {
    return {condition.substr(condition.find('-') + 1), weight, condition};
}

/// The tiles of an image, for a picture of where a fault lies.
struct TileMap {
    struct Tile {
        std::int64_t x = 0;
        std::int64_t y = 0;
        std::int64_t width = 0;
        std::int64_t height = 0;
    };
    std::int64_t width = 0;
    std::int64_t height = 0;
    std::vector<Tile> tiles;
};

/// Whoever raises a finding fills in `offset` to `action`; Findings::add does the rest. All text is UTF-8.
struct Finding {
    std::uint64_t offset = 0;  ///< of the byte in the user's file
    std::string field;
    std::string message;
    std::string expected;
    std::string found;
    std::string action;

    std::string code;
    Severity severity = Severity::error;
    std::uint64_t page = 0;  ///< from 1; 0 outside any page
    std::string object;
    std::string source;       ///< the resource file that `offset` lies in; empty for the input itself
    std::uint64_t count = 1;  ///< how many like findings this one stands for
    std::shared_ptr<const TileMap> tile_map;
    std::optional<std::size_t> bad_tile;  ///< in `tile_map`
    std::uint64_t line = 0;               ///< from 1 in a text file; 0 in any other
    std::uint64_t column = 0;             ///< in characters, from 1
    std::string exception;                ///< as in Rule
    /// All the pages that it was found on, or that use the resource it lies in. Empty if `page` says it all.
    PageSet pages;
    /// The part of `count` that lies in resources, and so is not counted again for each page that uses them.
    std::uint64_t in_resources = 0;
    bool ignored = false;  ///< the user accepts it, so it is only a note
    /// Its message says all, so it counts once, however many places show it. Set by whoever raises it.
    bool is_general = false;
    std::string resource;      ///< that it lies in, where `object` is only a part of that: "overlay O1FORM"
    std::uint64_t record = 0;  ///< from 1 in line data; 0 in any other file

    /// Whether `offset` means a byte, and not the whole file.
    [[nodiscard]] bool has_place() const { return offset != 0 || !field.empty() || record != 0; }
    /// `pages`, or else `page`.
    [[nodiscard]] PageSet all_pages() const;
    /// Whether `name` is its code or its exception condition, with or without the architecture.
    [[nodiscard]] bool goes_by(std::string_view name) const;
};

[[nodiscard]] std::string_view name_of(Severity severity);

}  // namespace platen::engine
