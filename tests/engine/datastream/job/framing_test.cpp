// AFP as it comes off a mainframe by any route, sound or spoilt.
#include <gmock/gmock.h>

#include "codecs/base/files.hpp"
#include "tests/engine/datastream/job/printing.hpp"
#include "tests/engine/datastream/job/routes.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

#include <functional>

#include "engine/tasks/validate/validator.hpp"

namespace platen::test {
namespace {

using namespace afp;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// The picture's bytes spell a Begin Page and an End Page, which must not be taken for fields.
codecs::Bitmap decoy_picture() {
    return codecs::Bitmap::from_packed(72, 2, join({field(0xD3A8AF), field(0xD3A9AF)}), 9);
}

Bytes framed_job() {
    return document({numbered_page(1), page({image("DECOY", decoy_picture())}), numbered_page(3)});
}

Bytes reframed(const std::function<Bytes(const Bytes&)>& wrap) {
    Bytes file;
    for (const Bytes& record : split(framed_job())) codecs::append(file, wrap(record));
    return file;
}

Bytes with_word(const Bytes& record) {
    return join({number(std::ssize(record) + 4, 2), {0, 0}, record});
}

TEST(Framing, EveryRouteGivesTheSamePagesInEveryCommand) {
    const std::vector<codecs::Bitmap> wanted = print(framed_job()).pages;
    ASSERT_EQ(wanted.size(), 3U);
    ASSERT_EQ(wanted[0], numbered_picture(1));
    ASSERT_EQ(wanted[1].count_black(), decoy_picture().count_black());

    std::vector<Route> routes = routes_of(framed_job());
    routes.push_back({"X'5A'", join({framed_job(), {0x1A}})});
    const Scratch scratch;
    for (const auto& [framing, file, starts] : routes) {
        SCOPED_TRACE(framing);
        const Printed printed = print(file);
        EXPECT_EQ(printed.pages, wanted);
        EXPECT_THAT(printed.codes(engine::Severity::warning), IsEmpty());
        EXPECT_EQ(printed.report.framing, framing);

        codecs::write_file(scratch / "job.afp", file);
        EXPECT_THAT(platen({"validate", scratch / "job.afp"}).out, HasSubstr("valid: 3 pages, 0 errors"));
        EXPECT_THAT(platen({"inspect", scratch / "job.afp"}).out, HasSubstr("3 pages; framing: " + framing));
        EXPECT_THAT(platen({"extract", scratch / "job.afp", "-o", scratch / "parts"}).out,
                    HasSubstr("1 image,"));
    }
}

TEST(Framing, ATransferAsTextIsNamedAndRefused) {
    const Scratch scratch;
    // Each first page's box has a X'0A', and a change of line ends must meet more than five.
    codecs::write_file(scratch / "job.afp", join(std::vector(6, framed_job())));
    for (const std::string spoil :
         {"iconv -f IBM037 -t LATIN1", "iconv -f IBM500 -t UTF-8", "iconv -f LATIN1 -t UTF-8",
          "iconv -f LATIN1 -t IBM037", "dd conv=ascii status=none", "perl -0777 -pe 's/\\n/\\r\\n/g'"}) {
        for (const std::string command : {"convert -o out.tif", "validate", "inspect", "extract -o parts"}) {
            SCOPED_TRACE(testing::Message() << spoil << " | " << command);
            std::string line = "cd " + scratch.folder();
            const Outcome outcome = shell(line.append(" && LC_ALL=C ")
                                              .append(spoil)
                                              .append(" < job.afp > text.afp && $PLATEN ")
                                              .append(command)
                                              .append(" text.afp"));
            EXPECT_EQ(outcome.exit, 3);
            EXPECT_THAT(outcome.err, HasSubstr("transferred as text"));
        }
    }
    EXPECT_FALSE(exists(scratch / "out.tif"));
}

TEST(Framing, UpToFiveAddedReturnsAreDamageWithAHint) {
    for (std::size_t pages = 1; pages <= 6; ++pages) {
        Bytes grown;
        for (const std::uint8_t byte : document(std::vector(pages, numbered_page(1))))
            codecs::append(grown, byte == 0x0A ? Bytes{0x0D, 0x0A} : Bytes{byte});
        const Printed printed = print(grown);
        EXPECT_EQ(printed.report.failed, pages == 6);
        EXPECT_EQ(printed.pages.size(), pages == 6 ? 0 : pages);
        EXPECT_THAT(printed.errors(), Contains("STREAM-DAMAGED"));
        EXPECT_EQ(std::ranges::count(printed.codes(), "STREAM-LINE-ENDS"), 1);
    }
}

TEST(Framing, AFieldThatLacksManyReturnsBeforeItsLineFeedsGetsAHint) {
    for (const int lost : {5, 6}) {
        Bytes shrunk = field(0xD3EEEE, join({hex("0D01"), Bytes(2 * lost, 0x0A)}));
        shrunk.resize(shrunk.size() - lost);
        const Printed printed = print(document({shrunk, numbered_page(2), numbered_page(3)}));
        EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(2), numbered_picture(3)));
        EXPECT_EQ(printed.report.findings.has("STREAM-LINE-ENDS"), lost == 6);
    }
}

