// Tries a coder on a picture: how small, how fast, and whether the picture comes back.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "codecs/streams/bare_stream.hpp"

namespace platen::codecs {

struct CoderTrial {
    using Milliseconds = std::chrono::duration<double, std::milli>;

    std::uint64_t bytes = 0;
    Milliseconds encoding{};
    Milliseconds decoding{};
    bool exact = true;    ///< decoding gave the same pels
    std::string refusal;  ///< why the coder cannot take the picture; then the rest means nothing
};

/// The times are processor time, which other programs disturb least, and the shortest of `runs`.
[[nodiscard]] CoderTrial try_coder(const Bitmap& bitmap, BareStream stream, const CoderOptions& options = {},
                                   int runs = 3, const Limits& limits = {});

}  // namespace platen::codecs
