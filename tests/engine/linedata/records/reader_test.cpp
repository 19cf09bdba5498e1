#include <gmock/gmock.h>

#include "tests/engine/linedata/records/reading.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::records {
namespace {

using namespace std::string_view_literals;
using engine::CarriageControl;
using engine::RecordFraming;
using testing::ElementsAre;
using testing::IsEmpty;

const engine::LineOptions as_ansi{.control = CarriageControl::ansi};
const engine::LineOptions as_machine{.control = CarriageControl::machine};

TEST(Records, EachAnsiControlOfTable5MovesBeforeItPrints) {
    std::vector<std::string> lines;
    for (const char control : " 0-+123456789ABC"sv) lines.push_back(control + std::string("some text"));
    lines.emplace_back();
    for (const Bytes& file : {streamed(in_ascii(lines)), prefixed(in_ebcdic(lines))}) {
        const Reading reading = read(file, as_ansi);
        ASSERT_EQ(reading.records.size(), 17U);
        EXPECT_THAT(std::vector(reading.records.begin(), reading.records.begin() + 4),
                    ElementsAre("1 s1 some text", "2 s2 some text", "3 s3 some text", "4 some text"));
        for (int channel = 1; channel <= 12; ++channel) {
            EXPECT_EQ(reading.records[3 + channel],
                      std::to_string(4 + channel) + " c" + std::to_string(channel) + " some text");
        }
        EXPECT_EQ(reading.records[16], "17 s1 ");
        EXPECT_THAT(reading.codes(), IsEmpty());
    }
}

TEST(Records, EachMachineControlOfTable6MovesAfterItPrints) {
    const Bytes printing = hex("01 09 11 19  89 91 99 A1 A9 B1 B9 C1 C9 D1 D9 E1");
    const Bytes moving = hex("03 0B 13 1B  8B 93 9B A3 AB B3 BB C3 CB D3 DB E3");
    const Bytes ignored = hex("02 04 05 06 07 0A 12 23 43 63 6B 73 7B EB F3 FB");
    Lines lines;
    for (int code = 0; code < 256; ++code) lines.push_back(join({afp::number(code, 1), afp::ebcdic("A B")}));
    const Reading reading = read(with_rdws(lines), as_machine);
    ASSERT_EQ(reading.records.size(), 256U);
    std::vector<std::string> expected(256, "A B s1");
    for (std::size_t index = 0; index < 16; ++index) {
        const std::string movement = index == 0  ? ""
                                     : index < 4 ? " s" + std::to_string(index)
                                                 : " c" + std::to_string(index - 3);
        expected[printing[index]] = "A B" + movement;
        expected[moving[index]] = "[A B]" + movement;
        expected[ignored[index]] = "[A B]";
    }
    for (int code = 0; code < 256; ++code)
        EXPECT_EQ(reading.records[code], std::to_string(code + 1) + " " + expected[code]);
    ASSERT_THAT(reading.codes(), ElementsAre("LINE-CONTROL-UNKNOWN", "LINE-CONTROL-NO-PRINT"));
    EXPECT_EQ(reading.findings[0].count, 256U - 48);
    EXPECT_EQ(reading.findings[1].count, 32U);
}

TEST(Records, AnUnknownControlIsPlacedAndItsTextPrints) {
    const Reading reading = read(bytes_of("1TITLE\n one\n*two\n three\n"));
    EXPECT_THAT(reading.records, ElementsAre("1 c1 TITLE", "2 s1 one", "3 s1 two", "4 s1 three"));
    ASSERT_THAT(reading.codes(), ElementsAre("LINE-CONTROL-UNKNOWN"));
    EXPECT_EQ(reading.findings[0].record, 3U);
    EXPECT_EQ(reading.findings[0].offset, 12U);
    EXPECT_EQ(reading.findings[0].found, "X'2A'");
}

TEST(Records, AnsiControlsMayBeInTheOtherFamilyThanTheData) {
    EXPECT_THAT(read(bytes_of("\xF1the title\n@a line of it\n\xF0the end\n"), as_ansi).records,
                ElementsAre("1 c1 the title", "2 s1 a line of it", "3 s2 the end"));
}

TEST(Records, EveryFramingGivesTheSameRecords) {
    const std::vector<std::string> lines{"1THE TITLE", " one line", "", "0the last one"};
    const Lines ascii = in_ascii(lines);
    const Lines ebcdic = in_ebcdic(lines);
    const std::vector<std::pair<Bytes, std::vector<std::uint64_t>>> files{
        {streamed(ascii), {0, 11, 21, 22}},
        {streamed(ascii, "\r\n"), {0, 12, 23, 25}},
        {streamed(ascii, "\r"), {0, 11, 21, 22}},
        {streamed(ebcdic, "\x25"), {0, 11, 21, 22}},
        {streamed(ebcdic, "\x15"), {0, 11, 21, 22}},
        {streamed(ebcdic, "\r\x25"), {0, 12, 23, 25}},
        {streamed(ebcdic, "\r\n"), {0, 12, 23, 25}},
        {bytes_of("1THE TITLE\n one line\n\n0the last one"), {0, 11, 21, 22}},
        {bytes_of("1THE TITLE\n one line\n\n0the last one\x1A"), {0, 11, 21, 22}},
        {join({streamed(ascii), {0x1A}}), {0, 11, 21, 22}},
        {join({hex("EFBBBF"), streamed(ascii)}), {3, 14, 24, 25}},
        {join({hex("31 EFBBBF"), bytes_of("THE TITLE\n one line\n\n0the last one\n")}), {0, 14, 24, 25}},
        {prefixed(ascii), {2, 14, 25, 27}},
        {prefixed(ebcdic), {2, 14, 25, 27}},
        {with_rdws(ebcdic), {4, 18, 31, 35}},
        {with_rdws(ebcdic, 3), {8, 22, 35, 43}},
        {with_rdws(ebcdic, 4), {8, 22, 35, 39}},
        {in_fixed(ebcdic, 133), {0, 133, 266, 399}},
        {join({in_fixed(ascii, 80, ' '), {0x1A}}), {0, 80, 160, 240}},
    };
    for (const auto& [file, offsets] : files) {
        SCOPED_TRACE(codecs::to_hex(file));
        const Reading reading = read(file);
        EXPECT_THAT(reading.records,
                    ElementsAre("1 c1 THE TITLE", "2 s1 one line", "3 s1 ", "4 s2 the last one"));
        EXPECT_EQ(reading.offsets, offsets);
        EXPECT_THAT(reading.codes(), IsEmpty());
    }
    EXPECT_THAT(read(streamed(ascii, "<>"), {.line_end = "<>"}).offsets, ElementsAre(0, 12, 23, 25));
}

TEST(Records, LongFilesAreReadAcrossTheirBuffers) {
    const std::vector<std::string> lines = listing(1, 120);
    const std::vector<std::string> expected = read(streamed(in_ascii(lines))).records;
    ASSERT_EQ(expected.size(), lines.size());
    const Lines ebcdic = in_ebcdic(lines);
    for (const Bytes& file :
         {streamed(ebcdic, "\r\x25"), prefixed(ebcdic), with_rdws(ebcdic, 90), in_fixed(ebcdic, 133)})
        EXPECT_TRUE(read(file).records == expected);
}

TEST(Records, TableReferencesFollowTheControl) {
    EXPECT_THAT(read(bytes_of("10Title\n 1bold\n \n"), {.table_references = true}).records,
                ElementsAre("1 c1 t30 Title", "2 s1 t31 bold", "3 s1 "));
    EXPECT_THAT(
        read(bytes_of("0Title\n1bold\n"), {.control = CarriageControl::none, .table_references = true})
            .records,
        ElementsAre("1 s1 t30 Title", "2 s1 t31 bold"));
}

TEST(Records, FormFeedsStartPagesWhereverTheyStand) {
    EXPECT_THAT(read(bytes_of("one\n\ftwo\nthree\ffour\f\nfive\n\f\nsix\f\fseven\n\f")).records,
                ElementsAre("1 s1 one", "2 ff two", "3 s1 three", "3 ff four", "4 ff five", "6 ff six",
                            "6 ff ", "6 ff seven"));
    EXPECT_THAT(read(bytes_of("1ONE\n\f\n1TWO\n\fTHREE\n\f1FOUR\n0five\fsix\n\f\n")).records,
                ElementsAre("1 c1 ONE", "3 c1 TWO", "4 ff THREE", "5 c1 FOUR", "6 s2 five", "6 ff six"));
}

TEST(Records, TabsBackspacesAndReturnsActAsOnATypewriter) {
    EXPECT_THAT(read(bytes_of("a\tb\n\xC3\xA9\tc\nword\r____\n_\bu_\bp b\bbo\bo\n\bx\n")).records,
                ElementsAre("1 s1 a       b", "2 s1 \xC3\xA9       c", "3 s1 word", "3 ____", "4 s1 up bo",
                            "4 __", "5 s1 x"));
    EXPECT_THAT(read(bytes_of("1TITLE\n a\tb\n")).records, ElementsAre("1 c1 TITLE", "2 s1 a       b"));
}

TEST(Records, PackedNumbersDoNotActAsControls) {
    const Lines lines(3, join({afp::ebcdic(" SMITH AND SON   "), hex("05 0C"), afp::ebcdic("X")}));
    EXPECT_THAT(read(prefixed(lines), {.page_definition = "P1BILL"}).records,
                testing::Contains("3 s1 SMITH AND SON   \t\fX"));
}

TEST(Records, AFieldInAStreamGoesByItsOwnLength) {
    const Bytes comment = afp::field(0xD3EEEE, hex("0A 0D0A 5A"));
    const Reading reading = read(join({bytes_of("1TITLE\n"), comment, invocation(), bytes_of("\r\n one\n"),
                                       invocation(), bytes_of(" two\n"), invocation()}));
    EXPECT_THAT(reading.records, ElementsAre("1 c1 TITLE", "2 D3EEEE 4", "3 D3ABCA 8", "4 s1 one",
                                             "5 D3ABCA 8", "6 s1 two", "7 D3ABCA 8"));
    EXPECT_THAT(reading.offsets, ElementsAre(0, 7, 20, 39, 44, 61, 66));
    EXPECT_THAT(
        read(join({bytes_of("Zebra crossing\nZAM\xD3WIENIE 12\n"), invocation(), bytes_of("Z\n")})).records,
        ElementsAre("1 s1 Zebra crossing", "2 s1 ZAM\xD3WIENIE 12", "3 D3ABCA 8", "4 s1 Z"));
}

TEST(Records, TheThreeFormsOfFigure24AreOneField) {
    const Bytes name = afp::name("PFORMAT1");
    const Lines lines{afp::ebcdic("1THE TITLE"),
                      join({hex("5A 0010 D3ABCA 00 0000"), name}),
                      join({hex("5A 0050 D3ABCA 08 0000"), name, Bytes(63), {0x40}}),
                      join({hex("5A 0010 D3ABCA 00 0000"), name, Bytes(64, 0xE7)}),
                      join({hex("5A 0013 D3ABCA 80 0000 03FFFF"), name}),
                      afp::field(0xD3EEEE, Bytes(100, 0xC1)),
                      afp::ebcdic(" the end")};
    const Reading reading = read(in_fixed(lines, 81), {.framing = RecordFraming::fixed, .record_bytes = 81});
    EXPECT_THAT(reading.records, ElementsAre("1 c1 THE TITLE", "2 D3ABCA 8", "3 D3ABCA 8", "4 D3ABCA 8",
                                             "5 D3ABCA 8", "6 D3EEEE 100", "7 s1 the end"));
    EXPECT_THAT(reading.codes(), IsEmpty());
    EXPECT_EQ(read(in_fixed(lines, 81)).records, reading.records);

    const Lines padded{in_fixed({lines[0]}, 40), in_fixed({lines[1]}, 40), in_fixed({lines[6]}, 40)};
    EXPECT_THAT(read(streamed(padded, "\x15")).records,
                ElementsAre("1 c1 THE TITLE", "2 D3ABCA 8", "3 s1 the end"));
}

TEST(Records, SpannedSegmentsAreJoinedAcrossBlocks) {
    const Bytes first =
        join({hex("0017 0000  000A 0000"), afp::ebcdic("1TITLE"), hex("0009 0100"), afp::ebcdic(" one ")});
    const Bytes middle = join({hex("000D 0000  0009 0300"), afp::ebcdic("long ")});
    const Bytes last =
        join({hex("0014 0000  0008 0200"), afp::ebcdic("line"), hex("0008 0000"), afp::ebcdic("0end")});
    const Reading whole = read(join({first, middle, last}));
    EXPECT_THAT(whole.records, ElementsAre("1 c1 TITLE", "2 s1 one long line", "3 s2 end"));
    EXPECT_THAT(whole.codes(), IsEmpty());
    const Reading cut = read(join({first, middle}));
    EXPECT_THAT(cut.records, ElementsAre("1 c1 TITLE", "2 s1 one long"));
    EXPECT_THAT(cut.codes(), ElementsAre("LINE-SPAN-BROKEN"));
    EXPECT_THAT(read(join({middle, last}), as_ansi).records, ElementsAre("1 s1 long line", "2 s2 end"));
}

TEST(Records, ACutLastRecordStillPrints) {
    std::vector<std::string> lines = listing(2, 2);
    lines.emplace_back(" the very last");
    const Lines ebcdic = in_ebcdic(lines);
    for (auto [file, lost] : {std::pair(prefixed(ebcdic), 5),
                              {with_rdws(ebcdic), 5},
                              {with_rdws(ebcdic, 7), 5},
                              {in_fixed(ebcdic, 133), 124}}) {
        file.resize(file.size() - lost);
        const Reading reading = read(file);
        ASSERT_THAT(reading.codes(), ElementsAre("LINE-FILE-CUT")) << reading.name();
        EXPECT_EQ(reading.findings[0].record, lines.size());
        EXPECT_EQ(reading.records.back(), std::to_string(lines.size()) + " s1 the very");
    }
}

TEST(Records, AWrongLengthLosesNoText) {
    std::vector<std::string> lines = listing(3, 3);
    lines[11] = " the record whose length is wrong";
    const Lines ebcdic = in_ebcdic(lines);
    for (const auto& [sound, word] :
         {std::pair(prefixed(ebcdic), 2), {with_rdws(ebcdic), 4}, {with_rdws(ebcdic, 5), 4}}) {
        const Reading expected = read(sound);
        for (const int length : {0, 1, 9, 30, 45, 0x1021, 0xFFFF}) {
            SCOPED_TRACE(expected.name() + " " + std::to_string(length));
            Bytes file = sound;
            std::ranges::copy(afp::number(length, 2), &file[expected.offsets[11] - word]);
            const Reading reading = read(file);
            EXPECT_TRUE(reading.records == expected.records);
            ASSERT_THAT(reading.codes(), ElementsAre("LINE-LENGTH-WRONG"));
            EXPECT_EQ(reading.findings[0].record, 12U);
        }
    }
}

TEST(Records, AFieldWithAWrongLengthSwallowsNoText) {
    Bytes field = invocation();
    field[2] = 0xC0;
    const Lines lines{afp::ebcdic("1THE TITLE"), field, afp::ebcdic(" one line"), afp::ebcdic(" the end")};
    for (const Bytes& file : {streamed(lines, "\x25"), prefixed(lines), in_fixed(lines, 80)}) {
        const Reading reading = read(file);
        ASSERT_EQ(reading.records.size(), 4U) << codecs::to_hex(file);
        EXPECT_EQ(reading.records[2], "3 s1 one line");
        EXPECT_THAT(reading.codes(), ElementsAre("LINE-LENGTH-WRONG"));
    }
}

TEST(Records, ALineWithoutAnEndIsTakenInPieces) {
    const Reading reading =
        read(join({bytes_of("1TITLE\n "), Bytes(70'000, 'x'), bytes_of("\n end\n")}), as_ansi);
    EXPECT_THAT(reading.codes(), ElementsAre("LINE-END-MISSING"));
    EXPECT_TRUE(reading.records == (std::vector<std::string>{"1 c1 TITLE", "2 s1 " + std::string(65'535, 'x'),
                                                             "2 s1 " + std::string(4465, 'x'), "3 s1 end"}));
}

TEST(Records, Utf16HasWideOrNarrowControls) {
    // U+0A0A and U+0100 hold the bytes of a line end.
    for (const char* file : {"FFFE 3100 5400 6F00 0D00 0A00  2000 0A0A 0001 3DD8 00DE 0A00",
                             "FEFF 0031 0054 006F 000A  0020 0A0A 0100 D83D DE00 000A",
                             "31 FEFF 0054 006F 000D 000A  20 0A0A 0100 D83D DE00 000A",
                             "F1 FFFE 5400 6F00 0A00  40 0A0A 0001 3DD8 00DE 0A00"}) {
        EXPECT_THAT(read(hex(file)).records, ElementsAre("1 c1 To", "2 s1 \u0A0A\u0100\U0001F600")) << file;
    }
    EXPECT_THAT(read(hex("0005 31 0054 006F  0003 20 00E9"), {.encoding = "utf-16be"}).records,
                ElementsAre("1 c1 To", "2 s1 \u00E9"));
    // A page definition counts its bytes.
    const Reading for_definition =
        read(hex("31 FFFE 5400 6F00 0A00  20 E900 0A00"), {.page_definition = "P1WIDE"});
    EXPECT_THAT(for_definition.records, ElementsAre("1 c1 \0T\0o"sv, "2 s1 \0\xE9"sv));
    EXPECT_EQ(for_definition.form.value().encoding, "UTF-16BE");
}

}  // namespace
}  // namespace platen::test::records
