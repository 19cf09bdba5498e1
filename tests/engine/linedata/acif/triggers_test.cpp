// Which pages triggers and indexes put into which group, and with what tags.
#include <gmock/gmock.h>

#include "engine/linedata/acif/parameters.hpp"
#include "engine/linedata/acif/trigger_indexer.hpp"
#include "tests/engine/linedata/acif/indexed_job.hpp"
#include "tests/engine/linedata/page_definitions.hpp"

namespace platen::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

const std::string by_account = "CC=YES\nTRIGGER1=*,2,'ACCT'\nFIELD1=0,7,3\nINDEX1='a',FIELD1\n";

std::string acif_lines(int count, const std::string& record = " line") {
    std::string lines;
    for (int index = 0; index < count; ++index) lines += record + "\n";
    return lines;
}

TEST(AcifTriggers, AGroupStartsWhenABreakingValueChanges) {
    const IndexedJob job(
        by_account + "FIELD2=1,2,4\nINDEX2='b',FIELD2,(TYPE=GROUP,BREAK=NO)",
        "1ACCT 001\n Anna\n1ACCT 001\n more\n1no anchor\n1ACCT 002\n Bert\n1ACCT 001\n Anna\n");
    EXPECT_THAT(job.pages,
                ElementsAre("001: a=001, b=Anna", "+", "+", "002: a=002, b=Bert", "001: a=001, b=Anna"));
    EXPECT_THAT(job.codes, IsEmpty());
}

TEST(AcifTriggers, EveryIndexBreaksUnlessItSaysNo) {
    const IndexedJob job(by_account + "FIELD2=1,2,4\nINDEX2='b',FIELD2\nGROUPNAME=INDEX2",
                         "1ACCT 001\n Anna\n1ACCT 001\n Bert\n");
    EXPECT_THAT(job.pages, ElementsAre("Anna: a=001, b=Anna", "Bert: a=001, b=Bert"));
}

TEST(AcifTriggers, AllGroupTriggersMustMatch) {
    const IndexedJob job(
        "TRIGGER1=*,1,X'31'\nTRIGGER2=1,*,'PAGE 1 '\nTRIGGER3=*,3:5,'NO',(TYPE=GROUP,RECORDRANGE=(2,3))\n"
        "FIELD1=0,3,2,(TRIGGER=3,BASE=TRIGGER)\nINDEX1='a',FIELD1",
        "1x\n   PAGE 1\n  NO 11\n"
        "1x\n PAGE 12\n  NO 22\n"
        "1x\n PAGE 1\n     NO 33\n"
        "1x\n PAGE 1 OF 2\n x\n    NO 44\n");
    EXPECT_THAT(job.pages, ElementsAre("11: a=11", "+", "+", "44: a=44"));
}

TEST(AcifTriggers, FieldsReachFarBothWaysAndJoin) {
    std::string data;
    const std::string overprints = acif_lines(254, "+");
    for (const char* id : {"1", "2", "3"}) {
        data.append("1b").append(id).append("\n").append(overprints);
        data.append(" ACCT 00").append(id).append("\n").append(overprints);
        data.append(" e").append(id).append("\n");
    }
    const IndexedJob job(
        by_account + "FIELD2=-255,2,4\nFIELD3='-'\nFIELD4=255,2,9\nINDEX2='b',FIELD2,FIELD3,FIELD4", data);
    EXPECT_THAT(job.pages,
                ElementsAre("001: a=001, b=b1  -e1", "002: a=002, b=b2  -e2", "003: a=003, b=b3  -e3"));
    EXPECT_THAT(job.codes, IsEmpty());
}

TEST(AcifTriggers, AFieldOutsideItsRecordIsBlankOrItsDefault) {
    const IndexedJob job(
        by_account + "FIELD2=-1,2,4\nINDEX2='b',FIELD2\nFIELD3=0,40,4,(DEFAULT='none')\nINDEX3='c',FIELD3",
        "1ACCT 001\n");
    EXPECT_THAT(job.pages, ElementsAre("001: a=001, b=, c=none"));
    EXPECT_THAT(job.codes, ElementsAre("ACIF-VALUE-MISSING"));
}

TEST(AcifTriggers, LiteralsAloneMakeOneGroup) {
    EXPECT_THAT(IndexedJob("FIELD1='it''s'\nINDEX1=X'99A495',FIELD1", "1a\n1b\n").pages,
                ElementsAre("it's: run=it's", "+"));
}

TEST(AcifTriggers, FloatingValuesComeFromAnyPageOfTheirGroup) {
    const IndexedJob job(
        by_account +
            "TRIGGER2=*,*,'DUE',(TYPE=FLOAT)\nFIELD2=0,4,3,(TRIGGER=2,BASE=TRIGGER,DEFAULT='0',MASK='#%%')\n"
            "INDEX2='due',FIELD2,(TYPE=GROUP,BREAK=NO)",
        "1ACCT 001\n1more\n1   DUE 5\n DUE 70\n DUE 5\n"
        "1DUE 8\n ACCT 002\n"
        "1ACCT 003\n1ACCT 004\n DUE now\n");
    EXPECT_THAT(job.pages, ElementsAre("001: a=001, due=5, due=70", "+", "+", "002: a=002, due=8",
                                       "003: a=003, due=0", "004: a=004, due=0"));
}

