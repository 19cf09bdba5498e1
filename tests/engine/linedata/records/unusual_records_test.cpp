// Line data that is hard to know: very short, very wide, or full of binary numbers.
#include <gmock/gmock.h>

#include <random>

#include "tests/engine/linedata/records/reading.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::records {
namespace {

using engine::CarriageControl;
using engine::RecordFraming;
using testing::ElementsAre;
using testing::IsEmpty;

engine::LineOptions declared(RecordFraming framing, const char* encoding, std::size_t record_bytes = 0) {
    return {.control = CarriageControl::ansi,
            .encoding = encoding,
            .framing = framing,
            .record_bytes = record_bytes};
}

TEST(UnusualRecords, BlankOnesAreTakenWithAnOptionOrADataMap) {
    const Bytes segment = afp::field(0xD3AF5F, join({afp::name("S1LOGO"), Bytes(6)}));
    EXPECT_THAT(read(prefixed({hex("40"), segment}), declared(RecordFraming::prefix, "37")).records,
                ElementsAre("1 s1 ", "2 D3AF5F 14"));
    EXPECT_THAT(read(streamed({hex("20"), segment}), {.control = CarriageControl::ansi}).records,
                ElementsAre("1 s1 ", "2 D3AF5F 14"));
    EXPECT_THAT(read(with_rdws({invocation(), segment})).records, ElementsAre("1 D3ABCA 8", "2 D3AF5F 14"));
    EXPECT_THAT(read(bytes_of("\n\n"), {.framing = RecordFraming::stream}).records,
                ElementsAre("1 s1 ", "2 s1 "));
    EXPECT_THAT(read(join({invocation(), segment})).records, ElementsAre("1 D3ABCA 8", "2 D3AF5F 14"));
    EXPECT_FALSE(is_taken(prefixed({hex("40"), segment})));
    EXPECT_FALSE(
        is_taken(afp::resources({afp::overlay("O1", {segment})}), declared(RecordFraming::stream, "37")));
}

TEST(UnusualRecords, AFewWordsOfAnyAlphabetAreTaken) {
    EXPECT_EQ(read(bytes_of("\u65E5\u672C\u8A9E\n")).name(), "line data: UTF-8 lines, no carriage control");
    EXPECT_EQ(read(hex("CFF0E8E2E5F2 0A"), {.encoding = "1251"}).records.size(), 1U);
    EXPECT_EQ(read(hex("31 93FA967B8CEA 0A 20 938C8B9E 0A"), {.encoding = "shift_jis"}).records.size(), 2U);
    EXPECT_EQ(read(hex("F1 52 8A 9D 25"), declared(RecordFraming::stream, "875")).records.size(), 1U);
    EXPECT_EQ(read(hex("0004 40634AFC"), declared(RecordFraming::prefix, "37")).records.size(), 1U);
}

TEST(UnusualRecords, SignsAndShiftsAreTextToo) {
    const engine::LineOptions defined{.page_definition = "P1OWN"};
    EXPECT_EQ(read(bytes_of("1AAA\n @@@\n"), defined).name(), "line data: ASCII lines, ANSI control");
    EXPECT_EQ(read(hex("40 BA81BB5A4FB0A1C0D0E0 40 7C7B5B79 40 51 25"), defined).records.size(), 1U);
    EXPECT_EQ(read(hex("20 41 0E 93FA967B 0F 42 0A 20 43 0A"), {.encoding = "943"}).records.size(), 2U);
    EXPECT_EQ(read(prefixed(in_ascii({"\u65E5\u672C\u8A9E", "\u6771\u4EAC"}))).form.value().encoding,
              "UTF-8");
}

TEST(UnusualRecords, EachMayStartAPage) {
    const engine::LineOptions defined{.page_definition = "P1OWN"};
    const Reading letters = read(bytes_of("1..BOB\n1..ANN\n19.END\n NEXT\n"), defined);
    EXPECT_EQ(letters.records.at(1), "2 c1 ..ANN");
    EXPECT_THAT(letters.codes(), IsEmpty());
    EXPECT_THAT(read(with_rdws(in_ebcdic({"1A", "1B"}))).records, ElementsAre("1 c1 A", "2 c1 B"));

    const Bytes accounts = with_rdws(in_ebcdic({"1047 SMITH", "1093 JONES"}));
    EXPECT_EQ(read(accounts).records.at(0), "1 s1 1047 SMITH");
    EXPECT_THAT(read(accounts).codes(), ElementsAre("LINE-AMBIGUOUS"));
    EXPECT_EQ(read(accounts, defined).records.at(0), "1 c1 047 SMITH");
    EXPECT_THAT(read(accounts, defined).codes(), ElementsAre("LINE-AMBIGUOUS"));
}

TEST(UnusualRecords, PackedNumbersMaySpellBitsOfAfp) {
    // With the null after it, X'5328' is a Begin field that has been stripped to seven bits.
    const Bytes odd = join({afp::ebcdic(" DUE"), hex("5A 00123C 0053280C 00000C")});
    Lines lines(120, join({afp::ebcdic(" JOHN SMITH AND SON"), hex("0012345C 00000C")}));
    lines[60] = odd;
    const engine::LineOptions defined{.page_definition = "P1OWN"};
    EXPECT_EQ(read(prefixed(lines), defined).records.size(), 120U);
    EXPECT_EQ(read(in_fixed(lines, 80), defined).records.size(), 120U);
    for (Bytes& line : lines) line[0] = 0xD9;  // a record's type, and no control
    EXPECT_EQ(read(with_rdws(lines), defined).records.size(), 120U);
    for (const RecordFraming framing : {RecordFraming::prefix, RecordFraming::fixed}) {
        engine::LineOptions options = declared(framing, "37", 80);
        options.page_definition = "P1OWN";
        const Bytes file = framing == RecordFraming::fixed ? in_fixed({odd}, 80, 0) : prefixed({odd});
        EXPECT_EQ(read(file, options).records.size(), 1U);
    }
}

TEST(UnusualRecords, AMachineControlMayComeBeforeAnyWord) {
    const Lines lines =
        in_ascii({"\x09"
                  "Branches",
                  "\x11Lyon", "\x89Paris"});
    EXPECT_THAT(read(in_fixed(lines, 133, ' ')).records,
                ElementsAre("1 Branches s1", "2 Lyon s2", "3 Paris c1"));
}

TEST(UnusualRecords, AVeryWideTableKeepsItsLines) {
    std::mt19937 random(1);
    for (const std::size_t rows : {3U, 30U}) {
        std::vector<std::string> lines(rows);
        for (std::string& line : lines) {
            while (line.size() < 1500) line += "    " + std::to_string(100'000 + random() % 900'000);
        }
        const Reading reading = read(streamed(in_ascii(lines)));
        EXPECT_EQ(reading.name(), "line data: ASCII lines, no carriage control");
        EXPECT_EQ(reading.records.size(), rows);
    }
}

TEST(UnusualRecords, ShortLinesDoNotHalveTheRecordLength) {
    EXPECT_THAT(read(in_fixed(in_ebcdic({"1HELLO", " WORLD"}), 80)).records,
                ElementsAre("1 c1 HELLO", "2 s1 WORLD"));
}

TEST(UnusualRecords, TableReferencesNeedNoControlBeforeThem) {
    const Bytes file = bytes_of("1HEADING\n0first line\n0second line\n");
    EXPECT_EQ(read(file, {.table_references = true}).records.at(0), "1 s1 t31 HEADING");
    EXPECT_EQ(read(file, {.fonts = {"GT15", "GB15"}}).records.at(1), "2 s1 t30 first line");
    EXPECT_EQ(read(file).records.at(0), "1 c1 HEADING");

    std::vector<std::string> lines{"11TITLE", " 0plain"};
    lines.resize(9, " 2some text");
    EXPECT_THAT(read(streamed(in_ascii(lines))).codes(), ElementsAre("LINE-AMBIGUOUS"));
}

TEST(UnusualRecords, EbcdicControlsBeforeAsciiAreFound) {
    const Lines lines = in_ascii({"\xF1The title", "\x40one line", "\xF0the end"});
    EXPECT_THAT(read(prefixed(lines)).records,
                ElementsAre("1 c1 The title", "2 s1 one line", "3 s2 the end"));
    EXPECT_EQ(read(bytes_of("@echo off\nName of it\n")).records.at(0), "1 s1 @echo off");
}

TEST(UnusualRecords, ControlsStaySingleBytesInUtf16WithoutAMark) {
    for (const bool is_big : {true, false}) {
        const auto wide = [&](std::string_view lead, std::string_view text) {
            Bytes record = bytes_of(lead);
            for (const char letter : text) {
                const auto code = static_cast<std::uint8_t>(letter);
                codecs::append(record, is_big ? Bytes{0, code} : Bytes{code, 0});
            }
            return record;
        };
        EXPECT_THAT(read(prefixed({wide("1", "One")})).records, ElementsAre("1 c1 One"));
        const Lines lines{wide("1", "The first line"), wide(" ", "The second")};
        for (const Bytes& file : {prefixed(lines), streamed(lines, codecs::as_text(wide("", "\n")))})
            EXPECT_THAT(read(file).records, ElementsAre("1 c1 The first line", "2 s1 The second")) << is_big;
        EXPECT_THAT(read(prefixed({wide("10", "The first line"), wide(" 1", "The second")}),
                         {.control = CarriageControl::ansi,
                          .table_references = true,
                          .encoding = is_big ? "utf-16be" : "utf-16le"})
                        .records,
                    ElementsAre("1 c1 t30 The first line", "2 s1 t31 The second"));
    }
}

TEST(UnusualRecords, SourceTextKeepsEveryColumn) {
    const Reading diff =
        read(bytes_of("--- a\n+++ b\n@@ -1 +1 @@\n a\n b\n c\n d\n e\n-Old line\n+New line\n-Other\n"));
    EXPECT_EQ(diff.name(), "line data: ASCII lines, no carriage control");
    EXPECT_THAT(diff.codes(), IsEmpty());
    EXPECT_TRUE(is_taken(bytes_of("OTTO AND SONS\nInvoice 17\n")));

    const engine::LineOptions as_text{.control = CarriageControl::none, .framing = RecordFraming::stream};
    EXPECT_THAT(read(bytes_of("<?php\necho 1;\n"), as_text).records,
                ElementsAre("1 s1 <?php", "2 s1 echo 1;"));
    EXPECT_FALSE(is_taken(bytes_of("%PDF-1.4\n1 0 obj\n"), as_text));
}

}  // namespace
}  // namespace platen::test::records
