// Converts AFP to TIFF, PDF, PNG or PNM. One thread reads and cuts, all draw and encode, and one writes in
// order, so memory follows the pages in flight and the bytes do not depend on the number of threads.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "codecs/base/files.hpp"
#include "engine/report/file_report.hpp"
#include "engine/tasks/convert/options.hpp"
#include "engine/tasks/convert/outputs.hpp"
#include "engine/tasks/convert/stage_clock.hpp"
#include "engine/tasks/pipeline/pipeline.hpp"

namespace platen::engine {

/// Called as pages are written, with the pages and the bytes of input done since the last call.
using ProgressCallback = std::function<void(std::uint64_t pages, std::uint64_t bytes)>;

struct JobControl {
    std::optional<JobShard> shard;
    ProgressCallback progress;
    StageClock* clock = nullptr;
    /// Other jobs go into the same output. With BlankBacks::keep, every sheet then has two pages.
    bool joined = false;
};

/// Keeps fonts, glyphs and overlays from job to job. Any threads may run jobs on it at once. With one job
/// each caller does its own work; with more, the callers' jobs share that many threads.
class Converter {
public:
    /// Throws Error: usage, or unreadable for a resource folder, font map or form definition.
    explicit Converter(ConvertOptions options);
    ~Converter();
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;

    /// Converts one file. `output` is an OutputName pattern. Only wrong usage throws; all else is in the
    /// report. Each call writes the options' index file anew, if they name one.
    [[nodiscard]] FileReport convert(const std::string& input, const std::string& output) const;
    /// The same from any source, which the report calls `name`.
    [[nodiscard]] FileReport convert(codecs::Source& source, const std::string& name,
                                     const std::string& output, const JobControl& control = {}) const;

    /// Adds a job's pages to `outputs` and fills in `report`, which must outlive their open file. Returns
    /// whether it ran to the end.
    bool add_job(codecs::Source& source, Outputs& outputs, FileReport& report,
                 const JobControl& control = {}) const;
    /// Completes the open file if all went well, or else drops it. A failure goes into `report`.
    static void conclude(Outputs& outputs, FileReport& report, bool complete);

    /// Converts one job into `outputs`, which are then spent. `guard` keeps the index file off the inputs.
    [[nodiscard]] FileReport convert(codecs::Source& source, const std::string& name, Outputs& outputs,
                                     const codecs::InputGuard& guard, const JobControl& control = {}) const;

    /// The files that the options name for reading, which no output may replace.
    [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
    [[nodiscard]] const ThreadPool& pool() const { return pool_; }
    [[nodiscard]] const ConvertOptions& options() const { return options_; }
    [[nodiscard]] const Workspace& workspace() const { return workspace_; }
    /// A report that is ready for add_job.
    [[nodiscard]] FileReport blank_report(const std::string& name) const;

private:
    class Run;
    struct Desk;
    class Desks;

    ConvertOptions options_;
    Workspace workspace_;
    std::vector<std::string> files_;
    PageCoder coder_;
    ThreadPool pool_;
    std::unique_ptr<Desks> desks_;
};

}  // namespace platen::engine
