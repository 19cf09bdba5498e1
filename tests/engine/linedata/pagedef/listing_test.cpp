// What `inspect` makes of page definitions and line data.
#include <gmock/gmock.h>

#include <sstream>

#include "engine/tasks/inspect/inspect.hpp"
#include "tests/engine/linedata/page_definitions.hpp"

namespace platen::test::pagedef {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

std::string inspected(const Bytes& file, const engine::LineOptions& lines = {},
                      engine::TreeFormat format = engine::TreeFormat::text) {
    codecs::MemorySource source(file);
    std::ostringstream out;
    EXPECT_FALSE(
        engine::inspect(source, "in", engine::Workspace({.line_data = lines}), {format}, out).failed);
    return out.str();
}

TEST(DefinitionListing, FieldsAndTripletsAreDecodedWithinTheirObjects) {
    const std::vector<Rcd> records{
        {.id = afp::ebcdic("ACCOUNT   "), .flags = flag::relative, .b = -20, .triplets = Symbol{}.bytes()},
        {.flags = flag::field, .triplets = join({Drawing{.shape = 5}.bytes(), rgb(1, 2, 3)})}};
    const Bytes file =
        definition({{.records = records, .fixed_text = ascii("Total"), .triplets = margins(1, 2, 3, 4)}},
                   ccp(7, {{.text = ascii("SUMM"), .data_action = 2, .data_map = "MAP1"}}));
    for (const std::string& listing : {inspected(file), inspected(afp::resources({file}))}) {
        for (const char* part :
             {"BPM Begin Page Map  name=\"P1TEST\"", "  CCP Conditional Processing Control  id=7",
              "data_map=\"MAP1\"  comparison=X'01' (equal)  text=\"SUMM\"", "format=X'01' (record format)",
              "left=1  top=2  right=3  bottom=4",
              "       RCD Record Descriptor  number=1  record_id=\"ACCOUNT   \"", "baseline=-20",
              "type=X'01' (Code 39)", "primitive=X'05' (box)", "rgb:1,2,3", "text=\"Total\""})
            EXPECT_THAT(listing, HasSubstr(part));
        EXPECT_THAT(listing, Not(HasSubstr("field X'")));
        EXPECT_THAT(listing, Not(HasSubstr("unknown")));
    }
    EXPECT_THAT(inspected(file), HasSubstr("8  EPM End Page Map"));
}

TEST(DefinitionListing, LineDataIsListedWithItsRecords) {
    const Bytes file = text_lines({"1FIRST", " SECOND", "1THIRD"});
    const engine::LineOptions options{.control = engine::CarriageControl::ansi};
    const std::string listing = inspected(file, options);
    EXPECT_THAT(listing, ContainsRegex("\n +7 +[0-9]+  record 2 [^\n]*SECOND"));
    EXPECT_THAT(listing, ContainsRegex("\n +15 +[0-9]+  record 3 +BPG"));
    EXPECT_THAT(listing, HasSubstr("2 pages; framing: line data"));
    EXPECT_THAT(inspected(file, options, engine::TreeFormat::json),
                HasSubstr(R"("title":"Begin Page","record":3)"));
}

TEST(DefinitionListing, AnInlineDefinitionIsListedBeforeThePagesThatItMakes) {
    std::vector<Bytes> records = afp::split(afp::resources({definition({{.lines = print_lines(2)}})}));
    records.push_back(afp::ebcdic("1FIRST"));
    const std::string listing = inspected(prefixed(records), {.page_definition = "TEST"});
    EXPECT_THAT(listing, ContainsRegex("record 13 +LND Line Descriptor  number=2(.|\n)*BPG(.|\n)*FIRST"));
}

}  // namespace
}  // namespace platen::test::pagedef
