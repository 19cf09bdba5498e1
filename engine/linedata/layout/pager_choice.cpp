#include "engine/linedata/layout/pager_choice.hpp"

#include "engine/linedata/layout/line_pager.hpp"
#include "engine/linedata/layout/record_pager.hpp"
#include "engine/linedata/layout/rules.hpp"

namespace platen::engine::linedata {
namespace {

std::string description_of(const PageDefinition& definition) {
    const std::string name =
        definition.name.empty() ? "a page definition" : "page definition " + definition.name;
    if (definition.is_built_in) return name + ", which is built in";
    return name + (definition.source.empty() ? ", which is inline" : ", from " + definition.source);
}

}  // namespace

std::unique_ptr<Pager> make_pager(const PagerParts& parts,
                                  const std::shared_ptr<const PageDefinition>& definition) {
    Findings& findings = parts.writer.findings();
    if (!definition) {
        const DefaultLayout layout = default_layout(parts.form, parts.options);
        findings.add(rules::line_layout, {.message = "the records are laid out as " + layout.description,
                                          .action = "--pagedef names another layout",
                                          .is_general = true});
        return std::make_unique<LinePager>(parts, layout.definition, layout);
    }
    findings.add(rules::line_layout, {.message = "the records are laid out by " + description_of(*definition),
                                      .is_general = true});
    if (definition->is_record_format()) return std::make_unique<RecordPager>(parts, definition);
    return std::make_unique<LinePager>(parts, definition, std::nullopt);
}

}  // namespace platen::engine::linedata
