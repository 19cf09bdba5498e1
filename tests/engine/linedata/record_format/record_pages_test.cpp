// Positions, page ejects, headers, trailers and page numbers.
#include "tests/engine/linedata/record_format/record_jobs.hpp"
#include "tests/engine/pages/sheet/form_maps.hpp"

namespace platen::test::rcd {
namespace {

// Three of these fill the body, whose last baseline is 400.
const Rcd body_row{.id = id("ROW"), .flags = relative, .i = 100, .b = 100};
const Rcd grouped_row{
    .id = id("ITEM"), .flags = relative, .record_flags = record_flag::group, .i = 100, .b = 100};
const Rcd new_page_row{
    .id = id("NEW"), .flags = relative, .record_flags = record_flag::new_page, .i = 100, .b = 100};
const Rcd page_number_field{
    .flags = absolute_field, .record_flags = record_flag::print_page_number, .i = 900, .b = 950, .length = 0};
const std::vector<Rcd> numbering_trailer{{.type = page_trailer, .b = 950, .length = 0}, page_number_field};

TEST(RecordPages, OverflowPastTheBottomMargin) {
    const Shown shown = show(map_of({{body_row}}), {"ROW:a", "ROW:b", "ROW:c", "ROW:d"});
    EXPECT_THAT(shown.words,
                ElementsAre(Strings{"a 100,200", "b 100,300", "c 100,400"}, Strings{"d 100,200"}));
    EXPECT_THAT(shown.findings, IsEmpty());
}

TEST(RecordPages, KeepARecordWithItsFields) {
    const Map map = map_of({{body_row},
                            {{.id = id("TWO"), .flags = relative, .i = 100, .b = 100, .length = 1},
                             {.flags = relative_field, .i = 300, .b = 60, .start = 1, .length = 1},
                             {.flags = relative_field, .i = 500, .b = -20, .start = 2, .length = 1},
                             {.flags = absolute_field, .i = 700, .b = 900, .start = 3}}});
    // A record is relative to the record before it, and not to that one's fields.
    EXPECT_THAT(show(map, {"TWO:abcd", "ROW:e", "TWO:fghi"}).words,
                ElementsAre(Strings{"a 100,200", "b 300,260", "c 500,240", "d 700,900", "e 100,300"},
                            Strings{"f 100,200", "g 300,260", "h 500,240", "i 700,900"}));
}

TEST(RecordPages, AddTheIncrementAndKeepTheEndSpace) {
    const auto with_end_space = [](int end_space) {
        return show(map_of(
                        {{{.id = id("TOP"), .i = 100, .b = 150, .increment = 30}},
                         {{.id = id("ROW"), .flags = relative, .i = 100, .b = 100, .end_space = end_space}}}),
                    {"TOP:a", "ROW:b"})
            .words;
    };
    EXPECT_THAT(with_end_space(120), ElementsAre(Strings{"a 100,150", "b 100,280"}));
    EXPECT_THAT(with_end_space(121), ElementsAre(Strings{"a 100,150"}, Strings{"b 100,200"}));
}

TEST(RecordPages, DoNotOverflowForAnAbsoluteBaseline) {
    EXPECT_THAT(
        show(map_of({{body_row}, {{.id = id("LOW"), .i = 100, .b = 800}}}), {"ROW:a", "LOW:b", "ROW:c"})
            .words,
        ElementsAre(Strings{"a 100,200", "b 100,800"}, Strings{"c 100,200"}));
}

TEST(RecordPages, GiveARecordThatIsTooTallOnePage) {
    const Shown shown =
        show(map_of({{{.id = id("TALL"), .flags = relative, .i = 100, .b = 301}}}), {"TALL:a", "TALL:b"});
    EXPECT_THAT(shown.words, ElementsAre(Strings{"a 100,401"}, Strings{"b 100,401"}));
    EXPECT_THAT(shown.findings, ElementsAre("LINE-RECORD-TOO-TALL 1", "LINE-RECORD-TOO-TALL 2"));
}

// Figure 29: the margins stay, and their names turn with the text.
TEST(RecordPages, HaveTheSameMarginsInEachDirection) {
    const auto turned = [](int degrees, int step, const Bytes& own_margins = {}) {
        Map map = map_of({{{.id = id("ROW"), .flags = relative, .i = 200, .b = step, .degrees = degrees}}});
        if (!own_margins.empty()) map.triplets = own_margins;
        return show(map, {"ROW:a", "ROW:b"}).words;
    };
    // At 90 degrees the top is the right margin, of 70, and the bottom is the left one, of 50.
    EXPECT_THAT(turned(90, 940), ElementsAre(Strings{"a 990,200", "b 50,200"}));
    EXPECT_THAT(turned(90, 941), ElementsAre(Strings{"a 989,200"}, Strings{"b 989,200"}));
    EXPECT_THAT(turned(180, 150), ElementsAre(Strings{"a 1800,250", "b 1800,100"}));
    EXPECT_THAT(turned(180, 151), ElementsAre(Strings{"a 1800,249"}, Strings{"b 1800,249"}));
    EXPECT_THAT(turned(270, 940), ElementsAre(Strings{"a 990,800", "b 1930,800"}));
    EXPECT_THAT(turned(270, 941), ElementsAre(Strings{"a 991,800"}, Strings{"b 991,800"}));
    // The same margins, given for text at 90 degrees.
    EXPECT_THAT(turned(0, 150, margins(100, 70, 600, 50, 90)),
                ElementsAre(Strings{"a 200,250", "b 200,400"}));
    EXPECT_THAT(turned(0, 151, margins(100, 70, 600, 50, 90)),
                ElementsAre(Strings{"a 200,251"}, Strings{"b 200,251"}));
}

Map statement_heads(int header_flags) {
    Map map =
        map_of({{body_row},
                {new_page_row},
                {{.id = id("HEAD"),
                  .type = page_header,
                  .flags = relative,
                  .record_flags = header_flags,
                  .i = 500,
                  .b = 40}},
                {{.id = id("FOOT"), .type = page_trailer, .flags = relative, .i = 500, .b = 30}},
                {{.type = page_header, .flags = flag::position | flag::fixed_text, .i = 900, .b = 50}}});
    map.fixed_text = afp::ebcdic("default");
    return map;
}

TEST(RecordHeaders, AreSavedAndPrintedWhenThePageEnds) {
    const Shown shown = show(statement_heads(0), {"NEW:a", "NEW:b", "HEAD:h1", "FOOT:f1", "ROW:c", "NEW:d"});
    EXPECT_THAT(shown.words, ElementsAre(Strings{"a 100,200", "default 900,50"},
                                         Strings{"b 100,200", "c 100,300", "h1 500,40", "f1 500,330"},
                                         Strings{"d 100,200", "h1 500,40", "f1 500,230"}));
    EXPECT_THAT(shown.findings, IsEmpty());
}

TEST(RecordHeaders, StartAStatementEvenIfItHasNoBody) {
    EXPECT_THAT(
        show(statement_heads(record_flag::new_page), {"FOOT:f", "HEAD:h1", "ROW:a", "HEAD:h2", "HEAD:h3"})
            .words,
        ElementsAre(Strings{"a 100,200", "h1 500,40", "f 500,230"}, Strings{"h2 500,40", "f 500,130"},
                    Strings{"h3 500,40", "f 500,130"}));
}

TEST(RecordHeaders, ThatAreNeverPrintedAreNoted) {
    const Shown shown = show(statement_heads(0), {"HEAD:h1", "ROW:a", "HEAD:h2", "HEAD:h2"});
    EXPECT_THAT(shown.words, ElementsAre(Strings{"a 100,200", "h2 500,40"}));
    EXPECT_THAT(shown.findings, ElementsAre("LINE-HEADER-UNUSED 1"));
}

Map groups(Rcd header = {}, const std::vector<Rcd>& fields = {}) {
    header.id = id("GROUP");
    header.type = group_header;
    header.flags = relative;
    header.i = 500;
    header.b = 50;
    std::vector<Rcd> layout{header};
    layout.insert(layout.end(), fields.begin(), fields.end());
    return map_of({{body_row}, {grouped_row}, layout});
}

TEST(GroupHeaders, AreRepeatedUntilTheGroupEnds) {
    EXPECT_THAT(
        show(groups({.increment = 10}), {"GROUP:g", "ITEM:a", "ITEM:b", "ITEM:c", "ROW:d", "ITEM:e"}).words,
        ElementsAre(Strings{"g 500,150", "a 100,260", "b 100,360"},
                    Strings{"g 500,150", "c 100,260", "d 100,360"}, Strings{"e 100,200"}));
}

TEST(GroupHeaders, WaitForARecordOfTheirGroup) {
    const Shown shown = show(groups(), {"GROUP:empty", "ROW:a", "ROW:b", "GROUP:g", "ITEM:c"});
    EXPECT_THAT(shown.words,
                ElementsAre(Strings{"a 100,200", "b 100,300"}, Strings{"g 500,150", "c 100,250"}));
    EXPECT_THAT(shown.findings, ElementsAre("LINE-HEADER-UNUSED 1"));
}

TEST(GroupHeaders, StartAPageOrKeepTheirEndSpace) {
    const Strings records{"ROW:a", "GROUP:g", "ITEM:b"};
    const auto parted = ElementsAre(Strings{"a 100,200"}, Strings{"g 500,150", "b 100,250"});
    EXPECT_THAT(show(groups({.end_space = 150}), records).words,
                ElementsAre(Strings{"a 100,200", "g 500,250", "b 100,350"}));
    EXPECT_THAT(show(groups({.end_space = 151}), records).words, parted);
    EXPECT_THAT(show(groups({.record_flags = record_flag::new_page}), records).words, parted);
}

TEST(GroupHeaders, AreFollowedFromTheirLastLineAfterAnEject) {
    const Map map = groups({.length = 1}, {{.flags = relative_field, .i = 500, .b = 30, .start = 1}});
    EXPECT_THAT(show(map, {"GROUP:gh", "ITEM:a", "ITEM:b", "ITEM:c"}).words,
                ElementsAre(Strings{"g 500,150", "h 500,180", "a 100,250", "b 100,350"},
                            Strings{"g 500,150", "h 500,180", "c 100,280"}));
}

TEST(RecordHeaders, BelongToTheirDataMap) {
    const Map first =
        map_of({{grouped_row},
                {{.id = id("HEAD"), .type = page_header, .i = 500, .b = 40}},
                {{.id = id("GROUP"), .type = group_header, .flags = relative, .i = 500, .b = 50}}});
    Map second = first;
    second.name = "MAP2";
    const Shown shown = show(inline_job(
        {definition({first, second})},
        {host_record("HEAD:h"), host_record("GROUP:g"), host_record("ITEM:a"), invoke_data_map("MAP2"),
         host_record("ITEM:b"), invoke_data_map("MAP1"), host_record("ITEM:c")}));
    EXPECT_THAT(shown.words, ElementsAre(Strings{"g 500,150", "a 100,250", "h 500,40"}, Strings{"b 100,200"},
                                         Strings{"g 500,150", "c 100,250", "h 500,40"}));
    EXPECT_THAT(shown.findings, IsEmpty());
}

// The last word of each page, without its position.
std::string page_numbers(const Shown& shown) {
    std::string numbers;
    for (const Strings& page : shown.words)
        numbers += page.empty() ? "- " : page.back().substr(0, page.back().find(' ') + 1);
    return numbers;
}

TEST(PageNumbers, FollowTheRuleOfEachDataMap) {
    const auto with_mode = [](int mode) {
        const Map first = map_of({{new_page_row}, numbering_trailer}, page_count(5, 2));
        Map second = map_of({{new_page_row}, numbering_trailer}, page_count(20, mode));
        second.name = "MAP2";
        const Bytes page = host_record("NEW:a");
        return page_numbers(show(inline_job({definition({first, second})},
                                            {page, invoke_data_map("MAP2"), page, page,
                                             invoke_data_map("MAP1"), page, invoke_data_map("MAP2"), page})));
    };
    EXPECT_EQ(with_mode(0), "5 5 5 6 6 ");
    EXPECT_EQ(with_mode(1), "5 20 21 22 22 ");
    EXPECT_EQ(with_mode(2), "5 6 7 8 9 ");
    EXPECT_EQ(with_mode(3), "5 20 21 22 20 ");
}

TEST(PageNumbers, AreResetByAFieldOnceForEachRecord) {
    const Rcd reset{.flags = absolute_field,
                    .record_flags = record_flag::reset_page_number,
                    .length = 0,
                    .page_number = 9};
    for (const int type : {0, page_header}) {
        const Map map = map_of(
            {{new_page_row},
             {{.id = id("FIRST"), .type = type, .record_flags = record_flag::new_page, .length = 0}, reset},
             numbering_trailer});
        EXPECT_EQ(page_numbers(show(map, {"NEW:a", "FIRST:", "NEW:a", "FIRST:", "NEW:a"})), "1 9 10 9 10 ");
    }
}

TEST(PageNumbers, CountComposedAndConstantPagesIfAsked) {
    const auto numbered = [](int flags) {
        return definition({map_of({{new_page_row}, numbering_trailer}, page_count(1, 2, flags))});
    };
    std::vector<Bytes> mixed = afp::split(afp::page({afp::box(0, 0, 5, 5)}));
    mixed.insert(mixed.begin(), host_record("NEW:a"));
    mixed.push_back(host_record("NEW:b"));
    EXPECT_EQ(page_numbers(show(inline_job({numbered(0)}, mixed))), "1 - 2 ");
    EXPECT_EQ(page_numbers(show(inline_job({numbered(0x80)}, mixed))), "1 - 3 ");

    const auto duplex = [](const std::string& front, const std::string& back) {
        using namespace forms;
        return object(0xCD, "F1TEST",
                      {map("M", {pgp({place(0), place(1)}), mdd(), subgroups({front, back})})});
    };
    const std::vector<Bytes> three(3, host_record("NEW:a"));
    EXPECT_EQ(page_numbers(show(inline_job({duplex("F402", "F402 F901"), numbered(0)}, three))), "1 2 3 ");
    EXPECT_EQ(page_numbers(show(inline_job({duplex("F402", "F402 F901"), numbered(0x40)}, three))), "1 3 5 ");
    EXPECT_EQ(page_numbers(show(inline_job({duplex("F402 F901", "F402"), numbered(0x40)}, three))), "2 4 6 ");
    EXPECT_EQ(page_numbers(show(inline_job({duplex("F402", "F402"), numbered(0x40)}, three))), "1 2 3 ");
}

Map tested(std::string name, int i, const Bytes& other_id = id("OTHER")) {
    Map map = map_of({{{.id = id("ROW"),
                        .flags = relative,
                        .i = i,
                        .b = 50,
                        .length = 1,
                        .next_test = 2,
                        .delimiter = 0x6B}},
                      {{.flags = flag::conditional, .length = 2, .ccp = 1, .field_number = 2}},
                      {{.id = id("HEAD"), .type = page_header, .i = i, .b = 40}},
                      {{.id = other_id, .flags = relative, .i = i, .b = 50}},
                      numbering_trailer});
    map.name = std::move(name);
    return map;
}

TEST(RecordConditions, TestANumberedField) {
    const Bytes change = ccp(1, {{.comparison = 0, .text = Bytes(2), .data_action = 1}});
    EXPECT_THAT(
        show(definition({tested("MAP1", 100)}, change), lines({"ROW:a,10", "ROW:bb,10", "ROW:c,20"}),
             {.control = engine::CarriageControl::none})
            .words,
        ElementsAre(Strings{"a 100,150", "b 100,200", "1 900,950"}, Strings{"c 100,150", "2 900,950"}));
}

TEST(RecordConditions, LayAWholePageOutAgain) {
    const Bytes before_page =
        ccp(1, {{.text = afp::ebcdic("20"), .timing = 2, .data_action = 2, .data_map = "MAP2"}});
    const Shown shown =
        show(definition({tested("MAP1", 100), tested("MAP2", 500, id("LATE"))}, before_page),
             lines({"HEAD:h", "ROW:a,10", "LATE:b", "ROW:c,20"}), {.control = engine::CarriageControl::none});
    EXPECT_THAT(shown.words,
                ElementsAre(Strings{"a 500,150", "b 500,200", "c 500,250", "h 500,40", "1 900,950"}));
    EXPECT_THAT(shown.findings, IsEmpty());
}

// "Current RCD Position": not that of a field, and without the additional increment.
TEST(RecordPages, PlaceMixedModeObjectsFromTheLastRecord) {
    Map map = map_of({{{.id = id("ROW"), .flags = relative, .i = 100, .b = 100, .length = 0, .increment = 33},
                       {.flags = relative_field, .i = 700, .b = 20}}});
    map.environment = join({map.environment, map_overlays({"O1MARK"})});
    EXPECT_THAT(show(inline_job({afp::overlay("O1MARK", {afp::box(0, 0, 20, 10)}), definition({map})},
                                {host_record("ROW:a"), afp::include_overlay("O1MARK", -1, -1)}))
                    .figures,
                ElementsAre(Strings{"fill 100,200 120,210"}));
}

}  // namespace
}  // namespace platen::test::rcd
