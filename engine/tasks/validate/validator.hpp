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
    /// "is3", or the path of a site profile. A job that claims an interchange set is held to it in any case.
    std::string profile;
    std::vector<std::string> ignore;  ///< codes to accept, besides the profile's
};

class JobInput;
struct SiteProfile;

/// Any threads may validate on it at once.
class Validator {
public:
    /// Throws Error (unreadable) for a resource folder, font map, form definition or profile, and Error
    /// (usage) for an unknown code.
    explicit Validator(const ValidateOptions& options);

    /// Whatever goes wrong is in the report.
    [[nodiscard]] FileReport validate(const std::string& path) const;
    [[nodiscard]] FileReport validate(codecs::Source& source, const std::string& name) const;

private:
    void check(JobInput& input, FileReport& report) const;
    [[nodiscard]] Context context_for(const Resources& resources, std::size_t thread,
                                      Findings& findings) const;

    Workspace workspace_;
    std::optional<ioca::FunctionSet> function_set_;
    std::shared_ptr<const SiteProfile> profile_;  // never null
    ThreadPool pool_;
    // One for each thread: a page of text is checked in less time than a contended lock takes.
    std::vector<std::unique_ptr<codecs::Cache>> caches_;
};

}  // namespace platen::engine
