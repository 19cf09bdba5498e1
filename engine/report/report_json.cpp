#include "engine/report/report_json.hpp"

#include "engine/report/code_tally.hpp"
#include "engine/report/report.hpp"

namespace platen::engine {
namespace {

void put_pages(Json& json, const PageSet& pages) {
    json["page_count"] = pages.count();
    Json& ranges = json["page_ranges"] = Json::array();
    for (const PageSet::Range& range : pages.listed())
        ranges.push_back({{"first", range.first}, {"last", range.last}});
}

PageSet pages_from(const Json& json) {
    std::vector<PageSet::Range> ranges;
    for (const Json& range : json.value("page_ranges", Json::array()))
        ranges.push_back({range.at("first"), range.at("last")});
    return {ranges, json.value("page_count", std::uint64_t{0})};
}

Json uses_json(std::span<const ResourceUse> uses) {
    Json list = Json::array();
    for (const ResourceUse& use : uses) {
        list.push_back({{"kind", use.kind}, {"name", use.name}, {"origin", name_of(use.origin)}});
        put_pages(list.back(), use.pages);
    }
    return list;
}

Json summary_json(const JobSummary& summary, std::uint64_t pages) {
    Json json{{"documents", summary.documents},
              {"groups", summary.groups},
              {"pages", pages},
              {"sheets", summary.sheets},
              {"duplex_sheets", summary.duplex_sheets},
              {"complete", summary.complete},
              {"color", Json::object()},
              {"papers", Json::array()},
              {"fonts", uses_json(summary.fonts)},
              {"resources", uses_json(summary.resources)}};
    put_pages(json["color"], summary.color_pages);
    for (const PaperUse& paper : summary.papers) {
        json["papers"].push_back({{"name", paper.name},
                                  {"width_mm", paper.width_mm},
                                  {"height_mm", paper.height_mm},
                                  {"sheets", paper.sheets}});
    }
    return json;
}

Json tally_json(const CodeTally& tally) {
    const Finding& first = *tally.first;
    Json json{{"code", first.code}, {"severity", name_of(first.severity)}, {"count", tally.count}};
    if (!first.exception.empty()) json["exception"] = first.exception;
    if (first.ignored) json["ignored"] = true;
    if (tally.explanation != nullptr) json["advice"] = tally.explanation->advice;
    put_pages(json, tally.pages);
    return json;
}

Json finding_json(const Finding& finding) {
    Json json{{"code", finding.code},
              {"severity", name_of(finding.severity)},
              {"page", finding.page != 0 ? Json(finding.page) : Json()},
              {"object", finding.object},
              {"offset", finding.offset},
              {"field", finding.field},
              {"message", finding.message},
              {"expected", finding.expected},
              {"found", finding.found},
              {"action", finding.action},
              {"count", finding.count}};
    if (!finding.exception.empty()) json["exception"] = finding.exception;
    if (finding.ignored) json["ignored"] = true;
    if (!finding.resource.empty()) json["resource"] = finding.resource;
    if (!finding.pages.empty()) put_pages(json, finding.pages);
    if (!finding.source.empty()) json["source"] = finding.source;
    if (finding.record != 0) json["record"] = finding.record;
    if (finding.line != 0) json.update({{"line", finding.line}, {"column", finding.column}});
    return json;
}

Finding finding_from(const Json& json) {
    const std::string severity = json.at("severity");
    return {.offset = json.at("offset"),
            .field = json.at("field"),
            .message = json.at("message"),
            .expected = json.at("expected"),
            .found = json.at("found"),
            .action = json.at("action"),
            .code = json.at("code"),
            .severity = severity == name_of(Severity::note)      ? Severity::note
                        : severity == name_of(Severity::warning) ? Severity::warning
                                                                 : Severity::error,
            .page = json.at("page").is_null() ? 0 : json.at("page").get<std::uint64_t>(),
            .object = json.at("object"),
            .source = json.value("source", ""),
            .count = json.at("count"),
            .line = json.value("line", std::uint64_t{0}),
            .column = json.value("column", std::uint64_t{0}),
            .exception = json.value("exception", ""),
            .pages = pages_from(json),
            .ignored = json.value("ignored", false),
            .record = json.value("record", std::uint64_t{0})};
}

}  // namespace

Json to_json(const FileReport& file) {
    Json json{{"path", file.path},
              {"valid", file.valid()},
              {"failed", file.failed},
              {"pages", file.pages},
              {"framing", file.framing},
              {"errors", file.findings.errors()},
              {"warnings", file.findings.warnings()},
              {"ignored", file.findings.ignored()}};
    if (const auto& account = file.account) {
        json.update({{"pages_converted", account->converted},
                     {"pages_skipped", account->skipped},
                     {"pages_lost", account->lost},
                     {"pages_damaged", account->damaged},
                     {"resumed", account->resumed},
                     {"outputs", Json::array()}});
        for (const OutputRecord& output : account->outputs) {
            json["outputs"].push_back(
                {{"path", output.path}, {"first_page", output.first_page}, {"pages", output.pages}});
        }
    }
    if (file.summary) json["summary"] = summary_json(*file.summary, file.pages);
    json["codes"] = Json::array();
    for (const CodeTally& tally : tally_by_code(file.findings.all()))
        json["codes"].push_back(tally_json(tally));
    json["findings"] = Json::array();
    for (const Finding& finding : file.findings.all()) json["findings"].push_back(finding_json(finding));
    return json;
}

FileReport file_report_from(const Json& json) {
    FileReport file{.path = json.at("path"),
                    .pages = json.at("pages"),
                    .framing = json.at("framing"),

                    .failed = json.at("failed")};
    if (json.contains("outputs")) {
        file.account = PageAccount{.converted = json.at("pages_converted"),
                                   .skipped = json.at("pages_skipped"),
                                   .lost = json.at("pages_lost"),
                                   .damaged = json.at("pages_damaged"),
                                   .resumed = json.at("resumed")};
        for (const Json& output : json.at("outputs"))
            file.account->outputs.push_back({output.at("path"), output.at("first_page"), output.at("pages")});
    }
    for (const Json& finding : json.at("findings")) file.findings.take(finding_from(finding));
    return file;
}

std::string json_text(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json to_json(std::span<const FileReport> files) {
    Json report{{"version", 1}, {"files", Json::array()}};
    for (const FileReport& file : files) report["files"].push_back(to_json(file));
    return report;
}

std::string json_report(std::span<const FileReport> files) {
    return json_text(to_json(files));
}

}  // namespace platen::engine
