// Spacing, skipping, fields and relative baselines: Line Data Reference, chapters 2 and 3.
#include <gmock/gmock.h>

#include <random>

#include "tests/engine/linedata/layout/laying.hpp"

namespace platen::test::laying {
namespace {

using engine::CarriageControl;
using testing::ElementsAre;
using testing::IsEmpty;

// As PPFA chains them: a skip goes on to the next line with a channel, and after the last ends the page.
std::vector<Lnd> lines_with_channels(const std::vector<int>& channels) {
    std::vector<Lnd> lines = print_lines(static_cast<int>(channels.size()));
    int next = 0;
    for (int index = static_cast<int>(lines.size()) - 1; index >= 0; --index) {
        lines[index].channel = channels[index];
        if (next != 0) {
            lines[index].flags &= ~flag::end_page_if_skipping;
            lines[index].next_skip = next;
        }
        if (channels[index] != 0) next = index + 1;
    }
    return lines;
}

std::string machine(int code, const std::string& text = "") {
    return static_cast<char>(code) + text;
}

Strings on_five_lines(const std::vector<Part>& parts, CarriageControl control = CarriageControl::ansi) {
    const Laid laid = lay_out_by(definition_of(lines_with_channels({1, 0, 2, 0, 3})), parts, control);
    EXPECT_THAT(laid.faults(), IsEmpty());
    return laid.lines();
}

TEST(Carriage, AnsiControlsMoveAndThenPrint) {
    EXPECT_THAT(on_five_lines({"1A", " B", "+  C", "0D", "1E", "-F"}),
                ElementsAre("A:1 B:2 C:2 D:4", "E:1 F:4"));
    EXPECT_THAT(on_five_lines({"1A", "2B", "3C", "2D", "2E"}), ElementsAre("A:1 B:3 C:5", "D:3", "E:3"));
}

TEST(Carriage, TheFirstRecordSpacesFromAboveTheFirstLine) {
    EXPECT_THAT(on_five_lines({" A"}), ElementsAre("A:1"));
    EXPECT_THAT(on_five_lines({"+A", " B"}), ElementsAre("A:1 B:2"));
    EXPECT_THAT(on_five_lines({"-A"}), ElementsAre("A:3"));
    EXPECT_THAT(on_five_lines({"3A"}), ElementsAre("A:5"));
}

TEST(Carriage, SpacingIsNotCarriedOverToANewPage) {
    EXPECT_THAT(on_five_lines({"3A", "-B", " C"}), ElementsAre("A:5", "B:1 C:2"));
    EXPECT_THAT(
        on_five_lines({machine(0x9B), machine(0x19, "A"), machine(0x09, "B")}, CarriageControl::machine),
        ElementsAre("A:5", "B:1"));
}

TEST(Carriage, ABlankRecordOnChannelOneMakesABlankPage) {
    EXPECT_THAT(on_five_lines({"1A", "1", "1B"}), ElementsAre("A:1", "", "B:1"));
}

TEST(Carriage, MachineControlsPrintAndThenMove) {
    EXPECT_THAT(on_five_lines({machine(0x8B), machine(0x01, "A"), machine(0x11, "  B"), machine(0x0B),
                               machine(0x03), machine(0x89, "C"), machine(0x8B), machine(0x89, "D")},
                              CarriageControl::machine),
                ElementsAre("A:1 B:1 C:4", "D:1"));
}

TEST(Carriage, FormFeedsLeaveNoBlankPageAtEitherEnd) {
    engine::InputOptions options{.line_data = {.page_definition = "P1A06462"}};
    EXPECT_THAT(lay_out(ascii("\fONE\nTWO\n\fTHREE\n\f\fFOUR\n\f"), options).lines(),
                ElementsAre("ONE:1 TWO:2", "THREE:1", "", "FOUR:1"));
}

TEST(Carriage, ARecordPrintsThoughItsChannelIsMissing) {
    const Laid laid = lay_out_by(definition_of(print_lines(5)), {"1A", "7B", " C"});
    EXPECT_THAT(laid.lines(), ElementsAre("A:1 B:2 C:3"));
    EXPECT_THAT(laid.faults(), ElementsAre("LINE-CHANNEL-MISSING@2"));
    EXPECT_THAT(lay_out_by(definition_of(lines_with_channels({0, 0, 0})), {"1A", "1B"}).lines(),
                ElementsAre("A:1", "B:1"));
}

TEST(Carriage, ASkipChainThatNeverEndsThePageIsFollowedOnce) {
    std::vector<Lnd> lines = print_lines(3);
    for (Lnd& line : lines) {
        line.flags = flag::position;
        line.next_skip = 2;
    }
    EXPECT_THAT(lay_out_by(definition_of(lines), {"1A", " B", "1C"}).lines(), ElementsAre("A:1 B:2", "C:1"));
}

TEST(Carriage, ASkipPastTheEndOfTheDataMapStartsAPageWithoutTheFlag) {
    std::vector<Lnd> lines = print_lines(3);
    for (Lnd& line : lines) {
        line.flags &= ~flag::end_page_if_skipping;
        line.next_skip = line.next_space;
    }
    lines[1].channel = 2;
    EXPECT_THAT(lay_out_by(definition_of(lines), {"1A", "2B", "2C", "1D"}).lines(),
                ElementsAre("A:1 B:2", "C:2", "D:1"));
}

TEST(Carriage, TwoUpGoesFromOneSubpageToTheOther) {
    std::vector<Lnd> lines = lines_with_channels({1, 0, 1, 0});
    for (const int index : {2, 3}) {
        lines[index].i = 1000;
        lines[index].b -= 80;
        lines[index].subpage = 1;
    }
    EXPECT_THAT(lay_out_by(definition_of(lines), {"1A", "1B", " C", "1D", "0E"}).places(),
                ElementsAre("A@0,30 B@1000,30 C@1000,70", "D@0,30 E@1000,30"));
}

// A line printer with a carriage tape.
struct PlainPrinter {
    std::vector<int> channels;
    std::size_t page = 0;
    int line = 0;
    bool has_printed = false;
    Strings pages;

