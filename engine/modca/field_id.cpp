#include "engine/modca/field_id.hpp"

#include <fmt/core.h>

namespace platen::engine {
namespace {

struct FieldNames {
    std::string_view acronym;
    std::string_view title;
};

FieldNames names_of(FieldId id) {
    switch (id) {
#define PLATEN_FIELD_CASE(acronym, code, title) \
    case FieldId::acronym: return {#acronym, title};
        PLATEN_STRUCTURED_FIELDS(PLATEN_FIELD_CASE)
#undef PLATEN_FIELD_CASE
    }
    return {};
}

}  // namespace

std::string_view acronym_of(FieldId id) {
    return names_of(id).acronym;
}

std::string title_of(FieldId id) {
    const std::string_view title = names_of(id).title;
    return title.empty() ? fmt::format("field X'{:06X}'", static_cast<std::uint32_t>(id))
                         : std::string(title);
}

}  // namespace platen::engine
