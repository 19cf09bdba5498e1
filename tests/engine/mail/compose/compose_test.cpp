#include <gmock/gmock.h>

#include <filesystem>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/field_id.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"
#include "tests/engine/mail/compose/composed.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
using testing::StartsWith;

std::string message_job(const std::string& text, const std::string& to = "Al") {
    return "<job><message><to>" + to + "</to><text>" + text + "</text></message></job>";
}

std::string mailing_job(const std::string& text, const std::string& to = "{name}",
                        const std::string& attributes = "") {
    return "<job " + attributes + "><mailing recipients='people.csv'><to>" + to + "</to><text>" + text +
           "</text></mailing></job>";
}

std::string numbered_lines(int count) {
    std::string text;
    for (int n = 1; n <= count; ++n) text += std::to_string(n) + "\n";
    return text;
}

class Compose : public testing::Test {
protected:
    std::vector<std::u16string> body_of(const std::string& job) {
        return compose_job(folder, job).letters.at(0).body();
    }
    std::string refusal_of(const std::string& job, const engine::ComposeOptions& options = {}) {
        try {
            compose_job(folder, job, "name\nAl\n", options);
        } catch (const codecs::Error& error) {
            EXPECT_EQ(error.kind(), codecs::ErrorKind::unreadable);
            return error.describe();
        }
        return "accepted";
    }

    Scratch folder;
};

TEST_F(Compose, WritesTheStructureOfTheReference) {
    const Composed sample = compose_file(source_path("samples/job.xml"));
    EXPECT_THAT(sample.findings(), IsEmpty());
    EXPECT_EQ(sample.report.pages, 6);
    std::string order;
    for (const auto& [id, data] : sample.fields) {
        const std::string acronym = std::string(engine::acronym_of(engine::FieldId{id})) + " ";
        if (!order.ends_with(acronym)) order += acronym;
    }
    EXPECT_THAT(order,
                testing::MatchesRegex(
                    "BRG BRS BOC OCD EOC ERS BRS BPS BIM BOG OBD OBP (MIO )?IDD EOG IPD EIM EPS ERS ERG BDT "
                    "(BNG TLE BPG BAG MDR MPS PGD PTD EAG IPS BPT PTX EPT EPG ENG ){6}EDT "));
    EXPECT_EQ(sample.data_of(0xD3A6AF)[0], hex("0000 3840 3840 002FD0 003DE0 000000"));
    // FS40, and Set Extended Bilevel Image Color with RGB 0,70,160.
    EXPECT_THAT(codecs::to_hex(sample.data_of(0xD3A6FB)[0]),
                AllOf(StartsWith("0009600960027001F8"), HasSubstr("F7020128"),
                      HasSubstr("F40D000100000000080808000046A0")));
}

TEST_F(Compose, EmbedsTheFontWholeUnderTheNameThatPagesMap) {
    const Composed composed = compose_job(folder, message_job("x"));
    const engine::FontCatalog fonts;
    EXPECT_TRUE(join(composed.data_of(0xD3EE92)) == *fonts.standard({}).bytes);

    const std::string name =
        "004C0069006200650072006100740069006F006E0020004D006F006E006F";  // Liberation Mono
    const std::string type = "06072B120004010133 00000000000000";
    EXPECT_EQ(composed.data_of(0xD3A8CE)[0], hex("C6D6D5E3F0F0F0F1 0000 0601000004B0 22020100" + name +
                                                 "181000410000DC00" + type + "0A2192 00000000000000"));
    EXPECT_EQ(composed.data_of(0xD3ABC3)[0],
              hex("0057 0601000004B0 2202DE00" + name + "181000410000A800" + type +
                  "0502BE0001 108B 40 20 00C8 0000 0000 0003 0001 0000"));
}

