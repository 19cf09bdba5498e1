#include "engine/linedata/output/record_map.hpp"

#include <gtest/gtest.h>

#include <random>

namespace platen::engine::linedata {
namespace {

TEST(RecordMap, AgreesWithAPlainListWhetherOrNotItSpools) {
    for (const std::size_t most_held_bytes : {std::size_t{1}, std::size_t{20'000}, std::size_t{1} << 30}) {
        std::mt19937_64 random(most_held_bytes);
        RecordMap map(most_held_bytes);
        std::vector<MadeFields::Origin> plain;
        std::uint64_t position = 5;
        for (int count = 0; count < 20'000; ++count) {
            // Places go back as well as on, and some origins have no bytes.
            plain.push_back({position, {1 + random() % 100'000, random() % (1ULL << 40)}, random() % 2 == 0});
            map.add(plain.back());
            position += random() % 4 == 0 ? 0 : random() % 300;
        }
        EXPECT_EQ(map.place_of(4).number, 0U);
        for (int count = 0; count < 1500; ++count) {
            const std::uint64_t asked =
                count % 2 == 0 ? plain[random() % plain.size()].position : 5 + random() % (position + 100);
            const MadeFields::Origin& origin =
                *std::prev(std::ranges::upper_bound(plain, asked, {}, &MadeFields::Origin::position));
            const RecordPlace place = map.place_of(asked);
            ASSERT_EQ(place.number, origin.place.number);
            ASSERT_EQ(place.offset, origin.place.offset + (origin.is_copy ? asked - origin.position : 0));
        }
    }
}

}  // namespace
}  // namespace platen::engine::linedata
