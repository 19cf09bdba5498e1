// Measures how fast a job converts, stage by stage.
#pragma once

#include <array>
#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "codecs/base/files.hpp"
#include "engine/report/file_report.hpp"
#include "engine/tasks/convert/options.hpp"
#include "engine/tasks/convert/stage_clock.hpp"

namespace platen::engine {

struct Throughput {
    int threads = 0;
    std::uint64_t passes = 0;
    double pages_per_second = 0;  ///< by the wall clock
    /// One thread's time for a page, in each stage.
    std::array<std::chrono::duration<double>, stage_names.size()> per_page{};
    FileReport report;  ///< of the last pass
};

/// Converts the job that `open` gives, over and over for at least `least_time`, to a scratch file. Each pass
/// starts with an empty cache, as a run of `convert` does. Stops at once if a pass fails.
[[nodiscard]] Throughput measure_throughput(const std::function<std::unique_ptr<codecs::Source>()>& open,
                                            const std::string& name, const ConvertOptions& options,
                                            std::chrono::duration<double> least_time);

/// The widest instruction set that the kernels use on this processor, as Highway names it.
[[nodiscard]] std::string_view vector_target();
/// The most memory that this process has held.
[[nodiscard]] std::uint64_t peak_memory_bytes();

}  // namespace platen::engine