TEST_F(Compose, ShowsTheAddressAndNothingElseInANumber10Window) {
    // The envelope is 9 1/2 x 4 1/8; its window 4 1/2 x 1 1/8, 7/8 from the left and 1/2 from the bottom.
    const double bottom = 11.0 / 3 - 0.5;
    const double top = bottom - 1.125;
    const double capital = 0.1;
    const double descender = 0.035;
    std::string to;
    for (std::size_t lines = 1; lines <= 6; ++lines) {
        to += std::string(40, 'W') + "\n";
        const Composed composed =
            compose_job(folder, "<job><message><from>" + numbered_lines(8) + "</from><to>" + to +
                                    "</to><text>x</text></message></job>");
        std::size_t shown = 0;
        for (const PrintedLine& line : composed.letters.at(0).pages.at(0)) {
            const double x = line.x / 1440.0;
            const double y = line.y / 1440.0;
            if (y + descender < top || y - capital > 11.0 / 3) continue;
            ++shown;
            EXPECT_GE(y - capital, top + 0.125);
            EXPECT_LE(y + descender, bottom - 0.125);
            EXPECT_GE(x, 0.875);
            EXPECT_LE(x + static_cast<double>(line.text.size()) / 12, 0.875 + 4.5 - (9.5 - 8.5));
        }
        EXPECT_EQ(shown, lines);
    }
    EXPECT_THAT(compose_job(folder, message_job("x", to + "seventh")).findings().at(0),
                StartsWith("COMPOSE-ADDRESS line 1"));
}

TEST_F(Compose, WrapsAt80ColumnsByCharacters) {
    std::string words;
    for (int n = 0; n < 9; ++n) words += "éééééééé ";
    EXPECT_THAT(body_of(message_job(words + "next")), ElementsAre(SizeIs(80), u"next"));
    EXPECT_THAT(body_of(message_job("a " + std::string(170, 'w'))),
                ElementsAre(u"a", SizeIs(80), SizeIs(80), SizeIs(10)));
    EXPECT_THAT(body_of(message_job(std::string(76, 'w') + " 10\u00A0kg")),
                ElementsAre(SizeIs(76), u"10 kg"));
    EXPECT_THAT(body_of(message_job("ĊЊ\nx")), ElementsAre(u"ĊЊ", u"x"));  // their low byte is a line feed's
    EXPECT_THAT(body_of(message_job(std::string(78, 'w') + "\u00A0end")), ElementsAre(SizeIs(78), u"end"));
    EXPECT_THAT(body_of(message_job("oﬃce Ａ 5℃")), ElementsAre(u"office A 5°C"));
    EXPECT_THAT(body_of(message_job("ab\tc")), ElementsAre(u"ab      c"));
}

TEST_F(Compose, DropsOnlyTheIndentationCommonToABlock) {
    const auto body = [&](const std::string& text) {
        return body_of("<job>\n  <message>\n    <to>Al</to>\n    <text>" + text + "</text></message></job>");
    };
    const auto expected = ElementsAre(u"a", u"  b", u"c");
    EXPECT_THAT(body("\n      a\n        b\n\n      c\n    "), expected);
    EXPECT_THAT(body("\r\n\t\ta\r\n\t\t  b\r\n\t\tc\r\n\t"), expected);
    EXPECT_THAT(body("a\n        b\n      c"), expected);
    EXPECT_THAT(body("\na\n  b\nc\n"), expected);
    EXPECT_THAT(body("\n      a\n        b&#10;c\n    "), expected);
    EXPECT_THAT(body("a&#10;  b&#13;&#10;  c"), ElementsAre(u"a", u"  b", u"  c"));
}

TEST_F(Compose, GoesOnToASecondPageButNoFurther) {
    const Composed composed = compose_job(folder, mailing_job("{text}"),
                                          "name,text\nA,\"" + numbered_lines(40) + "\"\nB,\"" +
                                              numbered_lines(88) + "\"\nC,\"" + numbered_lines(87) + "\"\n");
    ASSERT_THAT(composed.tag_values("recipient"), ElementsAre("A", "C"));
    EXPECT_EQ(composed.report.pages, 3);
    EXPECT_THAT(composed.findings(), ElementsAre(StartsWith("COMPOSE-TOO-LONG row 3 (line 43)")));
    const auto second = composed.letters[1].between(0, 10.6, 1);
    ASSERT_THAT(second, SizeIs(49));
    EXPECT_THAT((std::vector{second[0], second[1], second[2], second[48]}),
                ElementsAre(u"C", u"Page 2 of 2", u"41", u"87"));
    EXPECT_EQ(compose_job(folder, mailing_job(numbered_lines(88), "{name}", "max-pages='3'"), "name\nA\n")
                  .report.pages,
              3);
}

