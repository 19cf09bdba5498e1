// The findings about page definitions; codes_page_definitions.json explains each.
#pragma once

#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule pagedef_missing{"PAGEDEF-MISSING", Weight::error};
inline constexpr Rule pagedef_unusable{"PAGEDEF-UNUSABLE", Weight::error};
inline constexpr Rule pagedef_xml{"PAGEDEF-XML", Weight::error};
inline constexpr Rule pagedef_damaged{"PAGEDEF-DAMAGED", Weight::error};
inline constexpr Rule pagedef_structure{"PAGEDEF-STRUCTURE", Weight::leniency};
inline constexpr Rule pagedef_duplicate{"PAGEDEF-DUPLICATE", Weight::leniency};
inline constexpr Rule pagedef_position{"PAGEDEF-POSITION", Weight::leniency};

/// Each of these has a twin, for where the fault costs nothing.
inline constexpr Rule pagedef_value{"PAGEDEF-VALUE", Weight::error};
inline constexpr Rule pagedef_harmless_value{pagedef_value.code, Weight::leniency};
inline constexpr Rule pagedef_chain{"PAGEDEF-CHAIN", Weight::error};
inline constexpr Rule pagedef_harmless_chain{pagedef_chain.code, Weight::leniency};
inline constexpr Rule pagedef_reference{"PAGEDEF-REFERENCE", Weight::error};
inline constexpr Rule pagedef_harmless_reference{pagedef_reference.code, Weight::leniency};

}  // namespace platen::engine::rules
