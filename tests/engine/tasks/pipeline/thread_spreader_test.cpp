#include "engine/tasks/pipeline/thread_spreader.hpp"

#include <gtest/gtest.h>
#include <sched.h>

namespace platen::test {
namespace {

TEST(ThreadSpreader, LeavesAThreadTheProcessorsThatItWasAllowed) {
    cpu_set_t before;
    cpu_set_t after;
    ASSERT_EQ(sched_getaffinity(0, sizeof before, &before), 0);
    // One thread in every seat always finds its processor taken.
    constexpr std::size_t seats = 3;
    engine::ThreadSpreader spreader(seats);
    for (std::size_t turn = 0; turn < 4 * seats; ++turn) {
        spreader.settle(turn % seats);
        ASSERT_EQ(sched_getaffinity(0, sizeof after, &after), 0);
        EXPECT_TRUE(CPU_EQUAL(&before, &after));
    }
}

}  // namespace
}  // namespace platen::test
