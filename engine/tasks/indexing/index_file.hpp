// The file of --index-file: CSV, JSON or OnDemand's generic index.
#pragma once

#include <string>

#include "codecs/base/files.hpp"
#include "codecs/base/input_guard.hpp"
#include "engine/tasks/indexing/document_log.hpp"
#include "engine/tasks/indexing/index_options.hpp"

namespace platen::engine {

/// It is opened before the work, so that a bad name costs none, and takes its name when it is complete.
class IndexFile {
public:
    /// `split_by` is as for DocumentLog. Throws Error: usage if `guard` protects the file; unwritable.
    IndexFile(const std::string& path, const std::string& split_by, const codecs::InputGuard& guard,
              codecs::Durability durability);

    [[nodiscard]] DocumentLog& documents() { return documents_; }
    /// Writes the documents. After a run that has failed and left none, the file stays as it was. Throws
    /// Error: unwritable, limit.
    void commit(bool run_has_failed);

private:
    IndexFormat format_;
    codecs::Durability durability_;
    DocumentLog documents_;
    codecs::OutputFile file_;
};

}  // namespace platen::engine
