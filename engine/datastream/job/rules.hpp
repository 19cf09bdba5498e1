// Findings about MO:DCA's structure: what is inside what, and what each field must hold.
#pragma once

#include "engine/datastream/modca/rules.hpp"
#include "engine/report/finding.hpp"

namespace platen::engine::rules {

inline constexpr Rule modca_end_missing{"MODCA-END-MISSING", Weight::leniency};
inline constexpr Rule modca_begin_missing{"MODCA-BEGIN-MISSING", Weight::leniency};
inline constexpr Rule modca_end_name{"MODCA-END-NAME", Weight::leniency};
inline constexpr Rule modca_misplaced{"MODCA-MISPLACED", Weight::leniency};
inline constexpr Rule modca_order{"MODCA-ORDER", Weight::leniency};
inline constexpr Rule modca_repeated{"MODCA-REPEATED", Weight::leniency};
inline constexpr Rule modca_metadata_ignored{"MODCA-METADATA-IGNORED", Weight::warning};
inline constexpr Rule modca_field_missing{"MODCA-FIELD-MISSING", Weight::leniency};
inline constexpr Rule modca_ptd_missing{"MODCA-PTD-MISSING", Weight::leniency};
inline constexpr Rule modca_field_unknown{"MODCA-FIELD-UNKNOWN", Weight::leniency};
inline constexpr Rule modca_page_bounds{"MODCA-PAGE-BOUNDS", Weight::error};
inline constexpr Rule modca_content_lost{"MODCA-CONTENT-LOST", Weight::error};
inline constexpr Rule modca_cut{"MODCA-CUT", Weight::error};
inline constexpr Rule modca_area_missing{"MODCA-AREA-MISSING", Weight::error};
inline constexpr Rule modca_too_large{"MODCA-TOO-LARGE", Weight::error};
inline constexpr Rule modca_page_definition{"MODCA-PAGE-DEFINITION", Weight::note};

// What a print server needs in order to manage resources, and Platen does not. Only a strict reader looks.
inline constexpr Rule modca_joined_files{"MODCA-JOINED-FILES", Weight::leniency};
inline constexpr Rule modca_unwrapped{"MODCA-UNWRAPPED", Weight::leniency};
inline constexpr Rule modca_include_unmapped{"MODCA-INCLUDE-UNMAPPED", Weight::leniency};
inline constexpr Rule modca_secondary_unmapped{"MODCA-SECONDARY-UNMAPPED", Weight::leniency};
inline constexpr Rule modca_mapped_twice{"MODCA-MAPPED-TWICE", Weight::leniency};
inline constexpr Rule modca_font_id_reused{"MODCA-FONT-ID-REUSED", Weight::leniency};
inline constexpr Rule modca_resource_twice{"MODCA-RESOURCE-TWICE", Weight::leniency};
inline constexpr Rule modca_keep_together{"MODCA-KEEP-TOGETHER", Weight::leniency};

inline constexpr Rule tag_code_page{"TAG-CODE-PAGE", Weight::warning};
inline constexpr Rule tag_unclaimed{"TAG-UNCLAIMED", Weight::warning};
inline constexpr Rule index_offset{"INDEX-OFFSET", Weight::note};

}  // namespace platen::engine::rules
