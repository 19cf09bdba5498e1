#include "engine/tasks/validate/validator.hpp"

#include <algorithm>

#include "engine/datastream/resources/resource_memo.hpp"
#include "engine/linedata/stage/job_input.hpp"
#include "engine/pages/page/page.hpp"
#include "engine/pages/page/page_check.hpp"
#include "engine/pages/sheet/side.hpp"
#include "engine/report/failure.hpp"
#include "engine/tasks/conformance/conformance.hpp"
#include "engine/tasks/summary/job_census.hpp"
#include "engine/tasks/validate/conclusion.hpp"
#include "engine/tasks/validate/definition_check.hpp"
#include "engine/tasks/validate/echoes.hpp"

namespace platen::engine {
namespace {

/// What was found in some pages, and then in the resources that went out of scope after them.
struct StretchFindings {
    Findings of_pages{Strictness::strict};
    Findings of_resources{Strictness::strict};
};

/// Checking a page of text takes about as long as handing it to a thread, so pages travel in runs.
struct alignas(128) UnitRun {
    std::vector<Unit> units;  ///< borrowed from a Desk
    std::size_t count = 0;
    std::vector<StretchFindings> stretches;
    Losses losses;  ///< up to its end
    RunNotes notes;
    std::uint64_t last_page = 0;
    std::exception_ptr failure;
    std::uint64_t failed_page = 0;
};

/// One thread's memory. A run is mostly checked by the thread that read it, and so never leaves its cache.
struct alignas(128) Desk {
    BufferShelf buffers;
    std::vector<Unit> units;
    ResourceMemo resources;
    PageCheck pages;
    render::Drawing drawing;
};

// A run ends, if it can, just before the reader would fetch more, so that the next thread finds little in
// this processor's cache. It never ends among resources, whose findings are folded together. Returns false at
// the end of the job.
bool read_run(JobReader& reader, UnitRun& run) {
    constexpr std::size_t most_units = 512;
    constexpr std::uint64_t least_bytes = 64 << 10;
    constexpr std::uint64_t most_bytes = 1 << 20;
    const std::uint64_t start = reader.position();
    for (std::uint64_t before = start;; before = reader.position()) {
        if (run.count == run.units.size()) run.units.emplace_back();
        reader.next(run.units[run.count]);
        const Unit::Kind kind = run.units[run.count++].kind;
        if (kind == Unit::Kind::end) return false;
        if (kind == Unit::Kind::resource) continue;
        const std::uint64_t taken = reader.position() - start;
        const bool runs_dry = reader.bytes_ahead() < 2 * (reader.position() - before);
        if (run.count >= most_units || taken >= (runs_dry ? least_bytes : most_bytes)) return true;
    }
}

// Lets go of the reader's buffers. A large page's own memory goes too, or in time every unit would hold as
// much.
void release_pages(UnitRun& run) {
    constexpr std::size_t most_kept = 16 << 10;
    for (Unit& unit : std::span(run.units).first(run.count)) {
        if (unit.block.memory_bytes() > most_kept) unit.block = {};
        unit.block.clear();
    }
}

void check_unit(const Unit& unit, const Context& context, const PageSettings& settings, UnitRun& run,
                Desk& desk) {
    const std::uint64_t start = unit.kind == Unit::Kind::page ? unit.offset : 0;
    const auto check = [&](Findings& findings) {
        findings.set_page(unit.number, start);
        const Context own = context.reporting_to(findings);
        for (const auto& medium : unit.invoked) {
            if (medium) check_medium(*medium, own);
        }
        draw_unit(unit, own, settings, desk.drawing);
    };
    desk.pages.shows_color = false;
    if (may_have_echoes(unit, run.losses)) {
        Findings found(Strictness::strict);
        check(found);
        context.findings.set_page(unit.number, start);
        pass_on_causes(found, unit, run.losses, context);
    } else {
        check(context.findings);
    }
    context.findings.set_page(0);
    run.notes.take(unit, desk.drawing.size, desk.pages.shows_color, context);
}

}  // namespace

Validator::Validator(const ValidateOptions& options)
    : workspace_(options.input),
      function_set_(options.function_set),
      profile_(std::make_shared<SiteProfile>(site_profile_for(options.profile, options.ignore))),
      pool_(options.jobs),
      caches_(pool_.threads()) {
    for (auto& cache : caches_) cache = std::make_unique<codecs::Cache>(options.input.limits.cache_bytes);
}

Context Validator::context_for(const Resources& resources, std::size_t thread, Findings& findings) const {
    return {.resources = resources,
            .fonts = workspace_.fonts(),
            .cache = *caches_[thread],
            .limits = workspace_.limits(),
            .findings = findings,
            .draws = false,
            .purpose = Purpose::validation};
}

void Validator::check(JobInput& input, FileReport& report) const {
    ReadOptions options = workspace_.read_options(Strictness::strict);
    options.keeps_index = false;
    options.every_resource = true;
    Conformance conformance(*profile_);
    options.also_checks = [&](const Field& field, std::size_t depth, std::uint8_t flags, Findings& findings) {
        conformance.take(field, depth, findings, flags);
    };
    DefinitionCheck definitions(workspace_.limits());
    options.on_field = [&](const Field& field, std::size_t) { definitions.take(field); };
    JobReader reader(input.source(), input.read_options(options));
    std::vector<UnitRun> runs(2 * pool_.threads());
    std::vector<Desk> desks(pool_.threads());
    Losses losses(profile_->accepted);
    JobCensus census;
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
        for (const Unit& unit : std::span(run.units).first(run.count)) losses.take(unit);
        run.losses = losses;
        return true;
    };
    const auto interpret = [&](std::size_t slot) {
        UnitRun& run = runs[slot];
        const std::size_t thread = pool_.thread_index();
        Desk& desk = desks[thread];
        const PageSettings settings{.check_against = function_set_, .check = &desk.pages};
        run.stretches.assign(1, {});
        run.notes.clear();
        for (const Unit& unit : std::span(run.units).first(run.count)) {
            run.last_page = std::max(run.last_page, unit.number);
            const bool is_resource = unit.kind == Unit::Kind::resource;
            if (!is_resource && !run.stretches.back().of_resources.all().empty())
                run.stretches.emplace_back();
            StretchFindings& stretch = run.stretches.back();
            stretch.of_pages.merge(unit.findings);
            Findings& found = is_resource ? stretch.of_resources : stretch.of_pages;
            try {
                desk.resources.enter(unit.resources);
                check_unit(unit, context_for(desk.resources, thread, found), settings, run, desk);
            } catch (...) {
                run.failure = std::current_exception();
                run.failed_page = unit.number;
                break;
            }
        }
        release_pages(run);
        run.units.swap(desk.units);
    };
    const auto collect = [&](std::size_t slot) {
        const UnitRun& run = runs[slot];
        report.pages = std::max(report.pages, run.last_page);
        for (const StretchFindings& stretch : run.stretches) {
            report.findings.merge(stretch.of_pages);
            // Resources are checked once more as they go out of scope, for the sake of those that no page
            // uses.
            report.findings.merge_unlisted(stretch.of_resources);
        }
        census.take(run.notes, report.findings);
        if (run.failure) record_failure(report, run.failure, run.failed_page);
        return !run.failure;
    };
    pool_.run(runs.size(), {read, interpret, collect});
    report.framing = reader.framing_name();
    report.findings.merge(definitions.finish());
    if (!report.failed) {
        if (options.library)
            check_library(census, context_for(*options.library, 0, report.findings), conformance);
        conclude(census, conformance, report.findings);
        report.summary = census.summary();
        report.summary->documents = reader.documents();
        report.summary->groups = reader.groups();
    }
}

FileReport Validator::validate(codecs::Source& source, const std::string& name) const {
    FileReport report{.path = name, .findings = Findings(Strictness::strict, workspace_.limits().findings)};
    read_job(source, workspace_, report, [&](JobInput& input) { check(input, report); });
    report.findings.reweigh(profile_->accepted, profile_->fatal);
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
