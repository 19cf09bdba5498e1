// Checks one structured field, by itself, against its layout.
#pragma once

#include "engine/datastream/modca/field.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine {

/// Reports a short field, and triplets that are unknown or of an impossible length.
void check_field(const Field& field, Findings& findings);

}  // namespace platen::engine
