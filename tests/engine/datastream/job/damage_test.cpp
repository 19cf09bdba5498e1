// Damage costs as little as can be, is always reported, and never changes a later page's number.
#include <gmock/gmock.h>

#include "codecs/base/files.hpp"
#include "tests/engine/datastream/job/printing.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

#include <sstream>

#include "engine/tasks/inspect/inspect.hpp"
#include "engine/tasks/validate/validator.hpp"

namespace platen::test {
namespace {

using namespace afp;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Bytes three_pages() {
    return document({numbered_page(1), page({box(20, 20, 8, 30), box(100, 100, 5, 5)}), numbered_page(3)});
}

// Page 2 is fields 10 to 21: BPG BAG PGD PTD EAG, two of BPT PTX EPT, EPG.
constexpr std::size_t second_page = 10;
constexpr std::size_t third_page = 22;

void expect_outer_pages_whole(const Printed& printed) {
    ASSERT_EQ(printed.pages.size(), 3U);
    EXPECT_EQ(printed.pages[0], numbered_picture(1));
    EXPECT_EQ(printed.pages[2], numbered_picture(3));
    EXPECT_FALSE(printed.report.valid());
    EXPECT_FALSE(printed.report.failed);
}

TEST(Damage, AnyBrokenIntroducerOnPageTwoLeavesTheOthersWhole) {
    const std::vector<std::pair<std::size_t, int>> blows{{0, 0x77}, {1, 0x01}, {1, 0x7F},
                                                         {2, 0x03}, {2, 0xF0}, {3, 0x11}};
    for (std::size_t index = second_page; index < third_page; ++index) {
        for (const auto& [at, value] : blows) {
            SCOPED_TRACE(testing::Message() << "field " << index << ", byte " << at << " = " << value);
            std::vector<Bytes> fields = split(three_pages());
            fields[index][at] = static_cast<std::uint8_t>(value);
            expect_outer_pages_whole(print(join(fields)));
        }
    }
}

TEST(Damage, ThePageIsDrawnAsFarAsItGoes) {
    std::vector<Bytes> fields = split(three_pages());
    fields[19][3] = 0;
    const Printed printed = print(join(fields));
    EXPECT_EQ(printed.pages.at(1), numbered_picture(2));
    const engine::Finding& finding = printed.report.findings.all().at(0);
    EXPECT_EQ(finding.code, "STREAM-DAMAGED");
    EXPECT_EQ(finding.page, 2U);
    EXPECT_EQ(finding.offset, join({fields.begin(), fields.begin() + 19}).size());
    EXPECT_EQ(printed.report.account->damaged, 1U);
}

TEST(Damage, ALengthThatEndsAtALaterFieldCannotSwallowAPage) {
    std::vector<Bytes> fields = split(three_pages());
    const Bytes length = number(std::ssize(join({fields.begin() + 19, fields.begin() + 29})) - 1, 2);
    std::ranges::copy(length, fields[19].begin() + 1);
    const Printed printed = print(join(fields));
    expect_outer_pages_whole(printed);
    EXPECT_THAT(printed.errors(), ElementsAre("STREAM-LENGTH"));
}

TEST(Damage, PagesThatHaveLostTheirBoundsKeepTheirNumbers) {
    for (const auto& [first, end] :
         std::vector<std::pair<int, int>>{{10, 11}, {9, 11}, {9, 12}, {10, 21}, {21, 23}}) {
        SCOPED_TRACE(testing::Message() << "without fields " << first << " to " << end - 1);
        std::vector<Bytes> fields = split(three_pages());
        fields.erase(fields.begin() + first, fields.begin() + end);
        const Printed printed = print(join(fields));
        expect_outer_pages_whole(printed);
        EXPECT_THAT(printed.errors(), Contains("MODCA-PAGE-BOUNDS"));
    }
}

TEST(Damage, APageOverwrittenWithZerosOrBlanksIsNoPadding) {
    for (const Bytes& line_end : {Bytes(), Bytes{0x0D, 0x0A}}) {
        for (const std::uint8_t blank : Bytes{0x00, 0x40}) {
            std::vector<Bytes> fields = split(three_pages());
            for (Bytes& record : fields) codecs::append(record, line_end);
            for (std::size_t index = second_page; index < third_page; ++index)
                std::ranges::fill(fields[index], blank);
            EXPECT_THAT(print(join(fields)).errors(), ElementsAre("STREAM-DAMAGED"));
        }
    }
    EXPECT_THAT(print(join({three_pages(), Bytes(300), three_pages(), Bytes(300)})).errors(), IsEmpty());
}

TEST(Damage, AJobJoinedToOneThatIsCutShortGetsItsOwnResources) {
    const auto job = [](int number) {
        return join({resources({overlay("FORM", {box(10 * number, 20, 8, 30)})}),
                     document({page({include_overlay("FORM", 0, 0)})})});
    };
    for (const int lost_fields : {1, 2}) {
        const std::vector<Bytes> first = split(job(1));
        const Printed printed = print(join({join({first.begin(), first.end() - lost_fields}), job(2)}));
        EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1), numbered_picture(2)));
        EXPECT_THAT(printed.errors(), ElementsAre("MODCA-CUT"));
    }
}

