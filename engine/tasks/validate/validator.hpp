// Checks AFP strictly, with the parser that convert uses. Image data is decoded, but nothing is drawn.
#pragma once

#include <optional>
#include <string>

#include "codecs/base/files.hpp"
#include "engine/pages/page/workspace.hpp"
#include "engine/report/file_report.hpp"
#include "engine/tasks/pipeline/pipeline.hpp"
#include "ioca/fields/codes.hpp"

namespace platen::engine {

struct ValidateOptions {
    InputOptions input;
    std::optional<ioca::FunctionSet> function_set;  ///< in place of the one that each image declares
    int jobs = 0;                                   ///< threads; 0 for one on each processor
};

/// Any threads may validate on it at once.
class Validator {
public:
    /// Throws Error (unreadable) for a resource folder, font map or form definition.
    explicit Validator(const ValidateOptions& options);

    /// Whatever goes wrong is in the report.
    [[nodiscard]] FileReport validate(const std::string& path) const;
    [[nodiscard]] FileReport validate(codecs::Source& source, const std::string& name) const;

private:
    void check(codecs::Source& source, FileReport& report) const;

    Workspace workspace_;
    std::optional<ioca::FunctionSet> function_set_;
    ThreadPool pool_;
    // One for each thread: a page of text is checked in less time than a contended lock takes.
    std::vector<std::unique_ptr<codecs::Cache>> caches_;
};

}  // namespace platen::engine
