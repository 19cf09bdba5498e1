// Where objects land on a page, and where their resources come from.
#include <gmock/gmock.h>

#include "codecs/base/files.hpp"
#include "tests/engine/datastream/job/printing.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

#include <filesystem>

namespace platen::test {
namespace {

using namespace afp;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

codecs::Bitmap flag_picture() {
    return art({"####....", "###.....", "#.......", "#......#"});
}

// The picture as an area at x,y holds it after turning clockwise about that point.
codecs::Bitmap turned_flag(int x, int y, int degrees) {
    const codecs::Bitmap flag = flag_picture();
    codecs::Bitmap sheet(240, 240);
    for (int row = 0; row < flag.height(); ++row) {
        for (int column = 0; column < flag.width(); ++column) {
            const std::array<std::array<int, 2>, 4> places{
                {{column, row}, {-1 - row, column}, {-1 - column, -1 - row}, {row, -1 - column}}};
            if (flag.get(column, row)) sheet.set(x + places[degrees / 90][0], y + places[degrees / 90][1]);
        }
    }
    return sheet;
}

TEST(Page, ObjectsTurnAboutTheirOriginsHoweverTheyAreIncluded) {
    const Bytes flag = image("FLAG", flag_picture());
    for (const int degrees : {0, 90, 180, 270}) {
        SCOPED_TRACE(degrees);
        const Printed printed = print(
            join({resources({flag,
                             object(0x5F, "SEGMENT",
                                    {image("", flag_picture(), {.x = 30, .y = 20, .degrees = degrees})}),
                             overlay("FORM", {flag}, 20, 20)}),
                  document({page({image("", flag_picture(), {.x = 100, .y = 70, .degrees = degrees})}),
                            page({include_object("FLAG", 0xFB, 100, 70, degrees)}),
                            page({include_segment("SEGMENT", 70, 50)}),
                            page({include_object("SEGMENT", 0x5F, 100, 70, degrees)}),
                            page({include_overlay("FORM", 100, 70, degrees)})})}));
        EXPECT_THAT(printed.pages,
                    testing::AllOf(testing::SizeIs(5), testing::Each(turned_flag(100, 70, degrees))));
        EXPECT_THAT(printed.codes(), IsEmpty());
    }
}

TEST(Page, RotationsOfAnOverlayAndItsObjectAddUp) {
    for (const int outer : {0, 90, 180, 270}) {
        for (const int inner : {0, 90, 180, 270}) {
            const std::array<std::array<int, 2>, 4> origins{{{130, 110}, {90, 130}, {70, 90}, {110, 70}}};
            const Printed printed = print(join(
                {resources({overlay("FORM", {image("", flag_picture(), {.x = 30, .y = 10, .degrees = inner})},
                                    60, 60)}),
                 document({page({include_overlay("FORM", 100, 100, outer)})})}));
            EXPECT_THAT(printed.pages, ElementsAre(turned_flag(origins[outer / 90][0], origins[outer / 90][1],
                                                               (outer + inner) % 360)))
                << outer << " " << inner;
        }
    }
}

TEST(Page, MappingOptionsFitTheContentToItsArea) {
    const auto mapped = [](std::uint8_t mapping, int width, int height) {
        return print(document({page(
                         {image("", boxes({{0, 0, 8, 8}}, 16, 8), {10, 20, 0, width, height, mapping})})}))
            .pages.at(0);
    };
    EXPECT_EQ(mapped(0x00, 8, 4), boxes({{10, 20, 4, 4}}));
    EXPECT_EQ(mapped(0x10, 5, 4), boxes({{10, 20, 5, 4}}));
    EXPECT_EQ(mapped(0x20, 32, 40), boxes({{10, 32, 16, 16}}));
    EXPECT_EQ(mapped(0x30, 8, 20), boxes({{10, 26, 4, 8}}));
    EXPECT_EQ(mapped(0x42, 40, 12), boxes({{10, 20, 16, 12}}));
    EXPECT_EQ(mapped(0x50, 36, 10), boxes({{10, 20, 8, 10}, {26, 20, 8, 10}, {42, 20, 4, 10}}));
    EXPECT_EQ(mapped(0x60, 48, 16), boxes({{10, 20, 24, 16}}));
}

TEST(Page, AnIncludeOverridesSizeAndMapping) {
    const Bytes overrides =
        join({hex("084B 0000 3840 3840"), triplet(0x4C, join({{2}, number(180, 3), number(60, 3)})),
              triplet(0x04, {0x60})});
    const Printed printed =
        print(join({resources({image("SOLID", boxes({{0, 0, 4, 4}}, 4, 4))}),
                    document({page({include_object("SOLID", 0xFB, 7, 9, 0, overrides)})})}));
    EXPECT_THAT(printed.pages, ElementsAre(boxes({{7, 9, 30, 10}})));
}

TEST(Page, AnImageAtTheOutputsResolutionComesOutPelForPel) {
    const codecs::Bitmap noise = random_bitmap(203, 77, 5);
    EXPECT_THAT(print(object(0x5F, "SEGMENT", {image("", noise, {.x = 33, .y = 12, .mapping = 0x20})})).pages,
                ElementsAre(noise));
    EXPECT_THAT(print(document({page({image("", noise, {.mapping = 0x60})}, 203, 77)})).pages,
                ElementsAre(noise));
}

TEST(Page, AbuttingStripsLeaveNoSeamsAtAnyResolution) {
    std::vector<Bytes> strips;
    for (int y = 0; y < 238; y += 7) strips.push_back(image("", boxes({{0, 0, 240, 7}}, 240, 7), {.y = y}));
    for (const int resolution : {180, 300, 600}) {
        const int height = (238 * resolution + 120) / 240;
        EXPECT_THAT(print(document({page(strips)}), {.pels_per_inch = resolution}).pages,
                    ElementsAre(boxes({{0, 0, resolution, height}}, resolution, resolution)));
    }
}

TEST(Page, TextInASegmentMovesFromItsReferencePointOrAbsolutelyOnThePage) {
    const Bytes rule = hex("2BD3 07E4 0008 001E 00");
    const Bytes text = object(
        0x9B, "",
        {field(0xD3EE9B, join({hex("2BD3 04C8 0005"), rule, hex("2BD3 04C6 000A 2BD3 04D2 0014"), rule}))});
    EXPECT_THAT(print(join({resources({object(0x5F, "S", {text})}),
                            document({page({include_segment("S", 100, 150)})})}))
                    .pages,
                ElementsAre(boxes({{105, 150, 8, 30}, {10, 20, 8, 30}})));
}

TEST(Page, AllPagesOfAllDocumentsAreDrawn) {
    const Printed printed = print(join(
        {document({numbered_page(1), group("G", {group("INNER", {numbered_page(2)})}), numbered_page(3)}),
         document({page({})}), numbered_page(5)}));
    EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1), numbered_picture(2), numbered_picture(3),
                                           boxes({}), numbered_picture(5)));
    EXPECT_THAT(printed.codes(), ElementsAre("MODCA-MISPLACED"));
    EXPECT_TRUE(printed.report.valid());
}

