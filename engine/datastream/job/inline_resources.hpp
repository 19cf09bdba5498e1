// The inline resources that are in scope as a job is read.
#pragma once

#include <memory>
#include <vector>

#include "codecs/base/limits.hpp"
#include "engine/datastream/resources/scope.hpp"

namespace platen::engine {

class InlineResources {
public:
    /// `library` may be null.
    InlineResources(std::shared_ptr<const Resources> library, const codecs::Limits& limits);

    /// Adds a resource that lasts until the object at `depth` closes; at depth 0, until the job ends.
    void add(std::shared_ptr<const Resource> resource, std::size_t depth);
    /// Ends the group that is being read, so that a later resource of the same name replaces one of its own.
    void end_group() { group_is_open_ = false; }
    void drop_newest_group();
    /// Whether any resources last only as long as an object at `depth` or deeper.
    [[nodiscard]] bool any_from(std::size_t depth) const {
        return !groups_.empty() && groups_.back().depth >= depth;
    }
    /// Takes those out of scope.
    ResourceList drop_from(std::size_t depth);

    [[nodiscard]] const std::shared_ptr<const Resources>& scope();

private:
    struct Group {
        std::size_t depth = 0;
        ResourceList resources;
        std::shared_ptr<const Resources> scope;  // made when first needed
    };

    void merge_older_groups();

    std::shared_ptr<const Resources> outermost_;
    std::uint64_t most_bytes_;
    std::uint64_t bytes_ = 0;
    std::vector<Group> groups_;
    bool group_is_open_ = false;
};

}  // namespace platen::engine
