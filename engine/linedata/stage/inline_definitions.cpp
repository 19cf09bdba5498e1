#include "engine/linedata/stage/inline_definitions.hpp"

#include <utility>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/datastream/stream/field_reader.hpp"
#include "engine/linedata/records/record_reader.hpp"

namespace platen::engine::linedata {
namespace {

template <typename Next>
void collect_definitions(const Next& next, std::uint64_t most_bytes, InlineDefinitions& found) {
    using enum FieldId;
    FieldBlock resource;  // a Begin Resource, and then any form definition in it
    bool in_wrapper = false;
    bool in_form = false;
    for (const Field* field = next(); field != nullptr; field = next()) {
        const FieldId id = field->id;
        if (id == ERG || field->offset > most_bytes || (!in_wrapper && (id == BDT || id == BPG))) return;
        if (id == BRS || id == ERS) {
            resource.clear();
            in_wrapper = id == BRS;
            in_form = false;
        }
        in_form = in_form || id == BFM;
        if (id == BRS || in_form) resource.append(*field);
        if (id == line_field::BPM) {
            found.page_definitions.push_back(name_in(*field));
            if (!resource.empty()) found.page_definitions.push_back(name_in(resource.fields().front()));
        } else if (id == EFM && std::exchange(in_form, false)) {
            if (auto definition = make_resource(resource.fields()))
                found.form_definitions.push_back(std::move(definition));
            resource.clear();
        }
    }
}

}  // namespace

InlineDefinitions InlineDefinitions::of(ReadAhead& input, const std::optional<RecordForm>& form,
                                        const codecs::Limits& limits) {
    InlineDefinitions found;
    ReadAhead::Preview source(input);
    Findings found_again_later;
    try {
        if (form) {
            RecordReader records(source, *form, limits, found_again_later);
            const auto next = [&]() -> const Field* {
                const Record* record = records.next();
                return record != nullptr && record->field ? &*record->field : nullptr;
            };
            collect_definitions(next, limits.resource_bytes, found);
        } else {
            FieldReader fields(source, found_again_later);
            collect_definitions([&] { return fields.bare_segment() ? nullptr : fields.next(); },
                                limits.resource_bytes, found);
        }
    } catch (const codecs::Error&) {
        return found;
    }
    return found;
}

}  // namespace platen::engine::linedata