TEST_F(Compose, ReportsRowsThatLackAValueAndComposesTheOthers) {
    const Composed composed = compose_job(folder, mailing_job("{sum}{note?}", "{name}&#10;{firm}&#10;End"),
                                          "name,firm,sum,note\nA,F,1,\nB,F\nC,F,,x\nD,,4,x\n");
    ASSERT_THAT(composed.tag_values("recipient"), ElementsAre("A", "D"));
    EXPECT_THAT(composed.letters[1].address(), ElementsAre(u"D", u"End"));
    EXPECT_THAT(composed.findings(),
                ElementsAre(StartsWith("CSV-FIELDS row 3"), StartsWith("COMPOSE-EMPTY-VALUE row 4"),
                            StartsWith("COMPOSE-EMPTY-LINE row 5")));
    EXPECT_EQ(composed.report.findings.all()[0].source, folder / "people.csv");
    EXPECT_EQ(composed.report.findings.all()[0].offset, 26);
}

TEST_F(Compose, StrictStopsAtTheFirstError) {
    EXPECT_THROW(compose_job(folder, mailing_job("{sum}"), "name,sum\nA,1\nB\nC,3\n", {.strict = true}),
                 codecs::Error);
}

TEST_F(Compose, RecipientsTextStaysText) {
    const Composed composed =
        compose_job(folder, mailing_job("{{{a}}} {b}"), "name,a,b\nA,{b},<x>&amp; %s =1+1 007\n");
    EXPECT_THAT(composed.letters.at(0).body(), ElementsAre(u"{{b}} <x>&amp; %s =1+1 007"));
    EXPECT_THAT(body_of(message_job("{a} {")), ElementsAre(u"{a} {"));
}

TEST_F(Compose, KeepsTypographicMarksAndReportsWhatTheFontLacks) {
    const Composed composed = compose_job(folder, mailing_job("“5 €” – ‘a’—{name}"),
                                          "name\nRene\u0301\u200Be\nŁoś\n李 Li\nאב\n😀\n");
    ASSERT_THAT(composed.tag_values("recipient"), ElementsAre("Renée", "Łoś", "? Li", "??", "?"));
    EXPECT_THAT(composed.letters[0].body(), ElementsAre(u"“5 €” – ‘a’—Renée"));
    EXPECT_THAT(composed.findings(),
                ElementsAre(AllOf(StartsWith("COMPOSE-CHARACTER row 4"), HasSubstr("U+674E")),
                            HasSubstr("U+05D0"), HasSubstr("U+1F600")));
    EXPECT_EQ(composed.report.account->damaged, 3);
}

TEST_F(Compose, OrdersAWholeJobByZipCode) {
    const std::string job =
        "<job order='zip'><message><to>Single&#10;X OH 45402-0001</to><text>x</text></message>"
        "<mailing recipients='people.csv'><to>{name}&#10;{end}</to><text>x</text></mailing></job>";
    const std::string people =
        "name,end\nAbroad,1010 Wien\nB,X OH 45402\nC,\"X OH 45402\nU.S.A.\"\nD,X MA 2134\n"
        "E,X NY 00501\nF,X OH 454020002\nG,Sydney NSW 2000\n";
    const Composed composed = compose_job(folder, job, people);
    EXPECT_THAT(composed.tag_values("recipient"),
                ElementsAre("E", "D", "B", "C", "Single", "F", "Abroad", "G"));
    EXPECT_THAT(composed.tag_values("zip"),
                ElementsAre("00501", "02134", "45402", "45402", "45402", "45402", "", ""));
    EXPECT_THAT(composed.tag_values("message"), ElementsAre("1", "2", "3", "4", "5", "6", "7", "8"));
    EXPECT_THAT(composed.findings(), ElementsAre(StartsWith("COMPOSE-ZIP row 5")));
    EXPECT_EQ(
        compose_job(folder, job, people, {.order = engine::MessageOrder::input}).tag_values("recipient")[1],
        "Abroad");
}

