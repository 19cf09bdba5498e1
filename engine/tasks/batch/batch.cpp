#include "engine/tasks/batch/batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "engine/linedata/stage/job_input.hpp"
#include "engine/report/failure.hpp"
#include "engine/report/version.hpp"
#include "engine/tasks/batch/resume_record.hpp"
#include "engine/tasks/batch/shared_index.hpp"
#include "engine/tasks/indexing/index_file.hpp"

namespace platen::engine {
namespace {

/// Inputs that share their outputs, and so succeed or fail together.
struct Work {
    std::vector<Input> inputs;
    std::string pattern;
    std::string folder;  // of the outputs and the resume record
    std::string record_name;
};

// A stem is the input's name without its extension, unless that would give two inputs one output.
std::vector<std::string> output_stems(const std::vector<Input>& inputs) {
    const auto plain_stem = [](const Input& input) {
        return std::filesystem::path(input.name).replace_extension().string();
    };
    std::map<std::string, int> uses;
    for (const Input& input : inputs) ++uses[codecs::lower_case(plain_stem(input))];
    std::set<std::string> taken;
    std::vector<std::string> stems;
    for (const Input& input : inputs) {
        const bool alone = uses[codecs::lower_case(plain_stem(input))] == 1;
        const std::string base = alone ? plain_stem(input) : input.name;
        std::string stem = base;
        for (int serial = 2;
             (!alone && uses.contains(codecs::lower_case(stem)) && stem != plain_stem(input)) ||
             !taken.insert(codecs::lower_case(stem)).second;
             ++serial) {
            stem = fmt::format("{}~{}", base, serial);
        }
        stems.push_back(stem);
    }
    return stems;
}

std::vector<Work> plan_work(const Batch& batch, const ConvertOptions& options) {
    namespace fs = std::filesystem;
    const Shard shard = batch.shard.value_or(Shard{});
    const std::string suffix =
        batch.divides_job && batch.shard
            ? fmt::format(".{:0{}}-of-{}", shard.number, std::to_string(shard.count).size(), shard.count)
            : "";
    const std::size_t count = batch.inputs.size();
    if (batch.into_folder && (count > 1 || options.split_by.empty())) {
        std::vector<Work> works;
        const std::vector<std::string> stems = output_stems(batch.inputs);
        for (std::size_t index = 0; index < count; ++index) {
            if (!batch.divides_job && index % shard.count != shard.number - 1) continue;
            const std::string stem = stems[index] + suffix;
            works.push_back({{batch.inputs[index]},
                             pattern_for_stem(fs::path(batch.output) / stem, options),
                             batch.output,
                             stem + "." + std::string(options.extension())});
        }
        return works;
    }
    // Joint outputs take runs of inputs, so that the shards' outputs join in order.
    Work work{.pattern = pattern_for_output(batch.output, batch.into_folder, options)};
    for (std::size_t index = 0; index < count; ++index) {
        if (batch.divides_job || index * shard.count / count == shard.number - 1)
            work.inputs.push_back(batch.inputs[index]);
    }
    if (const OutputName name(work.pattern);
        shard.count > 1 && !batch.divides_job && (name.numbers_pages() || name.names_parts())) {
        throw codecs::Error(codecs::ErrorKind::usage,
                            "shards of several inputs cannot share a pattern, since they would take the same "
                            "names; give a folder as -o");
    }
    const fs::path pattern(work.pattern.substr(0, work.pattern.find('%')) + "x");
    work.folder = pattern.parent_path();
    work.record_name = work.pattern.substr(work.folder.size()) + suffix;
    return work.inputs.empty() ? std::vector<Work>() : std::vector{work};
}

/// What came of a Work.
struct WorkDone {
    std::vector<FileReport> reports;
    std::unique_ptr<DocumentLog> documents;  // null without an index file
};

class BatchRun {
public:
    BatchRun(const Converter& converter, const Batch& batch)
        : converter_(converter), batch_(batch), index_path_(index_file_of(batch, converter.options())) {
        for (const Input& input : batch.inputs) guard_.protect(input.path);
        for (const std::string& file : converter.files()) guard_.protect(file);
        for (const std::string& file : files_named_by_acif(converter.workspace()))
            acif_digests_.push_back(digest_of_file(file));
        if (!index_path_.empty())
            index_.emplace(index_path_, converter.options().split_by, guard_, converter.options().durability);
    }

