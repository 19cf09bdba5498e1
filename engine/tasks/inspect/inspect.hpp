// Lists a file's fields as a tree, decoded, while it is read.
#pragma once

#include <iosfwd>
#include <string>

#include "codecs/base/files.hpp"
#include "engine/datastream/job/job_reader.hpp"
#include "engine/report/file_report.hpp"

namespace platen::engine {

enum class TreeFormat : std::uint8_t { text, json };

/// The report has what reading found: faults of framing and structure. JSON includes it.
[[nodiscard]] FileReport inspect(codecs::Source& source, const std::string& name, ReadOptions options,
                                 TreeFormat format, std::ostream& out);

}  // namespace platen::engine
