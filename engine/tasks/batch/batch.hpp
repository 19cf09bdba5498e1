// Converts many inputs in one run: each into its own file in a folder, or all into one output.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/tasks/batch/inputs.hpp"
#include "engine/tasks/convert/converter.hpp"

namespace platen::engine {

struct Batch {
    std::vector<Input> inputs;
    /// A folder, or else an OutputName pattern that takes the pages of all inputs in turn.
    std::string output;
    bool into_folder = false;
    /// Divides the inputs or, if `divides_job`, the one input's page groups.
    std::optional<Shard> shard;
    bool divides_job = false;
    bool resume = false;  ///< skip what an earlier run finished and nobody has changed

    /// Thread-safe, if set.
    ProgressCallback progress;
    /// Called for each input of this shard, in order.
    std::function<void(const FileReport&)> on_report;
};

/// In a folder, an input that fails costs only its own output. A joint output is written whole or not at all.
/// Only wrong usage throws, and an index file that cannot be written. In the name of that, %d stands for the
/// shard's number.
void run_batch(const Converter& converter, const Batch& batch);

/// The index file that the batch writes; empty for none.
[[nodiscard]] std::string index_file_of(const Batch& batch, const ConvertOptions& options);

/// The pattern for one job's outputs under `stem`, a path without extension.
[[nodiscard]] std::string pattern_for_stem(const std::string& stem, const ConvertOptions& options);
/// The pattern that -o `output` means for one job: with --split-by, it may be a folder or lack its %s.
[[nodiscard]] std::string pattern_for_output(const std::string& output, bool is_folder,
                                             const ConvertOptions& options);

}  // namespace platen::engine
