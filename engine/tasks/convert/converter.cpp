#include "engine/tasks/convert/converter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/medium/rules.hpp"
#include "engine/fonts/foca/character_set.hpp"
#include "engine/linedata/stage/job_input.hpp"
#include "engine/pages/sheet/side.hpp"
#include "engine/report/failure.hpp"
#include "engine/report/rules.hpp"
#include "engine/tasks/convert/rules.hpp"
#include "engine/tasks/indexing/index_file.hpp"
#include "engine/tasks/indexing/page_tagger.hpp"
#include "engine/tasks/pipeline/thread_memory.hpp"

namespace platen::engine {

/// What a thread reuses from page to page.
struct alignas(128) Converter::Desk {
    render::Drawing drawing;
    PageCoder::Scratch scratch;
};

class Converter::Desks : public ThreadMemory<Desk> {
    using ThreadMemory::ThreadMemory;
};

/// One job on its way through the pipeline.
class Converter::Run {
public:
    Run(const Converter& converter, JobInput& input, Outputs& outputs, FileReport& report,
        const JobControl& control)
        : converter_(converter),
          options_(converter.options_),
          outputs_(outputs),
          report_(report),
          account_(*report.account),
          control_(control),
          input_(input),
          reader_(input.source(), input.read_options(read_options())),
          planner_(reader_, converter.options_, shard_in_file(), control.joined),
          desks_(*converter.desks_),
          tasks_(4 * converter.pool_.threads()) {
        const IndexOptions& indexing = options_.indexing;
        if (!indexing.tags.empty() || !indexing.break_on.empty())
            planner_.tag_with(tagger_.emplace(indexing, options_.split_by, converter.workspace_));
    }

    bool run() {
        bool complete = false;
        try {
            complete = run_to_end();
        } catch (...) {
            record_failure(report_, std::current_exception());
        }
        outputs_.end_job(output_pages_, complete);
        return complete;
    }

private:
    [[nodiscard]] ReadOptions read_options() const {
        ReadOptions options = converter_.workspace_.read_options(report_strictness_);
        options.document_index = options_.indexing.document_index;
        return options;
    }
    [[nodiscard]] std::optional<JobShard> shard_in_file() const {
        std::optional<JobShard> shard = control_.shard;
        if (shard)
            shard->offset_in_file = [this](std::uint64_t offset) { return input_.place_of(offset).offset; };
        return shard;
    }
    [[nodiscard]] std::uint64_t bytes_read() const {
        return control_.progress ? input_.place_of(reader_.position()).offset : 0;
    }

    bool run_to_end() {
        converter_.pool_.run(tasks_.size(), {[&](std::size_t slot) { return read(tasks_[slot]); },
                                             [&](std::size_t slot) { draw(tasks_[slot]); },
                                             [&](std::size_t slot) { return write(tasks_[slot]); }});
        report_.framing = reader_.framing_name();
        if (stopped_) return false;
        if (read_failure_) {
            record_failure(report_, read_failure_);
            return false;
        }
        if (control_.progress) control_.progress(0, std::max(bytes_read(), bytes_done_) - bytes_done_);

        if (!take_findings(planner_.closing_findings())) return false;
        if (!wrote_any_) explain_lack_of_pages();
        return !report_.failed;
    }

    struct Side {
        std::optional<CodedPage> page;
        Findings findings;
        std::exception_ptr failure;
    };
    /// One copy subgroup of a sheet. It is drawn once, however many copies it has.
    struct Task {
        std::shared_ptr<const PlannedSheet> planned;
        std::size_t subgroup = 0;
        std::array<Side, 2> sides;
        std::uint64_t bytes_read = 0;
        Side blank_before;
    };

    [[nodiscard]] bool makes_copies(const PlannedSheet& planned) const {
        return options_.copies == Copies::all && !planned.sheet.medium->copies.empty();
    }
    [[nodiscard]] const std::array<MediumMap::Side, 2>& modifications_of(const Task& task) const {
        const MediumMap& medium = *task.planned->sheet.medium;
        return makes_copies(*task.planned) ? medium.copies[task.subgroup].sides : medium.sides;
    }
    [[nodiscard]] bool is_output_page(const Task& task, std::size_t side) const {
        return options_.blank_backs == BlankBacks::keep
                   ? side == 0 || task.planned->two_sided
                   : task.planned->sheet.prints(side, modifications_of(task).at(side));
    }

