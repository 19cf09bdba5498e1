#include "engine/linedata/pagedef/finder.hpp"

#include <gmock/gmock.h>

#include <filesystem>

#include "codecs/base/error.hpp"
#include "tests/engine/linedata/pagedef/reading.hpp"
#include "tests/support/places.hpp"

namespace platen::test::pagedef {
namespace {

using testing::HasSubstr;

Bytes definition_with_map(const std::string& map_name, std::string_view name = "") {
    return definition({{map_name, print_lines(2)}}, {}, name);
}

class DefinitionFinder : public testing::Test {
protected:
    void put(const std::string& name, const Bytes& content) const {
        std::filesystem::create_directories(std::filesystem::path(scratch_ / name).parent_path());
        codecs::write_file(scratch_ / name, content);
    }
    /// The name of the first data map, or else the findings' codes and messages.
    std::string find(const std::string& wanted, const std::vector<std::string>& places = {""}) {
        engine::InputOptions options;
        for (const std::string& place : places) options.resources.push_back(scratch_ / place);
        findings_.clear();
        try {
            const auto found =
                engine::linedata::find_page_definition(wanted, engine::Workspace(options), findings_);
            return found ? found->data_maps.front().name
                         : findings_.all().at(0).code + ": " + findings_.all().at(0).message;
        } catch (const codecs::Error& error) {
            return std::string("refused: ") + error.what();
        }
    }

    Scratch scratch_;
    engine::Findings findings_;
};

TEST_F(DefinitionFinder, ANameMatchesInAnyCaseWithOrWithoutPrefixAndExtension) {
    put("p1Bill.PDE", definition_with_map("ONE"));
    put("MEMO", definition_with_map("TWO"));
    put("unrelated.bin", definition_with_map("THREE", "P1INNER"));
    for (const char* name : {"P1BILL", "bill", "p1bill.pde"}) EXPECT_EQ(find(name), "ONE") << name;
    EXPECT_EQ(find("P1MEMO"), "TWO");
    EXPECT_EQ(find("inner"), "THREE");
    EXPECT_EQ(find(scratch_ / "MEMO", {}), "TWO");
}

TEST_F(DefinitionFinder, ResourceGroupsAreSearchedButPrintJobsAreNot) {
    const Bytes group = afp::resources(
        {afp::overlay("O1", {}), definition_with_map("ONE", "P1A"), definition_with_map("TWO", "P1B")});
    put("lib/all.res", group);
    put("jobs/job.afp", join({group, afp::document({afp::page({})})}));
    EXPECT_EQ(find("B", {"lib"}), "TWO");
    EXPECT_EQ(find("P1A", {"lib/all.res"}), "ONE");
    EXPECT_THAT(find("P1A", {"jobs"}), HasSubstr("PAGEDEF-MISSING: page definition P1A "));
    EXPECT_THAT(find("DUMMY", {"lib"}), HasSubstr("PAGEDEF-MISSING"));
}

TEST_F(DefinitionFinder, RecordsMayHaveLengths) {
    put("P1RDW", with_rdws(afp::split(definition_with_map("ONE"))));
    put("P1PREFIX", prefixed(afp::split(definition_with_map("TWO"))));
    // No field of MO:DCA's comes in the first 64 KB of this one.
    std::vector<Bytes> tests;
    for (int id = 1; id <= 70; ++id) tests.push_back(ccp(id, {{.text = Bytes(1000, 0x40)}}));
    put("P1TESTS", with_rdws(afp::split(definition({{"THREE", print_lines(2)}}, join(tests)))));
    EXPECT_EQ(find("TESTS"), "THREE");
    EXPECT_EQ(codes_in(findings_), Codes());
    EXPECT_EQ(find("RDW"), "ONE");
    EXPECT_EQ(find("PREFIX"), "TWO");
    EXPECT_EQ(codes_in(findings_), Codes());
}

TEST_F(DefinitionFinder, EarlierPlacesWinAndAllWinOverWhatIsBuiltIn) {
    put("first/group", afp::resources({definition_with_map("ONE", "P1A06462")}));
    put("second/P1A06462", definition_with_map("TWO"));
    EXPECT_EQ(find("A06462", {"first", "second"}), "ONE");
    EXPECT_EQ(find("A06462", {"second", "first"}), "TWO");
    EXPECT_EQ(find("a06462", {}), "A06462");
}

TEST_F(DefinitionFinder, PpfaSourceAndXmlAreRefusedByName) {
    const std::string source =
        "SETUNITS 1 IN 1 IN;\nPAGEDEF BILL REPLACE YES;\n  PRINTLINE CHANNEL 1 REPEAT 60;\n";
    put("bill.ppfa", ascii(source));
    put("P1XML", afp::object(0xCB, "", {afp::field(0xD3A8CA, join({afp::name("MAP"), {2}}))}));
    EXPECT_THAT(find("bill"), HasSubstr("bill.ppfa is PPFA source"));
    EXPECT_THAT(find("XML"), HasSubstr("P1XML is an XML page definition"));
    put("p1bill", definition_with_map("COMPILED"));
    EXPECT_EQ(find("bill"), "COMPILED");
}

TEST_F(DefinitionFinder, FaultsNameTheFileAndComeWithEveryJob) {
    Bytes cut = definition_with_map("ONE");
    cut.resize(cut.size() - 3 * 17 - 20);
    put("P1CUT", cut);
    const engine::Workspace workspace({.resources = {scratch_.folder()}});
    engine::Findings later;
    const auto first = engine::linedata::find_page_definition("CUT", workspace, findings_);
    ASSERT_TRUE(first);
    EXPECT_EQ(engine::linedata::find_page_definition("CUT", workspace, later), first);
    EXPECT_GT(later.errors(), 0U);
    EXPECT_EQ(codes_in(later), codes_in(findings_));
    for (const engine::Finding& finding : later.all()) EXPECT_EQ(finding.source, scratch_ / "P1CUT");
}

}  // namespace
}  // namespace platen::test::pagedef
