#include "engine/linedata/stage/job_input.hpp"

#include "engine/linedata/records/detection.hpp"
#include "engine/linedata/stage/acif_job.hpp"
#include "engine/linedata/stage/line_source.hpp"
#include "engine/report/failure.hpp"

namespace platen::engine {

JobInput::JobInput(codecs::Source& source, const Workspace& workspace, Strictness strictness)
    : ahead_(source), writer_(strictness), options_(workspace.line_options()) {
    if (options_.acif.empty()) {
        form_ = linedata::detect_records(ahead_, options_, workspace.limits(), writer_.findings());
    } else {
        acif_ = std::make_unique<linedata::AcifJob>(workspace, writer_.findings());
        form_ = acif_->detect(ahead_, options_);
    }
    if (form_)
        lines_ =
            std::make_unique<linedata::LineSource>(ahead_, *form_, options_, workspace, acif_.get(), writer_);
}

JobInput::~JobInput() = default;

codecs::Source& JobInput::source() {
    if (lines_) return *lines_;
    return ahead_;
}

ReadOptions JobInput::read_options(ReadOptions options) {
    if (acif_ && acif_->form_definition()) options.form_definition = acif_->form_definition();
    if (!lines_) return options;
    options.also_checks = [this, others = std::move(options.also_checks)](
                              const Field& field, std::size_t depth, std::uint8_t flags, Findings& findings) {
        writer_.take_findings(field.offset, findings);
        if (others) others(field, depth, flags, findings);
    };
    return options;
}

linedata::RecordPlace JobInput::place_of(std::uint64_t offset) const {
    return lines_ ? writer_.map().place_of(offset) : linedata::RecordPlace{0, offset};
}

void JobInput::conclude(FileReport& report) {
    if (acif_ && !form_ && !report.failed) acif_->note_composed_job();
    writer_.take_last_findings(report.findings);
    if (!form_) return;
    report.framing = form_->name();
    report.findings.relocate([&](Finding& finding) {
        if (finding.record != 0 || !finding.source.empty() || !finding.has_place()) return;
        const linedata::RecordPlace place = place_of(finding.offset);
        finding.offset = place.offset;
        finding.record = place.number;
    });
}

std::vector<std::string> files_named_by_acif(const Workspace& workspace) {
    if (workspace.line_options().acif.empty()) return {};
    Findings found_again_for_each_job;
    return linedata::AcifJob(workspace, found_again_for_each_job).files();
}

void read_job(codecs::Source& source, const Workspace& workspace, FileReport& report,
              const std::function<void(JobInput&)>& work) {
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (...) {
            record_failure(report, std::current_exception());
        }
    };
    std::optional<JobInput> input;
    attempt([&] { work(input.emplace(source, workspace, report.findings.strictness())); });
    if (input) attempt([&] { input->conclude(report); });
}

}  // namespace platen::engine
