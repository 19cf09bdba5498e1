// Bar codes, overlays, segments and objects in line data.
#include <gmock/gmock.h>

#include "tests/engine/linedata/marks/marks_rig.hpp"

namespace platen::test::marks {
namespace {

using afp::ebcdic;
using pagedef::ascii;
using pagedef::Lnd;
using pagedef::Symbol;
using testing::ElementsAre;
using testing::IsEmpty;
namespace flag = pagedef::flag;

constexpr int trims = 0x82;

// 40 pels by 8.
Bytes bar_image(const afp::Area& area = {}) {
    return afp::image("BAR", art(std::vector<std::string>(8, std::string(40, '#'))), area);
}

// Where the bar lies if it starts at I,B = 110,220 and runs along the I axis (Line Data Reference, table 10).
Box bar_along(int degrees) {
    switch (degrees) {
        case 0: return {110, 220, 150, 228};
        case 90: return {960 - 228, 110, 960 - 220, 150};
        case 180: return {960 - 150, 720 - 228, 960 - 110, 720 - 220};
        default: return {220, 720 - 150, 228, 720 - 110};
    }
}

TEST(LineIncludes, SegmentsAndObjectsTurnWithTheLine) {
    const Bytes segment = afp::object(0x5F, "S1BAR", {bar_image()});
    for (const int degrees : {0, 90, 180, 270}) {
        SCOPED_TRACE(degrees);
        const auto expect_bar = [&](const Bytes& triplets, std::vector<Bytes> fields, int i = 100,
                                    int b = 200) {
            fields.insert(fields.begin(), ebcdic(" "));
            const Lnd line{.flags = flag::position | flag::include,
                           .i = i,
                           .b = b,
                           .degrees = degrees,
                           .triplets = triplets};
            const Printed page({small_map({line}),
                                fields,
                                {.encoding = "37"},
                                {segment, bar_image()},
                                pagedef::iob(7, "BAR", 0xFB, 10, 20)});
            EXPECT_EQ(page.ink(), bar_along(degrees));
            EXPECT_THAT(page.faults(), IsEmpty());
        };
        expect_bar(pagedef::segment_at("S1BAR", 10, 20), {});
        expect_bar(pagedef::object_reference(7), {});
        expect_bar({}, {afp::include_segment("S1BAR", 110, -1)}, 100, 220);
        expect_bar({}, afp::split(bar_image({.x = 10, .y = 20})));
    }
}

TEST(LineIncludes, AnOverlayIsPlacedByTheLineButTurnedFromThePage) {
    const auto ink_of = [](const Bytes& triplets, std::vector<Bytes> fields) {
        fields.insert(fields.begin(), ebcdic(" "));
        const Lnd line{
            .flags = flag::position | flag::include, .i = 100, .b = 200, .degrees = 90, .triplets = triplets};
        const Printed page({small_map({line}, pagedef::map_overlays({"O1MAPPED"})),
                            fields,
                            {.encoding = "37"},
                            {afp::overlay("O1MAPPED", {afp::box(0, 0, 40, 8)}),
                             afp::overlay("O1BAR", {afp::box(0, 0, 40, 8)})}});
        EXPECT_THAT(page.faults(), IsEmpty());
        return page.ink();
    };
    EXPECT_EQ(ink_of(pagedef::overlay_at("O1MAPPED", 10, -20), {}), (Box{780, 110, 820, 118}));
    EXPECT_EQ(ink_of(pagedef::overlay_at("O1MAPPED", 10, -20, 180), {}), (Box{740, 102, 780, 110}));
    EXPECT_EQ(ink_of({}, {afp::include_overlay("O1BAR", -1, 300)}), (Box{760, 300, 800, 308}));
}

TEST(LineIncludes, AnImImageIsOffsetAlongTheLineButNotTurned) {
    const std::vector<Bytes> records{
        ebcdic(" "),
        afp::field(0xD3A87B, afp::name("IM")),
        afp::field(0xD3A77B, hex("00000A 000014 0000 2D00 0000000000000000 03E8 03E8 FFFF")),
        afp::field(
            0xD3A67B,
            hex("0000 0960 0960 000000000000 0000 0960 0960 0010 0002 00000000 2D00 0010 0002 0001 FFFF")),
        afp::field(0xD3EE7B, hex("FFFF FFFF")),
        afp::field(0xD3A97B, afp::name("IM"))};
    const Printed page({small_map({{.i = 100, .b = 200, .degrees = 270}}), records, {.encoding = "37"}});
    EXPECT_EQ(page.ink(), (Box{220, 720 - 110, 236, 720 - 108}));
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineIncludes, ARecordMayNameTheInclude) {
    for (const Bytes& include : {pagedef::segment_at("UNUSED", 0, 0), pagedef::object_reference(7)}) {
        const Lnd line{.flags = flag::position | flag::include,
                       .i = 110,
                       .b = 220,
                       .triplets = join({pagedef::named_by_data(), include})};
        const Printed page({small_map(pagedef::print_lines(2, line)),
                            {ascii(" S1BAR     "), ascii(" ")},
                            {},
                            {afp::object(0x5F, "S1BAR", {bar_image()})},
                            pagedef::iob(7, "UNUSED", 0x5F, 0, 0)});
        EXPECT_EQ(page.ink(), bar_along(0));
        EXPECT_THAT(page.faults(), IsEmpty());
    }
}

TEST(LineBarCodes, StartAtThePositionInEachOrientation) {
    for (const int degrees : {0, 90, 180, 270}) {
        const Lnd line{
            .i = 110, .b = 220, .degrees = degrees, .triplets = Symbol{.flags = trims, .height = 80}.bytes()};
        const Printed page({small_map({line}), {ascii(" AB12   ")}});
        EXPECT_THAT(page.symbols(), ElementsAre("CODE-39:AB12")) << degrees;
        EXPECT_THAT(page.faults(), IsEmpty());
        const Box ink = page.ink();
        const Box bar = bar_along(degrees);
        EXPECT_EQ(degrees % 270 == 0 ? ink.left : ink.right, degrees % 270 == 0 ? bar.left : bar.right)
            << degrees;
        EXPECT_EQ(degrees < 180 ? ink.top : ink.bottom, degrees < 180 ? bar.top : bar.bottom) << degrees;
        EXPECT_EQ(degrees % 180 == 0 ? ink.bottom - ink.top : ink.right - ink.left, 80);
    }
}

TEST(LineBarCodes, DataIsTranslatedForItsSymbology) {
    const auto read = [](const Bytes& triplets, const Bytes& record, const std::string& encoding) {
        const Printed page(
            {small_map({{.i = 100, .b = 100, .triplets = triplets}}), {record}, {.encoding = encoding}});
        EXPECT_THAT(page.faults(), IsEmpty());
        return page.symbols();
    };
    const Bytes code_128 = Symbol{.type = 0x11, .modifier = 2}.bytes();
    EXPECT_THAT(read(code_128, ascii(" a[!|]^"), ""), ElementsAre("CODE-128:a[!|]^"));
    EXPECT_THAT(read(code_128, hex("40 81 AD BD"), "1047"), ElementsAre("CODE-128:a[]"));

    const Bytes qr = Symbol{.type = 0x20, .modifier = 2, .module_mils = 20}.bytes();
    const auto with = [&](std::string_view flags) {
        return join(
            {qr, afp::triplet(0x7B, join({{0}, hex(flags), hex("00 01")})), afp::triplet(0x7B, Bytes(6))});
    };
    EXPECT_THAT(read(qr, ebcdic(" Pay 12"), ""), ElementsAre("QR-Code:Pay 12"));
    EXPECT_THAT(read(with("C0 01"), ascii(" Pay 12"), ""), ElementsAre("QR-Code:Pay 12"));
    EXPECT_THAT(read(with("40 00"), ascii(" Pay 12"), ""), ElementsAre("QR-Code:Pay 12"));
    EXPECT_THAT(read(with("C0 05"), hex("40 C1 0E 4562 4566 0F E9"), "939"), ElementsAre("QR-Code:A日本Z"));
}

TEST(LineBarCodes, EveryMatrixSymbolHasUsableDefaults) {
    for (const int type : {0x1C, 0x1D, 0x1E, 0x26, 0x27}) {
        const Lnd line{
            .i = 100, .b = 100, .triplets = Symbol{.type = type, .modifier = 0, .height = 0xFFFF}.bytes()};
        const Printed page({small_map({line}), {ascii(" A1")}});
        EXPECT_THAT(page.faults(), IsEmpty()) << type;
        EXPECT_GT(page.ink().right, 110) << type;
    }
}

// Line Data Reference, triplet X'69', bit 6 of its flags.
TEST(LineBarCodes, TheLengthWithoutBlanksPicksTheType) {
    const Lnd like{
        .i = 100, .b = 60, .triplets = Symbol{.flags = trims, .type = 0x09, .modifier = 0}.bytes()};
    const Printed page({small_map(pagedef::print_lines(3, like, 200)),
                        {ascii(" 590123412345"), ascii("             "), ascii(" 9638507     ")}});
    EXPECT_THAT(page.symbols(), ElementsAre("EAN-13:5901234123457", "EAN-8:96385074"));
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineBarCodes, AColourResourceThatIsNotMappedIsReported) {
    const Bytes triplets = join({pagedef::Symbol{}.bytes(), hex("06 02 DE00 0058  05 91 00 01 01")});
    const Printed page({small_map({{.i = 60, .b = 60, .triplets = triplets}}), {pagedef::ascii(" A1")}});
    EXPECT_THAT(page.symbols(), testing::ElementsAre("CODE-39:A1"));
    EXPECT_THAT(page.faults(), testing::ElementsAre("MODCA-NOT-APPLIED@1"));
}

TEST(LineBarCodes, OnlyTheLastOfOverprintedOnesIsThere) {
    const Printed page(
        {small_map({{.i = 100, .b = 100, .triplets = Symbol{}.bytes()}}), {ascii(" FIRST"), ascii("+LAST")}});
    EXPECT_THAT(page.symbols(), ElementsAre("CODE-39:LAST"));
}

TEST(LineBarCodes, FieldsAreJoinedInTheirOrderWhereTheFirstLies) {
    const auto part = [](int order) {
        return join({Symbol{.flags = trims}.bytes(), pagedef::concatenate(1, order)});
    };
    pagedef::Map map =
        small_map({{.flags = flag::position | flag::reuse,
                    .i = 9,
                    .b = 9,
                    .next_space = 2,
                    .next_reuse = 3,
                    .triplets = part(30)},
                   {.i = 100, .b = 300, .triplets = part(10)},
                   {.flags = flag::position | flag::fixed_text, .i = 9, .b = 9, .triplets = part(20)}});
    map.fixed_text = ebcdic("-");
    const Printed page({map, {ascii(" 77  "), ascii(" AB  ")}});
    EXPECT_THAT(page.symbols(), ElementsAre("CODE-39:AB-77"));
    EXPECT_EQ(page.ink().top, 300);
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineBarCodes, ARecordDescriptorThatIsUsedAgainMayStartAnotherSymbol) {
    const auto part = [](std::string_view id, int step, bool starts) {
        return pagedef::Rcd{.id = ascii(id),
                            .flags = flag::position | flag::relative,
                            .i = 100,
                            .b = step,
                            .triplets = join({Symbol{}.bytes(), pagedef::concatenate(1, 0, starts)})};
    };
    pagedef::Map map = small_map({});
    map.records = {part("head      ", 160, true), part("more      ", 0, false)};
    const Printed page({map,
                        {ascii(" head      A"), ascii(" more      1"), ascii(" more      2"),
                         ascii(" head      B"), ascii(" more      3")}});
    EXPECT_THAT(page.symbols(), ElementsAre("CODE-39:A12", "CODE-39:B3"));
}

}  // namespace
}  // namespace platen::test::marks