TEST(Framing, OneLineEndLeftAmongManyLostStillGetsAHint) {
    Bytes shrunk = field(0xD3EEEE, Bytes(4, 0x0A));
    shrunk.resize(shrunk.size() - 2);
    for (const std::size_t fields : {5, 6}) {
        const Bytes job = document(
            {join(std::vector(fields, join({shrunk, numbered_page(2)}))), field(0xD3EEEE, hex("0D0A"))});
        const Printed printed = print(job);
        EXPECT_EQ(printed.pages.size(), fields);
        EXPECT_EQ(printed.report.findings.has("STREAM-LINE-ENDS"), fields == 6);
    }
}

TEST(Framing, AFileBrokenIntoLinesIsATransferAsText) {
    const Bytes job = join(std::vector(3, framed_job()));
    for (const auto& [line, line_end] : {std::pair{80U, "0D0A"}, {72U, "0A"}, {133U, "0D0A"}}) {
        Bytes wrapped;
        for (codecs::ByteView rest = job; !rest.empty(); rest = codecs::tail(rest, line)) {
            codecs::append(wrapped, rest.first(std::min<std::size_t>(line, rest.size())));
            codecs::append(wrapped, hex(line_end));
        }
        EXPECT_THAT(print(wrapped).report.findings.all().back().message,
                    HasSubstr("transferred as text and broken into lines of " + std::to_string(line)));
    }
}

TEST(Framing, LineEndsInAFieldAreNoSignOfTextWhereABlockFollows) {
    Bytes file;
    for (const Bytes& record :
         split(document({numbered_page(1), field(0xD3EEEE, hex("0D0A 0D0A 0D0A 0D0A")), numbered_page(2)}))) {
        codecs::append(file, record[4] == 0xEE && record[5] == 0xEE
                                 ? with_word(join({with_word(field(0xD3EEEE)), with_word(record)}))
                                 : with_word(with_word(record)));
    }
    EXPECT_THAT(print(file).pages, ElementsAre(numbered_picture(1), numbered_picture(2)));
}

TEST(Framing, ABlockWordThatLooksLikePaddingIsStillOne) {
    const auto block = [](const Bytes& fields, std::size_t size) {
        Bytes records;
        for (const Bytes& record : split(fields)) codecs::append(records, with_word(record));
        return with_word(join({records, with_word(field(0xD3EEEE, Bytes(size - records.size() - 17)))}));
    };
    const Printed printed =
        print(join({block(framed_job(), 0x0A00), block(framed_job(), 0x0789), block(framed_job(), 0x2000)}));
    EXPECT_EQ(printed.pages.size(), 9U);
    EXPECT_EQ(printed.report.framing, "BDW + RDW + X'5A'");
    EXPECT_TRUE(printed.report.valid());
}

TEST(Framing, FieldsThatHaveLostTheirCarriageReturnsAreATransferAsText) {
    Bytes job = document(std::vector(4, page({box(0x0D0A, 0x0D0A, 5, 5)})));
    std::erase(job, 0x0D);
    EXPECT_THAT(print(job).report.findings.all().back().message, HasSubstr("transferred as text"));
}

