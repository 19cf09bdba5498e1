// A file's report to and from JSON. For the engine's own use: it needs nlohmann-json.
#pragma once

#include <nlohmann/json.hpp>
#include <span>
#include <string>

#include "engine/report/file_report.hpp"

namespace platen::engine {

using Json = nlohmann::ordered_json;

[[nodiscard]] Json to_json(const FileReport& file);
/// The whole report, with its version.
[[nodiscard]] Json to_json(std::span<const FileReport> files);
/// Throws Json::exception.
[[nodiscard]] FileReport file_report_from(const Json& json);
/// Indented, with a last newline. Bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::string json_text(const Json& json);

}  // namespace platen::engine
