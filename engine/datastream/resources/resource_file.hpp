// The resources in one file of a resource folder.
#pragma once

#include <string>
#include <vector>

#include "codecs/base/limits.hpp"
#include "engine/datastream/resources/scope.hpp"

namespace platen::engine {

struct ResourceFile {
    /// A file that is not AFP, such as a font or a picture, is one container.
    ResourceList resources;
    bool has_pages = false;  ///< a document follows the resources
    std::string damage;      ///< the first error met in reading it

    [[nodiscard]] static ResourceFile read(const std::string& path, const codecs::Limits& limits);
    [[nodiscard]] std::size_t memory_bytes() const;
};

/// The names that the file's content gives it, found without reading more than it takes: those of its AFP
/// resources, or a font's full names. A print job has none, since its resources are its own.
[[nodiscard]] std::vector<std::string> names_within(const std::string& path, const codecs::Limits& limits);

}  // namespace platen::engine
