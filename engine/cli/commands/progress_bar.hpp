// A progress bar on standard error, drawn only on a terminal. Thread-safe.
#pragma once

#include <chrono>
#include <cstdint>
#include <mutex>
#include <string_view>

#include "engine/cli/commands/command.hpp"

namespace platen::engine {

class ProgressBar {
public:
    /// With `total_bytes` 0 it shows only the pages and their rate.
    ProgressBar(Console& console, std::uint64_t total_bytes) : console_(console), total_bytes_(total_bytes) {}
    /// Leaves its last state on the terminal.
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void advance(std::uint64_t pages, std::uint64_t bytes);
    /// Prints whole lines above the bar.
    void say(std::string_view lines);

private:
    using Clock = std::chrono::steady_clock;

    void show();

    Console& console_;
    std::uint64_t total_bytes_;
    std::mutex mutex_;
    std::uint64_t pages_ = 0;
    std::uint64_t bytes_ = 0;
    Clock::time_point started_ = Clock::now();
    Clock::time_point shown_ = started_;
};

}  // namespace platen::engine
