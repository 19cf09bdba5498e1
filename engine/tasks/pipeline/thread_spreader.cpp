#include "engine/tasks/pipeline/thread_spreader.hpp"

#include <sched.h>

#include <algorithm>

namespace platen::engine {

void ThreadSpreader::settle(std::size_t thread) {
    Seat& own = seats_.at(thread);
    const int processor = ::sched_getcpu();
    const int before = own.processor.load(std::memory_order_relaxed);
    if (processor != before) own.processor.store(processor, std::memory_order_relaxed);
    const bool shared =
        processor >= 0 && std::ranges::any_of(seats_, [&](const Seat& other) {
            return &other != &own && other.processor.load(std::memory_order_relaxed) == processor;
        });
    if (shared) {
        step_aside(own);
    } else if (before < 0) {
        ::sched_yield();  // a new thread may be waiting behind this one, unable to leave
    }
}

void ThreadSpreader::step_aside(Seat& own) {
    const Clock::time_point now = Clock::now();
    if (now < own.next_move) return;
    own.next_move = now + own.patience;
    own.patience = std::min<Clock::duration>(2 * own.patience, std::chrono::minutes(1));

    cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
    cpu_set_t vacant = allowed;
    for (const Seat& seat : seats_) {
        if (const int taken = seat.processor.load(std::memory_order_relaxed); taken >= 0)
            CPU_CLR(taken, &vacant);
    }
    if (CPU_COUNT(&vacant) == 0) return;
    own.processor.store(-1, std::memory_order_relaxed);  // or the other thread would follow
    if (::sched_setaffinity(0, sizeof vacant, &vacant) == 0) ::sched_setaffinity(0, sizeof allowed, &allowed);
    own.processor.store(::sched_getcpu(), std::memory_order_relaxed);
}

}  // namespace platen::engine
