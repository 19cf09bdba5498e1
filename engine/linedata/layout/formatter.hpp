// Lays records out on pages, by a page definition.
#pragma once

#include "engine/linedata/output/job_writer.hpp"
#include "engine/pages/page/workspace.hpp"

namespace platen::engine::linedata {

class Formatter {
public:
    /// All must outlive it.
    Formatter(const LineOptions& options, const RecordForm& form, const Workspace& workspace,
              JobWriter& writer);

    void take(const Record& record);
    /// Writes the last page, and ends the document.
    void finish();
};

}  // namespace platen::engine::linedata
