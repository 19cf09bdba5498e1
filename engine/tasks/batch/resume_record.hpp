// The record of a finished conversion, by which --resume knows that it need not be done again. It holds no
// times and no absolute paths, so equal work leaves equal records.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codecs/base/digest.hpp"
#include "codecs/base/files.hpp"
#include "engine/report/file_report.hpp"

namespace platen::engine {

class DocumentLog;

class ResumeRecord {
public:
    /// The record for outputs in `folder` that go by `name`; `work` stands for the inputs and the options.
    ResumeRecord(std::string folder, const std::string& name, const codecs::Digest& work);

    /// The reports of the earlier run, if it did this work and its outputs are still as it left them.
    [[nodiscard]] std::optional<std::vector<FileReport>> load() const;
    void store(const std::vector<FileReport>& reports,
               codecs::Durability durability = codecs::Durability::cached) const;
    /// The same for work that has an index file. Its `documents` lie in a file beside the record.
    [[nodiscard]] std::optional<std::vector<FileReport>> load(DocumentLog* documents) const;
    void store(const std::vector<FileReport>& reports, const DocumentLog* documents,
               codecs::Durability durability) const;

private:
    [[nodiscard]] std::string documents_path() const;

    std::string folder_;
    std::string path_;
    codecs::Digest work_;
};

/// Of a file's bytes; throws Error (unreadable).
[[nodiscard]] codecs::Digest digest_of_file(const std::string& path);

}  // namespace platen::engine
