// Lays records out on pages, by a page definition. Structured fields among them go where chapter 4 of the
// Line Data Reference puts them: on the page, between pages, or among the resources.
#pragma once

#include <memory>

#include "engine/linedata/output/job_writer.hpp"
#include "engine/pages/page/workspace.hpp"

namespace platen::engine::linedata {

class Formatter {
public:
    /// All must outlive it.
    Formatter(const LineOptions& options, const RecordForm& form, const Workspace& workspace,
              JobWriter& writer);
    ~Formatter();
    Formatter(const Formatter&) = delete;
    Formatter& operator=(const Formatter&) = delete;

    /// Before the first record: the one that the job reader gets in place of the workspace's or the job's.
    void use_form_definition(std::shared_ptr<const Resource> definition);
    /// Throws Error: limit, unreadable.
    void take(const Record& record);
    /// Writes the last page, and ends the document.
    void finish();

private:
    class Job;
    std::unique_ptr<Job> job_;
};

}  // namespace platen::engine::linedata