TEST(Page, APageDefinitionAmongTheResourcesMakesNoPage) {
    const Bytes data_map = object(
        0xCA, "MAP", {object(0xC9, "", {field(0xD3A6AF, hex("0000 0960 0960 0000F0 0000F0 000000"))})});
    const Printed printed =
        print(join({resources({object(0xCB, "P1", {data_map, data_map})}), document({numbered_page(1)})}));
    EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1)));
    EXPECT_THAT(printed.codes(), IsEmpty());
}

TEST(Page, EachJobInAFileGetsItsOwnResources) {
    const Bytes use = document({page({include_overlay("FORM", 0, 0)})});
    const auto job = [&](int number) {
        return join({resources({overlay("FORM", {box(10 * number, 20, 8, 30)})}), use});
    };
    const Printed printed =
        print(join({job(1), use, job(2), resources({overlay("OTHER", {})}), use}), {.jobs = 2});
    EXPECT_THAT(printed.pages,
                ElementsAre(numbered_picture(1), numbered_picture(1), numbered_picture(2), boxes({})));
    EXPECT_THAT(printed.errors(), ElementsAre("RESOURCE-MISSING"));
}

TEST(Page, AResourceWithinAPageOrGroupLastsAsLongAsThat) {
    const auto form = [](int number) { return resources({overlay("FORM", {box(10 * number, 20, 8, 30)})}); };
    const Bytes use = include_overlay("FORM", 0, 0);
    const Printed printed = print(
        join({form(1), document({page({form(2), use}), page({use}),
                                 group("G", {form(3), page({use}), form(4), page({use})}), page({use})})}));
    EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(2), numbered_picture(1), numbered_picture(3),
                                           numbered_picture(4), numbered_picture(1)));
}

TEST(Page, AMissingOverlayIsAnErrorOnEachPageAndTheRestIsDrawn) {
    const Bytes needy = page({include_overlay("GONE", 0, 0), box(10, 20, 8, 30)});
    const Printed printed = print(document({needy, numbered_page(2), needy}));
    EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1), numbered_picture(2), numbered_picture(1)));
    EXPECT_THAT(printed.report.findings.all(), ElementsAre(testing::Field(&engine::Finding::page, 1),
                                                           testing::Field(&engine::Finding::page, 3)));
    EXPECT_EQ(printed.report.findings.all()[0].object, "GONE");
}

