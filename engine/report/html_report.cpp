#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>

#include "engine/assets.hpp"
#include "engine/report/code_tally.hpp"
#include "engine/report/job_facts.hpp"
#include "engine/report/printable.hpp"
#include "engine/report/report.hpp"

namespace platen::engine {
namespace {

// Empty where the input cannot be read again, as with a pipe.
std::string bytes_around(const std::string& path, std::uint64_t offset) {
    constexpr std::uint64_t row_bytes = 16;
    std::error_code ignored;
    if (path == "-" || !std::filesystem::is_regular_file(path, ignored)) return {};
    const std::uint64_t start =
        (offset / row_bytes - std::min<std::uint64_t>(offset / row_bytes, 1)) * row_bytes;
    std::string bytes(4 * row_bytes, 0);
    std::ifstream file(path, std::ios::binary);
    file.seekg(static_cast<std::streamoff>(start))
        .read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    bytes.resize(static_cast<std::size_t>(file.gcount()));

    std::string rows;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        if (index % row_bytes == 0) rows += fmt::format("{}{:>10} ", index == 0 ? "" : "\n", start + index);
        const std::string digits = fmt::format("{:02X}", static_cast<unsigned char>(bytes[index]));
        rows += start + index == offset ? " <mark>" + digits + "</mark>" : " " + digits;
    }
    return rows.empty() ? rows : "<pre>" + rows + "</pre>";
}

std::string tile_map_figure(const TileMap& map, std::optional<std::size_t> bad) {
    constexpr std::size_t most_tiles_shown = 2000;
    const auto rectangle = [](const TileMap::Tile& tile, std::string_view kind) {
        return fmt::format(R"(<rect class="{}" x="{}" y="{}" width="{}" height="{}"/>)", kind, tile.x, tile.y,
                           tile.width, tile.height);
    };
    std::string shapes = rectangle({0, 0, map.width, map.height}, "space");
    for (std::size_t index = 0; index < std::min(map.tiles.size(), most_tiles_shown); ++index) {
        if (index != bad) shapes += rectangle(map.tiles[index], "tile");
    }
    std::int64_t width = std::max<std::int64_t>(map.width, 1);
    std::int64_t height = std::max<std::int64_t>(map.height, 1);
    std::string caption =
        fmt::format("{} in {} x {} pels", counted(map.tiles.size(), "tile"), map.width, map.height);
    if (bad && *bad < map.tiles.size()) {
        const TileMap::Tile& tile = map.tiles[*bad];
        shapes += rectangle(tile, "bad");
        width = std::max(width, tile.x + tile.width);
        height = std::max(height, tile.y + tile.height);
        caption += fmt::format(";<br>the fault is in the one at {},{}", tile.x, tile.y);
    }
    return fmt::format(
        R"(<figure><svg role="img" aria-label="Tile map" viewBox="0 0 {} {}">{}</svg><figcaption>{}</figcaption></figure>)",
        width, height, shapes, caption);
}

std::string finding_article(const FileReport& file, const Finding& finding, std::size_t serial) {
    std::string details;
    const auto add = [&](std::string_view term, const std::string& value) {
        if (!value.empty()) details += fmt::format("<dt>{}</dt><dd>{}</dd>", term, html_text(value));
    };
    add("Page", finding.page != 0 ? std::to_string(finding.page) : "");
    add("Concerns", finding.pages.text(PageSet::most_listed));
    add("Exception", finding.exception);
    add("Resource", finding.resource);
    add("Object", finding.object);
    add("Resource file", finding.source);
    add("Line", finding.line != 0 ? fmt::format("{}, column {}", finding.line, finding.column) : "");
    add("Record", finding.record != 0 ? std::to_string(finding.record) : "");
    add("Offset", std::to_string(finding.offset));
    add("Field", finding.field);
    add("Expected", finding.expected);
    add("Found", finding.found);
    add("Action", finding.action);
    if (const Explanation* explanation = explanation_of(finding)) add("Clause", explanation->clause);
    add("Occurrences", finding.count > 1 ? std::to_string(finding.count) : "");
    return fmt::format(
        "<article id=\"f{0}\"><div><h3><span class=\"{1}\">{7} {2}</span> "
        "{3}</h3><dl>{4}</dl>{5}</div>{6}</article>\n",
        serial, name_of(finding.severity), html_text(finding.code), html_text(finding.message), details,
        bytes_around(finding.source.empty() ? file.path : finding.source, finding.offset),
        finding.tile_map ? tile_map_figure(*finding.tile_map, finding.bad_tile) : "", standing_of(finding));
}

// `serial` is that of the file's first finding.
std::string code_table(const FileReport& file, std::size_t serial) {
    if (file.findings.all().empty()) return "<p>No findings.</p>\n";
    std::string table =
        "<table><tr><th>Code</th><th>Severity</th><th class=\"number\">Count</th><th>Pages</th>"
        "<th>First message</th><th>What to do</th></tr>\n";
    for (const CodeTally& tally : tally_by_code(file.findings.all())) {
        const Finding& first = *tally.first;
        table += fmt::format(
            "<tr><td><a href=\"#f{}\">{}</a></td><td class=\"{}\">{}</td><td class=\"number\">{}</td>"
            "<td>{}</td><td>{}</td><td>{}</td></tr>\n",
            serial + (tally.first - file.findings.all().data()), html_text(tally.title()),
            name_of(first.severity), standing_of(first), tally.count, tally.pages.text(),
            html_text(first.message),
            tally.explanation != nullptr ? html_text(tally.explanation->advice) : "");
    }
    return table + "</table>\n";
}

std::string job_section(const JobSummary& summary) {
    std::string section = "<dl>";
    for (const auto& [term, text] : facts_of(summary))
        section += fmt::format("<dt>{}</dt><dd>{}</dd>", term, html_text(text));
    section += "</dl>\n";
    if (summary.fonts.empty() && summary.resources.empty()) return section;
    section +=
        "<details><summary>Fonts and resources</summary><table><tr><th>Kind</th><th>Name</th><th>Origin</th>"
        "<th>Pages</th></tr>\n";
    for (const auto* uses : {&summary.fonts, &summary.resources}) {
        for (const ResourceUse& use : *uses) {
            section += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n", use.kind,
                                   html_text(use.name), name_of(use.origin), use.pages.text());
        }
    }
    return section + "</table></details>\n";
}