    bool read(Task& task) {
        const StageClock::Timer timer(control_.clock, Stage::read);
        try {
            std::shared_ptr<const PlannedSheet> sheet = std::exchange(with_more_subgroups_, nullptr);
            if (!sheet) {
                auto planned = planner_.next();
                if (!planned) return false;
                sheet = std::make_shared<PlannedSheet>(*std::move(planned));
                next_subgroup_ = 0;
            }
            task = {std::move(sheet), next_subgroup_++, {}, bytes_read()};
            if (makes_copies(*task.planned) && next_subgroup_ < task.planned->sheet.medium->copies.size())
                with_more_subgroups_ = task.planned;
            return true;
        } catch (...) {
            read_failure_ = std::current_exception();
            return false;
        }
    }

    void draw(Task& task) {
        Desk& own = desks_.of_this_thread();
        const PlannedSheet& planned = *task.planned;
        SheetDrawer drawer(planned.sheet, modifications_of(task), options_.paper, converter_.workspace_);
        const auto make = [&](Side& side, std::size_t index, bool blank) {
            side.findings = Findings(report_strictness_);
            try {
                {
                    const StageClock::Timer timer(control_.clock, Stage::interpret);
                    drawer.draw(index, side.findings, own.drawing);
                    if (blank) own.drawing.list = {};
                }
                code(planned.sheet, own, side);
            } catch (...) {
                side.failure = std::current_exception();
            }
        };
        for (std::size_t index = 0; index < task.sides.size(); ++index) {
            const bool blank = planned.blanked.at(index);
            if ((planned.wanted.at(index) || blank) && is_output_page(task, index))
                make(task.sides.at(index), index, blank);
        }
        if (needs_blank_before(task)) make(task.blank_before, 0, true);
    }

    [[nodiscard]] static bool needs_blank_before(const Task& task) {
        const PlannedSheet& planned = *task.planned;
        return planned.after_blank && task.subgroup == 0 && (planned.wanted[0] || planned.wanted[1]);
    }

    void code(const Sheet& sheet, Desk& desk, Side& side) const {
        PageCoder::Result result = converter_.coder_.code(desk.drawing, desk.scratch, control_.clock);
        side.page = std::move(result.page);
        if (!result.marks_margins) return;
        side.findings.add(rules::convert_margins,
                          {.offset = sheet.pages().empty() ? 0 : sheet.pages().front()->offset,
                           .message = "marks lie in the printer's unprintable margins",
                           .action = "kept in the raster",
                           .page = sheet.first_page});
    }

    bool write(Task& task) {
        const StageClock::Timer timer(control_.clock, Stage::write);
        const std::uint64_t before = account_.converted;
        stopped_ = !write_copies(task);
        if (stopped_) return false;
        const std::uint64_t done_before = std::exchange(bytes_done_, std::max(task.bytes_read, bytes_done_));
        if (control_.progress) control_.progress(account_.converted - before, bytes_done_ - done_before);
        return true;
    }

    bool write_copies(const Task& task) {
        const PlannedSheet& planned = *task.planned;
        const MediumMap& medium = *planned.sheet.medium;
        if (task.subgroup == 0) {
            tallies_ = {};
            if (planned.after_blank && !write_blank_before(task)) return false;
        }
        if (!medium.copies.empty() && !makes_copies(planned) && (planned.wanted[0] || planned.wanted[1])) {
            const Findings::Within within(report_.findings, medium.name, medium.source);
            report_.findings.add(rules::medium_copies,
                                 {.offset = medium.copies_offset,
                                  .field = title_of(FieldId::MCC),
                                  .message = "the medium map asks for several copies of each sheet",
                                  .action = "the first copy is drawn; --copies all makes them all"});
        }
        for (int copy = makes_copies(planned) ? medium.copies[task.subgroup].count : 1; copy > 0; --copy) {
            for (std::size_t side = 0; side < task.sides.size(); ++side) {
                if (is_output_page(task, side) && !write_side(task, side)) return false;
            }
        }
        return true;
    }

