#include "engine/cli/bench/throughput.hpp"

#include "codecs/base/vector_targets.hpp"

#include <hwy/targets.h>
#include <sys/resource.h>

#include <filesystem>

#include "codecs/base/error.hpp"
#include "engine/tasks/batch/batch.hpp"

namespace platen::engine {
namespace {

class ScratchFolder {
public:
    ScratchFolder() : path_(std::filesystem::temp_directory_path() / "platen-bench-XXXXXX") {
        if (::mkdtemp(path_.data()) == nullptr)
            throw codecs::Error(codecs::ErrorKind::unwritable, "cannot make a scratch folder", {path_});
    }
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_;
};

}  // namespace

Throughput measure_throughput(const std::function<std::unique_ptr<codecs::Source>()>& open,
                              const std::string& name, const ConvertOptions& options,
                              std::chrono::duration<double> least_time) {
    Throughput result;
    StageClock clock;
    std::chrono::duration<double> elapsed{};
    double pages = 0;
    do {
        const ScratchFolder scratch;
        const auto start = std::chrono::steady_clock::now();
        const Converter converter(options);
        result.report = converter.convert(*open(), name, pattern_for_stem(scratch.path() + "/out", options),
                                          {.clock = &clock});
        elapsed += std::chrono::steady_clock::now() - start;
        result.threads = static_cast<int>(converter.pool().threads());
        pages += static_cast<double>(result.report.account->converted);
        ++result.passes;
        if (result.report.account->converted == 0) return result;
    } while (elapsed < least_time);

    result.pages_per_second = pages / elapsed.count();
    for (std::size_t stage = 0; stage < stage_names.size(); ++stage)
        result.per_page.at(stage) = clock.spent_in(static_cast<Stage>(stage)) / pages;
    return result;
}

std::string_view vector_target() {
    const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;  // of those that were compiled
    return hwy::TargetName(targets & -targets);                          // the lowest bit is the best
}

std::uint64_t peak_memory_bytes() {
    rusage usage{};
    ::getrusage(RUSAGE_SELF, &usage);
    return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
}

}  // namespace platen::engine
