// An index file whose name several shards are given. Each leaves its list of documents in .platen-resume/
// beside it, and writes the file from all the lists of its run that are there.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "codecs/base/input_guard.hpp"
#include "engine/tasks/batch/batch.hpp"

namespace platen::engine {

class DocumentLog;

class SharedIndex {
public:
    /// `batch` has a shard. The references must outlive it.
    SharedIndex(std::string path, const Batch& batch, const ConvertOptions& options,
                const codecs::InputGuard& guard);

    /// Enters this shard's documents, in place of its earlier ones. Throws Error: unwritable, unreadable,
    /// limit.
    void commit(const DocumentLog& own) const;

private:
    /// In the order of the shards.
    [[nodiscard]] std::vector<std::string> lists() const;
    [[nodiscard]] bool is_of_this_run(const std::filesystem::path& list) const;
    void store(const DocumentLog& own) const;

    std::string path_;
    Shard shard_;
    const ConvertOptions& options_;
    const codecs::InputGuard& guard_;
    std::filesystem::path folder_;
    std::string run_;  // the same for all shards of a run, and the extension of their lists
};

}  // namespace platen::engine
