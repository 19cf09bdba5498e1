#include "engine/linedata/records/detection.hpp"

#include <gmock/gmock.h>

#include <random>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/names.hpp"
#include "tests/engine/linedata/records/reading.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::test::records {
namespace {

using engine::CarriageControl;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Detection, KnowsARealListingInAnyFraming) {
    SKIP_WITHOUT_SHARED();
    const Bytes file = codecs::read_file(shared_path("ibm/tape-map.lst"));
    const Reading reading = read(file);
    EXPECT_EQ(reading.name(), "line data: ASCII lines, ANSI control");
    EXPECT_THAT(reading.codes(), IsEmpty());
    std::vector<std::string> lines(1);
    for (const std::uint8_t byte : file)
        byte == '\n' ? void(lines.emplace_back()) : lines.back().push_back(static_cast<char>(byte));
    lines.pop_back();
    EXPECT_EQ(reading.records.size(), 230U);
    EXPECT_EQ(reading.form.value().widest_record, 132U);
    const Reading fixed = read(in_fixed(in_ebcdic(lines), 133));
    EXPECT_EQ(fixed.name(), "line data: EBCDIC (ibm-37) fixed records of 133 bytes, ANSI control");
    EXPECT_EQ(fixed.records, reading.records);
}

TEST(Detection, FindsTheLengthOfFixedRecords) {
    for (const int length : {40, 80, 100, 121, 132, 133, 160}) {
        for (unsigned seed = 0; seed < 3; ++seed) {
            std::vector<std::string> lines = listing(seed, 1 + 2 * static_cast<int>(seed), length);
            if (seed == 1) {
                for (std::string& line : lines) line.erase(0, 1);
            }
            const Reading reading = read(in_fixed(in_ebcdic(lines), length));
            ASSERT_TRUE(reading.form) << length << " " << seed;
            EXPECT_EQ(reading.form->record_bytes, length) << seed;
            EXPECT_EQ(reading.form->control, seed == 1 ? CarriageControl::none : CarriageControl::ansi)
                << length;
        }
    }
    // Lines that recur in threes line up best at three times the length.
    std::vector<std::string> labels;
    for (int label = 0; label < 20; ++label)
        labels.insert(labels.end(), {"JOHN SMITH", "1 MAIN STREET, BY THE OLD MILL", "DAYTON OH"});
    EXPECT_EQ(read(in_fixed(in_ebcdic(labels), 80)).form.value().record_bytes, 80U);
    EXPECT_EQ(read(in_fixed(in_ebcdic({"1ONE RECORD"}), 133)).form.value().widest_record, 10U);
}

TEST(Detection, TextWithoutLinesNamesItsOption) {
    std::mt19937 random(4);
    std::string text;
    while (text.size() < 5003) text += "ETAOIN SHRDLU "[random() % 14];
    const Bytes file = afp::ebcdic(text);
    EXPECT_THAT([&] { (void)read(file); },
                testing::ThrowsMessage<codecs::Error>(HasSubstr("give --records fixed:N")));
    EXPECT_EQ(read(file, {.framing = engine::RecordFraming::fixed, .record_bytes = 100}).records.size(), 51U);
}

TEST(Detection, ProseKeepsItsFirstColumn) {
    for (const char* text : {"1 cup of flour\n2 eggs\n3 apples\n",
                             "1. First\n   more of it\n2. Second\n   and more\n",
                             "  all of these\n  are indented\n",
                             " 8 eight\n 9 nine\n10 ten\n11 eleven\n12 twelve\n",
                             "10 PRINT X\n20 GOTO 10\n",
                             "001 one\n002 two\n003 three\n",
                             "- milk\n  skimmed\n- bread\n",
                             "1,Smith,17.50\n2,Jones,3.00\n",
                             "1986-01-08 start\n1986-01-09 end\n",
                             "Apples\n  are red\nBananas\n  are not\n",
                             "1st place\n  Smith\n2nd place\n  Jones\n",
                             "00:01 up\n00:02 down\n",
                             "ACCOUNT 1\nBALANCE 2\nCREDIT 3\n",
                             "\tall tabs\n\tin front\n",
                             "NAME\n    ls\n    lists\n    files\n",
                             "1 January was cold.\n",
                             "[2024-01-01] start\n[2024-01-02] end\n",
                             "<<< REPORT >>>\nbody of it\n",
                             "1  one\n2  two\n3  three\n",
                             "PAGEDEF=P1A06462\nCC=YES\n"}) {
        const Reading reading = read(bytes_of(text));
        EXPECT_EQ(reading.name(), "line data: ASCII lines, no carriage control") << text;
        EXPECT_THAT(reading.codes(), IsEmpty()) << text;
    }
}

