// Reads a page definition from bytes, as validate would.
#pragma once

#include "engine/datastream/stream/field_reader.hpp"
#include "engine/linedata/pagedef/reader.hpp"
#include "tests/engine/linedata/page_definitions.hpp"

namespace platen::test::pagedef {

using Codes = std::vector<std::string>;

inline Codes codes_in(const engine::Findings& findings) {
    Codes codes;
    for (const engine::Finding& finding : findings.all()) codes.push_back(finding.code);
    return codes;
}

struct ReadDefinition {
    explicit ReadDefinition(const Bytes& file) {
        engine::Findings of_framing;
        definition = engine::linedata::read_page_definition(engine::read_fields(file, of_framing).fields(),
                                                            {}, findings);
    }

    [[nodiscard]] const engine::linedata::DataMap& map() const { return definition->data_maps.at(0); }
    [[nodiscard]] Codes codes() const { return codes_in(findings); }

    engine::Findings findings{engine::Strictness::strict};
    std::shared_ptr<const engine::linedata::PageDefinition> definition;
};

}  // namespace platen::test::pagedef
