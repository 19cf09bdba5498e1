// The options of every command that reads AFP, and what those commands share in reporting.
#pragma once

#include <span>
#include <vector>

#include "codecs/streams/bare_stream.hpp"
#include "engine/cli/commands/command.hpp"
#include "engine/report/file_report.hpp"
#include "engine/tasks/batch/inputs.hpp"
#include "engine/tasks/convert/options.hpp"

namespace platen::engine {

/// --limit
[[nodiscard]] Option limit_option();
[[nodiscard]] codecs::Limits limits_from(const Arguments& arguments);

/// Appends --resources, --font-map, --formdef, --tag-code-page, --limit and the options for line data.
[[nodiscard]] std::vector<Option> with_input_options(std::vector<Option> options);
[[nodiscard]] InputOptions input_options_from(const Arguments& arguments);
[[nodiscard]] LineOptions line_options_from(const Arguments& arguments);

/// --pages
[[nodiscard]] Option pages_option();
[[nodiscard]] PageRange pages_from(const Arguments& arguments);

/// "WxH", or "W" alone where that is allowed; zeros if the option is not given.
[[nodiscard]] codecs::StreamSize size_from(const Arguments& arguments, std::string_view option,
                                           bool needs_height);

/// --jobs
[[nodiscard]] Option jobs_option();
[[nodiscard]] int jobs_from(const Arguments& arguments);

/// Says which files of a folder are not taken.
void mention_passed_over(const InputList& list, Console& console);

[[nodiscard]] ExitCode exit_code_of(const FileReport& report);

}  // namespace platen::engine
