// Text in line data: fonts, encodings, shifts, orientation, colour, suppression and the page's edge.
#include <gmock/gmock.h>

#include "engine/linedata/marks/line_text.hpp"
#include "tests/engine/linedata/marks/marks_rig.hpp"
#include "tests/engine/pages/sheet/form_maps.hpp"

namespace platen::test::marks {
namespace {

using afp::ebcdic;
using pagedef::ascii;
using pagedef::map_fonts;
using pagedef::print_lines;
using testing::ElementsAre;
using testing::IsEmpty;
namespace flag = pagedef::flag;

int breadth(const Box& box) {
    return box.right - box.left;
}

Bytes true_type_font(const Bytes& more = {}) {
    const Bytes group = join({afp::triplet(0x02, join({hex("DE00"), ebcdic("Liberation Mono")})),
                              hex("18 10 00 41 0000 A800 06072B120004010133 00000000000000"),
                              hex("10 8B 00 20 00C8 0000 0000 0003 0001 0000"), hex("05 02 BE00 01"), more});
    return afp::field(0xD3ABC3, join({afp::number(std::ssize(group) + 2, 2), group}));
}

TEST(LineFonts, TheDefaultFontIsNoSubstituteAndHasEveryCharacter) {
    const Printed page(
        {small_map(print_lines(3, {.b = 60})), {ascii(" [a]{b}|!^~ Größe €5"), ascii(" Привет ─ x")}});
    EXPECT_EQ(page.text(), "[a]{b}|!^~ Größe €5 Привет ─ x");
    const engine::FileReport report = page.convert(engine::OutputFormat::pdf, "again.pdf");
    EXPECT_EQ(report.findings.warnings() + report.findings.errors(), 0U);
    EXPECT_THAT(page.faults(), IsEmpty());
    // Characters that the code page lacks keep to the columns.
    EXPECT_EQ(page.box_of("x").left * 10, breadth(page.box_of("[a]{b}|!^~")) * 9);
}

TEST(LineFonts, TheDefaultFontShrinksToFitTheWidestRecord) {
    const std::string wide = std::string(69, 'A') + "Z";
    const Printed page({small_map(print_lines(3, {.b = 60})), {ascii(" " + wide)}});
    EXPECT_EQ(breadth(page.box_of(wide)), 70 * 13);  // 960 / 70, in whole pels
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineFonts, ShortNamesGiveTheirPitch) {
    // Courier has 0.6 em a character: 7 points are 14 pels, and 8 points are 16.
    for (const auto& [name, pels] : std::vector<std::pair<std::string, int>>{
             {"GT10", 24}, {"GT12", 20}, {"GT15", 16}, {"GB10", 24}, {"4272", 14}, {"60D8", 16}}) {
        const Printed page({small_map(print_lines(3, {.b = 60})), {ascii(" 0123456789")}, {.fonts = {name}}});
        EXPECT_EQ(breadth(page.box_of("0123456789")), 10 * pels) << name;
    }
}

TEST(LineFonts, ACharacterSetServesWhereItsCodedFontIsMissing) {
    if (!exists(shared_path("ibm/C0D0GB10"))) GTEST_SKIP() << "../shared is absent";
    const Printed page({.map = small_map(print_lines(3, {.b = 60})),
                        .records = {ascii(" REAL 42")},
                        .options = {.fonts = {"GB10"}},
                        .resource_folder = shared_path("ibm")});
    EXPECT_FALSE(page.convert(engine::OutputFormat::pdf, "real.pdf").findings.has("FONT-SUBSTITUTED"));
    EXPECT_EQ(page.text(), "REAL 42");
}

// Line Data Reference, table 8 and the note after it.
TEST(LineFonts, TableReferenceCharactersCountThroughTheMappedFonts) {
    const auto pitches = [](int flags, const std::vector<std::string>& fonts, const Bytes& characters) {
        Job job{small_map(print_lines(8, {.flags = flag::position | flags, .b = 60}), map_fonts(fonts)),
                {},
                {.table_references = true, .encoding = "37"}};
        for (const std::uint8_t character : characters)
            job.records.push_back(join({{0x40, character}, ebcdic("MMMM")}));
        const Printed page(job);
        std::vector<int> found;
        for (const auto& word : page.words()) found.push_back(breadth(word.second) / 4);
        return found;
    };
    const std::vector<std::string> five{"X0GT10", "X0GT12", "X0GT15", "X0GT18", "X0GT20"};
    EXPECT_THAT(pitches(flag::compatibility_trc, five, hex("F0 F1 02 F3 F4")),
                ElementsAre(24, 20, 16, 13, 24));
    EXPECT_THAT(pitches(0, five, hex("00 01 04 05 F1")), ElementsAre(24, 20, 12, 24, 24));
    EXPECT_THAT(pitches(0, {"X0GT10", "X0GT15"}, hex("F1 01 F2")), ElementsAre(16, 16, 24));
}

TEST(LineFonts, TheDescriptorsFontWinsOverTheReferenceAndTheMapsOverChars) {
    auto lines = print_lines(2, {.b = 60});
    lines[1].flags |= flag::font;
    lines[1].font = 2;
    const Printed page({small_map(lines, map_fonts({"X0GT12", "X0GT15"})),
                        {ascii(" 0AAAA"), ascii(" 0BBBB")},
                        {.table_references = true, .fonts = {"GT10"}}});
    EXPECT_EQ(breadth(page.box_of("AAAA")), 80);
    EXPECT_EQ(breadth(page.box_of("BBBB")), 64);
}

TEST(LineEncodings, AStatedEncodingIsTranslatedToTheFonts) {
    // Each is "[Ä]".
    for (const auto& [encoding, bytes] :
         std::vector<std::pair<std::string, std::string>>{{"273", "40 63 4A FC"},
                                                          {"1047", "40 AD 63 BD"},
                                                          {"500", "40 4A 63 5A"},
                                                          {"850", "20 5B 8E 5D"}}) {
        for (const Bytes& fonts :
             {Bytes(), map_fonts({"X0GT10"}), true_type_font(), true_type_font(hex("06 50 0000 7807"))}) {
            const Printed page(
                {small_map(print_lines(2, {.b = 60}), fonts), {hex(bytes)}, {.encoding = encoding}});
            EXPECT_EQ(page.text(), "[Ä]") << encoding << " " << fonts.size();
        }
    }
}

TEST(LineEncodings, AGuessedEncodingLeavesTheBytesToTheFont) {
    // The font's name says code page 273, in which X'4A' is Ä. In 37 it is a cent sign.
    const Printed page({small_map(print_lines(2, {.b = 60}), map_fonts({"X0421002"})),
                        {join({ebcdic(" THE LETTER "), hex("4A")})}});
    EXPECT_EQ(page.text(), "THE LETTER Ä");
}

TEST(LineEncodings, FixedTextKeepsItsOwnEncoding) {
    const auto text_of = [](const Bytes& fixed, const Bytes& fonts, const Bytes& triplets = {}) {
        pagedef::Map map =
            small_map({{.flags = flag::position | flag::reuse, .i = 480, .b = 60, .next_reuse = 2},
                       {.flags = flag::position | flag::fixed_text, .b = 60}},
                      fonts);
        map.fixed_text = fixed;
        map.triplets = triplets;
        return Printed({map, {ascii(" 42")}}).text();
    };
    EXPECT_EQ(text_of(ebcdic("Total"), {}), "Total 42");
    EXPECT_EQ(text_of(ebcdic("Total"), map_fonts({"X0GT10"})), "Total 42");
    EXPECT_EQ(text_of(ascii("TOTAL"), map_fonts({"X0GT10"})), "TOTAL 42");
    EXPECT_EQ(text_of(hex("0053 0075 006D"), true_type_font()), "Sum 42");
    EXPECT_EQ(text_of(ebcdic("Sum"), true_type_font(), pagedef::data_encoding(0x6100)), "Sum 42");
}

TEST(LineEncodings, FixedTextThatCannotBeTheFontsIsTranslated) {
    const auto text_of = [](const Bytes& fixed, const Bytes& fonts, const engine::LineOptions& options = {}) {
        pagedef::Map map = small_map({{.flags = flag::position | flag::fixed_text, .b = 60}}, fonts);
        map.fixed_text = fixed;
        const Printed page({map, {ascii(" Größe")}, options});
        EXPECT_THAT(page.faults(), IsEmpty());
        return page.text();
    };
    EXPECT_EQ(text_of(ebcdic("Total"), true_type_font()), "Total");
    EXPECT_EQ(text_of(ascii("Total due"), true_type_font()), "Total due");
    EXPECT_EQ(text_of(ascii("Total due"), map_fonts({"X0423072"})), "Total due");
    EXPECT_EQ(text_of(ascii("Итого"), {}), "Итого");
    // This is also U+0556 in UTF-8.
    EXPECT_EQ(text_of(ebcdic("No"), {}), "No");
    EXPECT_EQ(text_of(hex("C6 0E 4562 4566 0F C7"), map_fonts({"X0GT10", "X0M48F"}),
                      {.shift_mode = engine::ShiftMode::sosi1}),
              "F 日本 G");
}

TEST(LineEncodings, Utf16FieldsCountBytesAfterAOneByteControl) {
    pagedef::Map map =
        small_map({{.flags = flag::position | flag::reuse, .b = 60, .next_reuse = 2, .length = 4},
                   {.i = 480, .b = 60, .start = 6}},
                  true_type_font());
    map.triplets = pagedef::data_encoding(0x7200);
    const Printed page({map, {hex("40 FEFF 00C4 0062 002D 03A9 007A")}});
    EXPECT_EQ(page.text(), "Äb Ωz");
    EXPECT_EQ(page.box_of("Ωz").left, 480);
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineEncodings, ControlsAreBlanksAndUndefinedBytesAreReportedOnce) {
    const Printed page({small_map(print_lines(3, {.b = 60})),
                        {hex("20 41 00 42 00"), hex("20 43 07 44"), hex("20 45 FF FE 46")},
                        {.encoding = "UTF-8"}});
    EXPECT_EQ(page.box_of("B").left, 2 * breadth(page.box_of("A")));
    EXPECT_EQ(page.box_of("F").left, 3 * breadth(page.box_of("A")));
    EXPECT_THAT(page.faults(), ElementsAre("LINE-UNPRINTABLE@2", "LINE-BYTE-UNDEFINED@3"));
}

// "A", two ideographs and "Z".
const char* const japanese_record = "40 C1 0E 4562 4566 0F E9";

TEST(LineShifts, EachModePrintsItsBlanks) {
    using enum engine::ShiftMode;
    for (const auto& [mode, before, after] : std::vector<std::tuple<engine::ShiftMode, int, int>>{
             {sosi1, 1, 1}, {sosi2, 0, 0}, {sosi3, 0, 2}, {sosi4, 0, 0}}) {
        const Printed page({small_map(print_lines(2, {.b = 60}), map_fonts({"X0GT12", "X0M40F"})),
                            {hex(japanese_record)},
                            {.encoding = "37", .shift_mode = mode}});
        EXPECT_EQ(page.box_of("日本").left, (1 + before) * 20);
        EXPECT_EQ(page.words().back().second.right, (2 + before + after) * 20 + 2 * 40);
        EXPECT_THAT(page.faults(), IsEmpty());
    }
}

TEST(LineShifts, ADescriptorMayNameItsOwnPairOfFonts) {
    const auto end_of = [](int shift_out_font) {
        const pagedef::Lnd line{
            .flags = flag::position | flag::font, .b = 60, .font = 3, .shift_out_font = shift_out_font};
        const Printed page({small_map({line}, map_fonts({"X0GT12", "X0M40F", "X0GT15", "X0M32F"})),
                            {hex(japanese_record)},
                            {.encoding = "939", .shift_mode = engine::ShiftMode::sosi2}});
        return page.words().back().second.right;
    };
    EXPECT_EQ(end_of(4), 16 + 2 * 32 + 16);
    EXPECT_EQ(end_of(0), 16 + 2 * 40 + 20);
}

TEST(LineShifts, ARecordThatEndsShiftedOutMayBePaddedWithSingleBlanks) {
    const Printed page({small_map(print_lines(2, {.b = 60}), map_fonts({"X0GT12", "X0M40F"})),
                        {hex("40 C1 0E 4562 4566 404040")},
                        {.encoding = "939"}});
    EXPECT_EQ(page.text(), "A 日本");
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineShifts, AMixedEncodingNeedsNoSecondFont) {
    const Printed page({small_map(print_lines(2, {.b = 60})),
                        {hex(japanese_record)},
                        {.fonts = {"GT12"}, .encoding = "939"}});
    EXPECT_EQ(page.text(), "A 日本 Z");
    EXPECT_EQ(page.box_of("Z").left, 7 * 20);
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineFields, Sosi4DoesNotCountShiftsAndUtf8IsCountedInCharacters) {
    using engine::linedata::pick_text;
    engine::linedata::DataMap map;
    engine::linedata::RecordForm form{.shift_mode = engine::ShiftMode::sosi4};
    const auto picked = [&](const Bytes& data, std::size_t start, std::size_t length) {
        const engine::linedata::LineText text = pick_text(data, start, length, map, form);
        return (text.starts_shifted_out ? "out " : "") + codecs::to_hex(text.bytes);
    };
    const Bytes mixed = hex("C1 0E 4562 4566 0F E9");
    EXPECT_EQ(picked(mixed, 1, 2), "0E4562");
    EXPECT_EQ(picked(mixed, 3, 3), "out 45660FE9");
    EXPECT_EQ(picked(mixed, 9, 3), "");
    form = {.family = engine::linedata::RecordForm::Family::utf8};
    const Bytes wide = hex("C384 C396 41 42");
    EXPECT_EQ(picked(wide, 1, 2), "C39641");
    map.encoding = engine::linedata::DataEncoding::utf8;
    EXPECT_EQ(picked(wide, 2, 3), "C39641");
    EXPECT_EQ(picked(wide, 1, 2), "C396");
    form.utf16 = engine::linedata::RecordForm::Utf16::big_endian;
    map.encoding = engine::linedata::DataEncoding::utf16;
    EXPECT_EQ(picked(wide, 4, 2), "41");
    EXPECT_EQ(picked(wide, 2, 0xFFFF), "C3964142");
}

TEST(LineText, EachOrientationStartsFromItsCorner) {
    const auto ink_at = [](int degrees) {
        return Printed({small_map({{.i = 100, .b = 200, .degrees = degrees}}),
                        {ascii(" HHHH")},
                        {.fonts = {"GT10"}}})
            .ink();
    };
    // Capitals stand on the baseline, and the first starts within its column.
    EXPECT_EQ(ink_at(0).bottom, 200);
    EXPECT_NEAR(ink_at(0).left, 103, 3);
    EXPECT_EQ(ink_at(90).left, 960 - 200);
    EXPECT_NEAR(ink_at(90).top, 103, 3);
    EXPECT_EQ(ink_at(180).top, 720 - 200);
    EXPECT_NEAR(ink_at(180).right, 960 - 103, 3);
    EXPECT_EQ(ink_at(270).right, 200);
    EXPECT_NEAR(ink_at(270).bottom, 720 - 103, 3);
}

TEST(LineText, WithoutAnInlinePositionItGoesOnAfterTheBlanks) {
    const Printed page(
        {small_map({{.flags = flag::position | flag::reuse, .i = 100, .b = 60, .next_reuse = 2, .length = 5},
                    {.flags = flag::baseline_position, .b = 120, .start = 5}}),
         {ascii(" AB   CD")},
         {.fonts = {"GT12"}}});
    EXPECT_EQ(page.box_of("CD").left, 100 + 5 * 20);
}

TEST(LineText, EachLineHasItsOwnColour) {
    auto lines = print_lines(3, {.b = 60}, 100);
    lines[0].flags |= flag::color;
    lines[0].color = 2;
    lines[1].flags |= flag::color;
    lines[1].color = 2;
    lines[1].triplets = pagedef::rgb(10, 120, 200);
    const Printed page({small_map(lines),
                        {ascii(" █"), ascii(" █"), ascii(" █")},
                        {.fonts = {"GT10"}, .encoding = "UTF-8"}});
    std::ignore = page.convert(engine::OutputFormat::pnm, "page.ppm", true);
    const Bytes file = codecs::read_file(page.path("page.ppm"));
    const auto pel = [&](std::size_t y) {
        return codecs::to_hex(
            codecs::ByteView(file).last((720 - y) * 960 * 3).subspan(std::size_t{8} * 3, 3));
    };
    EXPECT_EQ(pel(50), "FF0000");
    EXPECT_EQ(pel(150), "0A78C8");
    EXPECT_EQ(pel(250), "000000");
    EXPECT_THAT(page.faults(), IsEmpty());
}

TEST(LineText, TheFormDefinitionSuppressesByName) {
    auto lines = print_lines(3, {.flags = flag::position | flag::suppression, .b = 60});
    lines[0].suppression = "PRICE";
    lines[1].suppression = "NAME";
    lines[2].suppression = "OTHER";
    const Bytes names =
        afp::field(0xD3ABEA, join({afp::name("NAME"), hex("0001"), afp::name("PRICE"), hex("0002")}));
    const Bytes medium =
        forms::map("M", {forms::pgp({forms::place(0)}), forms::mdd(), forms::subgroups({"F302"})});
    const Printed page(
        {.map = small_map(lines),
         .records = {ascii(" 9.99"), ascii(" Ann"), ascii(" Paid")},
         .form_definition = afp::object(0xCD, "F1TEST", {afp::object(0xC4, "", {names}), medium})});
    EXPECT_EQ(page.text(), "Ann Paid");
}

TEST(LineText, EachRecordThatRunsOffThePageHasOneFinding) {
    const std::string full(40, 'F');
    const Printed page({small_map(print_lines(5, {.b = 60})),
                        {ascii(" " + full + "    "), ascii(" " + std::string(40, 'L') + "ost"),
                         ascii(" short"), ascii(" " + std::string(900, 'W'))},
                        {.fonts = {"GT10"}}});
    EXPECT_THAT(page.faults(), ElementsAre("LINE-OFF-PAGE@2", "LINE-OFF-PAGE@4"));
    const engine::FileReport report = page.convert(engine::OutputFormat::pdf, "again.pdf");
    EXPECT_EQ(report.findings.errors(), 2U);
    EXPECT_FALSE(report.findings.has("TEXT-OUTSIDE"));
    EXPECT_EQ(page.box_of(full).right, 960);
    EXPECT_EQ(page.box_of(std::string(40, 'L')).right, 960);
}

TEST(LineText, APageMayHaveMoreTextThanOneField) {
    Job job{{.lines = print_lines(120, {.b = 30}, 21), .width = 4000}, {}, {.fonts = {"GT20"}}};
    for (int line = 0; line < 120; ++line)
        job.records.push_back(ascii(" " + std::string(300, 'x') + std::to_string(line)));
    const Printed page(job);
    ASSERT_EQ(page.words().size(), 120U);
    EXPECT_EQ(page.words().back().first, std::string(300, 'x') + "119");
    EXPECT_THAT(page.faults(), IsEmpty());
}

// The example in "Using the PTX Structured Field".
TEST(LineText, TextAmongTheRecordsStartsFromTheCurrentLineAndLeavesNoTrace) {
    const Printed page({small_map(print_lines(3, {.i = 40, .b = 60}), map_fonts({"X0GT10", "X0GT15"})),
                        {ebcdic(" "), afp::field(0xD3EE9B, ebcdic("HERE")),
                         hex("5A001BD3EE9B0000002BD304D300F004C700B403F10206DAC4C1E3C1"), ebcdic(" NEXT")},
                        {.encoding = "37"}});
    EXPECT_EQ(page.box_of("HERE").left, 40);
    EXPECT_EQ(page.box_of("DATA").left, 180);
    EXPECT_EQ(breadth(page.box_of("DATA")), 4 * 16);
    EXPECT_EQ(breadth(page.box_of("NEXT")), 4 * 24);
    EXPECT_EQ(page.box_of("NEXT").top - page.box_of("HERE").top, 40);
    EXPECT_THAT(page.faults(), IsEmpty());
}

}  // namespace
}  // namespace platen::test::marks