TEST(Detection, ListingsLoseTheirControls) {
    for (const char* text :
         {"1HELLO", "1first page\n1second page\n", " no heading\n0Total 17\n", "1\n body\n",
          "1     TITLE\n body\n", "1 ACCOUNT REPORT\n body\n", "1Page 1\n 1\n 2\n1Page 2\n 3\n",
          " word\n+____\n", "1Smith\n2Main Street\n3Dayton\n", "14711\n one\n two\n15822\n three\n"}) {
        EXPECT_EQ(read(bytes_of(text)).name(), "line data: ASCII lines, ANSI control") << text;
    }
    const Lines machine{hex("8B"), join({hex("09"), afp::ebcdic("one line")}),
                        join({hex("C1"), afp::ebcdic("the end")})};
    EXPECT_THAT(read(with_rdws(machine)).records, ElementsAre("1 [] c1", "2 one line s1", "3 the end c8"));
    EXPECT_EQ(read(in_fixed(machine, 133)).name(),
              "line data: EBCDIC (ibm-37) fixed records of 133 bytes, machine control");
    EXPECT_EQ(read(bytes_of("\tone line\n\x89the end\n")).name(), "line data: ASCII lines, machine control");
}

TEST(Detection, ADoubtfulColumnIsPrintedAndItsOptionNamed) {
    const Bytes file = bytes_of("1986 was a year\n in which it rained\n");
    const Reading reading = read(file);
    EXPECT_EQ(reading.records.at(0), "1 s1 1986 was a year");
    ASSERT_THAT(reading.codes(), ElementsAre("LINE-AMBIGUOUS"));
    EXPECT_THAT(reading.findings[0].action, HasSubstr("--cc ansi"));
    EXPECT_THAT(read(file, {.control = CarriageControl::none}).codes(), IsEmpty());
    EXPECT_EQ(read(file, {.control = CarriageControl::ansi}).records.at(0), "1 c1 986 was a year");
    EXPECT_EQ(read(file, {.page_definition = "P1A06462"}).records.at(0), "1 c1 986 was a year");
}

TEST(Detection, TableReferencesNeedFirmEvidence) {
    std::vector<std::string> lines{"11TITLE"};
    lines.resize(9, " 0some text");
    const Bytes file = streamed(in_ascii(lines));
    EXPECT_EQ(read(file).records.at(0), "1 c1 t31 TITLE");
    EXPECT_EQ(read(file, {.table_references = false}).records.at(0), "1 c1 1TITLE");
    EXPECT_EQ(read(file, {.page_definition = "P1TYPES"}).records.at(0), "1 c1 1TITLE");
    EXPECT_TRUE(
        read(file, {.page_definition = "P1TYPES", .fonts = {"GT15", "GB15"}}).form.value().table_references);
    EXPECT_EQ(read(prefixed({hex("F1 01 E3D6D7"), hex("40 00 C5D5C4")})).records.at(1), "2 s1 t00 END");
    EXPECT_FALSE(read(bytes_of("1001 HEAD\n 002 text\n 003 text\n1004 HEAD\n 005 text\n"))
                     .form.value()
                     .table_references);
}

TEST(Detection, FindsTheEncoding) {
    const auto encoding_of = [](const Bytes& file) { return read(file).form.value().encoding; };
    const auto in_page = [](std::string_view text, int page) {
        return engine::encode_string(text, engine::Ccsid(page)).value();
    };
    EXPECT_EQ(encoding_of(bytes_of("caf\xC3\xA9 au lait\nmore\n")), "UTF-8");
    EXPECT_EQ(encoding_of(bytes_of("caf\xE9 \x80 3\nmore\n")), "windows-1252");
    EXPECT_EQ(encoding_of(bytes_of("\u041F\u0440\u0438\u0432\u0435\u0442\n\u65E5\u672C\u8A9E\u3067\u3059\n")),
              "UTF-8");
    for (const int page : {37, 500, 1047})
        EXPECT_EQ(encoding_of(in_page("see [1] and\nthe rest\n", page)), "ibm-" + std::to_string(page));
    for (const int page : {37, 500})
        EXPECT_EQ(encoding_of(in_page("pay now!\n| a | b |\n", page)), "ibm-" + std::to_string(page));

    const Bytes shifted = prefixed({hex("F1 C1C2 40 0E 4562 4566 0F 40 C3"), afp::ebcdic(" the end")});
    EXPECT_EQ(read(shifted).form.value().shift_mode, engine::ShiftMode::sosi1);
    EXPECT_THAT(read(shifted).codes(), ElementsAre("LINE-AMBIGUOUS"));
    const Reading stated = read(shifted, {.encoding = "930", .shift_mode = engine::ShiftMode::sosi3});
    EXPECT_EQ(stated.name(),
              "line data: EBCDIC (ibm-930) records with a 2-byte length, ANSI control, shift-out and "
              "shift-in as SOSI3");
    EXPECT_THAT(stated.codes(), IsEmpty());
}

