#include "engine/tasks/indexing/tag_set.hpp"

#include <algorithm>
#include <utility>

#include "codecs/base/ascii.hpp"

namespace platen::engine {

bool is_same_tag_name(std::string_view one, std::string_view other) {
    return one.size() == other.size() && codecs::lower_case(one) == codecs::lower_case(other);
}

const IndexTag* find_tag(std::span<const IndexTag> tags, std::string_view name) {
    const auto found =
        std::ranges::find_if(tags, [&](const IndexTag& tag) { return is_same_tag_name(tag.name, name); });
    return found != tags.end() ? &*found : nullptr;
}

void TagSet::add(std::span<const IndexTag> tags, bool but_those_on_groups) {
    std::set<std::pair<std::string, std::string_view>> added;
    for (const IndexTag& tag : tags) {
        if (tag.on_group && but_those_on_groups) continue;
        std::string name = codecs::lower_case(tag.name);
        if (!names_.contains(name) && added.emplace(std::move(name), tag.value).second) tags_.push_back(tag);
    }
    for (const auto& [name, value] : added) names_.insert(name);
}

// A page comes with all tags since the page before, and some may be those of a group that has ended.
void TagSet::add_of_page(const Unit& page) {
    add(page.tags, true);
    if (std::exchange(group_, page.group) == page.group) return;
    for (const PageGroup* group = group_.get(); group != nullptr; group = group->outer.get())
        add(group->tags);
}

}  // namespace platen::engine
