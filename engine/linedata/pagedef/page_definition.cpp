#include "engine/linedata/pagedef/page_definition.hpp"

#include <algorithm>

namespace platen::engine::linedata {

std::optional<std::size_t> PageDefinition::find_data_map(std::string_view wanted) const {
    const auto found = std::ranges::find(data_maps, wanted, &DataMap::name);
    if (found == data_maps.end()) return std::nullopt;
    return static_cast<std::size_t>(found - data_maps.begin());
}

Finding PageDefinition::about(RecordPlace place, Finding finding) const {
    if (finding.object.empty()) finding.object = name;
    if (is_built_in) {
        finding.field.clear();
        return RecordPlace{}.of(std::move(finding));
    }
    finding.source = source;
    return place.of(std::move(finding));
}

std::size_t PageDefinition::memory_bytes() const {
    // The strings and triplets in the model are copies of the block's bytes.
    std::size_t bytes = 2 * block.memory_bytes() + controls.size() * sizeof(ConditionalControl);
    for (const DataMap& map : data_maps) {
        bytes += sizeof(DataMap) + map.lines.size() * sizeof(LineDescriptor) +
                 map.records.size() * sizeof(RecordDescriptor);
    }
    return bytes;
}

}  // namespace platen::engine::linedata
