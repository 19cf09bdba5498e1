// --tag and --break-on.
#include <gmock/gmock.h>

#include "codecs/base/error.hpp"
#include "engine/tasks/convert/converter.hpp"
#include "tests/engine/pages/sheet/form_maps.hpp"
#include "tests/engine/tasks/indexing/indexed_jobs.hpp"

namespace platen::test::indexed {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

// The value that `area`, as X,Y,W,H[,REGEX], takes from a job of one page.
std::string value_in(const Bytes& job, const std::string& area) {
    const std::string entry = list_documents(job, tagging({"V=" + area})).documents.at(0);
    const std::size_t equals = entry.find('=');
    return equals == std::string::npos ? "(none)" : entry.substr(equals + 1);
}
std::string value_on(const std::vector<Bytes>& content, const std::string& area = "0,0,4,4") {
    return value_in(afp::document({leaf(content)}), area);
}

TEST(AreaTag, ACharacterCountsIfItsMiddleIsInTheArea) {
    // Twelve to the inch from 1 inch on: the middle of C is at 1.208, and that of F at 1.458.
    const std::vector<Bytes> line{text_at(240, 240, "ABCDEFGH")};
    EXPECT_EQ(value_on(line, "1.2,0.9,0.27,0.1"), "CDEF");
    EXPECT_EQ(value_on(line, "1.22,0.9,0.22,0.1"), "DE");
    EXPECT_EQ(value_on(line, "1,1,1,0.2"), "(none)");
    EXPECT_EQ(value_on(line, "1,0.7,1,0.2"), "(none)");
}

TEST(AreaTag, ReadsInReadingOrderWithABlankForEachGap) {
    EXPECT_EQ(value_on({text_at(100, 140, "9 Elm   St "), text_at(300, 100, "Lee"), text_at(140, 101, "n"),
                        text_at(80, 100, " An")}),
              "Ann Lee 9 Elm St");
}

TEST(AreaTag, OverstrikesCountOnceAndUnderlinesNotAtAll) {
    EXPECT_EQ(value_on({text_at(100, 100, "Bill 1001"), text_at(100, 100, "Bill 1001"),
                        text_at(102, 101, "Bill 1001"), text_at(100, 100, "_________")}),
              "Bill 1001");
    EXPECT_EQ(value_on({text_at(100, 100, "A__B"), text_at(100, 100, "     C")}), "A__B C");
}

TEST(AreaTag, ReadsTextInEachOrientation) {
    // 240 units along each axis from its corner of the page, which is 960 square.
    const std::vector<std::pair<int, std::string>> areas{
        {0, "0.9,0.8,0.6,0.5"}, {90, "2.7,0.9,0.5,0.6"}, {180, "2.5,2.7,0.6,0.5"}, {270, "0.8,2.5,0.5,0.6"}};
    for (const auto& [degrees, area] : areas) {
        EXPECT_EQ(value_on({text_at(240, 280, "CD 2", degrees), text_at(240, 240, "AB 1", degrees),
                            text_at(500, 240, "OUT", degrees)},
                           area),
                  "AB 1 CD 2")
            << degrees;
    }
}

TEST(AreaTag, ReadsOverlaysAndSegments) {
    const Bytes job =
        join({afp::resources({afp::overlay("FORM", {text_at(0, 40, "No.")}),
                              afp::object(0x5F, "SEGMENT", {text_at(420, 240, "EUR")})}),
              afp::document({leaf({text_at(320, 240, "4711"), afp::include_overlay("FORM", 240, 200),
                                   afp::include_segment("SEGMENT", 0, 0)})})});
    EXPECT_EQ(value_in(job, "0.9,0.8,2,0.3"), "No. 4711 EUR");
}

TEST(AreaTag, IsMeasuredOnTheOutputWhereTheFormDefinitionMovesThePage) {
    const Bytes map = forms::map("M", {forms::pgp({forms::place(0, 480, 240)}), forms::mdd(2040, 2640)});
    const Bytes job = forms::job_under({map}, {statement("77")});
    EXPECT_EQ(value_in(job, "2.9,1.8,0.4,0.3"), "77");
    EXPECT_EQ(value_in(job, "0.9,0.8,0.4,0.3"), "(none)");
}

TEST(AreaTag, ARegularExpressionGivesItsFirstGroupOrItsMatch) {
    const std::vector<Bytes> lines{text_at(100, 100, "Total 1,250.00 EUR"), text_at(100, 140, "Page 3")};
    EXPECT_EQ(value_on(lines, R"(0,0,4,4,\d{1,3}(?:,\d{3})*\.\d\d)"), "1,250.00");
    EXPECT_EQ(value_on(lines, "0,0,4,4,Total(.*)"), "1,250.00 EUR");
    EXPECT_EQ(value_on(lines, R"(0,0,4,4,EUR\sPage)"), "EUR Page");
    EXPECT_EQ(value_on(lines, "0,0,4,4,Sum"), "(none)");
}

TEST(AreaTag, ChangesNoPageAndRepeatsNoFinding) {
    const Bytes picture = afp::image("PICTURE", boxes({{0, 0, 8, 8}}, 16, 16));
    const Bytes job =
        join({afp::resources({afp::overlay("FORM", {picture})}),
              afp::document({statement(
                  "1", join({afp::include_overlay("FORM", 0, 0), afp::include_segment("LOST", 0, 0)}))})});
    const Printed plain = print(job);
    const Printed tagged = print(job, tagging({account_area}, "ID"));
    EXPECT_EQ(tagged.pages, plain.pages);
    EXPECT_EQ(tagged.codes(), plain.codes());
    EXPECT_EQ(plain.report.findings.errors(), 1U);
    EXPECT_EQ(tagged.report.findings.errors(), 1U);
}

TEST(AreaTag, DecodesNoImage) {
    // Decoding passes the limit, which would end the page before its text.
    const Bytes picture = afp::image("PICTURE", boxes({}, 64, 64));
    engine::ConvertOptions options = tagging({account_area});
    options.input.limits.image_pels = 100;
    options.pages.first = 2;
    const Listed listed =
        list_documents(afp::document({leaf({picture, text_at(240, 240, "1")}), statement("")}), options);
    EXPECT_THAT(listed.codes, testing::Not(Contains("INDEX-TAG-NOT-FOUND")));
    EXPECT_THAT(listed.documents, ElementsAre("out.pdf 1+1"));
}

TEST(AreaTag, BadOptionsAreUsageErrors) {
    for (const char* text : {"ID", "=1,1,1,1", "ID=1,1,1", "ID=1,1,1,x", "ID=1,1,0,1", "ID=-1,1,1,1",
                             "ID=nan,1,1,1", "ID=1in,1,1,1", "ID=1,1,1,1,(", R"(ID=1,1,1,1,(a)\1)"})
        EXPECT_THROW(std::ignore = engine::AreaTag::parse(text), codecs::Error) << text;
    EXPECT_THROW(engine::Converter(tagging({"A=1,1,1,1", "a=2,2,2,2"})), codecs::Error);
    EXPECT_THROW(engine::Converter({.indexing = {.tags = {{"A"}}}}), codecs::Error);
    EXPECT_THROW(engine::Converter({.indexing = {.index_file = "index.txt"}}), codecs::Error);
}

TEST(AreaTag, EachOptionChangesTheId) {
    const std::vector<engine::ConvertOptions> all{{},
                                                  tagging({"A=1,1,1,1"}),
                                                  tagging({"A=1,1,1,2"}),
                                                  tagging({"A=1,1,1,1,x"}),
                                                  tagging({"A=1,1,1,1"}, "A"),
                                                  {.indexing = {.document_index = "a"}},
                                                  {.indexing = {.index_file = "a.csv"}}};
    std::set<std::string> ids;
    for (const engine::ConvertOptions& options : all) ids.insert(options.id().hex());
    EXPECT_EQ(ids.size(), all.size());
}

TEST(BreakOn, AGroupStartsWhereTheValueChanges) {
    const Listed listed =
        list_documents(statements({"", "1", "", "1", "2", "1"}), tagging({account_area}, "id"));
    EXPECT_THAT(listed.documents,
                ElementsAre("out.pdf 1+1", "out.pdf 2+3 ID=1", "out.pdf 5+1 ID=2", "out.pdf 6+1 ID=1"));
}

TEST(BreakOn, WorksOnLineData) {
    const std::string listing =
        "1ACCOUNT 0042\n+ACCOUNT 0042\n0Rent\n1ACCOUNT 0042\n Gas\n1\n Total\n1ACCOUNT 0043\n Rent\n";
    const Listed listed = list_documents(Bytes(listing.begin(), listing.end()),
                                         tagging({R"(ID=0,0,20,20,^ACCOUNT (\d+))"}, "ID"));
    EXPECT_THAT(listed.documents, ElementsAre("out.pdf 1+3 ID=0042", "out.pdf 4+1 ID=0043"));
}

TEST(BreakOn, AGroupKeepsTheFirstValueOfEachOtherArea) {
    const Bytes job =
        afp::document({statement("1", text_at(240, 480, "Ann")),
                       statement("1", join({text_at(240, 480, "Rent"), text_at(240, 720, "12.50")})),
                       statement("2", text_at(240, 480, "Bob"))});
    engine::ConvertOptions options = tagging({"NAME=0.9,1.8,2,0.3", account_area, "SUM=0.9,2.8,2,0.3"}, "ID");
    options.split_by = "NAME";
    EXPECT_THAT(list_documents(job, options).documents,
                ElementsAre("Ann.pdf 1+2 ID=1 NAME=Ann SUM=12.50", "Bob.pdf 1+1 ID=2 NAME=Bob"));
}

TEST(BreakOn, SplittingByAnAreaBreaksOnIt) {
    // Each page is a group of the job's own, and has a tag of the area's name.
    std::vector<Bytes> groups;
    for (const char* account : {"1", "1", "", "2"})
        groups.push_back(afp::group("G", {afp::tag("ID", "own"), afp::tag("RUN", "7"), statement(account)}));
    engine::ConvertOptions options = tagging({account_area});
    options.split_by = "ID";
    EXPECT_THAT(list_documents(afp::document(groups), options).documents,
                ElementsAre("1.pdf 1+3 ID=1 RUN=7", "2.pdf 1+1 ID=2 RUN=7"));
}

TEST(BreakOn, WorksForTheJobsOwnTags) {
    const auto with = [](const char* value) { return leaf({afp::tag("ID", value)}); };
    EXPECT_THAT(list_documents(afp::document({with("1"), leaf({}), with("1"), with("2")}), tagging({}, "ID"))
                    .documents,
                ElementsAre("out.pdf 1+3 ID=1", "out.pdf 4+1 ID=2"));
    const auto in = [](const char* town, const char* id) {
        return afp::group("G", {afp::tag("TOWN", town), afp::tag("ID", id), leaf({})});
    };
    const Bytes job = afp::document({in("Ulm", "1"), in("Ulm", "2"), in("Hof", "3")});
    engine::ConvertOptions options = tagging({}, "TOWN");
    EXPECT_THAT(list_documents(job, options).documents,
                ElementsAre("out.pdf 1+2 TOWN=Ulm ID=1", "out.pdf 3+1 TOWN=Hof ID=3"));
    options.split_by = "ID";
    EXPECT_THAT(list_documents(job, options).documents,
                ElementsAre("1.pdf 1+1 TOWN=Ulm ID=1", "2.pdf 1+1 TOWN=Ulm ID=2", "3.pdf 1+1 TOWN=Hof ID=3"));
}

TEST(BreakOn, EachGroupStartsASheetWhereBlankBacksAreKept) {
    engine::ConvertOptions options = tagging({account_area}, "ID");
    options.blank_backs = engine::BlankBacks::keep;
    EXPECT_THAT(list_documents(statements({"1", "2", "2", "3", "3"}), options).documents,
                ElementsAre("out.pdf 1+2 ID=1", "out.pdf 3+2 ID=2", "out.pdf 5+2 ID=3"));
}

TEST(BreakOn, PagesThatAreLeftOutStillGiveTheirTags) {
    engine::ConvertOptions options = tagging({account_area}, "ID");
    options.pages = {2, 3};
    EXPECT_THAT(list_documents(statements({"1", "", "2", "2"}), options).documents,
                ElementsAre("out.pdf 1+1 ID=1", "out.pdf 2+1 ID=2"));
}

TEST(BreakOn, ATagThatIsNeverFoundLeavesTheJobsGroups) {
    const Bytes job = afp::document({afp::group("A", {leaf({})}), afp::group("B", {leaf({})})});
    const Listed listed = list_documents(job, tagging({}, "ID"));
    EXPECT_THAT(listed.codes, ElementsAre("INDEX-TAG-NOT-FOUND"));
    EXPECT_THAT(listed.documents, ElementsAre("out.pdf 1+1", "out.pdf 2+1"));
    EXPECT_THAT(list_documents(job).codes, IsEmpty());
}

}  // namespace
}  // namespace platen::test::indexed
