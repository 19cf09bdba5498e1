#include "engine/linedata/pagedef/collector.hpp"

#include <utility>

#include "engine/datastream/modca/layout.hpp"

namespace platen::engine::linedata {

std::optional<CollectedDefinition> DefinitionCollector::take(const Field& field) {
    using enum FieldId;
    const FieldId id = field.id;
    std::optional<CollectedDefinition> ended;
    if (id == ERS || id == ERG || id == BRS || id == BDT || id == BNG || id == BPG || id == line_field::BPM)
        ended = finish();
    if (id == line_field::BPM) open_.emplace().name = wrapper_name_.empty() ? name_in(field) : wrapper_name_;
    if (id == BRS) {
        wrapper_name_ = full_name_in(field);
    } else if (id != NOP) {
        wrapper_name_.clear();
    }
    if (!open_) return ended;
    open_->block.append(field);
    codecs::check_limit("resource-bytes", open_->block.memory_bytes(), most_bytes_);
    return id == line_field::EPM ? finish() : std::move(ended);
}

std::optional<CollectedDefinition> DefinitionCollector::finish() {
    return std::exchange(open_, std::nullopt);
}

}  // namespace platen::engine::linedata
