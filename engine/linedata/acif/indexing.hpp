// ACIF's TRIGGERn, FIELDn and INDEXn: where a page group begins, and where the values of its tags are.
#pragma once

#include <map>

#include "engine/linedata/acif/items.hpp"
#include "engine/linedata/acif/pattern.hpp"

namespace platen::engine::linedata {

/// How many records a trigger or field may lie from the record that it counts from.
inline constexpr int farthest_record = 255;
inline constexpr int last_column = 32756;

struct Trigger {
    ParameterPlace place;
    /// It is sought in every record by itself, and not at a distance from the anchor record.
    bool floats = false;
    int first_record = 0;  ///< these two count from the anchor record
    int last_record = 0;
    int first_column = 1;  ///< these two say where the match may start
    int final_column = last_column;
    std::optional<Pattern> pattern;
    Item value;  ///< a string, if there is no pattern
};

struct IndexField {
    ParameterPlace place;
    std::optional<Item> literal;  ///< if it is set, nothing else counts
    int trigger = 1;
    int record = 0;  ///< counted from the trigger's
    int column = 1;
    bool counts_from_trigger = false;  ///< column 0 is then the trigger's first
    int length = 0;
    std::optional<Pattern> pattern;  ///< its match within the columns is the value
    std::optional<Item> fallback;
};

struct Index {
    ParameterPlace place;
    Item name;
    std::vector<int> fields;
    bool breaks = true;
    int floating_trigger = 0;       ///< that its fields are based on; 0 for none
    bool keeps_all_values = false;  ///< of a group, and not only the first
};

/// Each is kept by its number. All that an index refers to is there.
struct Indexing {
    std::map<int, Trigger> triggers;
    std::map<int, IndexField> fields;  ///< those that an index uses
    std::map<int, Index> indexes;
    int naming_index = 0;  ///< whose value names the group
};

/// Whether `name` is that of a parameter which read_indexing takes.
[[nodiscard]] bool is_indexing_parameter(std::string_view name);
/// `code_page` is for regular expressions in hexadecimal, and may be null. Throws Error (usage).
[[nodiscard]] Indexing read_indexing(const std::vector<Statement>& statements, const Transcoder* code_page,
                                     Findings& findings);
/// The text of a string that is not compared with the data. Hexadecimal is in `code_page`; if that is null,
/// it is in 500 or 850, ACIF's defaults, as the bytes suggest.
[[nodiscard]] std::string label_text(const Item& string, const Transcoder* code_page);

}  // namespace platen::engine::linedata
