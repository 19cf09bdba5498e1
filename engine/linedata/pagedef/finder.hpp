// Finds a page definition that lies outside the job.
#pragma once

#include <memory>

#include "engine/linedata/pagedef/page_definition.hpp"
#include "engine/pages/page/workspace.hpp"

namespace platen::engine::linedata {

/// Whether the user, who asks for `wanted`, means an inline definition of this name: in any letter case, and
/// with or without P1. DUMMY means any.
[[nodiscard]] bool is_definition_wanted(std::string_view wanted, std::string_view name);

/// `wanted` is a file, a name in the resources, or the name of a standard definition, in that order. Null,
/// with an error among `findings`, if it is missing or unusable; the job then takes the default layout.
/// Throws Error (unreadable) for PPFA source, and for a definition for XML.
[[nodiscard]] std::shared_ptr<const PageDefinition> find_page_definition(const std::string& wanted,
                                                                         const Workspace& workspace,
                                                                         Findings& findings);

}  // namespace platen::engine::linedata
