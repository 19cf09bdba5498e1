// Conditional processing: Line Data Reference, chapter 3, and "Conditional Processing Control (CCP)".
#include <gmock/gmock.h>

#include "tests/engine/linedata/layout/laying.hpp"

namespace platen::test::laying {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

enum Comparison { change, equal, less, at_most, greater, at_least, unequal, always };
enum Timing { before_line = 1, before_subpage = 2, after_line = 129, after_subpage = 130 };
enum MapAction { no_map, current_map, named_map, first_map, next_map };

// Each line tests `length` columns from `start` with the CCP.
std::vector<Lnd> tested(std::vector<Lnd> lines, int length = 1, int start = 0, int id = 1) {
    for (Lnd& line : lines) line.next_test = static_cast<int>(lines.size()) + 1;
    lines.push_back({.flags = flag::conditional, .start = start, .length = length, .ccp = id});
    return lines;
}

// Three data maps of four lines, which lie 0, 100 and 200 from the left.
Bytes three_maps(const Bytes& controls, int length = 1) {
    std::vector<Map> maps;
    maps.reserve(3);
    for (int index = 0; index < 3; ++index) {
        maps.push_back({.name = "MAP" + std::to_string(index + 1),
                        .lines = tested(print_lines(4, {.i = 100 * index, .b = 30}), length)});
    }
    return definition(maps, controls);
}

When on_x(int timing, int data_action = named_map) {
    return {.text = afp::ebcdic("X"), .timing = timing, .data_action = data_action, .data_map = "MAP2"};
}

Laid with_forms(const Bytes& page_definition, const std::vector<Part>& parts) {
    return lay_out_by(page_definition, parts, engine::CarriageControl::ansi,
                      {form_with({"CG1", "CG2", "CG3"})});
}

TEST(Conditions, Figure12GivesDetailAndSummaryPagesTheirOwnMaps) {
    const auto when = [](std::string_view text, const char* medium_map, const char* data_map) {
        return When{equal, afp::ebcdic(text), before_subpage, named_map, medium_map, named_map, data_map};
    };
    std::vector<Lnd> across = tested(print_lines(60), 4, 1, 1);
    std::vector<Lnd> down = tested(print_lines(35, {.b = 30, .degrees = 90}), 4, 1, 2);
    for (std::size_t index = 1; index < 60; ++index) across[index].next_test = 0;
    for (std::size_t index = 1; index < 35; ++index) down[index].next_test = 0;
    const Laid laid = with_forms(
        definition({{.name = "PF1", .lines = across, .width = 1968, .height = 2400},
                    {.name = "PF2", .lines = down, .width = 1968, .height = 2400}},
                   join({ccp(1, {when("SUMM", "CG2", "PF2")}), ccp(2, {when("DETL", "CG1", "PF1")})})),
        {"1.DETL", " .SUMM", "1.SUMM", " A", "1.SUMM", "1.DETL"});
    EXPECT_THAT(laid.places(),
                ElementsAre(".DETL@0,30 .SUMM@0,70", ".SUMM@1938,0 A@1898,0", ".SUMM@1938,0", ".DETL@0,30"));
    EXPECT_THAT(laid.each(&LaidPage::media), ElementsAre("CG1", "CG2", "", "CG1"));
    EXPECT_THAT(laid.faults(), IsEmpty());
}

TEST(Conditions, Figures13And14BreakWhereTheDepartmentChanges) {
    const std::vector<Part> records{"100A1", " 00A2", " 00B3", " 00B4", " 00C5", "100D6"};
    const auto by = [&](int medium_action, int data_action) {
        const When when{change, Bytes(3), before_subpage, medium_action, "", data_action};
        return with_forms(definition({{.lines = tested(print_lines(40), 3)}}, ccp(1, {when}, 0, true)),
                          records);
    };
    const Strings pages{"00A1:1 00A2:2", "00B3:1 00B4:2", "00C5:1", "00D6:1"};
    const Laid sides = by(no_map, current_map);
    EXPECT_EQ(sides.lines(), pages);
    EXPECT_THAT(sides.each(&LaidPage::media), ElementsAre("CG1", "", "", ""));
    const Laid sheets = by(current_map, no_map);
    EXPECT_EQ(sheets.lines(), pages);
    EXPECT_THAT(sheets.each(&LaidPage::media), ElementsAre("CG1", "CG1", "CG1", "CG1"));
}

TEST(Conditions, AChangeBelowTheHeadingTakesTheWholePageToANewSheet) {
    std::vector<Lnd> lines = tested(print_lines(3));
    lines[0].next_test = lines[2].next_test = 0;
    const Laid laid =
        with_forms(definition({{.lines = lines}}, ccp(1, {{change, {}, before_subpage, current_map}})),
                   {"1H", " A", "1H", " A", "1H", " B", " Z", "1H", " B"});
    EXPECT_THAT(laid.lines(), ElementsAre("H:1 A:2", "H:1 A:2", "H:1 B:2 Z:3", "H:1 B:2"));
    EXPECT_THAT(laid.each(&LaidPage::media), ElementsAre("CG1", "", "CG1", ""));
}

TEST(Conditions, EachTimingChangesTheMapAtItsOwnPlace) {
    const auto at = [](int timing) {
        return lay_out_by(three_maps(ccp(1, {on_x(timing)}, 0, true)), {"1A", " X", " B", "1C"}).places();
    };
    EXPECT_THAT(at(0), ElementsAre("A@0,30", "X@100,30 B@100,70", "C@100,30"));
    EXPECT_EQ(at(before_line), at(0));
    EXPECT_THAT(at(before_subpage), ElementsAre("A@100,30 X@100,70 B@100,110", "C@100,30"));
    EXPECT_THAT(at(after_line), ElementsAre("A@0,30 X@0,70", "B@100,30", "C@100,30"));
    EXPECT_THAT(at(after_subpage), ElementsAre("A@0,30 X@0,70 B@0,110", "C@100,30"));
}

TEST(Conditions, MachineControlsResumeOnTheFirstLine) {
    const auto at = [](int timing) {
        return lay_out_by(three_maps(ccp(1, {on_x(timing)})),
                          {"\x09"
                           "A",
                           "\x11"
                           "X",
                           "\x89"
                           "B",
                           "\x09"
                           "C"},
                          engine::CarriageControl::machine)
            .places();
    };
    EXPECT_THAT(at(before_line), ElementsAre("A@0,30", "X@100,30 B@100,110", "C@100,30"));
    EXPECT_THAT(at(before_subpage), ElementsAre("A@100,30 X@100,70 B@100,150", "C@100,30"));
    EXPECT_THAT(at(after_line), ElementsAre("A@0,30 X@0,70", "B@100,30", "C@100,30"));
    EXPECT_THAT(at(after_subpage), ElementsAre("A@0,30 X@0,70 B@0,150", "C@100,30"));
}

TEST(Conditions, OnlyTheSubpageIsLaidOutAgainWithItsFields) {
    std::vector<Lnd> lines = print_lines(4);
    lines[2].subpage = lines[3].subpage = 1;
    const auto at = [&](int timing, const std::vector<Part>& parts) {
        const Bytes two_maps = definition(
            {{.lines = tested(lines)}, {.name = "MAP2", .lines = print_lines(4, {.i = 100, .b = 30})}},
            ccp(1, {on_x(timing)}, 0, true));
        return lay_out_by(two_maps, parts, engine::CarriageControl::ansi,
                          {afp::overlay("O1BOX", {afp::box(0, 0, 5, 5)})})
            .places();
    };
    EXPECT_THAT(at(before_subpage, {"1A", " B", " C", afp::include_overlay("O1BOX", -1, -1), " X"}),
                ElementsAre("A@0,30 B@0,70", "C@100,30 #@100,30 X@100,70"));
    EXPECT_THAT(at(after_subpage, {"1X", " B", " C"}), ElementsAre("X@0,30 B@0,70", "C@100,30"));
}

TEST(Conditions, TheFlagSuppressesSpacingAtTheTopOfTheNewPage) {
    const auto with = [](bool suppresses, const char* record) {
        return lay_out_by(three_maps(ccp(1, {on_x(before_line)}, 0, suppresses)), {"1A", record}).lines();
    };
    EXPECT_THAT(with(true, "0X"), ElementsAre("A:1", "X:1"));
    EXPECT_THAT(with(false, "0X"), ElementsAre("A:1", "X:3"));
    EXPECT_THAT(with(false, "1X"), ElementsAre("A:1", "X:1"));
}

TEST(Conditions, ComparisonsFollowTheOrderOfTheStringsEncoding) {
    // The records that start pages. In EBCDIC the digits follow the letters, and in ASCII they go before.
    const auto chosen = [](int comparison, const Bytes& text) {
        const Laid laid =
            lay_out_by(three_maps(ccp(1, {{comparison, text, before_line, no_map, "", current_map}})),
                       {"1", "+C", "+D", "+E", "+7"});
        std::string firsts;
        for (std::size_t page = 1; page < laid.pages.size(); ++page)
            firsts += laid.pages[page].words.at(0).text;
        return firsts;
    };
    const Strings in_ebcdic{"DE7", "D", "C", "CD", "E7", "DE7", "CE7", "CDE7"};
    const Strings in_ascii{"DE7", "D", "C7", "CD7", "E", "DE", "CE7", "CDE7"};
    for (int comparison = change; comparison <= always; ++comparison) {
        EXPECT_EQ(chosen(comparison, afp::ebcdic("D")), in_ebcdic[comparison]) << comparison;
        EXPECT_EQ(chosen(comparison, ascii("D")), in_ascii[comparison]) << comparison;
    }
}

TEST(Conditions, AFieldPastTheEndOfItsRecordIsNeitherTestedNorRemembered) {
    const When when{change, Bytes(2), before_line, no_map, "", current_map};
    EXPECT_THAT(lay_out_by(three_maps(ccp(1, {when}, 0, true), 2), {"1AA", " B", " AA", " AB"}).lines(),
                ElementsAre("AA:1 B:2 AA:3", "AB:1"));
}

TEST(Conditions, OnlyAnActionWithNoComparisonBeforeItNeedsNoField) {
    const When eject{always, Bytes(2), after_line, no_map, "", current_map};
    const auto by = [](const std::vector<When>& groups) {
        return lay_out_by(three_maps(ccp(1, groups, 0, true), 2), {"1A", " B"}).lines();
    };
    EXPECT_THAT(by({eject}), ElementsAre("A:1", "B:1"));
    EXPECT_THAT(by({{.text = afp::ebcdic("XX")}, eject}), ElementsAre("A:1 B:2"));
}

TEST(Conditions, ContinuingWithTheCurrentDataMapKeepsTheLastValue) {
    const When when{change, {}, after_line, no_map, "", current_map};
    EXPECT_THAT(lay_out_by(three_maps(ccp(1, {when}, 0, true)), {"1A", " B", " C", " C", " C"}).lines(),
                ElementsAre("A:1 B:2", "C:1", "C:1 C:2"));
}

TEST(Conditions, InvokingADataMapForgetsTheLastValue) {
    const When when{change, {}, before_line, no_map, "", next_map};
    EXPECT_THAT(lay_out_by(three_maps(ccp(1, {when})), {"1A", invoke_data_map("MAP1"), "1B", "1C"}).places(),
                ElementsAre("A@0,30", "B@0,30", "C@100,30"));
}

TEST(Conditions, TheFirstTrueTestOfAChainCountsEvenIfItDoesNothing) {
    const When nothing{.text = afp::ebcdic("A")};
    const When otherwise{.comparison = always, .data_action = named_map, .data_map = "MAP3"};
    EXPECT_THAT(lay_out_by(three_maps(join({ccp(1, {nothing, on_x(before_line)}, 2), ccp(2, {otherwise})})),
                           {"1A", "1X", "1A", "1B"})
                    .places(),
                ElementsAre("A@0,30", "X@100,30", "A@100,30", "B@200,30"));
}

TEST(Conditions, NextMapsGoRoundAndFirstGoesBack) {
    const When next{equal, afp::ebcdic("N"), before_line, next_map, "", next_map};
    const When first{equal, afp::ebcdic("F"), before_line, first_map, "", first_map};
    const Laid laid = with_forms(three_maps(ccp(1, {next, first})),
                                 {"1A", "1N", "1N", "1N", "1N", "1F", invoke_medium_map("CG2"), "1N"});
    EXPECT_THAT(laid.places(),
                ElementsAre("A@0,30", "N@100,30", "N@200,30", "N@0,30", "N@100,30", "F@0,30", "N@100,30"));
    EXPECT_THAT(laid.each(&LaidPage::media), ElementsAre("CG1", "CG2", "CG3", "CG1", "CG2", "CG1", "CG3"));
}

TEST(Conditions, MapsThatSendARecordToEachOtherStillPrintItOnce) {
    for (const int timing : {before_line, before_subpage}) {
        const When when{always, {}, timing, no_map, "", next_map};
        const Laid laid = lay_out_by(three_maps(ccp(1, {when})), {"-A", "-B", "-C"});
        std::string all;
        for (const LaidPage& page : laid.pages) {
            for (const LaidWord& word : page.words) all += word.text;
        }
        EXPECT_EQ(all, "ABC");
        EXPECT_EQ(laid.pages.size(), 3U);
    }
}

TEST(Conditions, InRecordFormatThePageIsTheSubpage) {
    const auto at = [](int timing) {
        const auto map = [](const char* name, int left) {
            const Rcd body{.id = afp::ebcdic("BODY      "),
                           .flags = flag::position | flag::relative,
                           .i = left,
                           .b = 40,
                           .next_test = 3};
            const Rcd top{
                .id = afp::ebcdic("TOP       "), .record_flags = record_flag::new_page, .i = left, .b = 30};
            return Map{.name = name,
                       .records = {body, top, {.flags = flag::conditional, .length = 1, .ccp = 1}}};
        };
        return lay_out_by(definition({map("MAP1", 0), map("MAP2", 100)}, ccp(1, {on_x(timing)})),
                          {"TOP       A", "BODY      X", "BODY      B", "TOP       C"},
                          engine::CarriageControl::none)
            .places();
    };
    EXPECT_THAT(at(before_line), ElementsAre("A@0,30", "X@100,40 B@100,80", "C@100,30"));
    EXPECT_THAT(at(before_subpage), ElementsAre("A@100,30 X@100,70 B@100,110", "C@100,30"));
    EXPECT_THAT(at(after_line), ElementsAre("A@0,30 X@0,70", "B@100,40", "C@100,30"));
    EXPECT_THAT(at(after_subpage), ElementsAre("A@0,30 X@0,70 B@0,110", "C@100,30"));
}

}  // namespace
}  // namespace platen::test::laying
