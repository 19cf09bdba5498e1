// What a report says about the job as a whole.
#include <filesystem>

#include "tests/engine/pages/sheet/form_maps.hpp"
#include "tests/engine/tasks/convert/job_folder.hpp"

namespace platen::test {
namespace {

using namespace afp;
using testing::HasSubstr;

class Summary : public JobFolder {
protected:
    std::string of(const Bytes& job, const std::string& filter, const std::string& options = "") const {
        put("job.afp", job);
        return sh("platen validate job.afp --format json " + options +
                  " | jq -jc 'def pages: [.page_ranges[] | range(.first; .last + 1)]; .files[0].summary | " +
                  filter + "'")
            .out;
    }

    /// A rule in a standard OCA colour: 2 is red and 8 is black.
    static Bytes rule_in(int color) {
        return object(0x9B, "TEXT",
                      {field(0xD3EE9B, join({hex("2BD3 0475"), number(color, 2),
                                             hex("04D3 0010 04C7 0010 07E4 0010 0010 00")}))});
    }

    /// An FS11 image of two RGB pels.
    static Bytes rgb_image(std::string_view pels) {
        const Bytes size = hex("00 0960 0960 0002 0001");
        std::vector<Bytes> fields = split(image("PHOTO", art({"##"})));
        fields.at(fields.size() - 2) = field(
            0xD3EEFB,
            join({hex("7000 9101FF 9409"), size, hex("9502 0301 9601 18 9B08 0001000000080808 FE92 0006"),
                  hex(pels), hex("9300 7100")}));
        std::erase_if(fields, [&](const Bytes& one) {
            return one.at(4) == 0xEE && &one != &fields.at(fields.size() - 2);
        });
        return join(fields);
    }