TEST(Framing, ALineEndAtTheStartShowsThatLaterShortFieldsAreOnlyDamage) {
    Bytes damaged = document(std::vector(4, page({box(0x0D0A, 0x0D0A, 5, 5)})));
    std::erase(damaged, 0x0D);
    const Bytes far = join(std::vector(40, field(0xD3EEEE, Bytes(30'000, 0x01))));
    const Bytes job = join({document({page({box(0x0D0A, 0, 5, 5)})}), far, damaged});
    EXPECT_EQ(print(job).pages.size(), 5U);
    codecs::MemorySource source(job);
    EXPECT_EQ(engine::Validator({.jobs = 1}).validate(source, "job").pages, 5U);
}

TEST(Framing, ShortFieldsThatHoldNoLineFeedAreOnlyDamageWhereReturnsRemain) {
    Bytes job = document(std::vector(4, page({box(0x0D01, 0x0707, 5, 5)})));
    std::erase(job, 0x07);
    codecs::append(job, document({page({box(0x0D01, 0, 5, 5)})}));
    const Printed printed = print(job);
    EXPECT_EQ(printed.pages.size(), 5U);
    EXPECT_THAT(printed.errors(), Contains("STREAM-LENGTH"));
}

TEST(Framing, OtherFilesAreNamedForWhatTheyAre) {
    const auto message_for = [](std::string_view file) {
        return print({file.begin(), file.end()}).report.findings.all().at(0).message;
    };
    EXPECT_THAT(message_for("%PDF-1.4\n"), HasSubstr("PDF"));
    EXPECT_THAT(message_for("Lyrics, in a text file"), HasSubstr("no structured fields"));
    EXPECT_THAT(message_for(""), HasSubstr("empty"));
}

TEST(Framing, ExtensionsPaddingAndSegmentsAreUndone) {
    const auto flagged = [](const Bytes& record, std::uint8_t flags, const Bytes& data) {
        return join(
            {{0x5A}, number(std::ssize(data) + 8, 2), {record[3], record[4], record[5], flags, 0, 0}, data});
    };
    const auto data_of = [](const Bytes& record) { return Bytes(record.begin() + 9, record.end()); };
    const std::vector<Bytes> files{
        reframed([&](const Bytes& r) {
            return flagged(r, 0x80, join({{3, 0xAA, 0xBB}, data_of(r)}));
        }),
        reframed([&](const Bytes& r) {
            return flagged(r, 0x08, join({data_of(r), {0, 0, 3}}));
        }),
        reframed([&](const Bytes& r) {
            return flagged(r, 0x88, join({{1}, data_of(r), Bytes(297), number(300, 2), {0}}));
        }),
        reframed([&](const Bytes& r) {
            const Bytes data = data_of(r);
            return join({flagged(r, 0x20, {data.begin(), data.begin() + 3}),
                         flagged(r, 0, {data.begin() + 3, data.end()})});
        }),
    };
    for (const Bytes& file : files) {
        const Printed printed = print(file);
        EXPECT_EQ(printed.pages, print(framed_job()).pages);
        EXPECT_THAT(printed.codes(engine::Severity::warning), IsEmpty());
    }
    EXPECT_THAT(print(files[0]).codes(), ElementsAre("STREAM-INTRODUCER"));
}

TEST(Framing, FlagsThatTheFieldDoesNotBearOutAreReported) {
    constexpr std::size_t text = 7;
    const std::vector<std::tuple<std::size_t, std::uint8_t, std::string, bool>> flags{
        {text, 0x80, "STREAM-LENGTH", false}, {text, 0x20, "STREAM-CUT", false},
        {3, 0x80, "STREAM-LENGTH", false},    {3, 0x08, "STREAM-LENGTH", false},
        {3, 0x20, "STREAM-CUT", false},       {text, 0x57, "STREAM-FLAGS", true},
    };
    for (const auto& [index, flag, code, is_harmless] : flags) {
        std::vector<Bytes> fields = split(document({numbered_page(1)}));
        fields[index][6] = flag;
        const Printed printed = print(join(fields));
        EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1)));
        EXPECT_THAT(printed.codes(), ElementsAre(code));
        EXPECT_EQ(printed.report.valid(), is_harmless) << code;
    }
}

TEST(Framing, UnknownFieldsAndBadTripletsAreSkippedWithAFinding) {
    const std::vector<std::pair<Bytes, std::string>> oddities{
        {field(0xD3C0DE, {1, 2, 3}), "MODCA-FIELD-UNKNOWN"},
        {field(0xD3A8F0), "MODCA-FIELD-UNKNOWN"},
        {field(0xD3A090, {0, 0x36, 0, 0}), "MODCA-TRIPLET-LENGTH"},
        {field(0xD3A090, {200, 0x36, 0, 0}), "MODCA-TRIPLET-LENGTH"},
        {field(0xD3A090, triplet(0xE7, {1})), "MODCA-TRIPLET-UNKNOWN"},
    };
    for (const auto& [oddity, code] : oddities) {
        const Printed printed = print(document({page({oddity, box(10, 20, 8, 30)})}));
        EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1)));
        EXPECT_THAT(printed.codes(), ElementsAre(code));
        EXPECT_TRUE(printed.report.valid());
    }
}

/// A document of pages that are mostly No Operation, made as it is read.
class HugeJob final : public codecs::Source {
public:
    explicit HugeJob(std::uint64_t fillers) : fillers_(fillers) {}

    std::size_t read(std::span<std::uint8_t> buffer) override {
        std::size_t filled = 0;
        while (filled < buffer.size() && (!rest_.empty() || sent_ < fillers_ + 2)) {
            if (rest_.empty()) rest_ = ++sent_ == 1 ? head : sent_ == fillers_ + 2 ? tail : filler;
            const std::size_t count = std::min(rest_.size(), buffer.size() - filled);
            std::copy_n(rest_.data(), count, buffer.data() + filled);
            rest_ = rest_.subspan(count);
            filled += count;
        }
        return filled;
    }

    const Bytes head = join({split(document({})).front(), numbered_page(1)});
    const Bytes filler = field(0xD3EEEE, Bytes(32000));
    const Bytes tail = join({field(0xD3C0DE), numbered_page(2), split(document({})).back()});

private:
    std::uint64_t fillers_;
    std::uint64_t sent_ = 0;
    codecs::ByteView rest_;
};

TEST(Framing, OffsetsStayRightPastFourGibibytes) {
    constexpr std::uint64_t fillers = 135'000;
    HugeJob job(fillers);
    const engine::FileReport report = engine::Validator({.jobs = 1}).validate(job, "-");
    EXPECT_EQ(report.pages, 2U);
    ASSERT_EQ(report.findings.all().size(), 1U);
    EXPECT_EQ(report.findings.all()[0].offset, job.head.size() + fillers * job.filler.size());
    EXPECT_GT(report.findings.all()[0].offset, std::uint64_t{1} << 32);
}

}  // namespace
}  // namespace platen::test
