// Reads a page definition from its fields, and checks it.
#pragma once

#include <memory>
#include <span>

#include "engine/linedata/pagedef/page_definition.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

struct DefinitionOrigin {
    std::string name;    ///< its wrapper's or its file's; if empty, the BPM's is taken
    std::string source;  ///< its file; empty if it is inline
    /// For one that is inline in line data: the number of each field's record.
    std::span<const std::uint64_t> record_numbers;
    bool is_built_in = false;
};

/// `fields` run from the BPM to the EPM, and are copied. Null, with an error among `findings`, if no data map
/// can be used, as in a definition for XML.
[[nodiscard]] std::shared_ptr<PageDefinition> read_page_definition(Object fields,
                                                                   const DefinitionOrigin& origin,
                                                                   Findings& findings);

}  // namespace platen::engine::linedata
