#include "engine/report/report.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <vector>

#include "engine/report/printable.hpp"

namespace platen::engine {
namespace {

std::string finding_line(const std::string& path, const Finding& finding) {
    std::string place;
    const auto add_place = [&](const std::string& part) {
        if (!part.empty()) place += (place.empty() ? "" : ", ") + part;
    };
    const PageSet pages = finding.all_pages();
    // A fault in a resource is on all the pages that use it.
    const bool lists_pages = finding.page == 0 || finding.in_resources == finding.count;
    if (lists_pages) add_place(pages.text());
    if (!lists_pages) add_place(fmt::format("page {}", finding.page));
    if (finding.record != 0) add_place(fmt::format("record {}", finding.record));
    add_place(finding.resource);
    add_place(finding.object);
    add_place(finding.field);

    std::string line = finding.source.empty() ? path : finding.source;
    if (finding.line != 0) {
        line += fmt::format(":{}:{}", finding.line, finding.column);
    } else if (finding.has_place()) {
        line += fmt::format(":{}", finding.offset);
    }
    line += fmt::format(": {}: {}{}{}", name_of(finding.severity), place, place.empty() ? "" : ": ",
                        finding.message);
    if (!finding.expected.empty()) line += "; expected " + finding.expected;
    if (!finding.found.empty()) line += (finding.expected.empty() ? "; found " : ", found ") + finding.found;
    if (!finding.action.empty()) line += "; " + finding.action;
    if (finding.count > 1) line += fmt::format(" (and {} more)", finding.count - 1);
    if (!finding.exception.empty()) line += " (" + finding.exception + ")";
    return printable(line) + " [" + finding.code + "]\n";
}

}  // namespace

std::optional<ReportFormat> report_format_named(std::string_view name) {
    if (name == "text" || name == "txt") return ReportFormat::text;
    if (name == "json") return ReportFormat::json;
    if (name == "xml") return ReportFormat::xml;
    if (name == "html" || name == "htm") return ReportFormat::html;
    return std::nullopt;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string findings_text(const FileReport& file) {
    // After this many lines that differ only in their place, the last stands for the rest.
    constexpr std::size_t most_alike = 5;
    struct Alike {
        std::size_t lines = 0;
        std::size_t last = 0;
    };
    std::map<std::array<std::string_view, 4>, Alike> alike;
    std::vector<Finding> shown;
    for (const Finding& finding : file.findings.all()) {
        if (finding.ignored) continue;
        Alike& others = alike[{finding.code, finding.message, finding.found, finding.source}];
        // A line of a list is a place that the user must go to.
        if (others.lines == most_alike && finding.line == 0) {
            shown[others.last].count += finding.count;
            continue;
        }
        others = {others.lines + 1, shown.size()};
        shown.push_back(finding);
    }
    std::string text;
    for (const Finding& finding : shown) text += finding_line(file.path, finding);
    return text;
}

std::string summary_text(const FileReport& file) {
    const std::uint64_t ignored = file.findings.ignored();
    return fmt::format("{}: {}: {}, {}, {}{}\n", printable(file.path),
                       file.failed    ? "failed"
                       : file.valid() ? "valid"
                                      : "not valid",
                       counted(file.pages, "page"), counted(file.findings.errors(), "error"),
                       counted(file.findings.warnings(), "warning"),
                       ignored != 0 ? fmt::format(", {} ignored", ignored) : "");
}

std::string format_report(std::span<const FileReport> files, ReportFormat format) {
    switch (format) {
        case ReportFormat::json: return json_report(files);
        case ReportFormat::xml: return xml_report(files);
        case ReportFormat::html: return html_report(files);
        case ReportFormat::text: break;
    }
    std::string text;
    for (const FileReport& file : files)
        text += findings_text(file) + summary_text(file) + closing_text(file);
    return text;
}

}  // namespace platen::engine
