// Turns what stops the work on a file into part of its report.
#pragma once

#include <exception>

#include "engine/report/file_report.hpp"

namespace platen::engine {

/// Marks the report as failed and adds a finding with the cause. Wrong usage is thrown on: it is no file's
/// fault.
void record_failure(FileReport& report, const std::exception_ptr& cause, std::uint64_t page = 0);

}  // namespace platen::engine