    bool write_blank_before(const Task& task) {
        const PlannedSheet& planned = *task.planned;
        ++output_pages_;
        if (!needs_blank_before(task)) return true;
        return store(
            task.blank_before,
            {.output_page = output_pages_, .input_page = planned.sheet.first_page, .part = &planned.part});
    }

    bool write_side(const Task& task, std::size_t index) {
        const Sheet& sheet = task.planned->sheet;
        const Side& side = task.sides.at(index);
        const bool wanted = task.planned->wanted.at(index);
        const std::uint64_t failures_before = report_.findings.times_failed();
        const Unit* first = sheet.first_page_on(index);
        Outputs::Origin origin{.output_page = ++output_pages_,
                               .input_page = first != nullptr ? first->number : sheet.first_page,
                               .part = &task.planned->part};
        Tally& tally = tallies_.at(index);
        const bool is_copy = tally.counted;
        tally.counted = is_copy || !modifications_of(task).at(index).constant;
        bool sound = true;
        for (std::size_t slot = 0; slot < sheet.slots.size() && tally.counted; ++slot) {
            const Unit* page = sheet.slots[slot].get();
            if (page == nullptr || sheet.medium->slots[slot].side != index) continue;
            if (!options_.indexing.index_file.empty()) origin.pages.push_back(page);
            if (is_copy) continue;
            ++origin.input_pages;
            origin.groups.push_back(page->group.get());
            sound = sound && take_findings(page->findings, wanted);
        }
        report_.pages += origin.input_pages;
        tally.undamaged += origin.input_pages;
        if (!wanted && sound) {
            account_.skipped += origin.input_pages;
            outputs_.enter(task.planned->part);
            return !task.planned->blanked.at(index) || store(side, {.output_page = output_pages_,
                                                                    .input_page = origin.input_page,
                                                                    .part = origin.part});
        }
        const std::uint64_t accounted = account_.converted + origin.input_pages;
        if (sound && (is_copy ? take_unlisted(side.findings) : take_findings(side.findings)) &&
            store(side, origin)) {
            if (report_.findings.times_failed() > failures_before)
                account_.damaged += std::exchange(tally.undamaged, 0);
            return true;
        }
        account_.lost += accounted - account_.converted;
        return false;
    }

    // A copy repeats its pages' findings, but may add some of its own.
    bool take_unlisted(const Findings& findings) {
        const std::uint64_t failures_before = report_.findings.times_failed();
        report_.findings.merge_unlisted(findings);
        return !options_.strict || report_.findings.times_failed() == failures_before;
    }

    bool store(const Side& side, const Outputs::Origin& origin) {
        const std::string& tag = options_.split_by;
        if (!tag.empty() && !origin.part->value) {
            report_.findings.add(rules::convert_untagged, {.message = "pages have no index tag " + tag,
                                                           .action = "written as 'untagged'",
                                                           .page = origin.input_page});
        }
        try {
            if (side.failure) std::rethrow_exception(side.failure);
            outputs_.add(*side.page, origin, account_);
            wrote_any_ = true;
            return true;
        } catch (...) {
            record_failure(report_, std::current_exception(), origin.input_page);
            return false;
        }
    }

    // Of a page that is left out, only what lies before it matters. Returns false where --strict stops.
    bool take_findings(const Findings& findings, bool with_page = true) {
        for (const Finding& finding : findings.all()) {
            if (!with_page && finding.page != 0) continue;
            report_.findings.take(finding);
            if (options_.strict && finding.severity == Severity::error) return false;
        }
        return true;
    }

    // A clause that names the first in a file without pages; empty if there is none.
    [[nodiscard]] std::string unsupported_font() const {
        for (const auto& resource : reader_.resources_without_pages()) {
            if (resource->kind != ResourceKind::character_set) continue;
            const std::string kind = unsupported_kind_of(resource->object());
            const std::string& name = resource->names.front();
            if (!kind.empty())
                return fmt::format("; {} is {}, which is not supported",
                                   name.empty() ? "the character set" : name, kind);
        }
        return {};
    }

