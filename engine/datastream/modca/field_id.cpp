#include "engine/datastream/modca/field_id.hpp"

#include <fmt/format.h>

#include <array>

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

bool is_known(FieldId id) {
    static constexpr auto known = [] {
        std::array<std::uint64_t, 1024> bits{};  // by type and category
#define PLATEN_FIELD_BIT(acronym, code, title) \
    bits.at(((code)&0xFFFF) / 64) |= std::uint64_t{1} << (code) % 64;
        PLATEN_STRUCTURED_FIELDS(PLATEN_FIELD_BIT)
#undef PLATEN_FIELD_BIT
        return bits;
    }();
    const auto code = static_cast<std::uint32_t>(id);
    return code >> 16 == 0xD3 && (known[(code & 0xFFFF) / 64] >> code % 64 & 1) != 0;
}

std::string_view acronym_of(FieldId id) {
    return names_of(id).acronym;
}

std::string title_of(FieldId id) {
    const std::string_view title = names_of(id).title;
    return title.empty() ? fmt::format("field X'{:06X}'", static_cast<std::uint32_t>(id))
                         : std::string(title);
}

}  // namespace platen::engine
