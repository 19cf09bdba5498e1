// Record ids, fields and delimiters.
#include "tests/engine/linedata/record_format/record_jobs.hpp"
#include "tests/engine/pages/sheet/form_maps.hpp"

namespace platen::test::rcd {
namespace {

using engine::CarriageControl;

Map two_ids(const Bytes& first = id("LEFT"), const Bytes& second = id("RIGHT")) {
    return map_of({{{.id = first, .flags = relative, .i = 100, .b = 40}},
                   {{.id = second, .flags = relative, .i = 900, .b = 40}}});
}

const Strings left_and_right{"one 100,140", "two 900,180"};

// Figure 4.
TEST(RecordIds, AreFoundInEachValidFormOfRecord) {
    const Bytes host = definition({two_ids()});
    const Bytes one = afp::ebcdic(record("LEFT:one"));
    const Bytes two = afp::ebcdic(record("RIGHT:two"));
    const auto expect_both = [](const Shown& shown) {
        EXPECT_THAT(shown.words, ElementsAre(left_and_right));
        EXPECT_THAT(shown.findings, IsEmpty());
    };
    expect_both(show(host, prefixed({one, two}), {.control = CarriageControl::none}));
    expect_both(show(host, join({one, {0x25}, two, {0x25}}), {.control = CarriageControl::none}));
    // Carriage controls are ignored: these would space three lines and start a page.
    expect_both(
        show(host, prefixed({join({{0x60}, one}), join({{0xF1}, two})}), {.control = CarriageControl::ansi}));
    expect_both(show(host, prefixed({join({{0x89}, one}), {0x8B}, join({{0x19}, two})}),
                     {.control = CarriageControl::machine}));
    expect_both(show(host, ascii("-LEFT      one\n1RIGHT     two\n"), {.control = CarriageControl::ansi}));

    Map unicode = two_ids(ascii("LEFT      "), ascii("RIGHT     "));
    unicode.triplets = join({unicode.triplets, data_encoding(0x7807)});
    expect_both(show(definition({unicode}), join({hex("EFBBBF"), lines({"LEFT:one", "RIGHT:two"})}),
                     {.control = CarriageControl::none}));
    expect_both(show(definition({unicode}),
                     join({hex("31 EFBBBF"), ascii("LEFT      one\n RIGHT     two\n")}),
                     {.control = CarriageControl::ansi}));
}

TEST(RecordIds, MatchAcrossEncodings) {
    EXPECT_THAT(show(two_ids(), {"LEFT:one", "RIGHT:two"}).words, ElementsAre(left_and_right));
    EXPECT_THAT(show(definition({two_ids(ascii("LEFT      "), ascii("RIGHT     "))}),
                     prefixed({host_record("LEFT:one"), host_record("RIGHT:two")}),
                     {.control = CarriageControl::ansi})
                    .words,
                ElementsAre(left_and_right));
    // An A with a diaeresis is X'63' in EBCDIC, and two bytes in UTF-8.
    Bytes umlaut = id("LANGE");
    umlaut[1] = 0x63;
    EXPECT_THAT(show(two_ids(umlaut), {"L\xC3\x84NGE     one", "RIGHT:two"}).words,
                ElementsAre(left_and_right));
}

TEST(RecordIds, HaveTheLengthOfTheirNames) {
    for (const std::size_t length : {1, 30}) {
        const auto named = [&](char letter, int i) {
            return Rcd{
                .id = Bytes(10, 0xFF),
                .flags = relative,
                .i = i,
                .b = 40,
                .triplets = afp::triplet(0x02, join({{1, 0}, afp::ebcdic(std::string(length, letter))}))};
        };
        EXPECT_THAT(show(map_of({{named('L', 100)}, {named('R', 900)}}),
                         {std::string(length, 'L') + "one", std::string(length, 'R') + "two"})
                        .words,
                    ElementsAre(left_and_right));
    }
}

TEST(RecordIds, MatchWithoutTheirTrailingBlanks) {
    EXPECT_THAT(show(two_ids(), {"LEFT", "RIGHT:two"}).words, ElementsAre(Strings{"two 900,180"}));
}

TEST(RecordIds, ThatAreUnknownAreReportedAndTakeNoLine) {
    const Shown shown = show(two_ids(), {"LEFT:one", "LEFTOVER:lost", "", "RIGHT:two"});
    EXPECT_THAT(shown.words, ElementsAre(left_and_right));
    EXPECT_THAT(shown.findings, ElementsAre("LINE-RECORD-ID 2", "LINE-RECORD-BLANK 3"));
    EXPECT_THAT(show(two_ids(), {"NEITHER:lost"}).findings, testing::Contains("LINE-RECORD-ID 1"));
}

TEST(RecordIds, ThatLookLikeCarriageControlsAreFoundAllTheSame) {
    const Shown shown = show(definition({two_ids(id("100"), id("020"))}),
                             lines({"100:one", "020:two", "020:", "020:", "020:"}), {});
    EXPECT_THAT(shown.words, ElementsAre(left_and_right));
}

TEST(RecordIds, AreFoundBehindATableReference) {
    const Shown shown = show(definition({two_ids()}), ascii(" 0LEFT      one\n 1RIGHT     two\n"),
                             {.control = CarriageControl::ansi, .table_references = true});
    EXPECT_THAT(shown.words, ElementsAre(left_and_right));
    EXPECT_THAT(shown.findings, ElementsAre("LINE-RECORD-TRC 1"));
}

TEST(RecordFields, ComeFromTheDataTheIdOrTheFixedText) {
    Map map =
        map_of({{{.id = id("ITEM42"), .i = 100, .b = 200, .length = 0},
                 {.flags = absolute_field, .i = 100, .b = 200, .start = 3, .length = 2},
                 {.flags = absolute_field, .i = 300, .b = 200, .start = 6},
                 {.flags = absolute_field, .i = 500, .b = 200, .start = 40},
                 {.flags = absolute_field,
                  .record_flags = record_flag::use_record_id,
                  .i = 700,
                  .b = 200,
                  .start = 4,
                  .length = 2},
                 {.flags = absolute_field | flag::fixed_text, .i = 900, .b = 200, .start = 2, .length = 3}}});
    map.fixed_text = afp::ebcdic("ABCDEFG");
    const Shown shown = show(map, {"ITEM42:abcdefghi"});
    EXPECT_THAT(shown.words, ElementsAre(Strings{"de 100,200", "ghi 300,200", "42 700,200", "CDE 900,200"}));
    EXPECT_THAT(shown.findings, IsEmpty());
}

Map delimited(int delimiter, int record_flags = 0) {
    return map_of({{{.id = id("ROW"),
                     .flags = relative,
                     .record_flags = record_flags,
                     .b = 40,
                     .length = 0,
                     .delimiter = delimiter},
                    {.flags = relative_field, .i = 100, .field_number = 1},
                    {.flags = relative_field, .i = 400, .field_number = 2},
                    {.flags = relative_field, .i = 700, .start = 1, .length = 2, .field_number = 3}}});
}

TEST(RecordFields, AreNumberedByTheirDelimiters) {
    EXPECT_THAT(show(delimited(0x6B), {"ROW:a,bb,wxyz,", "ROW:,c,,wxyz", "ROW:,,d", "ROW:e"}).words,
                ElementsAre(Strings{"a 100,140", "bb 400,140", "xy 700,140", "c 100,180", "xy 700,180",
                                    "d 400,220", "e 100,260"}));
    const Strings first_two{"a 100,140", "b-c 400,140"};
    EXPECT_THAT(show(delimited(0x6060, record_flag::wide_delimiter), {"ROW:a--b-c"}).words,
                ElementsAre(first_two));
    EXPECT_THAT(show(delimited(0x05), {"ROW:\ta\tb-c"}).words, ElementsAre(first_two));
    // The vertical bars of code pages 37 and 500.
    EXPECT_THAT(show(delimited(0x4F), {"ROW:a|b-c"}).words, ElementsAre(first_two));
    EXPECT_THAT(show(delimited(0xBB), {"ROW:a|b-c"}).words, ElementsAre(first_two));
    EXPECT_THAT(show(inline_job({definition({delimited(0x6B)})}, {host_record("ROW:a,b-c")})).words,
                ElementsAre(first_two));
}

TEST(RecordFields, AreDelimitedByWholeCharactersOfUtf16) {
    const auto utf16 = [](std::u16string_view text) {
        Bytes bytes;
        for (const char16_t unit : text) codecs::append(bytes, number(unit, 2));
        return bytes;
    };
    Map map = delimited(0x002C, record_flag::wide_delimiter);
    map.records[0].id = utf16(u"ROW  ");
    map.triplets = join({map.triplets, data_encoding(0x7200)});
    // X'002C' also lies across the first two characters of the third record.
    const Shown shown =
        show(definition({map}),
             prefixed({utf16(u"\uFEFFROW  a,bc"), utf16(u"ROW"), utf16(u"ROW  \u0100\u2C60,d")}),
             {.control = CarriageControl::none, .framing = engine::RecordFraming::prefix});
    EXPECT_THAT(shown.words, ElementsAre(testing::IsSupersetOf({"a 100,140", "bc 400,140", "d 400,220"})));
}

TEST(RecordFields, AreNotDelimitedByHalfADoubleByteCharacter) {
    const auto second_field = [](const Map& map, const Bytes& data, const std::string& encoding) {
        const Shown shown = show(definition({map}), prefixed({data}),
                                 {.control = CarriageControl::none,
                                  .encoding = encoding,
                                  .framing = engine::RecordFraming::prefix});
        EXPECT_THAT(shown.findings, IsEmpty());
        return shown.words.at(0).back();
    };
    // X'5E' is the semicolon. A field need not shift in before its delimiter.
    const Map host = delimited(0x5E);
    EXPECT_EQ(second_field(host, join({id("ROW"), hex("0E 455E 5E45 0F 5E C2")}), "939"), "B 400,140");
    EXPECT_EQ(second_field(host, join({id("ROW"), hex("0E 455E 5E C2")}), "939"), "B 400,140");
    // In Shift-JIS, X'837C' ends in a vertical bar.
    EXPECT_EQ(second_field(delimited(0x4F), join({ascii("ROW       "), hex("837C 7C 42")}), "943"),
              "B 400,140");
}

TEST(RecordIds, InUtf8HaveTheirLengthInBytes) {
    const Shown shown = show(definition({two_ids(ascii("KÖPFE    "), ascii("RIGHT     "))}),
                             ascii("KÖPFE    one\nRIGHT     two\n"), {.control = CarriageControl::none});
    EXPECT_THAT(shown.words, ElementsAre(left_and_right));
}

TEST(RecordFields, ThatARelativeBaselineTakesOffThePageAreErrors) {
    const Shown shown = show(map_of({{{.id = id("UP"), .i = 100, .b = 60, .length = 1},
                                      {.flags = relative_field, .i = 400, .b = -200, .start = 1}},
                                     {{.id = id("DOWN"), .i = 100, .b = 900, .length = 1},
                                      {.flags = relative_field, .i = 400, .b = 200, .start = 1}}}),
                             {"UP:ab", "DOWN:cd", "DOWN:e "});
    EXPECT_THAT(shown.findings, ElementsAre("LINE-OFF-PAGE 1", "LINE-OFF-PAGE 2"));
}

TEST(RecordFields, AreAlignedRightWithoutTheirBlanksInEachFont) {
    Map map = map_of({{{.id = id("ROW"), .length = 0},
                       {.flags = absolute_field | flag::font, .i = 1000, .b = 200, .font = 1, .align = 1},
                       {.flags = absolute_field | flag::font, .i = 1000, .b = 300, .font = 2, .align = 1}}});
    map.environment = map_fonts({"X0GT12", "X0GT15"});
    EXPECT_THAT(show(map, {"ROW: 7.00  "}).words, ElementsAre(Strings{"7.00 920,200", "7.00 936,300"}));
}

TEST(RecordFields, PrintThePageNumberInADoubleByteFont) {
    Map map = map_of({{{.id = id("ROW"), .length = 0},
                       {.flags = absolute_field | flag::font,
                        .record_flags = record_flag::print_page_number,
                        .i = 1000,
                        .b = 200,
                        .font = 2,
                        .align = 1}}});
    map.environment = map_fonts({"X0GT10", "X0M48F"});
    EXPECT_THAT(show(map, {"ROW:a"}).words, ElementsAre(ElementsAre(testing::EndsWith(" 952,200"))));
}

TEST(RecordFields, AreAlignedColouredAndRunOn) {
    const Shown shown =
        show(map_of({{{.id = id("ROW"), .i = 100, .b = 200, .length = 0},
                      {.flags = running_field, .length = 3},
                      {.flags = running_field, .start = 3, .length = 2, .triplets = rgb(255, 0, 0)},
                      {.flags = absolute_field, .i = 1000, .b = 200, .start = 5, .align = 1}}}),
             {"ROW:ab cd12.50"});
    EXPECT_THAT(shown.words, ElementsAre(Strings{"ab 100,200", "cd 172,200 #FF0000", "12.50 880,200"}));
}

TEST(RecordFields, AreSuppressedByTheMediumMap) {
    const Bytes page_definition = definition({map_of({{{.id = id("ROW"), .i = 100, .b = 200, .length = 4},
                                                       {.flags = absolute_field | flag::suppression,
                                                        .i = 400,
                                                        .b = 200,
                                                        .suppression = "PAY",
                                                        .start = 4}}})});
    const auto under = [&](const std::string& keywords) {
        const Bytes names = afp::object(0xC4, "", {afp::field(0xD3ABEA, join({afp::name("PAY"), {0, 7}}))});
        const Bytes form = afp::object(0xCD, "F1TEST",
                                       {names, forms::map("M", {forms::pgp({forms::place(0)}), forms::mdd(),
                                                                forms::subgroups({keywords})})});
        return show(inline_job({form, page_definition}, {host_record("ROW:name900")})).words;
    };
    EXPECT_THAT(under("F401"), ElementsAre(Strings{"name 100,200", "900 400,200"}));
    EXPECT_THAT(under("F307"), ElementsAre(Strings{"name 100,200"}));
}

TEST(RecordFields, PlaceBarCodesAndIncludesFromTheirRelativePosition) {
    Map map =
        map_of({{{.id = id("ROW"),
                  .flags = relative,
                  .i = 100,
                  .b = 40,
                  .length = 0,
                  .triplets = overlay_at("O1MARK", 5, 7)},
                 {.flags = relative_field, .i = 400, .b = 10, .triplets = Symbol{.height = 60}.bytes()}}});
    map.environment = join({map.environment, map_overlays({"O1MARK"})});
    const Shown shown = show(inline_job({afp::overlay("O1MARK", {afp::box(0, 0, 20, 10)}), definition({map})},
                                        {host_record("ROW:123"), host_record("ROW:456")}));
    EXPECT_THAT(shown.figures,
                ElementsAre(UnorderedElementsAre("fill 105,147 125,157", "fill 105,187 125,197",
                                                 "bars 400,150 400,210", "bars 400,190 400,250")));
    EXPECT_THAT(shown.findings, IsEmpty());
}

}  // namespace
}  // namespace platen::test::rcd
