#include "ioca/check/overlaps.hpp"

#include <gtest/gtest.h>

#include <random>

namespace platen::ioca {
namespace {

bool overlap(const Area& a, const Area& b) {
    return !a.empty() && !b.empty() && a.x < b.right() && b.x < a.right() && a.y < b.bottom() &&
           b.y < a.bottom();
}

TEST(Overlaps, AgreeWithComparingEveryPair) {
    std::mt19937 random(3);
    const auto below = [&](int bound) { return static_cast<std::int64_t>(random() % bound); };
    for (int trial = 0; trial < 3000; ++trial) {
        std::vector<Area> areas(2 + below(6));
        for (Area& area : areas) area = {below(16), below(16), below(7), below(7)};
        bool any = false;
        for (std::size_t i = 0; i < areas.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) any |= overlap(areas[i], areas[j]);
        }
        const std::vector<Overlap> found = find_overlaps(areas);
        ASSERT_EQ(!found.empty(), any) << trial;
        for (const auto [earlier, later] : found)
            ASSERT_TRUE(earlier < later && overlap(areas[earlier], areas[later]));
    }
}

}  // namespace
}  // namespace platen::ioca
