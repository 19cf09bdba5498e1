#include "engine/datastream/modca/line_fields.hpp"

#include <algorithm>
#include <array>

namespace platen::engine {
namespace {

struct LineFieldName {
    FieldId id;
    std::string_view acronym;
    std::string_view title;
};

constexpr std::array line_field_names{
    LineFieldName{line_field::BDM, "BDM", "Begin Data Map"},
    LineFieldName{line_field::BDX, "BDX", "Begin Data Map Transmission Subcase"},
    LineFieldName{line_field::BPM, "BPM", "Begin Page Map"},
    LineFieldName{line_field::CCP, "CCP", "Conditional Processing Control"},
    LineFieldName{line_field::DXD, "DXD", "Data Map Transmission Subcase Descriptor"},
    LineFieldName{line_field::EDM, "EDM", "End Data Map"},
    LineFieldName{line_field::EDX, "EDX", "End Data Map Transmission Subcase"},
    LineFieldName{line_field::EPM, "EPM", "End Page Map"},
    LineFieldName{line_field::FDS, "FDS", "Fixed Data Size"},
    LineFieldName{line_field::FDX, "FDX", "Fixed Data Text"},
    LineFieldName{line_field::IDM, "IDM", "Invoke Data Map"},
    LineFieldName{line_field::LNC, "LNC", "Line Descriptor Count"},
    LineFieldName{line_field::LND, "LND", "Line Descriptor"},
    LineFieldName{line_field::RCD, "RCD", "Record Descriptor"},
    LineFieldName{line_field::XMD, "XMD", "XML Descriptor"},
};

}  // namespace

bool is_known_in_files(FieldId id) {
    return is_known(id) || (id != line_field::IDM && !line_acronym_of(id).empty());
}

std::string_view line_acronym_of(FieldId id) {
    const auto* found = std::ranges::find(line_field_names, id, &LineFieldName::id);
    return found != line_field_names.end() ? found->acronym : std::string_view();
}

std::string line_title_of(FieldId id) {
    const auto* found = std::ranges::find(line_field_names, id, &LineFieldName::id);
    return found != line_field_names.end() ? std::string(found->title) : title_of(id);
}

}  // namespace platen::engine