TEST(Detection, Utf8BeyondWhatWasLookedAtIsReported) {
    const Bytes file =
        join({streamed(Lines(1200, join({bytes_of("a b"), Bytes(1000, 'x')}))), bytes_of("caf\xC3\xA9\n")});
    const Reading reading = read(file);
    ASSERT_THAT(reading.codes(), ElementsAre("LINE-AMBIGUOUS"));
    EXPECT_EQ(reading.findings[0].record, 1201U);
}

TEST(Detection, MeasuresRecordsAndPages) {
    const auto form = read(bytes_of("1TITLE\n-four\n+____\n0six    \n1TWO\n \xC3\xA9\tx\n")).form.value();
    EXPECT_EQ(form.widest_record, 9U);
    EXPECT_EQ(form.longest_page, 6U);
    EXPECT_EQ(read(bytes_of("no page\nstarts\n")).form.value().longest_page, 0U);
}

Lines fields_and_lines(const Bytes& fields, const std::vector<std::string>& lines) {
    Lines all = afp::split(fields);
    for (const Bytes& line : in_ebcdic(lines)) all.push_back(line);
    return all;
}

Bytes large_resources(int fields) {
    return afp::resources(
        {afp::object(0x92, "LARGE", Lines(fields, afp::field(0xD3EE92, Bytes(32'000, 0x25))))});
}

TEST(Detection, FindsRecordsAfterResourcesAndPages) {
    const std::vector<std::string> lines{"1THE TITLE", " one line"};
    const Bytes pages = afp::document({afp::page({afp::box(1, 1, 5, 5)})});
    for (const Bytes& fields :
         {large_resources(160), invocation(), pages, afp::field(0xD3A8A8, afp::name("D"))}) {
        const Lines all = fields_and_lines(fields, lines);
        Bytes unended = fields;
        codecs::append(unended, streamed(in_ebcdic(lines), "\x25"));
        for (const Bytes& file :
             {unended, streamed(all, "\x15"), prefixed(all), with_rdws(all, 1), in_fixed(all, 133)}) {
            const Reading reading = read(file);
            ASSERT_EQ(reading.records.size(), all.size()) << reading.name() << " of " << file.size();
            EXPECT_EQ(reading.records.back(), std::to_string(all.size()) + " s1 one line");
        }
    }
    // Only an option or a sign in the file makes it worth passing many pages.
    const Bytes late = join({afp::document(Lines(900, afp::page({}))), streamed(in_ascii(lines))});
    EXPECT_FALSE(is_taken(late));
    EXPECT_TRUE(is_taken(late, {.control = CarriageControl::ansi}));
    EXPECT_TRUE(is_taken(join({afp::resources({afp::object(0xCB, "P1OWN", {})}), late})));
}

TEST(Detection, LooksAtLittleOfAfpBeyondItsResources) {
    struct Counting final : codecs::Source {
        codecs::MemorySource source;
        std::size_t bytes = 0;
        explicit Counting(codecs::ByteView file) : source(file) {}
        std::size_t read(std::span<std::uint8_t> buffer) override {
            bytes += buffer.size();
            return source.read(buffer);
        }
    };
    const Bytes pages = afp::document(Lines(100, afp::page({afp::field(0xD3EEEE, Bytes(9000))})));
    for (const Bytes& resources : {Bytes(), large_resources(9)}) {
        const Bytes plain = join({resources, pages});
        for (const Bytes& file : {plain, with_rdws(afp::split(plain))}) {
            Counting counting(file);
            engine::linedata::ReadAhead input(counting);
            engine::Findings findings;
            EXPECT_FALSE(detect_records(input, {}, {}, findings));
            EXPECT_LT(counting.bytes, resources.size() * 5 / 4 + 100'000);
            Bytes again(file.size() + 1);
            again.resize(input.read(again));
            EXPECT_TRUE(again == file);
        }
    }
}

}  // namespace
}  // namespace platen::test::records
