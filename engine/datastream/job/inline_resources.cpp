#include "engine/datastream/job/inline_resources.hpp"

namespace platen::engine {

InlineResources::InlineResources(std::shared_ptr<const Resources> library, const codecs::Limits& limits)
    : outermost_(library ? std::move(library) : std::make_shared<ResourceScope>()),
      most_bytes_(limits.resource_bytes) {}

void InlineResources::add(std::shared_ptr<const Resource> resource, std::size_t depth) {
    bytes_ += resource->memory_bytes();
    codecs::check_limit("resource-bytes", bytes_, most_bytes_);
    if (!group_is_open_ || groups_.empty() || groups_.back().depth != depth || groups_.back().scope) {
        merge_older_groups();
        groups_.push_back({depth});
    }
    group_is_open_ = true;
    groups_.back().resources.push_back(std::move(resource));
}

// Keeps the chain of scopes short where a job brings a new group for every page: like the digits of a binary
// counter, two neighbours merge once the newer is as large as the older.
void InlineResources::merge_older_groups() {
    while (groups_.size() >= 2) {
        Group& newer = groups_.back();
        Group& older = groups_[groups_.size() - 2];
        if (newer.depth != older.depth || 2 * newer.resources.size() < older.resources.size()) return;
        newer.resources.insert(newer.resources.end(), older.resources.begin(), older.resources.end());
        older = {newer.depth, std::move(newer.resources)};
        groups_.pop_back();
    }
}

void InlineResources::drop_newest_group() {
    if (groups_.empty()) return;
    for (const auto& resource : groups_.back().resources) bytes_ -= resource->memory_bytes();
    groups_.pop_back();
}

ResourceList InlineResources::drop_from(std::size_t depth) {
    ResourceList dropped;
    for (; any_from(depth); groups_.pop_back()) {
        dropped.insert(dropped.begin(), groups_.back().resources.begin(), groups_.back().resources.end());
    }
    for (const auto& resource : dropped) bytes_ -= resource->memory_bytes();
    return dropped;
}

const std::shared_ptr<const Resources>& InlineResources::scope() {
    const std::shared_ptr<const Resources>* outer = &outermost_;
    for (Group& group : groups_) {
        if (!group.scope) group.scope = std::make_shared<ResourceScope>(group.resources, *outer);
        outer = &group.scope;
    }
    return *outer;
}

}  // namespace platen::engine
