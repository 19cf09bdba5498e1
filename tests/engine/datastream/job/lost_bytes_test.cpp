// With a few bytes lost or added anywhere, in any framing: the file is not refused, no page changes without
// an error, and the pages that the damage did not touch stay as they were.
#include <gmock/gmock.h>

#include <random>

#include "codecs/base/digest.hpp"
#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/datastream/job/job_reader.hpp"
#include "tests/engine/datastream/job/printing.hpp"
#include "tests/engine/datastream/job/routes.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::test {
namespace {

using namespace afp;
using engine::FieldId;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

template <class Page>
struct Reading {
    std::vector<Page> pages;
    bool has_errors = false;
    std::string refusal;
};

// A page as the digest of all its fields' data, which is stricter than its picture and far quicker.
Reading<codecs::Digest> read_pages(const Bytes& file) {
    Reading<codecs::Digest> reading;
    try {
        codecs::MemorySource source(file);
        engine::JobReader reader(source, {});
        engine::Unit unit;
        do {
            reader.next(unit);
            reading.has_errors = reading.has_errors || unit.findings.errors() != 0;
            if (unit.kind != engine::Unit::Kind::page) continue;
            codecs::Digest& digest = reading.pages.emplace_back();
            for (const engine::Field& field : unit.block.fields()) {
                if (!is_begin(field.id) && !is_end(field.id)) digest = digest.with(field.data);
            }
        } while (unit.kind != engine::Unit::Kind::end);
    } catch (const codecs::Error& error) {
        reading.refusal = error.what();
    }
    return reading;
}

Reading<codecs::Bitmap> draw_pages(const Bytes& file) {
    Printed printed = print(file, {.pels_per_inch = 60});
    return {std::move(printed.pages), !printed.report.valid(),
            printed.report.failed ? printed.report.findings.all().back().message : ""};
}

struct Blow {
    std::size_t at = 0;
    std::size_t lost = 0;
    Bytes added;

    // Half of what is added is what could pass for filler or for a carriage control.
    static Blow random(std::size_t size, std::mt19937& generator) {
        const Bytes tempting{0x00, 0x00, 0x40, 0x20, 0x0A, 0x0D, 0x5A, 0xD3};
        const std::size_t count = 1 + generator() % 5;
        Blow blow{.at = generator() % (size - count + 1)};
        const auto kind = generator() % 4;
        if (kind < 2) blow.lost = count;
        if (kind == 2) blow.added.assign(count, tempting[generator() % tempting.size()]);
        while (kind == 3 && blow.added.size() < count) blow.added.push_back(generator() & 0xFF);
        return blow;
    }