    void space(int count) {
        if (count == 0) return;
        has_printed = false;
        line += count;
        if (line < std::ssize(channels)) return;
        ++page;
        line = 0;
    }
    void skip(int channel) {
        if (has_printed || line < 0) space(1);
        while (channels[line] != channel) space(1);
    }
    void print(const std::string& word) {
        line = std::max(line, 0);
        has_printed = true;
        pages.resize(page + 1);
        pages[page] += (pages[page].empty() ? "" : " ") + word + ":" + std::to_string(line + 1);
    }
};

TEST(Carriage, EveryRecordLandsWhereALinePrinterPutsIt) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const auto control = static_cast<CarriageControl>(seed % 3);
        PlainPrinter printer{.channels = std::vector<int>(4 + random() % 20),
                             .line = control == CarriageControl::machine ? 0 : -1};
        for (int& channel : printer.channels)
            channel = random() % 3 == 0 ? 1 + static_cast<int>(random() % 12) : 0;
        printer.channels[0] = 1;

        std::vector<Part> records;
        for (int number = 0; number < 120; ++number) {
            const std::string word = "R" + std::to_string(number);
            const int channel = random() % 3 == 0 ? printer.channels[random() % printer.channels.size()] : 0;
            const int count = static_cast<int>(random() % 4);
            const auto move = [&] { channel != 0 ? printer.skip(channel) : printer.space(count); };
            if (control == CarriageControl::none) {
                printer.space(1);
                printer.print(word);
                records.emplace_back(word);
            } else if (control == CarriageControl::ansi) {
                move();
                printer.print(word);
                records.emplace_back((channel != 0 ? " 123456789ABC"[channel] : "+ 0-"[count]) + word);
            } else {
                const bool is_immediate = number != 119 && random() % 4 == 0;
                if (!is_immediate) printer.print(word);
                if (number != 119) move();
                const int code =
                    (channel != 0 ? 0x81 + 8 * channel : 0x01 + 8 * count) + (is_immediate ? 2 : 0);
                records.emplace_back(machine(code, word));
            }
        }
        const Laid laid = lay_out_by(definition_of(lines_with_channels(printer.channels)), records, control);
        ASSERT_EQ(laid.lines(), printer.pages);
    }
}

