#include "engine/tasks/validate/definition_check.hpp"

#include "engine/datastream/modca/field_check.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/pagedef/reader.hpp"

namespace platen::engine {

const Findings& DefinitionCheck::finish() {
    if (auto ended = collector_.finish()) check(*ended);
    return findings_;
}

void DefinitionCheck::check(linedata::CollectedDefinition& collected) {
    // The job reader reports a lost End.
    if (const Field last = collected.block.fields().back(); last.id != line_field::EPM)
        collected.block.append({line_field::EPM, last.end_offset(), last.end_offset()});
    const auto definition =
        linedata::read_page_definition(collected.block.fields(), {collected.name}, findings_);
    if (!definition) return;
    // In a job of line data, these are checked with the pages that they are copied to.
    const Findings::Within within(findings_, definition->name);
    check_fields(definition->resource_environment, findings_);
    for (const linedata::DataMap& map : definition->data_maps) check_fields(map.environment, findings_);
}

}  // namespace platen::engine