    [[nodiscard]] Bytes dealt_to(const Bytes& file) const {
        const auto place = file.begin() + static_cast<std::ptrdiff_t>(at);
        return join({{file.begin(), place}, added, {place + static_cast<std::ptrdiff_t>(lost), file.end()}});
    }
};

struct Stretch {
    std::size_t start = 0;
    std::size_t end = 0;
};

std::vector<Stretch> pages_in(const Bytes& job, const Route& route) {
    std::vector<Stretch> pages;
    const std::vector<Bytes> fields = split(job);
    for (std::size_t index = 0; index < fields.size(); ++index) {
        const auto id = FieldId{codecs::unsigned_at(fields[index], 3, 3)};
        if (id == FieldId::BPG) pages.push_back({route.starts[index]});
        if (id == FieldId::EPG) pages.back().end = route.starts[index + 1];
    }
    return pages;
}

// Resources lie before `shared_end`. Damage to them touches every page that is drawn.
template <class Page>
void expect_survival(const Bytes& job, const Route& route, Reading<Page> (*read)(const Bytes&),
                     const std::vector<Blow>& blows, std::size_t shared_end = 0) {
    const Reading<Page> sound = read(route.file);
    const std::vector<Stretch> pages = pages_in(job, route);
    ASSERT_EQ(sound.pages.size(), pages.size()) << route.framing;
    ASSERT_FALSE(sound.has_errors) << route.framing;
    for (const Blow& blow : blows) {
        const auto what = [&] {
            return (testing::Message() << route.framing << ": at " << blow.at << ", " << blow.lost
                                       << " lost, X'" << codecs::to_hex(blow.added) << "' added")
                .GetString();
        };
        const Reading<Page> damaged = read(blow.dealt_to(route.file));
        ASSERT_EQ(damaged.refusal, "") << what();
        ASSERT_EQ(damaged.pages.size(), pages.size()) << what();
        for (std::size_t index = 0; index < pages.size(); ++index) {
            const bool is_touched = blow.at < shared_end ||
                                    (blow.at < pages[index].end && blow.at + blow.lost > pages[index].start);
            ASSERT_TRUE(damaged.pages[index] == sound.pages[index] || (is_touched && damaged.has_errors))
                << "page " << index + 1 << " in " << what();
        }
    }
}

std::vector<Blow> random_blows(const Route& route, int count, std::mt19937& generator) {
    std::vector<Blow> blows;
    while (count-- > 0) blows.push_back(Blow::random(route.file.size(), generator));
    return blows;
}

// Its pictures are rich in the bytes that filler is made of.
Bytes generated_job(std::mt19937& generator) {
    const auto picture = [&] {
        Bytes pels(8 * (4 + generator() % 20));
        for (std::uint8_t& byte : pels) byte = generator() % 2 == 0 ? 0x00 : generator() & 0x6F;
        return codecs::Bitmap::from_packed(64, static_cast<int>(pels.size() / 8), pels, 8);
    };
    std::vector<Bytes> groups;
    for (int number = 1; number <= 3; ++number) {
        groups.push_back(group("G" + std::to_string(number),
                               {tag("ID", std::to_string(number)), numbered_page(number),
                                page({include_overlay("FORM", 8, 8), image("PICTURE", picture(), {.x = 40}),
                                      box(100, 20 * number, 64, 32)})}));
    }
    return join({resources({overlay("FORM", {box(0, 150, 200, 8)})}), document(groups)});
}

TEST(LostBytes, GeneratedJobsSurviveInEveryFraming) {
    std::mt19937 generator(13);
    const Bytes job = generated_job(generator);
    for (const Route& route : routes_of(job))
        expect_survival(job, route, read_pages, random_blows(route, 100, generator));
}

TEST(LostBytes, TheFirstRecordsDoNotDecideTheFraming) {
    const Bytes job = document({numbered_page(1), numbered_page(2)});
    for (const Route& route : routes_of(job)) {
        std::vector<Blow> blows;
        for (std::size_t at = 0; at < 12; ++at) {
            for (std::size_t count = 1; count <= 5; ++count) {
                blows.push_back({at, count});
                blows.push_back({at, 0, Bytes(count, at % 2 == 0 ? 0x00 : 0x70)});
            }
            blows.push_back({at, 1, {0}});
        }
        expect_survival(job, route, read_pages, blows);
    }
}

TEST(LostBytes, ThePicturesOfUntouchedPagesAreTheSame) {
    std::mt19937 generator(14);
    const Bytes job = generated_job(generator);
    const std::size_t resource_fields = split(resources({overlay("FORM", {box(0, 0, 1, 1)})})).size();
    for (const Route& route : routes_of(job))
        expect_survival(job, route, draw_pages, random_blows(route, 8, generator),
                        route.starts[resource_fields]);
}

TEST(LostBytes, TheCorpusSurvives) {
    if (!exists(shared_path("corpus"))) GTEST_SKIP() << "../shared is absent";
    std::mt19937 generator(15);
    for (const std::string name : {"fop-pairs/simple.afp", "fop-pairs/fonts.afp", "fop-pairs/readme.afp",
                                   "fop-pairs/images.afp", "xafp/x2.afp", "xafp/img.afp"}) {
        SCOPED_TRACE(name);
        const Bytes job = codecs::read_file(shared_path("corpus/" + name));
        const std::vector<Route> routes = routes_of(job);
        expect_survival(job, routes.front(), read_pages, random_blows(routes.front(), 40, generator));
        for (const Route& route : routes)
            expect_survival(job, route, read_pages, random_blows(route, 3, generator));
    }
}

TEST(LostBytes, SeveralPlacesAreEachAnErrorAndNoTransferAsText) {
    // Each text field holds a line feed, and the job no carriage return.
    const std::vector<Bytes> sound = split(document(std::vector(6, page({box(10, 20, 8, 30)}))));
    for (const int change : {-1, -3, 1, 3}) {
        std::vector<Bytes> fields = sound;
        for (const std::size_t text : {7, 25, 43}) fields[text].resize(fields[text].size() + change);
        const Printed printed = print(join(fields));
        ASSERT_EQ(printed.pages.size(), 6U) << change;
        std::vector<std::uint64_t> pages;
        for (const engine::Finding& finding : printed.report.findings.all()) {
            if (finding.code.starts_with("STREAM") && finding.severity == engine::Severity::error)
                pages.push_back(finding.page);
        }
        EXPECT_THAT(pages, ElementsAre(1, 3, 5)) << change;
    }
}

TEST(LostBytes, FieldsInARowMayEachBeShort) {
    const Bytes text = split(box(10, 20, 8, 30))[1];
    const Bytes shortened(text.begin(), text.end() - 1);
    const Printed printed = print(document({page({object(0x9B, "", {shortened, shortened, shortened})})}));
    EXPECT_EQ(std::ranges::count(printed.errors(), "STREAM-LENGTH"), 3);
}

TEST(LostBytes, AWrongLengthDoesNotHideThePagesBeforeTheNextDamage) {
    const Bytes job =
        document({page({box(20, 20, 8, 30)}), numbered_page(2), numbered_page(3), numbered_page(4)});
    constexpr std::size_t first_text = 7;
    constexpr std::size_t third_text = 25;
    for (const Route& route : routes_of(job)) {
        if (!route.framing.starts_with("X'5A'")) continue;
        // The length ends past the file, or just at its last field.
        for (const std::size_t length :
             {std::size_t{0x7000}, route.starts.end()[-2] - route.starts[first_text] - 2}) {
            Bytes file = route.file;
            std::ranges::copy(number(static_cast<std::int64_t>(length), 2),
                              &file[route.starts[first_text] + 1]);
            file.erase(file.begin() + static_cast<std::ptrdiff_t>(route.starts[third_text]) + 3);
            EXPECT_THAT(print(file).pages, ElementsAre(numbered_picture(2), numbered_picture(2), testing::_,
                                                       numbered_picture(4)))
                << route.framing << ", " << length;
        }
    }
}

TEST(LostBytes, ASizeThatDamageHasSpeltDoesNotStopTheJob) {
    // The first is a page descriptor, and the second an image's data.
    for (const auto& [index, at] : {std::pair{3, 15}, {13, 21}}) {
        std::vector<Bytes> fields = split(document({page({image("A", art({"#"}))}), numbered_page(2)}));
        const Bytes added = index == 3 ? hex("7F 00 00 7F") : hex("7F FF 7F FF");
        fields[index].insert(fields[index].begin() + at, added.begin(), added.end());
        const Printed printed = print(join(fields));
        ASSERT_EQ(printed.pages.size(), 2U);
        EXPECT_EQ(printed.pages[1], numbered_picture(2));
        EXPECT_THAT(printed.errors(), Contains("MODCA-TOO-LARGE"));
    }
}

TEST(LostBytes, AReturnAddedBeforeOneLineFeedOfSeveralIsDamage) {
    Bytes job = document({numbered_page(1), numbered_page(1)});
    job.insert(std::ranges::find(job, 0x0A), 0x0D);
    const Reading<codecs::Digest> reading = read_pages(job);
    EXPECT_EQ(reading.refusal, "");
    EXPECT_TRUE(reading.has_errors);
}

TEST(LostBytes, TheCorpusIsNamedWhenItsLineEndsAreChanged) {
    if (!exists(shared_path("corpus"))) GTEST_SKIP() << "../shared is absent";
    for (const std::string name : {"fop-pairs/readme.afp", "fop-pairs/images.afp", "xafp/x2.afp"}) {
        Bytes shrunk = codecs::read_file(shared_path("corpus/" + name));
        Bytes grown;
        for (const std::uint8_t byte : shrunk)
            codecs::append(grown, byte == 0x0A ? Bytes{0x0D, 0x0A} : Bytes{byte});
        std::erase(shrunk, 0x0D);
        EXPECT_THAT(read_pages(grown).refusal, HasSubstr("transferred as text")) << name;
        EXPECT_THAT(read_pages(shrunk).refusal, HasSubstr("transferred as text")) << name;
    }
}

TEST(FlippedBits, NoneInAnIntroducerChangesAPageUnseen) {
    const Bytes job = document({numbered_page(1),
                                page({box(20, 20, 8, 30), image("A", art({"#.", ".#"}), {.x = 60}),
                                      image("B", art({"##", ".#"}), {.x = 90})}),
                                numbered_page(3)});
    const Route route = routes_of(job).front();
    const Reading<codecs::Digest> sound = read_pages(job);
    const Reading<codecs::Bitmap> drawn = draw_pages(job);
    for (const std::size_t start : std::span(route.starts).first(route.starts.size() - 1)) {
        for (int bit = 0; bit < 7 * 8; ++bit) {
            Bytes flipped = job;
            flipped[start + bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
            const Reading<codecs::Digest> damaged = read_pages(flipped);
            ASSERT_EQ(damaged.refusal, "") << start << ", bit " << bit;
            if (damaged.has_errors || damaged.pages == sound.pages) continue;
            const Reading<codecs::Bitmap> redrawn = draw_pages(flipped);
            EXPECT_TRUE(redrawn.has_errors || redrawn.pages == drawn.pages) << start << ", bit " << bit;
        }
    }
}

TEST(FlippedBits, AnIdThatSpellsAnotherBeginOrEndDoesNotSplitThePage) {
    // Begin Page becomes End Page, Begin Active Environment Group becomes Begin Font, and its End a Begin.
    for (const auto& [index, at, flip] : {std::tuple{1, 4, 0x01}, {2, 5, 0x40}, {5, 4, 0x01}}) {
        std::vector<Bytes> fields = split(document({numbered_page(1), numbered_page(2)}));
        fields[index][at] ^= static_cast<std::uint8_t>(flip);
        const Printed printed = print(join(fields));
        ASSERT_EQ(printed.pages.size(), 2U) << index;
        EXPECT_EQ(printed.pages[1], numbered_picture(2));
        EXPECT_FALSE(printed.report.valid());
    }
}

TEST(FlippedBits, ALengthCannotSwallowTheFieldsAfterIt) {
    const std::vector<Bytes> sound = split(document(
        {page({box(20, 20, 8, 30), image("A", art({"#."})), image("B", art({".#"})), box(9, 9, 9, 9)})}));
    for (std::size_t first = 1; first + 2 < sound.size(); ++first) {
        for (std::size_t last = first + 1; last + 1 < sound.size(); last += 3) {
            std::vector<Bytes> fields = sound;
            const Bytes both = join({sound.begin() + first, sound.begin() + last + 1});
            std::ranges::copy(number(std::ssize(both) - 1, 2), fields[first].begin() + 1);
            const Reading<codecs::Digest> reading = read_pages(join(fields));
            EXPECT_TRUE(reading.has_errors) << first << " to " << last;
            EXPECT_EQ(reading.pages, read_pages(join(sound)).pages) << first << " to " << last;
        }
    }
}

TEST(Gaps, JoinedFilesMayEachHaveTheirOwn) {
    // A block's size is learnt from two gaps within one file.
    const std::vector<Route> routes = routes_of(document(std::vector(5, numbered_page(1))));
    const auto is_marked_alone = [](const Route& route) { return route.framing.starts_with("X'5A'"); };
    for (const Route& first : routes) {
        for (const Route& second : routes) {
            if (!is_marked_alone(first) || !is_marked_alone(second)) continue;
            const Reading<codecs::Digest> reading = read_pages(join({first.file, {0x1A}, second.file}));
            EXPECT_EQ(reading.pages.size(), 10U);
            EXPECT_FALSE(reading.has_errors) << &first - routes.data() << " and " << &second - routes.data();
        }
    }
}

TEST(Gaps, PaddingByNoRuleIsReadWithAWarning) {
    std::vector<Bytes> fields = split(document({numbered_page(1), numbered_page(2)}));
    for (std::size_t index = 0; index < fields.size(); ++index)
        fields[index].resize(fields[index].size() + index * index % 23);
    const Printed printed = print(join(fields));
    EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1), numbered_picture(2)));
    EXPECT_THAT(printed.codes(engine::Severity::warning), ElementsAre("STREAM-PADDING"));
}

TEST(Gaps, AStrayLineEndIsHarmlessOnlyAfterAnEnd) {
    const auto with_line_end_after = [](std::size_t index) {
        std::vector<Bytes> fields = split(document({numbered_page(1), numbered_page(2)}));
        codecs::append(fields[index], hex("0D0A"));
        return print(join(fields));
    };
    EXPECT_THAT(with_line_end_after(9).codes(), ElementsAre("STREAM-SURPLUS"));
    EXPECT_THAT(with_line_end_after(9).errors(), IsEmpty());
    EXPECT_THAT(with_line_end_after(7).errors(), Contains("STREAM-DAMAGED"));
}

}  // namespace
}  // namespace platen::test