// Figure 2.
TEST(LineFields, AReuseChainPlacesFieldsAndFixedText) {
    std::vector<Lnd> lines =
        print_lines(2, {.flags = flag::position | flag::reuse, .b = 100, .length = 0}, 400);
    lines[0].next_reuse = lines[1].next_reuse = 3;
    const int below = flag::position | flag::relative | flag::reuse;
    lines.push_back({.flags = below, .i = 50, .next_reuse = 4, .length = 6});
    lines.push_back({.flags = below, .i = 50, .b = 40, .next_reuse = 5, .start = 6, .length = 6});
    lines.push_back(
        {.flags = below | flag::fixed_text, .i = 50, .b = 40, .next_reuse = 6, .start = 2, .length = 4});
    lines.push_back({.flags = 0, .start = 12, .length = 3});
    const Bytes page_definition = definition(
        {{.lines = lines, .environment = map_fonts({"X0GT10"}), .fixed_text = afp::ebcdic("NOIN  ")}});
    const Laid laid = lay_out_by(page_definition, {"1CRUSOEISLANDUSA not for print", " FRIDAY"});
    EXPECT_THAT(laid.places(), ElementsAre("CRUSOE@50,100 ISLAND@50,140 IN@50,180 USA@146,180 "
                                           "FRIDAY@50,500 IN@50,580"));
    EXPECT_THAT(laid.faults(), IsEmpty());
}

TEST(LineFields, OnlyTextPastTheEndOfAWholeLineIsReported) {
    const Laid laid =
        lay_out_by(definition_of(print_lines(5, {.b = 30, .length = 4})), {"1FOUR", " FOUR    ", " FIVES"});
    EXPECT_THAT(laid.lines(), ElementsAre("FOUR:1 FOUR:2 FIVE:3"));
    EXPECT_THAT(laid.faults(), ElementsAre("LINE-CUT@3"));
}

TEST(LineFields, ARecordThatItsLineOnlyTestsIsReported) {
    std::vector<Lnd> lines = print_lines(3);
    lines[1].flags |= flag::conditional;
    lines[1].ccp = 1;
    const Laid laid =
        lay_out_by(definition({{.lines = lines}}, ccp(1, {{.text = afp::ebcdic("X")}})), {"1A", " B", " C"});
    EXPECT_THAT(laid.lines(), ElementsAre("A:1 C:3"));
    EXPECT_THAT(laid.faults(), ElementsAre("LINE-CUT@2"));
}

TEST(RelativeLines, AFieldThatRepeatsItsLinesChannelIsNotSkippedTo) {
    std::vector<Lnd> lines = lines_with_channels({1, 2});
    lines[1].flags |= flag::reuse;
    lines[1].length = 0;
    lines[1].next_reuse = 3;
    lines.push_back({.flags = flag::position | flag::relative, .b = 40, .channel = 2});
    EXPECT_THAT(lay_out_by(definition_of(lines), {"1A", "2B", "2C"}).lines(), ElementsAre("A:1 B:3", "C:3"));
}

TEST(RelativeLines, SpacingAddsUpTheOffsetsOfTheLinesThatItPasses) {
    std::vector<Lnd> lines = print_lines(6, {.flags = flag::position | flag::relative, .b = 50}, 0);
    lines[3].flags &= ~flag::relative;
    lines[3].b = 1000;
    EXPECT_THAT(lay_out_by(definition_of(lines), {"1A", "+B", "0C", "0D", "-E"}).places(),
                ElementsAre("A@0,50 B@0,50 C@0,150 D@0,1050", "E@0,50"));
}

TEST(RelativeLines, AChannelIsUsedAgainUntilThePageIsFull) {
    std::vector<Lnd> lines = lines_with_channels({1, 2, 3});
    lines[1].flags |= flag::relative;
    lines[1].b = 100;
    lines[2].flags |= flag::relative;
    lines[2].b = 40;
    const Laid laid =
        lay_out_by(definition({{.lines = lines, .height = 400}}), {"1A", "3B", "2C", "2D", "3E", "2F"});
    EXPECT_THAT(laid.places(), ElementsAre("A@0,30 B@0,70 C@0,170 D@0,270 E@0,310", "F@0,130"));
    EXPECT_THAT(laid.faults(), IsEmpty());
}

TEST(RelativeLines, ASubpageFloatsBelowTheLastLineThatPrinted) {
    std::vector<Lnd> lines = lines_with_channels({1, 0, 0, 2, 3});
    for (const int index : {3, 4}) {
        lines[index].flags |= flag::relative;
        lines[index].b = index == 3 ? 200 : 50;
        lines[index].subpage = 1;
    }
    EXPECT_THAT(lay_out_by(definition_of(lines), {"1A", " B", "3C", "1D", "-E"}).places(),
                ElementsAre("A@0,30 B@0,70 C@0,320", "D@0,30 E@0,230"));
}

}  // namespace
}  // namespace platen::test::laying
