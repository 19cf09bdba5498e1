#include "engine/validate/validator.hpp"

#include <algorithm>

#include "engine/page/page.hpp"
#include "engine/report/failure.hpp"

#include "engine/sheet/side.hpp"

namespace platen::engine {
namespace {

/// Checking a page of text takes about as long as handing it to a thread, so pages travel in runs.
struct UnitRun {
    static constexpr std::size_t most_units = 128;
    static constexpr std::size_t enough_bytes = 256 << 10;

    std::vector<Unit> units{most_units};
    std::size_t count = 0;
    Findings of_pages;
    Findings of_resources;
    std::uint64_t last_page = 0;
    std::exception_ptr failure;
    std::uint64_t failed_page = 0;
};

}  // namespace

Validator::Validator(const ValidateOptions& options)
    : workspace_(options.input),
      function_set_(options.function_set),
      pool_(options.jobs),
      caches_(pool_.threads()) {
    for (auto& cache : caches_) cache = std::make_unique<codecs::Cache>(options.input.limits.cache_bytes);
}

void Validator::check(codecs::Source& source, FileReport& report) const {
    ReadOptions options = workspace_.read_options(Strictness::strict);
    options.keeps_index = false;
    options.every_resource = true;
    JobReader reader(source, options);
    const PageSettings settings{.check_against = function_set_};
    std::vector<UnitRun> runs(2 * pool_.threads());
    bool ended = false;

    const auto read = [&](std::size_t slot) {
        UnitRun& run = runs[slot];
        if (ended) return false;
        run.count = 0;
        try {
            const std::uint64_t start = reader.position();
            while (!ended && run.count < UnitRun::most_units &&
                   reader.position() - start < UnitRun::enough_bytes) {
                reader.next(run.units[run.count]);
                ended = run.units[run.count++].kind == Unit::Kind::end;
            }
        } catch (...) {
            run.failure = std::current_exception();
            ended = true;
        }
        return true;
    };
    const auto interpret = [&](std::size_t slot) {
        UnitRun& run = runs[slot];
        codecs::Cache& cache = *caches_[pool_.thread_index()];
        render::Drawing unused;
        Findings found(Strictness::strict);
        run.of_pages = run.of_resources = found;
        for (const Unit& unit : std::span(run.units).first(run.count)) {
            bool failed = false;
            try {
                const Context context{
                    *unit.resources, workspace_.fonts(), cache, workspace_.limits(), found, false};
                for (const auto& medium : unit.invoked) {
                    if (medium) check_medium(*medium, context);
                }
                draw_unit(unit, context, settings, unused);
            } catch (...) {
                run.failure = std::current_exception();
                run.failed_page = unit.number;
                failed = true;
            }
            run.last_page = std::max(run.last_page, unit.number);
            run.of_pages.merge(unit.findings);
            (unit.kind == Unit::Kind::resource ? run.of_resources : run.of_pages).merge(found, unit.number);
            found.clear();
            if (failed) break;
        }
    };
    const auto collect = [&](std::size_t slot) {
        const UnitRun& run = runs[slot];
        report.pages = std::max(report.pages, run.last_page);
        report.findings.merge(run.of_pages);
        // Resources are checked once more as they go out of scope, for the sake of those that no page uses.
        report.findings.merge_unlisted(run.of_resources);
        if (run.failure) record_failure(report, run.failure, run.failed_page);
        return !run.failure;
    };
    pool_.run(runs.size(), {read, interpret, collect});
    report.framing = reader.framing_name();
}

FileReport Validator::validate(codecs::Source& source, const std::string& name) const {
    FileReport report{.path = name, .findings = Findings(Strictness::strict, workspace_.limits().findings)};
    try {
        check(source, report);
    } catch (...) {
        record_failure(report, std::current_exception());
    }
    return report;
}

FileReport Validator::validate(const std::string& path) const {
    try {
        codecs::InputFile source(path);
        return validate(source, path);
    } catch (...) {
        FileReport report{.path = path};
        record_failure(report, std::current_exception());
        return report;
    }
}

}  // namespace platen::engine