    /// On any thread.
    [[nodiscard]] WorkDone perform(const Work& work) const {
        const std::optional<ResumeRecord> record = record_for(work);
        WorkDone done{.documents = new_log()};
        if (auto earlier = record && batch_.resume ? record->load(done.documents.get()) : std::nullopt;
            earlier && earlier->size() == work.inputs.size()) {
            for (std::size_t index = 0; index < earlier->size(); ++index) {
                (*earlier)[index].path = work.inputs[index].path;
                if (batch_.progress) batch_.progress(0, work.inputs[index].bytes);
            }
            done.reports = *std::move(earlier);
            return done;
        }
        done.documents = new_log();  // a spoilt record may have left some
        std::vector<FileReport>& reports = done.reports;
        reports.reserve(work.inputs.size());
        for (const Input& input : work.inputs) reports.push_back(converter_.blank_report(input.path));
        try {
            if (convert(work, done) && record)
                record->store(reports, done.documents.get(), converter_.options().durability);
        } catch (const codecs::Error& error) {
            // In a folder, even a name that is refused stops only its own file.
            const bool is_refusal =
                error.kind() == codecs::ErrorKind::usage && batch_.into_folder && batch_.inputs.size() > 1;
            record_failure(reports.back(),
                           is_refusal ? std::make_exception_ptr(codecs::Error(codecs::ErrorKind::unwritable,
                                                                              error.what(), error.place()))
                                      : std::current_exception());
        }
        return done;
    }

    /// In the order of the inputs.
    void deliver(const WorkDone& done) {
        if (batch_.on_report) std::ranges::for_each(done.reports, batch_.on_report);
        has_failed_ = has_failed_ || std::ranges::any_of(done.reports, &FileReport::failed);
        if (index_)
            done.documents->for_each(
                [&](const ListedDocument& document) { index_->documents().add(document); });
    }

    void finish() {
        if (!index_) return;
        const ConvertOptions& options = converter_.options();
        const bool is_shared = batch_.shard && batch_.shard->count > 1 &&
                               !OutputName(options.indexing.index_file).numbers_pages();
        if (!is_shared) return index_->commit(has_failed_);
        if (!has_failed_ || !index_->documents().empty())
            SharedIndex(index_path_, batch_, options, guard_).commit(index_->documents());
    }

private:
    [[nodiscard]] std::unique_ptr<DocumentLog> new_log() const {
        if (index_path_.empty()) return nullptr;
        return std::make_unique<DocumentLog>(index_path_, converter_.options().split_by);
    }

    // A folder always gets records: the run that is killed may not have been given --resume.
    [[nodiscard]] std::optional<ResumeRecord> record_for(const Work& work) const {
        if (!(batch_.resume || (batch_.into_folder && converter_.options().split_by.empty())) ||
            work.pattern == "-")
            return std::nullopt;
        codecs::Digest digest = converter_.options().id().with(converter_.workspace().id()).with(version());
        for (const codecs::Digest& of_file : acif_digests_) digest = digest.with(of_file);
        if (batch_.divides_job && batch_.shard)
            digest = digest.with(fmt::format("{}/{}", batch_.shard->number, batch_.shard->count));
        try {
            if (const std::string& index = converter_.options().indexing.document_index; !index.empty()) {
                if (std::error_code ignored; !std::filesystem::is_regular_file(index, ignored))
                    return std::nullopt;
                digest = digest.with(digest_of_file(index));
            }
            for (const Input& input : work.inputs) {
                if (input.bytes == 0) return std::nullopt;  // a pipe cannot be read twice
                digest = digest.with(digest_of_file(input.path));
            }
        } catch (const codecs::Error&) {
            return std::nullopt;  // converting reports it
        }
        return ResumeRecord(work.folder, work.record_name, digest);
    }

