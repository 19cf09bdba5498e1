// The processors on which a program's threads may run are that program's business.
#include <gtest/gtest.h>
#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <thread>

#include "engine/platen.hpp"
#include "tests/support/afp.hpp"

namespace {
std::atomic<int> affinity_changes = 0;
}

// Counts the calls of this whole program, since a change that is undone at once leaves no other trace.
extern "C" int sched_setaffinity(pid_t thread, std::size_t size, const cpu_set_t* processors) noexcept {
    ++affinity_changes;
    return static_cast<int>(::syscall(SYS_sched_setaffinity, thread, size, processors));
}

namespace platen::test {
namespace {

TEST(Affinity, ConvertingAndValidatingChangeNoThreads) {
    const codecs::Bytes job =
        afp::document(std::vector<codecs::Bytes>(200, afp::page({afp::box(0, 0, 9, 9)})));
    for (int round = 0; round < 20; ++round) {
        const int jobs = 2 + round % 4;
        MemorySource to_convert(job);
        const Converter converter({.format = OutputFormat::pdf, .jobs = jobs});
        EXPECT_EQ(converter.convert(to_convert, "job.afp", "/dev/null").pages, 200);
        MemorySource to_validate(job);
        EXPECT_EQ(Validator({.jobs = jobs}).validate(to_validate, "job.afp").pages, 200);
    }
    EXPECT_EQ(affinity_changes, 0);
}

TEST(Affinity, OneJobStaysOnAPinnedCaller) {
    std::thread([] {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(::sched_getcpu(), &one);
        ASSERT_EQ(::syscall(SYS_sched_setaffinity, 0, sizeof one, &one), 0);
        const codecs::Bytes job = afp::document({afp::page({afp::box(0, 0, 9, 9)})});
        MemorySource source(job);
        EXPECT_TRUE(Converter({.jobs = 1}).convert(source, "job.afp", "/dev/null").valid());
    }).join();
    EXPECT_EQ(affinity_changes, 0);
}

}  // namespace
}  // namespace platen::test
