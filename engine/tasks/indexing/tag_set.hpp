// The tags of a document, gathered from its pages and groups.
#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/datastream/job/unit.hpp"

namespace platen::engine {

/// Letter case does not count.
[[nodiscard]] bool is_same_tag_name(std::string_view one, std::string_view other);
/// The first of this name; null if there is none.
[[nodiscard]] const IndexTag* find_tag(std::span<const IndexTag> tags, std::string_view name);

/// Each name has the values of the first page or group that brings it.
class TagSet {
public:
    /// Takes the tags of one page or group.
    void add(std::span<const IndexTag> tags) { add(tags, false); }
    /// Takes the page's own, and then those of its groups from the innermost out.
    void add_of_page(const Unit& page);

    [[nodiscard]] const std::vector<IndexTag>& tags() const { return tags_; }
    [[nodiscard]] const IndexTag* find(std::string_view name) const { return find_tag(tags_, name); }

private:
    void add(std::span<const IndexTag> tags, bool but_those_on_groups);

    std::vector<IndexTag> tags_;
    std::set<std::string> names_;             // in lower case
    std::shared_ptr<const PageGroup> group_;  // of the last page
};

}  // namespace platen::engine
