#include "engine/tasks/pipeline/pipeline.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <optional>

#include "codecs/base/heap.hpp"

#if defined(__SANITIZE_THREAD__)
#include <sanitizer/tsan_interface.h>
#endif

namespace platen::engine {
namespace {

// oneTBB orders the stages inside its library, where ThreadSanitizer cannot see it. This states the order
// that the pipeline promises, and no more: between the holders of one slot, and between turns of one serial
// stage.
class HandOver {
public:
    explicit HandOver(void* token) : token_(token) {
#if defined(__SANITIZE_THREAD__)
        __tsan_acquire(token_);
#endif
    }
    ~HandOver() {  // NOLINT(modernize-use-equals-default)
#if defined(__SANITIZE_THREAD__)
        __tsan_release(token_);
#endif
    }
    HandOver(const HandOver&) = delete;
    HandOver& operator=(const HandOver&) = delete;

private:
    [[maybe_unused]] void* token_;
};

void run_in_arena(std::size_t slots, const PipelineStages& stages) {
    std::vector<char> tokens(slots + 2);
    char* const producing = &tokens[slots];
    char* const consuming = &tokens[slots + 1];
    std::size_t produced = 0;
    std::atomic<bool> stopped = false;
    const auto produce = [&](tbb::flow_control& flow) {
        codecs::prepare_thread_heap();
        const HandOver turn(producing);
        // Items leave in order and at most `slots` are in flight, so this slot is free.
        const std::size_t slot = produced++ % slots;
        const HandOver holder(&tokens[slot]);
        if (stopped || !stages.produce(slot)) flow.stop();
        return slot;
    };
    const auto work = [&](std::size_t slot) {
        const HandOver holder(&tokens[slot]);
        if (!stopped) stages.work(slot);
        return slot;
    };
    const auto consume = [&](std::size_t slot) {
        const HandOver turn(consuming);
        const HandOver holder(&tokens[slot]);
        if (!stopped && !stages.consume(slot)) stopped = true;
    };
    const auto meet_all = [&] {
        for (char& token : tokens) const HandOver all(&token);
    };
    meet_all();
    tbb::parallel_pipeline(
        slots, tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, produce) &
                   tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, work) &
                   tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, consume));
    meet_all();
}

}  // namespace

struct ThreadPool::Arena {
    explicit Arena(std::size_t threads) : arena(static_cast<int>(threads)) {
        // By itself oneTBB refuses more threads than there are processors. The limit is the whole process's,
        // and the lowest that anyone asks for counts, so it is asked for only where it would rise.
        constexpr auto limit = tbb::global_control::max_allowed_parallelism;
        if (threads > tbb::global_control::active_value(limit)) allowance.emplace(limit, threads);
    }

    std::optional<tbb::global_control> allowance;
    tbb::task_arena arena;
};

ThreadPool::ThreadPool(int threads)
    : threads_(threads > 0 ? threads : tbb::info::default_concurrency()),
      arena_(threads_ > 1 ? std::make_unique<Arena>(threads_) : nullptr) {}

ThreadPool::~ThreadPool() = default;

std::size_t ThreadPool::thread_index() const {
    return arena_ ? tbb::this_task_arena::current_thread_index() : 0;
}

void ThreadPool::run(std::size_t slots, const PipelineStages& stages) const {
    if (arena_) return arena_->arena.execute([&] { run_in_arena(slots, stages); });
    while (stages.produce(0)) {
        stages.work(0);
        if (!stages.consume(0)) break;
    }
}

}  // namespace platen::engine
