// A `T` for each thread that works in a pool's stages, kept from one run to the next.
#pragma once

#include <list>
#include <mutex>
#include <vector>

#include "engine/tasks/pipeline/pipeline.hpp"

namespace platen::engine {

/// A pool of several threads tells them apart by index, however many runs are under way. A pool of one does
/// not, since each caller runs its own stages, so there each run borrows a `T` for itself.
template <typename T>
class ThreadMemory {
public:
    explicit ThreadMemory(const ThreadPool& pool)
        : pool_(pool), by_index_(pool.threads() > 1 ? pool.threads() : 0) {}

    /// Held for the length of one run.
    class Loan {
    public:
        explicit Loan(ThreadMemory& memory) : memory_(memory) {
            if (!memory_.by_index_.empty()) return;
            const std::scoped_lock lock(memory_.mutex_);
            if (memory_.spare_.empty()) memory_.spare_.emplace_front();
            borrowed_.splice(borrowed_.begin(), memory_.spare_, memory_.spare_.begin());
        }
        ~Loan() {
            const std::scoped_lock lock(memory_.mutex_);
            memory_.spare_.splice(memory_.spare_.begin(), borrowed_);
        }
        Loan(const Loan&) = delete;
        Loan& operator=(const Loan&) = delete;

        /// Only within a stage.
        [[nodiscard]] T& of_this_thread() {
            return borrowed_.empty() ? memory_.by_index_[memory_.pool_.thread_index()] : borrowed_.front();
        }

    private:
        ThreadMemory& memory_;
        std::list<T> borrowed_;  // one at most; a list, so that giving it back cannot throw
    };

private:
    const ThreadPool& pool_;
    std::vector<T> by_index_;
    std::mutex mutex_;  // guards spare_
    std::list<T> spare_;
};

}  // namespace platen::engine
