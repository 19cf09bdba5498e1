// Keeps a pool's threads on different processors. Some kernels, above all in virtual machines, start or wake
// a thread on its waker's processor and leave it there for tens of milliseconds, which is much of a short
// job. Nothing is pinned: a thread that finds itself with another steps aside, and is then free again.
//
// This narrows the thread's affinity for a moment, so Platen never does it by itself. A program that wants it
// calls settle() from its own pipeline's stages.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <vector>

namespace platen::engine {

class ThreadSpreader {
public:
    explicit ThreadSpreader(std::size_t threads) : seats_(threads) {}

    /// The thread with this index calls it before each piece of work.
    void settle(std::size_t thread);

private:
    using Clock = std::chrono::steady_clock;

    struct alignas(64) Seat {
        std::atomic<int> processor = -1;  ///< where the thread was last seen
        // On a busy machine the kernel has its reasons, so each move doubles the wait before the next.
        Clock::time_point next_move;
        Clock::duration patience = std::chrono::microseconds(250);
    };

    void step_aside(Seat& own);

    std::vector<Seat> seats_;
};

}  // namespace platen::engine
