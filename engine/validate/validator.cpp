#include "engine/validate/validator.hpp"

#include <algorithm>

#include "engine/page/page.hpp"
#include "engine/report/failure.hpp"

#include "engine/sheet/side.hpp"

namespace platen::engine {
namespace {

/// Checking a page of text takes about as long as handing it to a thread, so pages travel in runs.
struct UnitRun {
    static constexpr std::size_t most_units = 64;
    static constexpr std::size_t enough_bytes = 128 << 10;

    std::vector<Unit> units{most_units};
    std::size_t count = 0;
    std::vector<Findings> found{most_units, Findings(Strictness::strict)};
    std::size_t checked = 0;
    std::exception_ptr failure;  // of the unit at `checked`, or of reading the one after the last
};

void add_to_report(const Unit& unit, const Findings& found, FileReport& report) {
    report.findings.merge(unit.findings);
    report.pages = std::max(report.pages, unit.number);
    // Resources are checked once more as they go out of scope, for the sake of those that no page uses.
    if (unit.kind == Unit::Kind::resource) return report.findings.merge_unlisted(found);
    report.findings.merge(found, unit.number);
}

}  // namespace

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
        render::Drawing unused;
        try {
            for (run.checked = 0; run.checked < run.count; ++run.checked) {
                const Unit& unit = run.units[run.checked];
                Findings& found = run.found[run.checked];
                found.clear();
                const Context context = workspace_.context(*unit.resources, found, false);
                for (const auto& medium : unit.invoked) {
                    if (medium) check_medium(*medium, context);
                }
                draw_unit(unit, context, settings, unused);
            }
        } catch (...) {
            run.failure = std::current_exception();
        }
    };
    const auto collect = [&](std::size_t slot) {
        const UnitRun& run = runs[slot];
        for (std::size_t index = 0; index < std::min(run.checked + 1, run.count); ++index)
            add_to_report(run.units[index], run.found[index], report);
        if (run.failure)
            record_failure(report, run.failure, run.checked < run.count ? run.units[run.checked].number : 0);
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
