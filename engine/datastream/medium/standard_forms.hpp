// The form definitions that print servers come with. Jobs name these and seldom bring them.
#pragma once

#include <memory>
#include <string_view>

#include "engine/datastream/resources/resource.hpp"

namespace platen::engine {

/// By its name in any letter case, with or without F1; null for any other name. Its `source` is no file.
[[nodiscard]] std::shared_ptr<const Resource> standard_form_definition(std::string_view name);

}  // namespace platen::engine