    bool convert(const Work& work, WorkDone& done) const {
        std::vector<FileReport>& reports = done.reports;
        const bool makes_folders = batch_.into_folder || !converter_.options().split_by.empty();
        Outputs outputs(OutputName(work.pattern), converter_.options().format, guard_, makes_folders,
                        converter_.options().durability);
        if (done.documents) outputs.list_documents_in(*done.documents);
        const bool joined = !makes_folders && batch_.inputs.size() > 1;
        bool complete = true;
        for (std::size_t index = 0; index < reports.size(); ++index) {
            JobControl control{.progress = batch_.progress, .joined = joined};
            if (batch_.divides_job && batch_.shard)
                control.shard = JobShard{*batch_.shard, work.inputs[index].bytes};
            try {
                refuse_if_misnamed(work.inputs[index]);
                codecs::InputFile source(work.inputs[index].path);
                complete = converter_.add_job(source, outputs, reports[index], control) && complete;
            } catch (...) {
                try {
                    record_failure(reports[index], std::current_exception());
                } catch (const codecs::Error&) {
                    outputs.abandon();  // or after wrong usage the report would list the unfinished file
                    throw;
                }
                complete = false;
            }
        }
        Converter::conclude(outputs, reports.back(), complete);
        return complete && !reports.back().failed;
    }

    const Converter& converter_;
    const Batch& batch_;
    codecs::InputGuard guard_;
    std::vector<codecs::Digest> acif_digests_;
    std::string index_path_;
    std::optional<IndexFile> index_;
    bool has_failed_ = false;
};

}  // namespace

std::string index_file_of(const Batch& batch, const ConvertOptions& options) {
    const std::string& name = options.indexing.index_file;
    return batch.shard ? OutputName(name).path(batch.shard->number, "%s") : name;
}

std::string pattern_for_stem(const std::string& stem, const ConvertOptions& options) {
    return fmt::format("{}{}{}.{}", OutputName::literal(stem), options.split_by.empty() ? "" : "/%s",
                       options.format == OutputFormat::png ? "-%d" : "", options.extension());
}

std::string pattern_for_output(const std::string& output, bool is_folder, const ConvertOptions& options) {
    if (options.split_by.empty()) {
        if (OutputName(output).names_parts())
            throw codecs::Error(codecs::ErrorKind::usage,
                                "%s in the output's name needs --split-by; %% is a percent sign");
        return output;
    }
    if (is_folder) return pattern_for_stem(output.substr(0, output.find_last_not_of('/') + 1), options);
    if (output == "-")
        throw codecs::Error(codecs::ErrorKind::usage, "--split-by cannot write to standard output");
    if (OutputName(output).names_parts()) return output;
    const std::filesystem::path path(output);
    return std::filesystem::path(path).replace_extension().string() + "-%s" + path.extension().string();
}

void run_batch(const Converter& converter, const Batch& batch) {
    if (batch.divides_job && batch.shard &&
        (batch.inputs.size() != 1 || batch.inputs.front().path == "-" ||
         std::filesystem::is_fifo(batch.inputs.front().path))) {
        throw codecs::Error(codecs::ErrorKind::usage,
                            "--shard divides a job by its size, so it needs a file and not a pipe");
    }
    if (!converter.options().indexing.document_index.empty() && batch.inputs.size() > 1) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            "--index is for one input; for several, put each one's index at the start of its file");
    }
    const std::vector<Work> works = plan_work(batch, converter.options());
    BatchRun run(converter, batch);

    // Files run side by side, so that a batch of one-page jobs keeps all threads busy too.
    struct Slot {
        const Work* work = nullptr;
        WorkDone done;
    };
    std::vector<Slot> slots(converter.pool().threads());
    auto next = works.begin();
    if (works.size() == 1) {
        run.deliver(run.perform(works.front()));
        return run.finish();
    }
    converter.pool().run(slots.size(),
                         {[&](std::size_t slot) {
                              if (next == works.end()) return false;
                              slots[slot].work = &*next++;
                              return true;
                          },
                          [&](std::size_t slot) { slots[slot].done = run.perform(*slots[slot].work); },
                          [&](std::size_t slot) {
                              run.deliver(slots[slot].done);
                              return true;
                          }});
    run.finish();
}

}  // namespace platen::engine
