// A job on its way to the job reader. AFP passes as it is, and line data is made into MO:DCA as it is read.
#pragma once

#include <functional>
#include <memory>

#include "engine/linedata/output/job_writer.hpp"
#include "engine/linedata/records/read_ahead.hpp"
#include "engine/pages/page/workspace.hpp"
#include "engine/report/file_report.hpp"

namespace platen::engine {

namespace linedata {
class AcifJob;
class LineSource;
}  // namespace linedata

/// One thread uses it at a time.
class JobInput {
public:
    /// Looks at the start of `source`. Throws Error: unreadable for line data that it cannot make out, usage
    /// for ACIF parameters of the wrong syntax.
    JobInput(codecs::Source& source, const Workspace& workspace, Strictness strictness);
    ~JobInput();
    JobInput(const JobInput&) = delete;
    JobInput& operator=(const JobInput&) = delete;

    /// These two are for the job reader. `options` are those that it would have for AFP.
    [[nodiscard]] codecs::Source& source();
    [[nodiscard]] ReadOptions read_options(ReadOptions options);

    /// Before any read: inline page definitions of line data go to the job reader too, to be listed.
    void keep_page_definitions() { writer_.keep_page_definitions(); }

    /// Where an offset of the job reader's lies in the user's file. In AFP, the record's number is 0.
    [[nodiscard]] linedata::RecordPlace place_of(std::uint64_t offset) const;
    /// Once nothing more is added to the report, gives it the input's form, and its findings their places.
    void conclude(FileReport& report);

private:
    linedata::ReadAhead ahead_;
    linedata::JobWriter writer_;
    LineOptions options_;
    std::unique_ptr<linedata::AcifJob> acif_;  // null without a parameter file
    std::optional<linedata::RecordForm> form_;
    std::unique_ptr<linedata::LineSource> lines_;  // null for AFP
};

/// The definitions that the workspace's ACIF parameters name, where those are files outside its resources.
/// Like Workspace::files(), they shape the output and no output may replace them. Throws Error (usage) for
/// parameters of the wrong syntax.
[[nodiscard]] std::vector<std::string> files_named_by_acif(const Workspace& workspace);

/// Lets `work` read the job, and then concludes the report. Whatever is thrown goes into that.
void read_job(codecs::Source& source, const Workspace& workspace, FileReport& report,
              const std::function<void(JobInput&)>& work);

}  // namespace platen::engine
