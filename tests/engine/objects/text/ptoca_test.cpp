// The font is Courier at 10 points, so that each character is 6 units wide.
#include <gmock/gmock.h>

#include <random>

#include "codecs/base/error.hpp"
#include "render/font/font.hpp"
#include "tests/engine/fonts/text_job.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test {
namespace {

using afp::ebcdic;
using render::Rect;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

Bytes ptx(const std::vector<Bytes>& parts) {
    return afp::field(0xD3EE9B, join(parts));
}

TEST(Ptoca, TextIsTheSameWhereverItIsCutBetweenFields) {
    // A chain, bare text, an unchained control, and transparent data that holds a prefix's first byte.
    const Bytes text = join({hex("2BD3 03F101 04C7000A 04D30014 04DAC1C2"), ebcdic("CD"),
                             control(0xC8, "0003"), control(0xDA, "C5C6")});
    TextJob job;
    for (std::size_t cut = 0; cut <= text.size(); ++cut) {
        const auto middle = text.begin() + static_cast<std::ptrdiff_t>(cut);
        job.draw_fields(join({ptx({{text.begin(), middle}}), ptx({{middle, text.end()}})}));
        EXPECT_EQ(job.unicode(), U"ABCDEF") << cut;
        EXPECT_THAT(job.xs(), ElementsAre(10, 16, 22, 28, 37, 43)) << cut;
        EXPECT_EQ(job.list.glyphs.back().y, 20);
    }
    EXPECT_THAT(job.codes(), ElementsAre("FONT-SUBSTITUTED"));
}

TEST(Ptoca, NoBitOfAPrefixOrAChainTurnsControlsIntoCharactersUnseen) {
    const Bytes text = hex("2BD3 04D30014 04C7000A 03F101 03DBC1 04C70064 04DAC3C4");
    // The chaining bits, a length that then takes in the next control, and the prefix.
    std::vector<std::pair<std::size_t, int>> flips{{3, 0}, {7, 0}, {11, 0}, {14, 0}, {17, 0}, {13, 2}};
    for (int bit = 0; bit < 16; ++bit) flips.emplace_back(bit / 8, bit % 8);
    for (const auto& [at, bit] : flips) {
        Bytes flipped = text;
        flipped[at] ^= static_cast<std::uint8_t>(1U << bit);
        TextJob job;
        job.draw_fields(ptx({flipped}));
        EXPECT_THAT(job.codes(), Contains("TEXT-CONTROL-DAMAGED")) << at << ", bit " << bit;
    }
}

TEST(Ptoca, BareTextMayStartWithATab) {
    for (const std::string_view words : {"We thank you", "United", "Balance due", "Credit"}) {
        TextJob job;
        job.draw_fields(ptx({hex("2BD3 04D30014 03F001 05"), afp::ebcdic(words)}));
        EXPECT_THAT(job.codes(), Contains("FONT-UNDEFINED-CODE")) << words;
        EXPECT_THAT(job.codes(), testing::Not(Contains("TEXT-CONTROL-DAMAGED"))) << words;
    }
}

TEST(Ptoca, UndefinedCodePointsAloneAreNoControls) {
    // A tab and a digit have the shape of a No Operation, and the rest that of one move.
    for (const std::string text : {"05F9F1F2F3F4F5", "C1 04C7C1C2 C3", "0000 C1 15 25"}) {
        TextJob job;
        job.draw({hex(text)});
        EXPECT_THAT(job.codes(), Contains("FONT-UNDEFINED-CODE")) << text;
        EXPECT_THAT(job.codes(), testing::Not(Contains("TEXT-CONTROL-DAMAGED"))) << text;
    }
}

TEST(Ptoca, APlusSignInAsciiTextIsNoPrefix) {
    TextJob job({map_font("C0420000", "T1001252")});
    job.draw({hex("312B32 2B")});
    EXPECT_EQ(job.unicode(), U"1+2+");
}

TEST(Ptoca, BeginLineUsesTheMarginAndTheIncrement) {
    TextJob job;
    const auto& glyphs = job.draw({control(0xD8), ebcdic("A"), control(0xC0, "0007"), control(0xD0, "0009"),
                                   control(0xD8), ebcdic("B"), control(0xD4, "FFFE"), ebcdic("C")});
    EXPECT_THAT(job.xs(), ElementsAre(0, 7, 13));
    EXPECT_EQ(glyphs[0].y, 12);  // six lines to the inch
    EXPECT_EQ(glyphs[1].y, 21);
    EXPECT_EQ(glyphs[2].y, 19);
}

TEST(Ptoca, AdjustmentGoesWithinWordsOnly) {
    TextJob job;
    job.draw({control(0xC2, "0002"), ebcdic("AB CD"), control(0xC8, "0000"), ebcdic("E"),
              control(0xC2, "000101"), ebcdic("F")});
    EXPECT_THAT(job.xs(), ElementsAre(0, 8, 14, 20, 28, 34, 39));
}

TEST(Ptoca, TheVariableSpaceLastsUntilItIsResetEvenIntoTheNextObject) {
    TextJob job;
    job.draw({control(0xC4, "000A"), ebcdic("A B C")});
    EXPECT_THAT(job.xs(), ElementsAre(0, 6, 16, 22, 32));
    job.draw({ebcdic("A B"), control(0xC4, "FFFF"), ebcdic(" C")});
    EXPECT_THAT(job.xs(), ElementsAre(0, 6, 16, 22, 28));
}

// The loop for plain text against the general one, which an underscore field forces.
TEST(Ptoca, ThePlainLoopAgreesWithTheGeneralOne) {
    std::mt19937 random(7);
    TextJob job({map_font("C0N200B0")});
    for (int round = 0; round < 50; ++round) {
        Bytes text(1 + random() % 90);
        for (auto& byte : text)
            byte = static_cast<std::uint8_t>(random() % 5 == 0 ? 0x40 : 0x3E + random() % 0xC2);
        const Bytes start = join({control(0xC4, round % 2 == 0 ? "0005" : "FFFF"),
                                  control(0xF6, round % 3 == 0 ? "2D005A00" : "00002D00"), move_to(3, 40)});
        const auto plain = job.draw({start, text});
        const auto general = job.draw({start, control(0x76, "01"), text});
        ASSERT_EQ(plain.size(), general.size());
        for (std::size_t n = 0; n < plain.size(); ++n) {
            EXPECT_EQ(std::tie(plain[n].index, plain[n].unicode, plain[n].x, plain[n].y),
                      std::tie(general[n].index, general[n].unicode, general[n].x, general[n].y));
        }
    }
}

TEST(Ptoca, EachOfTheEightOrientationsStartsFromItsCorner) {
    struct Case {
        const char* axes;
        render::Point first;  // of I = 10, B = 20
        render::Point step;   // one point along I
        Rect rule;            // 5 along I and 2 along B
    };
    for (const Case& c : std::vector<Case>{{"00002D00", {10, 20}, {1, 0}, {10, 20, 15, 22}},
                                           {"00008700", {10, 80}, {1, 0}, {10, 78, 15, 80}},
                                           {"2D005A00", {180, 10}, {0, 1}, {178, 10, 180, 15}},
                                           {"2D000000", {20, 10}, {0, 1}, {20, 10, 22, 15}},
                                           {"5A008700", {190, 80}, {-1, 0}, {185, 78, 190, 80}},
                                           {"5A002D00", {190, 20}, {-1, 0}, {185, 20, 190, 22}},
                                           {"87000000", {20, 90}, {0, -1}, {20, 85, 22, 90}},
                                           {"87005A00", {180, 90}, {0, -1}, {178, 85, 180, 90}}}) {
        SCOPED_TRACE(c.axes);
        TextJob job;
        const auto& glyphs =
            job.draw({control(0xF6, c.axes), move_to(10, 20), control(0xE4, "0005 000200"), ebcdic("AB")});
        EXPECT_EQ((render::Point{glyphs[0].x, glyphs[0].y}), c.first);
        EXPECT_EQ((render::Point{glyphs[1].x, glyphs[1].y}), c.first + c.step * 6);
        EXPECT_EQ(job.runs()[0].em,
                  (render::Matrix{10 * c.step.x, 10 * c.step.y, -10 * c.step.y, 10 * c.step.x}));
        EXPECT_THAT(job.rules(), ElementsAre(c.rule));
    }
}

TEST(Ptoca, TextTurnsAboutTheCurrentPosition) {
    TextJob job;
    const auto& glyphs = job.draw({move_to(30, 40), control(0xF6, "2D005A00"), ebcdic("AB")});
    EXPECT_THAT(job.xs(), ElementsAre(30, 30));
    EXPECT_EQ(glyphs[1].y, 46);
}

TEST(Ptoca, RulesHaveFractionsSignsAndADefaultWidth) {
    TextJob job;
    job.draw({move_to(50, 50), control(0xE4, "000A 000180"), control(0xE6, "FFF6 FFFE00"),
              control(0xE4, "0000 000100"), control(0xE4, "0004 FFFFFF"), control(0xE6, "0004")});
    EXPECT_THAT(job.rules(), ElementsAre(Rect{50, 50, 60, 51.5}, Rect{48, 40, 50, 50}, Rect{50, 50, 54, 51.2},
                                         Rect{50, 50, 51.2, 54}));
}

TEST(Ptoca, TheDescriptorSetsUnitsAndWhatDefaultIndicatorsMean) {
    // 144 units an inch; the start, then a turn, font 1, red, a margin and a line spacing.
    TextJob job({map_font("C0420000"), afp::field(0xD3B19B, hex("0000 05A0 05A0 000190 0000C8 0000"
                                                                "2BD3 04C70014 04D30028 06F7 2D005A00 03F101"
                                                                "04750002 04C10008 04D00020"))});
    const auto& glyphs = job.draw_fields(
        ptx({ebcdic("A"), control(0x74, "0001"), control(0xC0, "0064"), ebcdic("B"), control(0x74, "FFFF"),
             control(0xC0, "FFFF"), control(0xF0, "FF"), control(0xD8), ebcdic("C")}));
    EXPECT_THAT(job.xs(), ElementsAre(180, 180, 164));
    EXPECT_EQ(glyphs[0].y, 10);
    EXPECT_EQ(glyphs[2].y, 4);
    const auto runs = job.runs();
    ASSERT_EQ(runs.size(), 3);
    EXPECT_EQ(runs[0].color, (codecs::Rgb{255, 0, 0}));
    EXPECT_EQ(runs[1].color, (codecs::Rgb{0, 0, 255}));
    EXPECT_EQ(runs[2].color, runs[0].color);
}

TEST(Ptoca, ATextObjectsOwnDescriptorGivesItsSpace) {
    TextJob job({map_font("C0420000"), afp::field(0xD3A69B, hex("0000 0960 0960 0100 0100"))});
    job.draw({move_to(10, 20), ebcdic("A")});
    EXPECT_THAT(job.xs(), ElementsAre(3));
    job.draw_fields(afp::object(0x9B, "T",
                                {afp::field(0xD3B19B, hex("0000 02D0 02D0 000032 000028")),
                                 ptx({control(0xF6, "5A008700"), move_to(1, 2), ebcdic("A")})}));
    EXPECT_THAT(job.xs(), ElementsAre(49));
    EXPECT_EQ(job.list.glyphs[0].y, 38);
}

TEST(Ptoca, ExtendedColour) {
    TextJob job;
    job.draw({control(0x80, "00 01 00000000 08080800 102030"), ebcdic("A"),
              control(0x80, "00 77 00000000 08080800 102030"), ebcdic("B")});
    EXPECT_EQ(job.runs()[0].color, (codecs::Rgb{0x10, 0x20, 0x30}));
    EXPECT_EQ(job.runs()[1].color, codecs::black_rgb);
    EXPECT_THAT(job.codes(), Contains("TEXT-VALUE"));
}

TEST(Ptoca, RepeatString) {
    TextJob job;
    job.draw({control(0xEE, "0005 C1C2"), control(0xEE, "0001 C3C4"), control(0xEE, "0000")});
    EXPECT_EQ(job.unicode(), U"ABABAC");
    job.limits.resource_bytes = 100'000;
    EXPECT_THROW(job.draw({control(0xEE, "7FFF C1")}), codecs::Error);
}

TEST(Ptoca, ALongStringWithFaultsKeepsEveryCharacter) {
    TextJob job;
    job.draw({control(0xEE, "7FFE C1 3F C2"), control(0xEE, "0200 C3")});
    const std::u32string text = job.unicode();
    EXPECT_EQ(std::ranges::count(text, U'A'), 0x7FFE / 3);
    EXPECT_EQ(std::ranges::count(text, U'B'), 0x7FFE / 3);
    EXPECT_EQ(std::ranges::count(text, U'C'), 0x200);
}

TEST(Ptoca, UnderscoreBypassesWhatItIsToldTo) {
    const auto spans = [](const char* bypass) {
        TextJob job;
        job.draw({move_to(0, 20), control(0x76, bypass), ebcdic("A B"), control(0xC8, "0004"), ebcdic("C"),
                  control(0xC6, "0028"), ebcdic("D"), control(0x76, "00"), ebcdic("E")});
        std::vector<double> edges;
        for (const Rect& rule : job.rules()) {
            EXPECT_TRUE(rule.y0 > 20 && rule.y1 < 24);
            edges.insert(edges.end(), {rule.x0, rule.x1});
        }
        return edges;
    };
    EXPECT_THAT(spans("01"), ElementsAre(0, 46));
    EXPECT_THAT(spans("02"), ElementsAre(0, 6, 12, 46));
    EXPECT_THAT(spans("04"), ElementsAre(0, 28, 40, 46));
    EXPECT_THAT(spans("08"), ElementsAre(0, 18, 22, 46));
    EXPECT_THAT(spans("00"), IsEmpty());
}

TEST(Ptoca, AnUnderscoreClearsTurnedCharacters) {
    const auto underscore = [](const char* rotation) {
        TextJob job({map_font("C0420000", "T1V10500", hex(rotation))});
        job.draw({move_to(0, 20), control(0x76, "01"), ebcdic("A")});
        return job.rules().at(0);
    };
    EXPECT_LT(underscore("0426 5A00").y1, 20);
    EXPECT_GT(underscore("0426 8700").y0, 25);
}

TEST(Ptoca, OverstrikeFollowsATemporaryBaselineAndUnderscoreDoesNot) {
    TextJob job;
    const auto& glyphs = job.draw({move_to(0, 20), control(0x76, "01"), control(0x72, "01 0061"),
                                   ebcdic("AB"), control(0x78, "03 00 0004"), ebcdic("C")});
    EXPECT_EQ(job.unicode(), U"AB//C/");
    EXPECT_THAT(job.xs(), ElementsAre(0, 6, 0, 6, 12, 12));
    EXPECT_EQ(glyphs.back().y, 16);
    EXPECT_EQ(job.rules().size(), 1);
}

TEST(Ptoca, TemporaryBaselinesAddUpAndOutlastALine) {
    TextJob job;
    std::vector<float> ys;
    for (const render::Glyph& glyph :
         job.draw({move_to(0, 20), control(0x78, "02"), ebcdic("A"), control(0x78, "02 00 0001"), ebcdic("B"),
                   control(0xD8), ebcdic("C"), control(0x78, "01"), ebcdic("D"), control(0x78, "03"),
                   ebcdic("E")})) {
        ys.push_back(glyph.y);
    }
    EXPECT_THAT(ys, ElementsAre(26, 27, 39, 32, 31));
}

TEST(Ptoca, SuppressedTextKeepsItsRoom) {
    const std::vector<Bytes> text{ebcdic("A"),           control(0xF2, "05"), ebcdic("B"),
                                  control(0xE4, "0005"), control(0xF4, "05"), ebcdic("C")};
    TextJob job;
    job.draw(text);
    EXPECT_EQ(job.unicode(), U"ABC");
    job.environment.suppressed.set(5);
    job.draw(text);
    EXPECT_THAT(job.xs(), ElementsAre(0, 12));
    EXPECT_THAT(job.rules(), IsEmpty());
}

TEST(Ptoca, EncryptedTextShowsItsAlternate) {
    TextJob job;
    job.draw({hex("2BD3 079D 00000000 E7 079D 00000000 E8 0799 00000000 11 0798 00000000 22")});
    EXPECT_EQ(job.unicode(), U"XY");
    EXPECT_EQ(job.findings.errors(), 1);
}

TEST(Ptoca, AnUndefinedCodePointIsReportedAtItsByteAndTakesASpace) {
    TextJob job;
    job.draw({hex("C1 01 C2")});
    EXPECT_EQ(job.unicode(), U"A B");
    EXPECT_EQ(job.findings.errors(), 0);
    EXPECT_EQ(job.findings.all().back().offset, 9 + 5 + 1);
}

// Drawing and checking find the same, and the text after the fault is kept.
TEST(Ptoca, EachFaultHasItsFinding) {
    const std::vector<std::pair<Bytes, std::string>> faults{
        {control(0x10, "00"), "TEXT-CONTROL-UNKNOWN"},
        {control(0xC6, "00"), "TEXT-CONTROL-DAMAGED"},
        {hex("2BD3 00 C6 1234"), "TEXT-CONTROL-DAMAGED"},
        {hex("2BD3 F0 DA C1"), "TEXT-CONTROL-DAMAGED"},
        {control(0xD0, "01"), "TEXT-CONTROL-DAMAGED"},
        {control(0xC4, "01"), "TEXT-CONTROL-DAMAGED"},
        {control(0xE4, "0004 01"), "TEXT-CONTROL-DAMAGED"},
        {control(0x78, "00 00 01"), "TEXT-CONTROL-DAMAGED"},
        {control(0xD0, "FFF0"), "EC-1101"},
        {control(0xC0, "FFF0"), "EC-1001"},
        {control(0xC4, "FFF0"), "EC-1701"},
        {control(0x78, "02 00 FFF0"), "EC-9803"},
        {control(0xC6, "0000 00"), "TEXT-CONTROL-FORM"},
        {hex("2BD3 02F9"), "TEXT-CONTROL-FORM"},
        {control(0xF6, "0000 0000"), "TEXT-VALUE"},
        {control(0x74, "1234"), "TEXT-VALUE"},
        {control(0x78, "07"), "TEXT-VALUE"},
        {control(0xC2, "0000 02"), "TEXT-VALUE"},
        {control(0xEE, "0004"), "TEXT-VALUE"},
        {control(0xF4, "01"), "TEXT-SUPPRESSION"},
        {control(0xF2, "01"), "TEXT-SUPPRESSION"},
        {control(0x8C, "0000"), "TEXT-GLYPH-RUN"},
        {control(0x98, "00000000 11"), "TEXT-ENCRYPTED"},
        {move_to(300, 10), "TEXT-OUTSIDE"},
        {control(0xE6, "0100"), "TEXT-OUTSIDE"},
        {hex("2BD3 03DBC1 04D30200 04C70000 03DAC1"), "TEXT-OUTSIDE"},
        {hex("2BD3 03DBC1 04C70000 03DA3F"), "FONT-UNDEFINED-CODE"},
        {control(0xF0, "09"), "FONT-NOT-MAPPED"},
        {join({Bytes(20, 0xC1), {0x3F}, Bytes(9, 0xC1)}), "FONT-UNDEFINED-CODE"},
    };
    const engine::FontCatalog catalog;
    for (const auto& [bytes, code] : faults) {
        for (const bool draws : {true, false}) {
            SCOPED_TRACE(codecs::to_hex(bytes));
            TextJob job({map_font("C0420000")}, catalog, draws);
            job.draw({bytes, control(0xDA, "E9")});
            std::vector<std::string> codes = job.codes();
            std::erase(codes, "FONT-SUBSTITUTED");
            EXPECT_THAT(codes, ElementsAre(code));
            EXPECT_EQ(job.unicode().ends_with('Z'), draws);
        }
    }
}

TEST(Ptoca, AFaultIsALeniencyOnlyIfNoMarkCanSuffer) {
    const auto severity = [](const Bytes& fault, bool suppresses = false) {
        TextJob job;
        job.environment.suppressed[2] = suppresses;
        job.draw({fault});
        return job.findings.all().at(0).severity;
    };
    for (const Bytes& fault :
         {control(0x10, "C1C2"), control(0xC6, "0000 C1"), control(0x74, "1234"), control(0xF6, "0000 0000")})
        EXPECT_EQ(severity(fault), engine::Severity::error) << codecs::to_hex(fault);
    EXPECT_EQ(severity(control(0xC6, "0000 00")), engine::Severity::warning);
    EXPECT_EQ(severity(control(0xF2, "01")), engine::Severity::warning);
    EXPECT_EQ(severity(control(0xF2, "01"), true), engine::Severity::error);
}

TEST(Ptoca, ADescriptorMayLackItsSizeButNotItsUnits) {
    TextJob sizeless({afp::field(0xD3B19B, hex("0000 0168 0168"))});
    sizeless.draw_fields(ptx({move_to(10, 20), ebcdic("A")}));
    EXPECT_THAT(sizeless.xs(), ElementsAre(20));
    EXPECT_THAT(sizeless.codes(), ElementsAre("TEXT-DESCRIPTOR"));
    TextJob unitless({afp::field(0xD3B19B, hex("0000 0000 0168 0000C8 000064 0000"))});
    unitless.draw_fields(ptx({move_to(10, 20), ebcdic("A")}));
    EXPECT_THAT(unitless.codes(), ElementsAre("TEXT-VALUE"));
}

TEST(Ptoca, TrailingBlanksMayLeaveThePage) {
    TextJob job;
    job.draw({move_to(190, 10), ebcdic("A        ")});
    EXPECT_FALSE(job.findings.has("TEXT-OUTSIDE"));
    job.draw({move_to(190, 10), ebcdic("A   B")});
    EXPECT_TRUE(job.findings.has("TEXT-OUTSIDE"));
}

TEST(Ptoca, InkThatCrossesAnyEdgeIsReportedByDrawingAndByChecking) {
    const engine::FontCatalog catalog;
    for (const auto& [i, b, text, outside] :
         std::vector<std::tuple<int, int, const char*, bool>>{{170, 50, "AAAAA", false},
                                                              {174, 50, "AAAAA", true},
                                                              {10, 7, "A", false},
                                                              {10, 4, "A", true},
                                                              {10, 4, ".", false},
                                                              {10, 100, "A", false},
                                                              {10, 100, "g", true},
                                                              {-12, 50, "  A", false}}) {
        for (const bool draws : {true, false}) {
            TextJob job({map_font("C0420000")}, catalog, draws);
            job.draw({move_to(i, b), ebcdic(text)});
            EXPECT_EQ(job.findings.has("TEXT-OUTSIDE"), outside) << i << " " << b << " " << text;
        }
    }
}

TEST(Ptoca, ThePageLearnsWhereItsTextEnded) {
    for (const bool draws : {true, false}) {
        TextJob job({map_font("C0420000")}, {}, draws);
        job.draw({control(0xF6, "2D005A00"), move_to(10, 20), control(0x78, "02"), ebcdic("AB")});
        const engine::TextPosition end = job.environment.carry.position.value();
        EXPECT_NEAR(end.inline_position, 22, 1e-4);
        EXPECT_EQ(end.baseline, 20);
        EXPECT_EQ(end.point.x, 180);
        EXPECT_NEAR(end.point.y, 22, 1e-4);
        EXPECT_EQ(end.inline_axis, engine::Rotation::by_90);
        EXPECT_EQ(end.baseline_axis, engine::Rotation::by_180);
    }
}

// MO:DCA, "Text Objects in an AFP Page Segment".
TEST(Ptoca, ASegmentsTextTakesThePagesFontAndNothingElse) {
    // The descriptor turns the text, and sets red, a margin, a line spacing and an adjustment.
    TextJob job({map_font("C04200J0"),
                 afp::field(0xD3B19B, hex("0000 02D0 02D0 0000C8 000064 0000"
                                          "2BD3 06F7 2D005A00 04750002 04C10008 04D10020 04C20003"))});
    job.draw({move_to(5, 5)});
    job.environment.start = {{30, 40}};
    const auto& glyphs =
        job.draw_fields(ptx({ebcdic("AB"), control(0xD8), ebcdic("C"), control(0xF0, "FF")}));
    EXPECT_THAT(job.xs(), ElementsAre(30, 42, 0));
    EXPECT_EQ(glyphs[2].y, 52);
    EXPECT_EQ(job.runs().at(0).color, codecs::black_rgb);
    EXPECT_EQ(job.environment.carry.font_id, 1);
    EXPECT_EQ(job.environment.carry.position.value().point, (render::Point{195, 5}));
}

}  // namespace
}  // namespace platen::test
