// What the command does to start quickly must cost its user nothing.
#include <gmock/gmock.h>
#include <sched.h>

#include "engine/tasks/pipeline/thread_spreader.hpp"
#include "tests/engine/tasks/convert/job_folder.hpp"

namespace platen::test {
namespace {

using testing::HasSubstr;
using Program = JobFolder;

TEST_F(Program, ALibraryThatCannotBeLoadedFailsOnlyTheWorkThatNeedsIt) {
    if (output_of("objdump -p " + build_path("platen")).find("libhwy") != std::string::npos)
        GTEST_SKIP() << "this build loads its libraries as it starts";
    put("job.afp", grouped_job(4));
    output_of("mkdir broken && touch broken/libhwy.so.1");

    const Outcome raster = sh("LD_LIBRARY_PATH=broken platen convert job.afp -o job.tif --jobs 2");
    EXPECT_EQ(raster.exit, 3);
    EXPECT_THAT(raster.err, HasSubstr("cannot be loaded: broken/libhwy.so.1"));
    EXPECT_FALSE(exists(scratch / "job.tif"));
    EXPECT_THAT(output_of("LD_LIBRARY_PATH=broken platen validate job.afp"), HasSubstr("valid: 4 pages"));
}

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
