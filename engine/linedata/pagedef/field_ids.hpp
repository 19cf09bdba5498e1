// The structured fields of page definitions.
#pragma once

#include "engine/datastream/modca/line_fields.hpp"
