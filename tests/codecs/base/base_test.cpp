#include <gmock/gmock.h>

#include <filesystem>

#include "codecs/base/cache.hpp"
#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "codecs/base/narrow.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::codecs {
namespace {

struct Megabyte {
    [[nodiscard]] std::size_t memory_bytes() const { return 1 << 20; }
};

// Asks for each key from `first` up to `end`, and returns how many had to be made.
int misses(Cache& cache, int first, int end) {
    int made = 0;
    for (int key = first; key < end; ++key) {
        const auto value = cache.get<Megabyte>(Digest().with_integer(key), [&] {
            ++made;
            return std::make_shared<Megabyte>();
        });
    }
    return made;
}

TEST(Cache, WhatIsUsedOnceDoesNotDriveOutWhatIsReused) {
    Cache cache(20 << 20);
    EXPECT_EQ(misses(cache, 0, 3), 3);
    EXPECT_EQ(misses(cache, 0, 3), 0);
    EXPECT_EQ(misses(cache, 100, 200), 100);
    EXPECT_LT(cache.used_bytes(), 8U << 20);
    EXPECT_EQ(misses(cache, 0, 3), 0);
}

TEST(Cache, ALongCycleIsKeptOnceItComesRoundAndTheLimitHolds) {
    Cache cache(20 << 20);
    misses(cache, 0, 15);
    misses(cache, 0, 15);
    EXPECT_EQ(misses(cache, 0, 15), 0);
    for (int round = 0; round < 3; ++round) misses(cache, 0, 40);
    EXPECT_LE(cache.used_bytes(), 20U << 20);
}

TEST(OutputFile, HasNoNameUntilItIsCommitted) {
    const test::Scratch scratch;
    {
        OutputFile dropped(scratch / "out");
        dropped.write(Bytes(1 << 20));
        EXPECT_FALSE(test::exists(scratch / "out"));
    }
    EXPECT_TRUE(std::filesystem::is_empty(scratch.folder()));
    write_file(scratch / "out", Bytes{1});
    std::filesystem::create_symlink(scratch / "out", scratch / "link");
    write_file(scratch / "link", Bytes{2, 3});
    EXPECT_EQ(read_file(scratch / "out"), (Bytes{2, 3}));
}

TEST(OutputFile, RefusesAnEmptyName) {
    EXPECT_THAT([] { write_file("", Bytes{1}); },
                testing::Throws<Error>(testing::Property(&Error::kind, ErrorKind::usage)));
}

TEST(SafeFileName, IsOneVisibleComponent) {
    EXPECT_EQ(safe_file_name("../a/b"), "_._a_b");
    EXPECT_EQ(safe_file_name("-rf x\n"), "_rf_x_");
    EXPECT_EQ(safe_file_name(""), "_");
    EXPECT_EQ(safe_file_name(std::string(119, 'a') + "é"), std::string(119, 'a'));
}

TEST(Bytes, NumbersAreBigEndianAndChecked) {
    EXPECT_EQ(s24(test::hex("FFFFFE"), 0), -2);
    EXPECT_THROW(static_cast<void>(u16(test::hex("01"), 0)), Error);
    Bytes bytes;
    put(bytes, -2, 2);
    EXPECT_EQ(bytes, test::hex("FFFE"));
    EXPECT_THROW(put(bytes, 256, 1), Error);
    EXPECT_THROW(static_cast<void>(narrow<std::uint8_t>(-1)), Error);
}

TEST(Bitmap, FillAgreesWithSettingEachPel) {
    for (const int x0 : {-3, 0, 1, 63, 64, 100}) {
        for (const int x1 : {0, 5, 64, 65, 128, 200}) {
            Bitmap filled = test::random_bitmap(130, 3, 1);
            Bitmap plain = filled;
            filled.fill(x0, 1, x1, 2, x0 % 2 == 0);
            for (int x = x0; x < x1; ++x) plain.set(x, 1, x0 % 2 == 0);
            EXPECT_EQ(filled, plain);
        }
    }
    EXPECT_EQ(test::art({"#..#....#"}).to_packed(), test::hex("9080"));
}

}  // namespace
}  // namespace platen::codecs
