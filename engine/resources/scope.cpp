#include "engine/resources/scope.hpp"

namespace platen::engine {

ResourceScope::ResourceScope(const ResourceList& resources, std::shared_ptr<const Resources> outer)
    : outer_(std::move(outer)), id_(outer_ ? outer_->id() : codecs::Digest{}) {
    for (const auto& resource : resources) {
        for (const std::string& name : resource->names) by_name_.emplace(name, resource);
        id_ = id_.with(resource->identity);
    }
}

std::shared_ptr<const Resource> ResourceScope::find(ResourceKind kind, std::string_view name) const {
    for (auto entry = by_name_.lower_bound(name); entry != by_name_.end() && entry->first == name; ++entry) {
        if (entry->second->kind == kind) return entry->second;
    }
    return outer_ ? outer_->find(kind, name) : nullptr;
}

}  // namespace platen::engine
