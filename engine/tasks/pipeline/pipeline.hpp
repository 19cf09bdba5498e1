// The ordered parallel pipeline that convert, validate and batches run on.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace platen::engine {

/// Three stages over a ring of slots that the caller owns. Each is given a slot's index.
struct PipelineStages {
    std::function<bool(std::size_t)> produce;  ///< in order, one at a time; false ends the run
    std::function<void(std::size_t)> work;     ///< on any thread
    std::function<bool(std::size_t)> consume;  ///< in order, one at a time; false stops the run
};

/// Several threads may run pipelines on one pool at once. They keep their affinity.
class ThreadPool {
public:
    /// 0 is one thread for each processor.
    explicit ThreadPool(int threads);
    ~ThreadPool();
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;

    [[nodiscard]] std::size_t threads() const { return threads_; }
    /// Of the calling thread, below threads(). Only within a stage. No two threads have one index at a time,
    /// except in a pool of one thread: there each caller runs its own stages, and all have index 0.
    [[nodiscard]] std::size_t thread_index() const;

    /// Keeps up to `slots` items in flight. A stage may run another pipeline. What a stage throws is thrown
    /// here.
    void run(std::size_t slots, const PipelineStages& stages) const;

private:
    struct Arena;
    std::size_t threads_;
    std::unique_ptr<Arena> arena_;  // null for one thread
};

}  // namespace platen::engine
