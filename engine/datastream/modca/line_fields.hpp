// The structured fields of the Line Data Reference, chapter 5. MO:DCA documents hold none of them, so
// is_known() and title_of() do not know them.
#pragma once

#include <string>
#include <string_view>

#include "engine/datastream/modca/field_id.hpp"

namespace platen::engine {

namespace line_field {
inline constexpr FieldId BDM{0xD3A8CA};
inline constexpr FieldId BDX{0xD3A8E3};
inline constexpr FieldId BPM{0xD3A8CB};
inline constexpr FieldId CCP{0xD3A7CA};
inline constexpr FieldId DXD{0xD3A6E3};
inline constexpr FieldId EDM{0xD3A9CA};
inline constexpr FieldId EDX{0xD3A9E3};
inline constexpr FieldId EPM{0xD3A9CB};
inline constexpr FieldId FDS{0xD3AAEC};
inline constexpr FieldId FDX{0xD3EEEC};
inline constexpr FieldId IDM{0xD3ABCA};
inline constexpr FieldId LNC{0xD3AAE7};
inline constexpr FieldId LND{0xD3A6E7};
inline constexpr FieldId RCD{0xD3A68D};
inline constexpr FieldId XMD{0xD3A68E};
}  // namespace line_field

/// Whether MO:DCA or a page definition has such a field. A file's framing is told by these.
[[nodiscard]] bool is_known_in_files(FieldId id);
/// "LND"; empty for any field that is not listed above.
[[nodiscard]] std::string_view line_acronym_of(FieldId id);
/// "Line Descriptor"; as title_of() for any other field.
[[nodiscard]] std::string line_title_of(FieldId id);

}  // namespace platen::engine
