#include "engine/tasks/inspect/inspect.hpp"

#include <fmt/format.h>

#include "engine/report/failure.hpp"
#include "engine/report/rules.hpp"
#include "engine/tasks/inspect/field_queue.hpp"

namespace platen::engine {
namespace {

void report_empty_range(FileReport& report, const PageRange& range) {
    report.failed = true;
    report.findings.add(
        rules::run_no_pages,
        {.message = fmt::format("--pages starts at {}, but {}", range.first,
                                report.pages == 0 ? "the file holds no pages"
                                                  : fmt::format("the last page is {}", report.pages)),
         .action = "nothing listed"});
}

void list_fields(codecs::Source& source, ReadOptions read, const InspectOptions& options,
                 listing::FieldLister& lister, FileReport& report) {
    listing::FieldQueue queue(lister, options.pages, read.limits);
    listing::page_maps::Nesting definitions;
    std::optional<JobReader> reader;
    read.on_field = [&](const Field& field, std::size_t depth) {
        queue.add(field, depth + definitions.depth_of(field.id), reader->pages());
    };
    read.every_resource = true;  // for the scope of those that no page follows
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (...) {
            if (!report.failed) record_failure(report, std::current_exception());
        }
    };
    attempt([&] {
        reader.emplace(source, std::move(read));
        Unit unit;
        do {
            reader->next(unit);
            if (unit.number == 0 || !options.pages || options.pages->contains(unit.number))
                report.findings.merge(unit.findings);
            report.pages = reader->pages();
            queue.add(unit);
        } while (unit.kind != Unit::Kind::end);
        report.framing = reader->framing_name();
        if (options.pages && options.pages->first > report.pages) report_empty_range(report, *options.pages);
    });
    // What was read is listed even if reading had to stop.
    attempt([&] { queue.finish(); });
}

}  // namespace

FileReport inspect(codecs::Source& source, const std::string& name, ReadOptions options, TreeFormat format,
                   std::ostream& out) {
    FileReport report{.path = name, .findings = Findings(options.strictness, options.limits.findings)};
    codecs::Cache cache(options.limits.cache_bytes);
    const FontCatalog fonts;
    listing::TreePrinter printer({format}, out);
    listing::FieldLister lister(printer, options, fonts, cache);
    list_fields(source, std::move(options), {format}, lister, report);
    printer.finish(report);
    return report;
}

FileReport inspect(codecs::Source& source, const std::string& name, const Workspace& workspace,
                   const InspectOptions& options, std::ostream& out) {
    FileReport report{.path = name, .findings = Findings(Strictness::lenient, workspace.limits().findings)};
    listing::TreePrinter printer(options, out);
    read_job(source, workspace, report, [&](JobInput& input) {
        ReadOptions read = input.read_options(workspace.read_options(Strictness::lenient));
        listing::FieldLister lister(printer, read, workspace.fonts(), workspace.cache());
        input.keep_page_definitions();
        printer.locate_in(input);
        list_fields(input.source(), std::move(read), options, lister, report);
    });
    printer.finish(report);
    return report;
}

}  // namespace platen::engine
