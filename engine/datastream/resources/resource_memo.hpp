// One thread's memory of what it has found in a scope. Threads that look up the same resource for every page
// would otherwise pass its reference count from processor to processor.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/datastream/resources/resource.hpp"

namespace platen::engine {

/// Unlike other Resources, it is not thread-safe.
class ResourceMemo final : public Resources {
public:
    /// Answers for `scope` from now on. Must come before any other call.
    void enter(const std::shared_ptr<const Resources>& scope);

    [[nodiscard]] std::shared_ptr<const Resource> find(ResourceKind kind,
                                                       std::string_view name) const override;
    [[nodiscard]] codecs::Digest id() const override { return id_; }
    [[nodiscard]] codecs::Digest font_id() const override { return font_id_; }

private:
    struct Entry {
        ResourceKind kind;
        std::string name;
        std::shared_ptr<const Resource> resource;  // with a count of its own
    };

    std::shared_ptr<const Resources> scope_;
    codecs::Digest id_;
    codecs::Digest font_id_;
    mutable std::vector<Entry> entries_;
};

}  // namespace platen::engine