    static Bytes font_map(std::string_view character_set) {
        return field(0xD3AB8A, join({hex("001E 0C028600"), name(character_set), hex("0C028500"),
                                     name("T1V10500"), hex("04240501")}));
    }
};

TEST_F(Summary, CountsDocumentsGroupsAndEachPaper) {
    const Bytes letter = page({}, 2040, 2640);
    const Bytes a4_across = page({}, 2806, 1984);
    const Bytes job = join({document({group("A", {letter, group("B", {a4_across})}), group("C", {letter})}),
                            document({page({}, 240, 480), letter})});
    EXPECT_EQ(of(job, "[.documents, .groups, .pages, .sheets, .duplex_sheets, (.papers[] | [.[]])]"),
              R"([2,3,5,5,0,["letter",215.9,279.4,3],["a4",210,297,1],["",25.4,50.8,1]])");
}

TEST_F(Summary, SheetsFollowDuplexNUpCopiesAndEjects) {
    using namespace forms;
    const auto sheets = [&](const std::vector<Bytes>& fields, const std::vector<Bytes>& content) {
        return of(job_under({forms::map("M", fields)}, content),
                  "[.sheets, .duplex_sheets, .papers[0].height_mm]");
    };
    const std::vector five(5, page({}));
    const Bytes front = pgp({place(0)});
    const Bytes both = pgp({place(0), place(1)});
    EXPECT_EQ(sheets({front, mdd(), subgroups({"F401"})}, five), "[5,0,25.4]");
    EXPECT_EQ(sheets({both, mdd(), subgroups({"F402", "F402"})}, five), "[3,3,25.4]");
    EXPECT_EQ(sheets({front, mdd(), subgroups({"FC02"})}, five), "[3,0,50.8]");
    EXPECT_EQ(sheets({front, mdd(2040, 2640), subgroups({"F401"}, 3)}, five), "[15,0,279.4]");
    EXPECT_EQ(sheets({both, mdd(), subgroups({"F402", "F402"})},
                     {page({}), imm("M"), page({}), imm("M"), page({})}),
              "[3,3,25.4]");
}

TEST_F(Summary, APageIsInColourByItsTextItsImagesOrItsOverlays) {
    const Bytes job =
        join({resources(
                  {overlay("RED", {rule_in(2)}), overlay("BLACK", {rule_in(8)}), rgb_image("FF0000 FFFFFF")}),
              document({page({rule_in(8)}), page({rule_in(2)}), page({include_overlay("BLACK", 0, 0)}),
                        page({include_overlay("RED", 0, 0)}), page({rgb_image("000000 808080")}),
                        page({include_object("PHOTO", 0xFB, 0, 0)}),
                        page({include_object("PHOTO", 0xFB, 0, 0)}), page({})})});
    EXPECT_EQ(of(job, ".color | pages"), "[2,4,6,7]");
}

TEST_F(Summary, ANearlyBlackMarkDoesNotHideAColouredOneAfterIt) {
    const auto rule_of = [](const std::string& rgb) {
        return hex("2BD3 0F81 0001 00000000 08080800" + rgb + "04D3 0010 04C7 0010 07E4 0010 0010 00");
    };
    const auto page_of = [](const std::vector<Bytes>& rules) {
        return page({object(0x9B, "TEXT", {field(0xD3EE9B, join(rules))})});
    };
    const Bytes job =
        document({page_of({rule_of("231F20")}), page_of({rule_of("231F20"), rule_of("FF0000")})});
    EXPECT_EQ(of(job, ".color | pages"), "[2]");
}

TEST_F(Summary, AMediumOverlayCountsForThePagesUnderItsMap) {
    using namespace forms;
    const Bytes maps = object(0xCD, "F1TEST",
                              {forms::map("PLAIN", {pgp({place(0)}), mdd(), subgroups({"F401"})}),
                               forms::map("HEADED", {mmo(), pgp({place(0)}), mdd(), subgroups({"F201"})})});
    const Bytes job = join({resources({maps, overlay("A", {rule_in(2)})}),
                            document({page({}), imm("HEADED"), page({}), page({}), imm("PLAIN"), page({})})});
    EXPECT_EQ(of(job, "[(.color | pages), (.resources[] | [.name, pages])]"),
              R"([[2,3],["A",[2,3]],["HEADED",[2,3]],["PLAIN",[1,4]]])");

    const Bytes on_backs =
        object(0xCD, "F1TEST",
               {forms::map("M", {mmo(), pgp({place(0), place(1)}), mdd(), subgroups({"F402", "F201F402"})})});
    EXPECT_EQ(
        of(join({resources({on_backs, overlay("A", {rule_in(2)})}), document(std::vector(4, page({})))}),
           ".color | pages"),
        "[2,4]");
}

TEST_F(Summary, SaysWhereEachResourceComesFromAndWhichPagesUseIt) {
    std::filesystem::create_directory(scratch / "library");
    put("library/S1SHELF", object(0x5F, "S1SHELF", {image("I", art({"#"}))}));
    const Bytes job =
        join({resources({overlay("FORM", {include_segment("S1SHELF", 0, 0)}), overlay("UNUSED", {})}),
              document({page({include_overlay("FORM", 0, 0)}),
                        page({include_segment("S1GONE", 0, 0)}, 240, 240, font_map("C0H20000")),
                        page({include_overlay("FORM", 0, 0)})})});
    EXPECT_EQ(of(job, "[.fonts[], .resources[] | [.kind, .name, .origin, pages]]", "--resources library"),
              R"([["character set","C0H20000","missing",[2]],["code page","T1V10500","missing",[2]],)"
              R"(["page segment","S1GONE","missing",[2]],["page segment","S1SHELF","library",[1,3]],)"
              R"(["overlay","FORM","inline",[1,3]]])");
    EXPECT_THAT(sh("platen validate job.afp --resources library").out,
                HasSubstr("  resources  1 inline, 1 from a library, 1 missing (S1GONE)\n"));
    EXPECT_THAT(sh("platen validate job.afp --format html").out,
                HasSubstr("<td>FORM</td><td>inline</td><td>pages 1, 3</td>"));
    sh("platen validate job.afp --ignore FONT-SUBSTITUTED -o report.xml");
    output_of("xmllint --noout --schema " + source_path("engine/report/assets/report.xsd") + " report.xml");
    EXPECT_EQ(output_of("xmllint --xpath 'string(//resource[@name=\"FORM\"]/@page_count)' report.xml"),
              "2\n");
}

TEST_F(Summary, IsTheSameOnAnyNumberOfThreads) {
    std::vector pages(3000, page({rule_in(8)}));
    for (std::size_t index = 0; index < pages.size(); index += 3)
        pages[index] = page({include_overlay("RED", 0, 0)});
    put("job.afp", join({resources({overlay("RED", {rule_in(2)})}), document(pages)}));
    const std::string alone = output_of("platen validate job.afp --jobs 1 --format json");
    EXPECT_THAT(alone, HasSubstr("\"page_count\": 1000"));
    EXPECT_EQ(output_of("platen validate job.afp --jobs 4 --format json"), alone);
}

}  // namespace
}  // namespace platen::test