TEST(AcifTriggers, AFloatingValueMayBreak) {
    const std::string floating =
        "TRIGGER2=*,*,'NO',(TYPE=FLOAT)\nFIELD1=0,3,1,(TRIGGER=2,BASE=TRIGGER)\nINDEX1='a',FIELD1\n";
    const std::string data = "1TOP\n NO 1\n1x\n1x\n NO 1\n1x\n  NO 2\n1x\n";
    for (const char* anchor : {"TRIGGER1=*,1,'1'", "TRIGGER1=*,2,'TOP'"}) {
        const IndexedJob job(floating + anchor, data);
        EXPECT_THAT(job.pages, ElementsAre("1: a=1", "+", "+", "2: a=2", "+")) << anchor;
        EXPECT_THAT(job.codes, IsEmpty());
    }
}

TEST(AcifTriggers, TextIsComparedInTheDataEncoding) {
    // X'4A' is A with diaeresis in code page 273.
    const codecs::Bytes data =
        join({afp::ebcdic("1"), hex("4A"), afp::ebcdic(" K"), hex("4A"), afp::ebcdic("12 x"), hex("25")});
    for (const std::string trigger :
         {"*,2,'\u00C4 K'", "*,*,X'4A40D2'", "*,1:3,REGEX='\u00C4 (K|L)'", "*,2,'\xC4 K'"}) {
        const IndexedJob job("CCTYPE=A\nCPGID=273\nTRIGGER1=" + trigger +
                                 "\nFIELD1=0,2,6,(BASE=TRIGGER,REGEX='\\S+(\\d)')\nINDEX1=X'D24A',FIELD1",
                             data);
        EXPECT_THAT(job.pages, ElementsAre("K\u00C412: K\u00C4=K\u00C412")) << trigger;
        EXPECT_THAT(job.codes, IsEmpty());
    }
}

TEST(AcifTriggers, ColumnsOfUtf8AreBytes) {
    const IndexedJob job("TRIGGER1=*,*,REGEX='N[or]'\nFIELD1=0,3,4,(BASE=TRIGGER)\nINDEX1='a',FIELD1",
                         "1\u00C4\u00D6 Nr \u03A9\u03A9x\n" + acif_lines(20));
    EXPECT_THAT(job.pages, ElementsAre("\u03A9\u03A9: a=\u03A9\u03A9"));
}

TEST(AcifTriggers, AMachineSkipAsAnchorAnnouncesTheNextPage) {
    for (const std::string skip : {"8B", "89"}) {
        const auto page = [&](std::string_view text) {
            return join({hex("0001" + skip), hex("0004 09"), afp::ebcdic(text)});
        };
        const IndexedJob job(
            "CCTYPE=M\nFILEFORMAT=RECORD\nTRIGGER1=*,1,X'" + skip + "'\nFIELD1=1,2,3\nINDEX1='a',FIELD1",
            join({hex("0004 09"), afp::ebcdic("TOP"), page("001"), page("002"), hex("0001 8B")}));
        EXPECT_THAT(job.pages, ElementsAre("-", "001: a=001", "002: a=002"));
        EXPECT_THAT(job.codes, ElementsAre("ACIF-PAGES-UNGROUPED"));
    }
}

TEST(AcifTriggers, ANoOperationAsAnchorGoesWithWhatFollows) {
    const auto page = [](std::string_view id) {
        return join({afp::field(0xD3EEEE, pagedef::ascii(id)), pagedef::ascii("\n1text\n")});
    };
    const IndexedJob job("CC=YES\nTRIGGER1=*,4,X'D3EEEE'\nFIELD1=0,10,3\nINDEX1='a',FIELD1",
                         join({page("001"), page("002")}));
    EXPECT_THAT(job.pages, ElementsAre("001: a=001", "002: a=002"));
}

TEST(AcifTriggers, InlineResourcesHoldNoAnchor) {
    const codecs::Bytes definition =
        pagedef::definition({{.lines = pagedef::print_lines(9), .fixed_text = pagedef::ascii("ACCT 999")}});
    const IndexedJob job(
        "CC=YES\nPAGEDEF=DUMMY\nTRIGGER1=*,*,'ACCT'\nFIELD1=0,5,3,(BASE=TRIGGER)\nINDEX1='a',FIELD1",
        join({afp::resources({definition}), pagedef::ascii("1ACCT 001\n")}));
    EXPECT_THAT(job.pages, ElementsAre("001: a=001"));
    EXPECT_THAT(job.codes, IsEmpty());
}

