// All that `platen image` does: each page of a file, through a chain of steps, to a file of any kind.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "engine/tasks/picture/picture_output.hpp"

namespace platen::engine {

struct PictureJob {
    std::string input;
    PictureInputOptions reading;
    std::uint64_t first_page = 1;
    std::uint64_t last_page = std::numeric_limits<std::uint64_t>::max();
    std::vector<std::string> steps;
    std::optional<ioca::Ink> ink;  ///< in place of the input's
    PictureOutputOptions output;
};

/// Writes all that could be read, and tells whether the input was sound. Throws Error if there is nothing to
/// write.
[[nodiscard]] bool run_picture_job(const PictureJob& job, const Tell& tell);

}  // namespace platen::engine
