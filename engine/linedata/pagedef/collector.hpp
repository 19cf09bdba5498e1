// Picks the page definitions out of a stream of fields, whether bare or wrapped as resources.
#pragma once

#include <optional>
#include <string>

#include "codecs/base/limits.hpp"
#include "engine/datastream/modca/field_block.hpp"
#include "engine/datastream/modca/line_fields.hpp"

namespace platen::engine::linedata {

struct CollectedDefinition {
    std::string name;  ///< its wrapper's, or else its own; may be empty
    FieldBlock block;  ///< from the BPM to the EPM, if that is there
};

class DefinitionCollector {
public:
    explicit DefinitionCollector(const codecs::Limits& limits) : most_bytes_(limits.resource_bytes) {}

    /// Whether take() would do anything with such a field. It is quick, for those who see every field of a
    /// job.
    [[nodiscard]] bool heeds(FieldId id) const {
        return open_ || !wrapper_name_.empty() || id == FieldId::BRS || id == line_field::BPM;
    }
    /// The definition that this field ends, if any. Throws Error (limit).
    [[nodiscard]] std::optional<CollectedDefinition> take(const Field& field);
    /// One that is still open.
    [[nodiscard]] std::optional<CollectedDefinition> finish();

private:
    std::uint64_t most_bytes_;
    std::string wrapper_name_;
    std::optional<CollectedDefinition> open_;
};

}  // namespace platen::engine::linedata
