// The options of `convert`, which `compose` takes too when it goes on to a raster or a PDF.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/cli/commands/command.hpp"
#include "engine/tasks/convert/converter.hpp"

namespace platen::engine {

/// Appends all but -o, --format, --index, --shard and --resume.
[[nodiscard]] std::vector<Option> with_convert_options(std::vector<Option> options);

/// The format is that of --format, or else of `output`'s extension, or else TIFF for a folder.
[[nodiscard]] ConvertOptions convert_options_from(const Arguments& arguments, const std::string& output,
                                                  bool is_folder = false);

[[nodiscard]] codecs::Durability durability_from(const Arguments& arguments);

/// Whether -o means a folder: one that exists, or a name that ends in '/'.
[[nodiscard]] bool names_folder(const std::string& output);

/// Converts a job that is being made, as `convert` would a file with these arguments. The report calls it
/// `name`. No output may replace one of `inputs`. Shows progress, but prints no findings.
[[nodiscard]] FileReport convert_stream(codecs::Source& job, const std::string& name,
                                        const std::vector<std::string>& inputs, const Arguments& arguments,
                                        Console& console);

/// Refuses a --report or an --index-file that names one of `inputs`, the output, or the other.
void check_report_path(const Arguments& arguments, const std::vector<std::string>& inputs);
/// Writes the file of --report, if one is asked for: JSON, unless its extension is that of another format.
void write_report(const Arguments& arguments, std::span<const FileReport> reports, Console& console);

}  // namespace platen::engine
