// Picks the pager for a page definition.
#pragma once

#include "engine/linedata/layout/pager.hpp"

namespace platen::engine::linedata {

/// For the default layout if `definition` is null. A note among the findings says what has been chosen.
[[nodiscard]] std::unique_ptr<Pager> make_pager(const PagerParts& parts,
                                                const std::shared_ptr<const PageDefinition>& definition);

}  // namespace platen::engine::linedata