// Over all files, so that what a batch has in common shows.
std::string batch_table(std::span<const FileReport> files) {
    struct Row {
        std::size_t serial = 0;
        const Finding* first = nullptr;
        std::uint64_t count = 0;
        std::uint64_t files = 0;
    };
    std::map<std::pair<int, std::string>, Row> rows;  // the gravest first
    std::size_t serial = 0;
    for (const FileReport& file : files) {
        for (const CodeTally& tally : tally_by_code(file.findings.all())) {
            Row& row = rows.try_emplace({-static_cast<int>(tally.first->severity), tally.title()},
                                        Row{serial + (tally.first - file.findings.all().data()), tally.first})
                           .first->second;
            row.count += tally.count;
            ++row.files;
        }
        serial += file.findings.all().size();
    }
    if (rows.empty()) return {};
    std::string table =
        "<h2>All files, by code</h2>\n<table><tr><th>Code</th><th>Severity</th><th "
        "class=\"number\">Count</th>"
        "<th class=\"number\">Files</th><th>First message</th></tr>\n";
    for (const auto& [key, row] : rows) {
        table += fmt::format(
            "<tr><td><a href=\"#f{}\">{}</a></td><td class=\"{}\">{}</td><td class=\"number\">{}</td>"
            "<td class=\"number\">{}</td><td>{}</td></tr>\n",
            row.serial, html_text(key.second), name_of(row.first->severity), standing_of(*row.first),
            row.count, row.files, html_text(row.first->message));
    }
    return table + "</table>\n";
}

}  // namespace

std::string html_report(std::span<const FileReport> files) {
    const auto invalid = std::ranges::count_if(files, [](const FileReport& file) { return !file.valid(); });
    std::string page = fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width\">\n<title>Platen "
        "report</title>\n<style>\n{}</style></head><body>\n"
        "<h1>Platen report</h1>\n<p>{}, {} with errors.</p>\n{}",
        asset("report.css"), counted(files.size(), "file"), invalid,
        files.size() > 1 ? batch_table(files) : "");
    std::size_t serial = 0;
    for (const FileReport& file : files) {
        page += fmt::format("<h2>{}</h2>\n<p><strong class=\"{}\">{}</strong>: {}, {}, {}{}</p>\n",
                            html_text(file.path), file.valid() ? "valid" : "error",
                            file.failed    ? "Failed"
                            : file.valid() ? "Valid"
                                           : "Not valid",
                            counted(file.pages, "page"), counted(file.findings.errors(), "error"),
                            counted(file.findings.warnings(), "warning"),
                            file.framing.empty() ? "" : "; framing: " + html_text(file.framing));
        if (file.summary) page += job_section(*file.summary);
        page += "<h3 class=\"part\">Summary by code</h3>\n" + code_table(file, serial);
        for (const Finding& finding : file.findings.all()) page += finding_article(file, finding, serial++);
    }
    return page + "</body></html>\n";
}

}  // namespace platen::engine
