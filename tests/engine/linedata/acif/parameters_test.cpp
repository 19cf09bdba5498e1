// ACIF parameter files in the shapes that sites keep them in.
#include "engine/linedata/acif/parameters.hpp"

#include <gmock/gmock.h>

#include "codecs/base/error.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test {
namespace {

using engine::linedata::AcifParameters;

struct ReadParameters {
    explicit ReadParameters(codecs::ByteView file, const std::string& encoding = "")
        : all(AcifParameters::parse(file, "job.acif", encoding, findings)) {}
    explicit ReadParameters(std::string_view text) : ReadParameters(codecs::as_bytes(text)) {}

    // "line:column message" for each.
    [[nodiscard]] std::vector<std::string> reported() const {
        std::vector<std::string> lines;
        for (const engine::Finding& finding : findings.all()) {
            EXPECT_EQ(finding.source, "job.acif");
            lines.push_back(std::to_string(finding.line) + ":" + std::to_string(finding.column) + " " +
                            finding.message);
        }
        return lines;
    }

    engine::Findings findings;
    AcifParameters all;
};

std::string acif_refusal(std::string_view text) {
    try {
        const ReadParameters read(text);
    } catch (const codecs::Error& error) {
        EXPECT_EQ(error.kind(), codecs::ErrorKind::usage);
        return error.describe();
    }
    return "accepted";
}

std::string acif_card(std::string text, const std::string& number = "") {
    text.resize(80 - number.size(), ' ');
    return text + number;
}

TEST(AcifParameters, TakesAnyCaseBlanksAndComments) {
    const ReadParameters read(
        "/* the nightly run */\r\n"
        "* CC=NO\r\n"
        "  # CC=NO\r\n"
        "/*********\r\n  it's a banner\r\n *********/\r\n"
        "cc = yes   /* isn't closed\r\n"
        "\tCcType=m /* machine */ and a remark\r\n"
        "/* fonts */ chars = X0GT10 , /* bold: */ gb10,\r\n"
        "\r\n"
        "   /* between */\r\n"
        "   GT15\r\n"
        "trc=Yes\r\nprmode=sosi2\r\npagedef=/afp/P1a.pde\r\nformdef='my forms'\r\n\x1A");
    const engine::LineOptions expected{.page_definition = "/afp/P1a.pde",
                                       .control = engine::CarriageControl::machine,
                                       .table_references = true,
                                       .fonts = {"GT10", "GB10", "GT15"},
                                       .shift_mode = engine::ShiftMode::sosi2};
    EXPECT_TRUE(read.all.line_options == expected);
    EXPECT_EQ(read.all.form_definition->value, "my forms");
    EXPECT_THAT(read.reported(), testing::IsEmpty());
}

TEST(AcifParameters, TheLaterOfTwoHolds) {
    const ReadParameters read(
        "CCTYPE=A\nCC=YES\nCC=NO\nTRIGGER1=*,1,'A'\nTRIGGER01=*,2,'B'\nFIELD1='x'\nINDEX1='n',FIELD1");
    EXPECT_EQ(read.all.line_options.control, engine::CarriageControl::none);
    EXPECT_EQ(read.all.indexing.triggers.at(1).value.text, "B");
}

TEST(AcifParameters, DropsSequenceNumbersButNoValue) {
    const std::string name = std::string(64, 'd') + "P1123456";
    const ReadParameters read(acif_card("CHARS=GT10,", "00010000") + "\n" + acif_card("  GT12", "ACIF0020") +
                              "\n" + acif_card("", "00030000") + "\nPAGEDEF=" + std::string(64, ' ') +
                              "P1STMT01\n" + "FORMDEF=" + name + "\n");
    EXPECT_THAT(read.all.line_options.fonts, testing::ElementsAre("GT10", "GT12"));
    EXPECT_EQ(read.all.line_options.page_definition, "P1STMT01");
    EXPECT_EQ(read.all.form_definition->value, name);
}

TEST(AcifParameters, ReadsEbcdicAsLinesOrCards) {
    const std::vector<std::string> lines{"FIELD1='O''Hara'", "index1='name',FIELD1", "PAGEDEF=P1X"};
    for (const codecs::Bytes& line_end : {hex("15"), hex("25"), hex("0D25"), hex("0A"), codecs::Bytes()}) {
        codecs::Bytes file;
        for (const std::string& line : lines)
            file = join({file, afp::ebcdic(line_end.empty() ? acif_card(line, "00000100") : line), line_end});
        const ReadParameters read(file);
        EXPECT_EQ(read.all.indexing.fields.at(1).literal->text, "O'Hara");
        EXPECT_EQ(read.all.line_options.page_definition, "P1X");
    }
}

TEST(AcifParameters, AnEbcdicFileIsInTheCodePageThatItOrTheUserNames) {
    const codecs::Bytes file = join({afp::ebcdic("PAGEDEF=A"), hex("4A15")});
    EXPECT_EQ(ReadParameters(file).all.line_options.page_definition, "A\u00A2");
    EXPECT_EQ(ReadParameters(file, "500").all.line_options.page_definition, "A[");
    EXPECT_EQ(ReadParameters(join({file, afp::ebcdic("CPGID=273")})).all.line_options.page_definition,
              "A\u00C4");
}

TEST(AcifParameters, SpellingsOfFileformat) {
    const std::vector<std::pair<std::string, std::string>> line_ends{
        {"STREAM", ""},
        {"stream,(newline=x'0a')", "\n"},
        {"STREAM , ( NEWLINE = X'0D0A' )", "\r\n"},
        {"STREAM,NEWLINE=X'15'", "\x15"},
        {"(STREAM,(NEWLINE=CR))", "\r"},
        {"STREAM(NEWLINE=(CRLF,EBCDIC))", "\r\x25"},
        {"STREAM,\n(NEWLINE=LF,ASCII)", "\n"},
        {"STREAM,(NEWLINE=LF),EBCDIC", "%"}};
    for (const auto& [value, line_end] : line_ends) {
        const ReadParameters read("FILEFORMAT=" + value);
        EXPECT_EQ(read.all.line_options.framing, engine::RecordFraming::stream) << value;
        EXPECT_EQ(read.all.line_options.line_end, line_end) << value;
        EXPECT_THAT(read.reported(), testing::IsEmpty());
    }
    EXPECT_EQ(ReadParameters("FILEFORMAT=RECORD").all.line_options.framing, engine::RecordFraming::prefix);
    const engine::LineOptions fixed{.framing = engine::RecordFraming::fixed, .record_bytes = 133};
    EXPECT_TRUE(ReadParameters("FILEFORMAT=RECORD,133").all.line_options == fixed);
}

TEST(AcifParameters, ReportsWhatItDoesNotCarryOut) {
    const ReadParameters read(
        "USERLIB=A.LIB,\n  B.LIB,\n"
        "TRC=YES\n"
        "  indexobj=it's all\n"
        "RESTYPE=FDEF,OVLY\n"
        "TRIGGER1=*,1,'1',(TYPE=GROUP,SHADE=RED)\n"
        "FIELD1=0,2,3\n"
        "FIELD2=*,*,10,(OFFSET=(3:12),MASK='####',ORDER=BYROW)\n"
        "INDEX1='a',FIELD1,(TYPE=PAGE)\n"
        "INDEX2='b',FIELD2,(TYPE=GROUPRANGE)\n"
        "INDEX3='c',FIELD1\n");
    EXPECT_THAT(read.reported(), testing::ElementsAre("1:1 the parameter USERLIB is not supported",
                                                      "4:3 the parameter INDEXOBJ is not supported",
                                                      "5:1 RESTYPE has no effect, since no AFP is written",
                                                      "6:30 SHADE in TRIGGER1 is not supported",
                                                      "8:1 the transaction field FIELD2 is not supported",
                                                      "9:20 TYPE=PAGE in INDEX1 is not supported",
                                                      "10:20 TYPE=GROUPRANGE in INDEX2 is not supported"));
    EXPECT_EQ(read.all.line_options.table_references, true);
    EXPECT_THAT(read.all.indexing.indexes, testing::ElementsAre(testing::Key(3)));
}

TEST(AcifParameters, BearsJclEmptyValuesAndNoBreakSpaces) {
    const ReadParameters read(
        "//APK EXEC PGM=APKACIF,\n//* it's a remark\n//SYSIN DD *\n"
        "CHARS=\nFORMDEF= /* none */\n"
        "TRC\u00A0=\u00A0YES\u00A0\n"
        "PAGEDEF=\n  P1MINE\n"
        "FIELD1='a\u00A0b'\nINDEX1='a',FIELD1\n/*\n//\n");
    EXPECT_THAT(read.reported(), testing::ElementsAre("4:1 CHARS without a value is not supported",
                                                      "5:1 FORMDEF without a value is not supported",
                                                      "12:1 JCL is not supported"));
    EXPECT_EQ(read.all.line_options.table_references, true);
    EXPECT_EQ(read.all.line_options.page_definition, "P1MINE");
    EXPECT_EQ(read.all.indexing.fields.at(1).literal->text, "a\u00A0b");
}

TEST(AcifParameters, WrongSyntaxIsRefusedWithItsPlace) {
    const std::string trigger = "TRIGGER1=*,1,'1'\n";
    const std::vector<std::pair<std::string, std::string>> refusals{
        {"\nCC YES", "2:1: expected an ACIF parameter"},
        {"CC=MAYBE", "1:4: expected one of YES, NO"},
        {"CC=", "1:4: a value is missing in CC"},
        {"CHARS=GT10 CCTYPE=A", "1:12: expected a comma or the end of CHARS"},
        {"CHARS=A,B,C,D,\n E", "2:2: expected at most four fonts"},
        {"RESTYPE=FONTS", "1:9: expected one of NONE, ALL"},
        {"FILEFORMAT=RECORD,0", "1:19: expected a record length from 1"},
        {"FILEFORMAT=STREAM,(NEWLINE=X'0A'", "1:33: expected a comma or a closing bracket"},
        {"CC=((((((YES))))))", "1:8: too many brackets"},
        {"TRIGGER1=*,1,'open", "1:14: the string has no closing quote"},
        {"TRIGGER1=*,1,X'F'", "1:14: expected pairs of hexadecimal digits"},
        {"TRIGGER1=0,1,'1'", "1:10: expected * as the record of TRIGGER1"},
        {"TRIGGER1=*,9:3,'1'", "1:12: expected a last column from 9"},
        {"TRIGGER1=*,1", "1:1: TRIGGER1 lacks a value"},
        {"TRIGGER1=*,1,REGEX='(a)\\1'", "1:14: the regular expression"},
        {"TRIGGER17=*,1,'1'", "1:1: expected TRIGGER1 to TRIGGER16"},
        {"TRIGGER2=0,1,'1'", "1:1: the other triggers need a TRIGGER1"},
        {trigger, "1:1: the triggers need an INDEX1"},
        {trigger + "TRIGGER2=256,1,'1'", "2:10: expected a record from 0 to 255"},
        {trigger + "FIELD1=-256,1,1", "2:8: expected a string, or a record from -255 to 255"},
        {trigger + "FIELD1=0,0,1", "2:10: expected a column from 1"},
        {trigger + "INDEX1='a',FIELD2", "2:12: FIELD2 is not defined"},
        {"FIELD1=0,1,1\nINDEX1='a',FIELD1", "1:1: FIELD1 counts from TRIGGER1, which is not defined"}};
    for (const auto& [text, refusal] : refusals)
        EXPECT_THAT(acif_refusal(text), testing::StartsWith("job.acif:" + refusal));
}

TEST(AcifPattern, GivesTheFirstGroupAndNeverBacktracks) {
    using engine::linedata::Pattern;
    const auto match = Pattern("No\\. (\\d+)").search("\u00C4 No. 471 x");
    EXPECT_EQ(match->whole, "No. 471");
    EXPECT_EQ(match->value, "471");
    EXPECT_FALSE(Pattern("b").search("ab", Pattern::Start::at_first_character));
    EXPECT_FALSE(Pattern("(a+)+$").search(std::string(30000, 'a') + "!"));
    EXPECT_THROW(Pattern("(\\pL{1000}){1000}"), codecs::Error);
}

}  // namespace
}  // namespace platen::test