TEST(Page, MarksOffThePageAreClippedAndReported) {
    const Printed printed = print(document({page({box(230, 235, 50, 50)}), numbered_page(2)}));
    EXPECT_THAT(printed.pages, ElementsAre(boxes({{230, 235, 10, 5}}), numbered_picture(2)));
    EXPECT_THAT(printed.codes(), Contains("PAGE-MARKS-OUTSIDE"));
    EXPECT_TRUE(printed.report.valid());
}

TEST(Page, ResourcesAreSoughtInlineThenInFoldersAndFilesButNeverOutside) {
    const Scratch scratch;
    const auto form = [](std::string_view form_name, int number) {
        return overlay(form_name, {box(10 * number, 20, 8, 30)});
    };
    std::filesystem::create_directory(scratch / "lib");
    codecs::write_file(scratch / "lib/o1one.oly", form("ANYNAME", 1));
    codecs::write_file(scratch / "lib/O1INLINE", form("O1INLINE", 9));
    codecs::write_file(scratch / "lib/pack.res", resources({form("O1TWO", 2)}));
    codecs::write_file(scratch / "lib/other.afp",
                       join({resources({form("O1THEIRS", 9)}), document({page({})})}));
    codecs::write_file(scratch / "group.bin", resources({form("O1THREE", 3)}));
    codecs::write_file(scratch / "UP", form("UP", 9));
    std::vector<Bytes> pages;
    for (const char* wanted : {"O1ONE", "O1TWO", "O1THREE", "O1INLINE", "../UP", "O1THEIRS"})
        pages.push_back(page({include_overlay(wanted, 0, 0)}));

    const Printed printed = print(join({resources({form("O1INLINE", 4)}), document(pages)}),
                                  {.input = {.resources = {scratch / "lib", scratch / "group.bin"}}});
    EXPECT_THAT(printed.pages, ElementsAre(numbered_picture(1), numbered_picture(2), numbered_picture(3),
                                           numbered_picture(4), boxes({}), boxes({})));
    EXPECT_THAT(printed.errors(), ElementsAre("RESOURCE-MISSING", "RESOURCE-MISSING"));
}

// Overlay 1 includes overlay 2 `fan` times, and so on down.
Bytes nested_overlays(int depth, int fan, std::string_view innermost_includes = {}) {
    std::vector<Bytes> overlays{overlay(
        "O" + std::to_string(depth),
        {innermost_includes.empty() ? box(10, 20, 8, 30) : include_overlay(innermost_includes, 0, 0)})};
    for (int level = 1; level < depth; ++level) {
        overlays.push_back(overlay("O" + std::to_string(level),
                                   std::vector(fan, include_overlay("O" + std::to_string(level + 1), 0, 0))));
    }
    return join({resources(overlays), document({page({include_overlay("O1", 0, 0)})})});
}

// Ten seconds of processor time and 512 MB. A sanitizer reserves terabytes, so it gets no cap on memory.
Outcome capped_shell(const std::string& line) {
#if defined(__SANITIZE_ADDRESS__)
    return shell("ulimit -t 10 && " + line);
#else
    return shell("ulimit -t 10 -v 524288 && " + line);
#endif
}

TEST(Page, PastALimitComesAQuickRefusalInLittleMemory) {
    const std::vector<std::tuple<Bytes, std::string, std::string>> cases{
        {nested_overlays(17, 1), "", "nesting limit"},
        {nested_overlays(3, 1, "O2"), "", "includes itself"},
        {join({resources({object(0x5F, "S", {include_segment("S", 0, 0)})}),
               document({page({include_segment("S", 0, 0)})})}),
         "", "includes itself"},
        {nested_overlays(12, 20), "", "includes limit"},
        {join({resources({object(0x5F, "S", {object(0x9B, "", {field(0xD3EE9B, Bytes(30000, 0x40))})})}),
               document({page(std::vector(2000, include_segment("S", 0, 0)))})}),
         "--limit includes=100000", "includes limit"},
        {document({page({}, 32767, 32767)}), "", "page-pels limit"},
        {document({page({image("", flag_picture())})}), "--limit image-pels=20", "image-pels limit"},
        {nested_overlays(2, 1), "--limit resource-bytes=300", "resource-bytes limit"},
    };
    const Scratch scratch;
    for (const auto& [job, option, message] : cases) {
        codecs::write_file(scratch / "job.afp", job);
        const Outcome outcome =
            capped_shell("cd " + scratch.folder() + " && $PLATEN convert job.afp -j1 -o out.tif " + option);
        EXPECT_EQ(outcome.exit, 3) << message;
        EXPECT_THAT(outcome.err, HasSubstr(message));
        EXPECT_FALSE(exists(scratch / "out.tif"));
    }
    EXPECT_THAT(print(nested_overlays(16, 1)).pages, ElementsAre(numbered_picture(1)));
    EXPECT_THAT(print(nested_overlays(17, 1), {.input = {.limits = {.nesting = 17}}}).pages,
                ElementsAre(numbered_picture(1)));
}

}  // namespace
}  // namespace platen::test