    void explain_lack_of_pages() {
        const PageRange& range = options_.pages;
        if (control_.shard && range.first <= report_.pages) {
            report_.findings.add(
                rules::convert_empty_shard,
                {.message = "no page group falls into this shard", .action = "nothing written"});
            return;
        }
        report_.failed = true;
        const std::string kinds = reader_.resource_kinds() + unsupported_font();
        report_.findings.add(
            rules::run_no_pages,
            {.message = report_.pages == 0 ? "the file holds no pages, and no resource that can be drawn" +
                                                 (kinds.empty() ? "" : ": only " + kinds)
                                           : fmt::format("--pages starts at {}, but the last page is {}",
                                                         range.first, report_.pages),
             .action = "nothing written"});
    }

    /// Pages are counted in the first copy that shows them.
    struct Tally {
        bool counted = false;
        std::uint64_t undamaged = 0;
    };

    const Converter& converter_;
    const ConvertOptions& options_;
    Outputs& outputs_;
    FileReport& report_;
    const Strictness report_strictness_ = report_.findings.strictness();
    PageAccount& account_;
    const JobControl& control_;
    JobInput& input_;
    JobReader reader_;
    std::optional<PageTagger> tagger_;
    Planner planner_;
    Desks::Loan desks_;
    std::vector<Task> tasks_;
    std::shared_ptr<const PlannedSheet> with_more_subgroups_;  // of the reading stage
    std::size_t next_subgroup_ = 0;
    std::array<Tally, 2> tallies_;  // of the sheet that is being written, by side
    std::exception_ptr read_failure_;
    std::uint64_t output_pages_ = 0;  // of the whole job so far, wanted or not
    std::uint64_t bytes_done_ = 0;
    bool stopped_ = false;
    bool wrote_any_ = false;
};

Converter::Converter(ConvertOptions options)
    : options_(std::move(options)),
      workspace_(options_.input, options_.resolution()),
      files_(workspace_.files()),
      coder_(options_, workspace_),
      pool_(options_.jobs),
      desks_(std::make_unique<Desks>(pool_)) {
    if (options_.paper) options_.paper->check();
    options_.indexing.check();
    for (std::string& file : files_named_by_acif(workspace_)) files_.push_back(std::move(file));
    if (!options_.indexing.document_index.empty()) files_.push_back(options_.indexing.document_index);
}

Converter::~Converter() = default;

FileReport Converter::blank_report(const std::string& name) const {
    return {.path = name,
            .findings = Findings(options_.strict ? Strictness::strict : Strictness::lenient,
                                 options_.input.limits.findings),
            .account = PageAccount{}};
}

bool Converter::add_job(codecs::Source& source, Outputs& outputs, FileReport& report,
                        const JobControl& control) const {
    bool complete = false;
    read_job(source, workspace_, report,
             [&](JobInput& input) { complete = Run(*this, input, outputs, report, control).run(); });
    return complete;
}

void Converter::conclude(Outputs& outputs, FileReport& report, bool complete) {
    try {
        if (complete) outputs.finish();
    } catch (...) {
        record_failure(report, std::current_exception());
    }
    outputs.abandon();
}

FileReport Converter::convert(codecs::Source& source, const std::string& name, const std::string& output,
                              const JobControl& control) const {
    codecs::InputGuard guard;
    guard.protect(name);
    for (const std::string& file : files()) guard.protect(file);
    Outputs outputs(OutputName(output), options_.format, guard, false, options_.durability);
    return convert(source, name, outputs, guard, control);
}

FileReport Converter::convert(codecs::Source& source, const std::string& name, Outputs& outputs,
                              const codecs::InputGuard& guard, const JobControl& control) const {
    FileReport report = blank_report(name);
    try {
        std::optional<IndexFile> index;
        if (const std::string& path = options_.indexing.index_file; !path.empty())
            outputs.list_documents_in(
                index.emplace(path, options_.split_by, guard, options_.durability).documents());
        conclude(outputs, report, add_job(source, outputs, report, control));
        if (index) index->commit(report.failed);
    } catch (...) {
        record_failure(report, std::current_exception());
    }
    return report;
}

FileReport Converter::convert(const std::string& input, const std::string& output) const {
    try {
        codecs::InputFile source(input);
        return convert(source, input, output);
    } catch (...) {
        FileReport report = blank_report(input);
        record_failure(report, std::current_exception());
        return report;
    }
}

}  // namespace platen::engine
