#include "engine/validate/validator.hpp"

#include <algorithm>

#include "engine/page/page.hpp"
#include "engine/report/failure.hpp"
#include "engine/resources/resource_memo.hpp"
#include "engine/sheet/side.hpp"

namespace platen::engine {
namespace {

/// Checking a page of text takes about as long as handing it to a thread, so pages travel in runs.
struct alignas(128) UnitRun {
    std::vector<Unit> units;  ///< borrowed from a Desk
    std::size_t count = 0;
    Findings of_pages;
    Findings of_resources;
    std::uint64_t last_page = 0;
    std::exception_ptr failure;
    std::uint64_t failed_page = 0;
};

/// One thread's memory. A run is mostly checked by the thread that read it, and so never leaves its cache.
struct alignas(128) Desk {
    BufferShelf buffers;
    std::vector<Unit> units;
    ResourceMemo resources;
};

// A run ends, if it can, just before the reader would fetch more: little is then left in this processor's
// cache for the next thread. Returns false at the end of the job.
bool read_run(JobReader& reader, UnitRun& run) {
    constexpr std::size_t most_units = 512;
    constexpr std::uint64_t least_bytes = 64 << 10;
    constexpr std::uint64_t most_bytes = 1 << 20;
    const std::uint64_t start = reader.position();
    for (std::uint64_t before = start; run.count < most_units; before = reader.position()) {
        if (run.count == run.units.size()) run.units.emplace_back();
        reader.next(run.units[run.count]);
        if (run.units[run.count++].kind == Unit::Kind::end) return false;
        const std::uint64_t taken = reader.position() - start;
        const bool runs_dry = reader.bytes_ahead() < 2 * (reader.position() - before);
        if (taken >= (runs_dry ? least_bytes : most_bytes)) break;
    }
    return true;
}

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
    std::vector<Desk> desks(pool_.threads());
    bool ended = false;

    const auto read = [&](std::size_t slot) {
        if (ended) return false;
        UnitRun& run = runs[slot];
        Desk& desk = desks[pool_.thread_index()];
        run.units.swap(desk.units);
        run.count = 0;
        try {
            reader.take_buffers_from(desk.buffers);
            ended = !read_run(reader, run);
        } catch (...) {
            run.failure = std::current_exception();
            ended = true;
        }
        return true;
    };
    const auto interpret = [&](std::size_t slot) {
        UnitRun& run = runs[slot];
        Desk& desk = desks[pool_.thread_index()];
        codecs::Cache& cache = *caches_[pool_.thread_index()];
        render::Drawing unused;
        run.of_pages = run.of_resources = Findings(Strictness::strict);
        for (const Unit& unit : std::span(run.units).first(run.count)) {
            run.last_page = std::max(run.last_page, unit.number);
            run.of_pages.merge(unit.findings);
            Findings& found = unit.kind == Unit::Kind::resource ? run.of_resources : run.of_pages;
            found.set_page(unit.number);
            try {
                desk.resources.enter(unit.resources);
                const Context context{desk.resources, workspace_.fonts(), cache, workspace_.limits(), found,
                                      false};
                for (const auto& medium : unit.invoked) {
                    if (medium) check_medium(*medium, context);
                }
                draw_unit(unit, context, settings, unused);
            } catch (...) {
                run.failure = std::current_exception();
                run.failed_page = unit.number;
                break;
            }
            found.set_page(0);
        }
        for (Unit& unit : std::span(run.units).first(run.count)) unit.block.clear();
        run.units.swap(desk.units);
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
