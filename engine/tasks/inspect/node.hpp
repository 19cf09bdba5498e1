// One line of the field tree: a structured field, a triplet, a repeating group, an IOCA field or a text
// control.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "engine/datastream/modca/field.hpp"
#include "engine/datastream/modca/names.hpp"

namespace platen::engine {

struct Node {
    struct Value {
        std::string label;
        std::variant<std::int64_t, std::string> value;
        bool is_name = false;  ///< text from the file, which is shown in quotes
    };

    std::size_t depth = 0;
    std::uint64_t offset = 0;
    std::uint64_t length = 0;  ///< of its data
    std::string id;            ///< in hexadecimal
    std::string acronym;
    std::string title;
    std::vector<Value> values;
};

/// The field, then its repeating groups and triplets.
[[nodiscard]] std::vector<Node> describe_field(const Field& field, std::size_t depth,
                                               std::optional<Ccsid> tag_code_page = {});
/// The IOCA fields, or the text controls, in the joined data of these IPD or PTX fields.
[[nodiscard]] std::vector<Node> describe_content(Object pieces, std::size_t depth);

}  // namespace platen::engine
