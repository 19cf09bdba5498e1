// Lists a file's fields as a tree, decoded, while it is read.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "codecs/base/files.hpp"
#include "engine/datastream/job/job_reader.hpp"
#include "engine/pages/page/workspace.hpp"
#include "engine/report/file_report.hpp"
#include "engine/tasks/convert/options.hpp"

namespace platen::engine {

enum class TreeFormat : std::uint8_t { text, json };

struct InspectOptions {
    TreeFormat format = TreeFormat::text;
    /// Only these pages, within the Begin and End fields that enclose them.
    std::optional<PageRange> pages;
    bool whole_tables = false;  ///< the text listing leaves out no entry of a long table
};

/// The report has what reading found: faults of framing and structure. JSON includes it.
[[nodiscard]] FileReport inspect(codecs::Source& source, const std::string& name, ReadOptions options,
                                 TreeFormat format, std::ostream& out);
/// The same, with the workspace's resources and font map. A range that holds no page fails the report. Of
/// line data, it lists the MO:DCA that is made, with the records that it comes from.
[[nodiscard]] FileReport inspect(codecs::Source& source, const std::string& name, const Workspace& workspace,
                                 const InspectOptions& options, std::ostream& out);

}  // namespace platen::engine