TEST(AcifTriggers, AGroupRunsOverOntoMorePages) {
    const IndexedJob job(by_account + "PAGEDEF=P1A06462",
                         "1ACCT 001\n" + acif_lines(63) + " ACCT 002\n" + acif_lines(64) + " ACCT 003\n");
    EXPECT_THAT(job.pages, ElementsAre("001: a=001", "002: a=002", "003: a=003"));
    ASSERT_THAT(job.codes, ElementsAre("ACIF-PAGE-SHARED"));
    EXPECT_EQ(
        std::ranges::find(job.report.findings.all(), "ACIF-PAGE-SHARED", &engine::Finding::code)->record,
        130);
}

TEST(AcifTriggers, LinesAboveAnAnchorMayBeAHeadingIfEarlierOnesHadOne) {
    const IndexedJob job(by_account + "PAGEDEF=P1A06462",
                         "1BANK\n ACCT 001\n" + acif_lines(63) + " BANK\n ACCT 002\n");
    EXPECT_THAT(job.codes, ElementsAre("ACIF-ANCHOR-LOW"));
}

TEST(AcifTriggers, AFormFeedWithinALinePartsItsGroups) {
    const IndexedJob job("CC=NO\nTRIGGER1=*,1,'ACCT'\nFIELD1=0,6,3\nINDEX1='a',FIELD1",
                         "ACCT 001\nend\fACCT 002\fACCT 003\n\fACCT 004\n");
    EXPECT_THAT(job.pages, ElementsAre("001: a=001", "002: a=002", "003: a=003", "004: a=004"));
    EXPECT_THAT(job.codes, IsEmpty());
}

TEST(AcifTriggers, APageOfTwoGroupsIsAnError) {
    const IndexedJob job(by_account, "1ACCT 001\n1ACCT 001\n ACCT 002\n1more\n");
    EXPECT_THAT(job.pages, ElementsAre("001: a=001", "002: a=002", "+"));
    EXPECT_THAT(
        engine::findings_text(job.report),
        testing::HasSubstr(
            "in:20: error: page 2, record 3: two groups have records on one page; found 001 and 002"));
}

TEST(AcifTriggers, NamesTheTriggerThatNeverMatches) {
    const IndexedJob job(by_account + "TRIGGER2=1,2,'absent'", "1ACCT 001\n x\n");
    EXPECT_THAT(job.pages, ElementsAre("-"));
    EXPECT_THAT(job.codes, ElementsAre("ACIF-NO-ANCHOR"));
    EXPECT_THAT(engine::findings_text(job.report), testing::HasSubstr("job.acif:5:1: error: TRIGGER2"));
}

TEST(AcifTriggers, TheDataOwnGroupsGiveWay) {
    const auto group = [](std::string_view text) {
        return afp::group("OWN", {afp::tag("T", "V"), pagedef::ascii(text)});
    };
    const IndexedJob job(by_account, join({group("1ACCT 001\n"), group("1more\n1ACCT 002\n")}));
    EXPECT_THAT(job.pages, ElementsAre("001: a=001", "+", "002: a=002"));
    EXPECT_THAT(job.codes, ElementsAre("ACIF-GROUPS-REPLACED"));
}

TEST(AcifTriggers, HoldsOnlyAWindowOfAVeryLongGroup) {
    using namespace engine::linedata;
    struct Counting final : Records {
        const Record* next() override {
            if (count == 5000) return nullptr;
            const std::string_view text = count == 0 ? " ACCT 001" : count == 4990 ? " DUE 5" : " line";
            record = {.place = {++count, 0},
                      .bytes = codecs::as_bytes(text),
                      .data = codecs::as_bytes(text.substr(1))};
            return &record;
        }
        Record record;
        std::uint64_t count = 0;
    } records;
    engine::Findings findings;
    const AcifParameters parameters = AcifParameters::parse(
        codecs::as_bytes(
            by_account +
            "TRIGGER2=*,2,'DUE',(TYPE=FLOAT)\nFIELD2=0,6,1,(TRIGGER=2,DEFAULT='0')\nINDEX2='due',FIELD2"),
        "p", "", findings);
    TriggerIndexer indexer(records, parameters.indexing, Transcoder::open("US-ASCII").value(), nullptr,
                           {.held_bytes = 20'000}, findings);
    MadeFields fields;
    std::uint64_t given = 0;
    while (const Record* record = indexer.next()) {
        ASSERT_EQ(record->place.number, ++given);
        ASSERT_LT(records.count - given, 200);
        if (given % 60 == 0) indexer.grouping().before_page(given, fields);
    }
    EXPECT_EQ(given, 5000);
    ASSERT_EQ(findings.all().size(), 1);
    EXPECT_EQ(findings.all()[0].code, "ACIF-VALUE-LOST");
    EXPECT_EQ(findings.all()[0].record, 4991);
}

}  // namespace
}  // namespace platen::test