TEST(Damage, StrictStopsAtTheFirstErrorAndWritesNothing) {
    const Printed printed = print(
        document({numbered_page(1), page({include_overlay("GONE", 0, 0), include_overlay("ALSO", 0, 0)}),
                  numbered_page(3)}),
        {.strict = true});
    EXPECT_THAT(printed.pages, IsEmpty());
    EXPECT_THAT(printed.codes(), ElementsAre("RESOURCE-MISSING"));
    EXPECT_FALSE(printed.report.failed);
    EXPECT_EQ(printed.report.account->lost, printed.report.pages);
}

Bytes small_job() {
    return join(
        {resources({object(0x5F, "SEGMENT", {image("LOGO", art({"#.#", ".#."}))}),
                    overlay("FORM", {box(1, 1, 9, 9)}, 24, 24)}),
         document({group(
             "ONE", {tag("ID", "7"),
                     page({include_overlay("FORM", 2, 2), include_segment("SEGMENT", 5, 5)}, 24, 24)})})});
}

// Returns whether validate finds the file sound.
bool passes_every_reader(const Bytes& file) {
    engine::InputOptions input;
    input.limits.page_pels = input.limits.image_pels = 1 << 20;
    const Printed printed = print(file, {.input = input, .pels_per_inch = 60});
    const engine::PageAccount& account = *printed.report.account;
    EXPECT_EQ(account.converted + account.skipped + account.lost, printed.report.pages);
    EXPECT_EQ(printed.pages.size(), account.converted);
    EXPECT_THAT(printed.codes(), testing::Not(Contains("RUN-FAILED")));

    std::ostringstream listing;
    codecs::MemorySource listed(file);
    EXPECT_FALSE(
        engine::inspect(listed, "job", {}, engine::TreeFormat::text, listing).findings.has("RUN-FAILED"));
    codecs::MemorySource checked(file);
    return engine::Validator({.input = input, .jobs = 1}).validate(checked, "job").valid();
}

TEST(Damage, AJobCutAtAnyByteIsReported) {
    const Bytes job = small_job();
    ASSERT_TRUE(passes_every_reader(job));
    const std::size_t end_of_resources =
        job.size() -
        join({document({group("ONE", {tag("ID", "7"), page({include_overlay("FORM", 2, 2),
                                                            include_segment("SEGMENT", 5, 5)})})})})
            .size();
    for (std::size_t size = 0; size < job.size(); ++size) {
        SCOPED_TRACE(size);
        // A resource group by itself is a sound file.
        EXPECT_EQ(passes_every_reader({job.begin(), job.begin() + size}), size == end_of_resources);
    }
}

TEST(Damage, AJobWithAnyByteChangedIsSurvived) {
    std::size_t noticed = 0;
    for (std::size_t at = 0; at < small_job().size(); ++at) {
        for (const int flip : {0xFF, 0x01}) {
            SCOPED_TRACE(testing::Message() << at << " ^ " << flip);
            static const Bytes sound = small_job();
            Bytes job = sound;
            job[at] = static_cast<std::uint8_t>(job[at] ^ flip);
            noticed += passes_every_reader(job) ? 0 : 1;
        }
    }
    EXPECT_GT(noticed, small_job().size() / 2);
}

}  // namespace
}  // namespace platen::test
