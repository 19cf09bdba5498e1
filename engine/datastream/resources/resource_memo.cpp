#include "engine/datastream/resources/resource_memo.hpp"

namespace platen::engine {

void ResourceMemo::enter(const std::shared_ptr<const Resources>& scope) {
    if (scope == scope_) return;
    scope_ = scope;
    id_ = scope->id();
    font_id_ = scope->font_id();
    entries_.clear();
}

std::shared_ptr<const Resource> ResourceMemo::find(ResourceKind kind, std::string_view name) const {
    constexpr std::size_t most_entries = 16;
    for (const Entry& entry : entries_) {
        if (entry.kind == kind && entry.name == name) return entry.resource;
    }
    auto found = scope_->find(kind, name);
    // A resource from a file is the cache's to keep or drop.
    if (!found || !found->source.empty()) return found;
    if (entries_.size() == most_entries) entries_.clear();
    const auto holder = std::make_shared<std::shared_ptr<const Resource>>(std::move(found));
    entries_.push_back({kind, std::string(name), {holder, holder->get()}});
    return entries_.back().resource;
}

}  // namespace platen::engine
