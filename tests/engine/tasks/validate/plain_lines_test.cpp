// The quick passes of a check, against their plain twins.
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <random>

#include "engine/fonts/mapping/byte_set.hpp"
#include "tests/engine/fonts/text_job.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test {
namespace {

TEST(ByteSet, FindsAStrayAtAnyPlaceInAnyLength) {
    std::mt19937 random(3);
    for (int round = 0; round < 40; ++round) {
        std::bitset<256> members;
        const std::size_t first = round % 4 == 0 ? 0 : random() % 200;
        const std::size_t last = round % 3 == 0 ? 255 : first + random() % 56;
        for (std::size_t value = 0; value < 256; ++value)
            members[value] = (value >= first && value <= last) || random() % 8 == 0;
        const engine::ByteSet set(members);
        for (std::size_t size = 1; size <= 50; ++size) {
            Bytes text(size);
            for (auto& byte : text) byte = static_cast<std::uint8_t>(first + random() % (last - first + 1));
            ASSERT_TRUE(set.holds_all(text));
            for (auto& byte : text) {
                const auto other =
                    static_cast<std::uint8_t>(std::array{first - 1, last + 1, random()}[random() % 3]);
                const std::uint8_t before = std::exchange(byte, other);
                ASSERT_EQ(set.holds_all(text), members[other]) << round << " " << size;
                byte = before;
            }
        }
    }
    EXPECT_FALSE(engine::ByteSet().holds_all(Bytes(32, 0)));
}

Bytes random_control(std::mt19937& random) {
    // The page is 200 by 100, so a few moves just leave it.
    const auto place = [&](int last) {
        const std::array rare{-1, last, last + 1, 0x7FFF};
        return afp::number(random() % 60 == 0 ? rare[random() % 4] : static_cast<int>(random() % 100), 2);
    };
    switch (random() % 32) {
        case 0: return join({{0xC8}, afp::number(random() % 120, 2)});
        case 1: return hex(random() % 2 == 0 ? "F6 2D005A00" : "F6 00002D00");
        case 2: return hex(random() % 4 == 0 ? "78 02000020" : "78 01");
        case 3: return hex("E4 0040 000100");
        case 4: return hex("DA");
        default: break;
    }
    if (random() % 3 == 0) return join({{0xD2}, place(100)});
    if (random() % 2 == 0) return join({{0xC6}, place(200)});
    Bytes text(1 + random() % 40, 0xC1);
    if (random() % 20 == 0) text[random() % text.size()] = static_cast<std::uint8_t>(random() % 0x20);
    return join({{0xDA}, text});
}

// The quick pass takes no unchained control. A finding's place is given as a control's number and a byte in
// it.
TEST(PlainLines, AChainGivesTheFindingsOfItsControlsTakenSingly) {
    std::mt19937 random(11);
    TextJob job({map_font("C0420000")}, {}, false);
    using Found = std::tuple<std::string, std::string, std::uint64_t, std::ptrdiff_t, std::uint64_t>;
    const auto check = [&](const std::vector<Bytes>& controls, bool chained) {
        constexpr std::size_t field_head = 9;
        Bytes text = hex(chained ? "2BD3" : "");
        std::vector<std::uint64_t> starts;
        for (const Bytes& each : controls) {
            if (!chained) codecs::append(text, hex("2BD3"));
            starts.push_back(field_head + text.size());
            codecs::append(text, join({afp::number(std::ssize(each) + 1, 1), each}));
            if (chained) text[text.size() - each.size()] |= 1;
        }
        if (chained) codecs::append(text, hex("02F8"));
        job.findings.clear();
        job.draw_fields(afp::field(0xD3EE9B, text));
        std::vector<Found> found;
        for (const engine::Finding& finding : job.findings.all()) {
            const auto start = std::ranges::upper_bound(starts, finding.offset) - 1;
            found.emplace_back(finding.code, finding.message, finding.count, start - starts.begin(),
                               finding.offset - *start);
        }
        return found;
    };
    std::map<std::string, int> seen;
    for (int round = 0; round < 400; ++round) {
        std::vector<Bytes> controls{hex("F001")};
        while (controls.size() < 40) controls.push_back(random_control(random));
        const std::vector<Found> singly = check(controls, false);
        ASSERT_EQ(check(controls, true), singly) << round;
        for (const Found& each : singly) ++seen[std::get<0>(each)];
    }
    EXPECT_GT(seen["TEXT-OUTSIDE"], 50);
    EXPECT_LT(seen["TEXT-OUTSIDE"], 350);
    EXPECT_GT(seen["FONT-UNDEFINED-CODE"], 50);
}

}  // namespace
}  // namespace platen::test
