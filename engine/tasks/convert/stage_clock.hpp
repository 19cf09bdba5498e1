// Adds up the time that all threads spend in each stage of a conversion.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <string_view>

namespace platen::engine {

enum class Stage : std::uint8_t { read, interpret, draw, compensate, encode, write };

inline constexpr std::array<std::string_view, 6> stage_names{"read",       "interpret", "draw",
                                                             "compensate", "encode",    "write"};

class StageClock {
public:
    /// Charges its own lifetime to a stage. A null clock costs nothing.
    class Timer {
    public:
        Timer(StageClock* clock, Stage stage) : clock_(clock), stage_(stage) {
            if (clock_ != nullptr) start_ = std::chrono::steady_clock::now();
        }
        ~Timer() {
            if (clock_ != nullptr)
                clock_->ticks_[static_cast<std::size_t>(stage_)] +=
                    (std::chrono::steady_clock::now() - start_).count();
        }
        Timer(const Timer&) = delete;
        Timer& operator=(const Timer&) = delete;

    private:
        StageClock* clock_;
        Stage stage_;
        std::chrono::steady_clock::time_point start_;
    };

    [[nodiscard]] std::chrono::duration<double> spent_in(Stage stage) const {
        return std::chrono::steady_clock::duration(ticks_[static_cast<std::size_t>(stage)].load());
    }

private:
    std::array<std::atomic<std::int64_t>, stage_names.size()> ticks_{};
};

}  // namespace platen::engine