TEST_F(Compose, HoldsALogoOnceAndIncludesItInEachPage) {
    std::filesystem::copy(source_path("samples/logo.png"), folder / "a.png");
    const Composed composed = compose_job(
        folder, "<job><message logo='a'><to>A</to><text>" + numbered_lines(50) +
                    "</text></message>"
                    "<message logo='b'><to>B</to><text/></message><logo id='a' src='a.png'/>"
                    "<logo id='b' src='.\\a.png'/><logo id='unused' src='a.png' ink='red'/></job>");
    EXPECT_THAT(composed.data_of(0xD3A85F), SizeIs(1));
    // At 5.4 and 0.4 inches: right of all that the window can show.
    EXPECT_THAT(composed.data_of(0xD3AF5F),
                AllOf(SizeIs(3), testing::Each(hex("E2F1F0F0F0F0F0F1 001E60 000240"))));
}

TEST_F(Compose, WritesNothingForAJobWithoutMessages) {
    const Composed composed = compose_job(folder, mailing_job("x"), "name\n\n");
    EXPECT_THAT(composed.afp, IsEmpty());
    EXPECT_THAT(composed.findings(),
                ElementsAre(StartsWith("COMPOSE-NO-ROWS"), StartsWith("COMPOSE-NOTHING")));
}

TEST_F(Compose, RefusesAFaultyJobWithItsLineAndColumn) {
    EXPECT_THAT(refusal_of("<job>\n<letter/></job>"), HasSubstr("line 2, column 10"));
    EXPECT_THAT(refusal_of("<job>\n\n<logo id='a' src='a.png' ink='rgb:1'/></job>"), HasSubstr("line 3"));
    EXPECT_THAT(refusal_of("<job><logo id='a'/><logo id='a'/></job>"), HasSubstr("a second logo"));
    EXPECT_THAT(refusal_of("<job><message logo='q'><to>A</to><text/></message></job>"),
                HasSubstr("named 'q'"));
    EXPECT_THAT(refusal_of(message_job("x\ncaf\xE9 noir")),
                HasSubstr("line 2, column 4: the text is not UTF-8"));
    EXPECT_THAT(refusal_of(message_job("Smith & Sons")), HasSubstr("&amp;"));
    EXPECT_THAT(refusal_of(mailing_job("Dear {name")), HasSubstr("brace"));
    EXPECT_THAT(refusal_of("<!DOCTYPE job [<!ENTITY e SYSTEM 'people.csv'>]>" + message_job("&e;")),
                HasSubstr("DOCTYPE"));
}

TEST_F(Compose, ReadsNothingOutsideTheFoldersGiven) {
    const Scratch other;
    write_text(other / "list.csv", "name\nAl\n");
    const auto job = [](const std::string& path) {
        return "<job><mailing recipients='" + path + "'><to>{name}</to><text/></mailing></job>";
    };
    EXPECT_THAT(refusal_of(job(other / "list.csv")), HasSubstr("outside the job's folder"));
    EXPECT_THAT(refusal_of(job(std::filesystem::relative(other / "list.csv", folder.folder()))),
                HasSubstr("outside"));
    EXPECT_EQ(refusal_of(job(other / "list.csv"), {.folders = {other.folder()}}), "accepted");
    EXPECT_EQ(refusal_of(job(folder / "people.csv")), "accepted");
}

TEST_F(Compose, GivesTheSameBytesWhenReadAsAStream) {
    engine::Composer composer(source_path("samples/job.xml"), {});
    ASSERT_TRUE(composer.has_pages());
    codecs::Bytes streamed;
    codecs::Bytes piece(4099);
    while (const std::size_t count = composer.read(piece))
        codecs::append(streamed, std::span(piece).first(count));
    EXPECT_TRUE(streamed == compose_file(source_path("samples/job.xml")).afp);
}

}  // namespace
}  // namespace platen::test
