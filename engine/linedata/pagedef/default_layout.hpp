// The page definition for line data that names none: one that suits its records.
#pragma once

#include <memory>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

struct DefaultLayout {
    /// It has one data map, whose lines each print a whole record. Channel 1 is the first line, and channels
    /// 2 to 12 lie at even steps down the page.
    std::shared_ptr<const PageDefinition> definition;
    std::size_t columns = 0;  ///< that fit on a line
    std::size_t lines = 0;
    std::string description;  ///< "landscape letter, 66 lines of 157 columns in GT15"
};

/// `options` give the fonts, which may be wider than the one that would be picked.
[[nodiscard]] DefaultLayout default_layout(const RecordForm& form, const LineOptions& options);

/// For a record that is wider than any that was looked at: a layout for at least `columns`, if a page can be
/// that wide. It has the same lines and channels as `layout`, so an index in one is good in the other.
[[nodiscard]] DefaultLayout wider_layout(const DefaultLayout& layout, std::size_t columns,
                                         const LineOptions& options);

}  // namespace platen::engine::linedata
