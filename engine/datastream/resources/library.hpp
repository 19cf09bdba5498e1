// Resources outside the job: folders, and files that hold a resource group.
//
// A folder is listed once and names are matched against that list, in any letter case and with any extension.
// No path is ever built from a name, so none can lead outside the folder.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "codecs/base/cache.hpp"
#include "codecs/base/limits.hpp"
#include "engine/datastream/resources/scope.hpp"

namespace platen::engine {

struct ResourceFile;

class ResourceLibrary final : public Resources {
public:
    /// Earlier places win. Throws Error (unreadable) for one that does not exist.
    ResourceLibrary(const std::vector<std::string>& places, codecs::Cache& cache,
                    const codecs::Limits& limits);

    /// Throws Error (damaged) if the resource's file is.
    [[nodiscard]] std::shared_ptr<const Resource> find(ResourceKind kind,
                                                       std::string_view name) const override;
    /// Changes whenever a file is added, removed or written.
    [[nodiscard]] codecs::Digest id() const override { return id_; }

    /// Those in resource files, and in folders under the customary names F1* and *.fde.
    [[nodiscard]] ResourceList form_definitions() const;
    /// Every file in the library.
    [[nodiscard]] std::vector<std::string> paths() const;

private:
    using Index = std::multimap<std::string, std::string>;  // from a name in lower case to a path
    struct Place {
        std::vector<std::string> paths;
        bool is_folder = false;
        Index by_file_name;
    };

    [[nodiscard]] std::shared_ptr<const ResourceFile> load(const std::string& path) const;
    [[nodiscard]] std::shared_ptr<const Resource> find_in(const std::string& path, ResourceKind kind,
                                                          const std::string& name) const;

    codecs::Cache& cache_;
    codecs::Limits limits_;
    std::vector<Place> places_;
    codecs::Digest id_;
    mutable std::mutex mutex_;
    mutable std::map<std::string, std::shared_ptr<const ResourceFile>> held_;  // too large for the cache
    mutable std::once_flag contents_read_;
    mutable Index by_content_;
};

}  // namespace platen::engine
