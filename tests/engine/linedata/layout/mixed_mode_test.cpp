// Structured fields among lines of data: Line Data Reference, chapter 4.
#include <gmock/gmock.h>

#include "engine/report/report.hpp"
#include "engine/tasks/validate/validator.hpp"
#include "tests/engine/linedata/layout/laying.hpp"
#include "tests/engine/pages/sheet/form_maps.hpp"

namespace platen::test::laying {
namespace {

using engine::CarriageControl;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Bytes plain_and_summary() {
    const Bytes environment = join({map_fonts({"X0GT10"}), map_overlays({"O1SIGNAT"})});
    return definition(
        {{.name = "NEWPG", .lines = print_lines(5, {.i = 10, .b = 30}), .environment = environment},
         {.name = "SUMMARY", .lines = print_lines(5, {.i = 100, .b = 30})}});
}

// It is placed from the current line, or from its page segment's origin.
Bytes small_picture(std::string_view name, const afp::Area& area = {}) {
    std::vector<Bytes> fields = afp::split(afp::image(name, art({"##", "##"}), area));
    for (Bytes& field : fields) {
        if (codecs::u24(field, 3) == 0xD3AC6B) field.at(9 + 23) = 0;  // the OBP's reference system
    }
    return join(fields);
}

std::vector<Bytes> signatures() {
    return {form_with({"PRIBIN", "BIN2", "NEWFM"}), afp::overlay("O1SIGNAT", {afp::box(0, 0, 5, 5)}),
            afp::object(0x5F, "SIGNAT", {small_picture("NAME")}), small_picture("PICTURE")};
}

Laid lay_out_mixed(const std::vector<Part>& parts, CarriageControl control = CarriageControl::ansi) {
    return lay_out_by(plain_and_summary(), parts, control, signatures());
}

// Both what is drawn and strict validation must find nothing wrong.
Laid sound(const std::vector<Part>& parts, CarriageControl control = CarriageControl::ansi) {
    Laid laid = lay_out_mixed(parts, control);
    EXPECT_THAT(laid.faults(), IsEmpty());
    std::vector<Bytes> stored = signatures();
    stored.push_back(plain_and_summary());
    const Bytes file = join({mixed({afp::resources(stored)}), mixed(parts)});
    codecs::MemorySource source(file);
    const engine::FileReport report =
        engine::Validator({.input = stated(control), .jobs = 1}).validate(source, "in");
    EXPECT_TRUE(report.valid()) << engine::findings_text(report);
    return laid;
}

Bytes begin_of_group(std::string_view name) {
    return afp::split(afp::group(name, {})).front();
}
const Bytes end_of_group = afp::field(0xD3A9AD);
const Bytes begin_of_document = afp::split(afp::document({})).front();
const Bytes end_of_document = afp::field(0xD3A9A8);

TEST(MixedMode, Figures17And20InvokeDataMaps) {
    EXPECT_THAT(sound({"1A", " B", hex("5A0010D3ABCA000000E2E4D4D4C1D9E840"), " C",
                       hex("5A0010D3ABCA000001D5C5E6D7C7404040"), "1D",
                       hex("5A0010D3ABCA000001D5C5E6D7C7404040"), " E"})
                    .places(),
                ElementsAre("A@10,30 B@10,70", "C@100,30", "D@10,30", "E@10,30"));
}

TEST(MixedMode, Figure24HasThreeFormsOfOneField) {
    const Bytes name = afp::name("SUMMARY");
    for (const Bytes& record :
         {join({hex("5A0010D3ABCA000000"), name}), join({hex("5A0050D3ABCA080000"), name, Bytes(63), {0x40}}),
          join({hex("5A0010D3ABCA000000"), name, Bytes(64, 0x40)})}) {
        Part part = "";
        part.records = {record};
        EXPECT_THAT(sound({"1A", part, " B"}).places(), ElementsAre("A@10,30", "B@100,30"));
    }
}

TEST(MixedMode, Figures19And21InvokeMediumMapsAndKeepTheDataMap) {
    const Laid laid = sound({invoke_data_map("SUMMARY"), "1A", hex("5A0010D3ABCC000000C2C9D5F240404040"),
                             " B", hex("5A0010D3ABCC000001D5C5E6C6D4404040"), "1C"});
    EXPECT_THAT(laid.places(), ElementsAre("A@100,30", "B@100,30", "C@100,30"));
    EXPECT_THAT(laid.each(&LaidPage::media), ElementsAre("PRIBIN", "BIN2", "NEWFM"));
}

TEST(MixedMode, Figure22InsertsASheet) {
    const auto map = [](const char* name, const char* keywords) {
        return forms::map(name, {forms::pgp({forms::place(0)}), forms::mdd(), forms::subgroups({keywords})});
    };
    const Laid laid = lay_out_by(
        plain_and_summary(),
        {"1A", hex("5A0010D3ABCC000000C1D3E3C2C9D54040 5A0010D3ABCC000000D7D9C9C2C9D54040"), " B"},
        CarriageControl::ansi, {afp::object(0xCD, "F1BLANKT", {map("PRIBIN", ""), map("ALTBIN", "F901")})});
    EXPECT_THAT(laid.each(&LaidPage::media), ElementsAre("PRIBIN", "ALTBIN PRIBIN"));
}

TEST(MixedMode, OnlyTheJobsFirstSkipLeavesABlankPageBeforeAnInvocation) {
    const Bytes idm = invoke_data_map("SUMMARY");
    const std::string write_and_space = "\x09";
    EXPECT_THAT(sound({"\x8B", idm, write_and_space + "A", "\x8B", idm, write_and_space + "B"},
                      CarriageControl::machine)
                    .lines(),
                ElementsAre("", "A:1", "B:1"));
}

TEST(MixedMode, Figure18ReturnsToTheFirstMediumMapWithEachDocument) {
    const Bytes composed = afp::page({afp::box(7, 9, 5, 5)});
    const Bytes imm = invoke_medium_map("BIN2");
    const Laid laid = sound({"1A", imm, " B", afp::document({composed, imm, composed}), " C"});
    EXPECT_THAT(laid.places(), ElementsAre("A@10,30", "B@10,30", "#@7,9", "#@7,9", "C@10,30"));
    EXPECT_THAT(laid.each(&LaidPage::media), ElementsAre("PRIBIN", "BIN2", "PRIBIN", "BIN2", "PRIBIN"));
}

TEST(MixedMode, WholePagesAndInternalMapsEndThePageOfLines) {
    const Bytes map =
        forms::map("OWN", {forms::pgp({forms::place(0)}), forms::mdd(), forms::subgroups({""})});
    const Laid laid = sound({begin_of_document, "1A", " B", afp::page({afp::box(7, 9, 5, 5)}), " C", map,
                             invoke_medium_map("OWN"), "0D", end_of_document});
    EXPECT_THAT(laid.places(), ElementsAre("A@10,30 B@10,70", "#@7,9", "C@10,30", "D@10,70"));
    EXPECT_EQ(laid.pages.at(3).media, "OWN");
}

TEST(MixedMode, Figures25And26IncludeAtTheCurrentLine) {
    for (const Bytes& include : {hex("5A0016D3AF5F000000E2C9C7D5C1E34040FFFFFFFFFFFF"),
                                 hex("5A0016D3AFD8000000D6F1E2C9C7D5C1E3FFFFFFFFFFFF")}) {
        EXPECT_THAT(sound({"1A", " B", include, " C"}).places(),
                    ElementsAre("A@10,30 B@10,70 #@10,70 C@10,110"));
        // With machine controls, the current line is the one that has been spaced to.
        EXPECT_THAT(sound({"\x11"
                           "A",
                           include,
                           "\x09"
                           "B"},
                          CarriageControl::machine)
                        .places(),
                    ElementsAre("A@10,30 #@10,110 B@10,110"));
        EXPECT_THAT(sound({include, "1A"}).places(), ElementsAre("#@10,30 A@10,30"));
    }
}

TEST(MixedMode, ObjectsArePlacedFromTheCurrentLine) {
    Bytes iob = afp::include_object("PICTURE", 0xFB, 200, 7);
    iob.at(9 + 26) = 0;
    EXPECT_THAT(sound({"1A", " B", iob, small_picture("DIRECT", {.x = 300, .y = 5}), " C"}).places(),
                ElementsAre("A@10,30 B@10,70 #@210,77 #@310,75 C@10,110"));
}

TEST(MixedMode, PresentationTextLeavesTheLinesWhereTheyWere) {
    const Bytes data = hex("5A001BD3EE9B0000002BD304D300F004C700B403F10106DAC4C1E3C1");
    EXPECT_THAT(sound({"1A", data, afp::field(0xD3EEEE, {1, 2}), " B"}).places(),
                ElementsAre("A@10,30 DATA@180,240 B@10,70"));
}

TEST(MixedMode, GroupsAndTagsAreKept) {
    const Laid laid = sound({begin_of_group("G1"), afp::tag("WHO", "ONE"), "1A", afp::tag("PAGE", "1"), "1B",
                             end_of_group, begin_of_group("G2"), afp::tag("WHO", "TWO"), " C", end_of_group});
    EXPECT_THAT(laid.lines(), ElementsAre("A:1", "B:1", "C:1"));
    EXPECT_THAT(laid.each(&LaidPage::group), ElementsAre("G1", "G1", "G2"));
    EXPECT_THAT(laid.each(&LaidPage::tags), ElementsAre("*WHO=ONE PAGE=1", "", "*WHO=TWO"));
}

TEST(MixedMode, TagsThatLeadTheFirstPageLeadEveryPage) {
    EXPECT_THAT(sound({afp::tag("N", "1"), "1A", " B", afp::tag("N", "2"), "1C"}).each(&LaidPage::tags),
                ElementsAre("N=1", "N=2"));
}

TEST(MixedMode, WhatHasNoPlaceIsReportedAndTheLinesStillPrint) {
    const Laid laid =
        lay_out_mixed({"1A", map_fonts({"X0GT10"}), " B", afp::object(0xC9, "", {map_fonts({"X0GT10"})}),
                       " C", invoke_data_map("NOSUCH"), " D"});
    EXPECT_THAT(laid.lines(), ElementsAre("A:1 B:2 C:3", "D:1"));
    EXPECT_THAT(laid.faults(),
                ElementsAre("LINE-FIELD-MISPLACED@2", "LINE-FIELD-MISPLACED@4", "LINE-DATA-MAP-MISSING@8"));
}

TEST(MixedMode, AnObjectWithoutAnEndSwallowsNoLines) {
    for (const Bytes& whole : {afp::page({afp::box(7, 30, 5, 5)}), small_picture("DIRECT")}) {
        std::vector<Bytes> fields = afp::split(whole);
        fields.pop_back();
        const Laid laid = lay_out_mixed({"1A", join(fields), "1B"});
        EXPECT_THAT(laid.faults(), ElementsAre("LINE-OBJECT-UNENDED@" + std::to_string(fields.size() + 2)));
        EXPECT_THAT(laid.lines().back(), HasSubstr("B:1"));
    }
}

TEST(MixedMode, APageThatNeverEndsPassesALimit) {
    const Bytes nop = afp::field(0xD3EEEE, Bytes(100));
    const std::vector<std::pair<Part, Part>> cases{{"1A", "+OVER"},
                                                   {afp::field(0xD3A8AF, afp::name("P")), nop},
                                                   {afp::field(0xD3A8FB, afp::name("I")), nop},
                                                   {"1A", invoke_medium_map("M")}};
    engine::InputOptions options = stated();
    options.limits.resource_bytes = 20'000;
    for (const auto& [first, repeated] : cases) {
        std::vector<Part> parts(2000, repeated);
        parts[0] = "1A";
        parts[1] = first;
        const Laid laid = lay_out(mixed(parts), options);
        EXPECT_TRUE(laid.report.failed);
        EXPECT_THAT(engine::findings_text(laid.report), HasSubstr("resource-bytes"));
    }
}

TEST(DefinitionChoice, ANameOrDummyPicksAmongInlineDefinitions) {
    const auto at = [](int left, std::string_view name) {
        return definition({{.lines = print_lines(5, {.i = left, .b = 30})}}, {}, name);
    };
    const Bytes file = mixed({afp::resources({at(100, "P1ONE"), at(200, "P1TWO")}), "1A"});
    const auto by = [&](const char* name) {
        engine::InputOptions options = stated();
        options.line_data.page_definition = name;
        const Laid laid = lay_out(file, options);
        EXPECT_THAT(laid.faults(), IsEmpty());
        return laid.places().at(0) + " " + engine::findings_text(laid.report);
    };
    EXPECT_THAT(by(""), testing::AllOf(HasSubstr("A@100,30"), HasSubstr("P1ONE, which is inline")));
    EXPECT_THAT(by("DUMMY"), HasSubstr("A@100,30"));
    EXPECT_THAT(by("two"), HasSubstr("A@200,30"));
    EXPECT_THAT(by("P1A06462"),
                testing::AllOf(HasSubstr("A@0,30"), HasSubstr("P1A06462, which is built in")));
}

TEST(DefinitionChoice, AnInlineDefinitionAnswersToItsOwnNameAndItsWrappers) {
    const Bytes own = definition({{.lines = print_lines(5, {.i = 100, .b = 30})}}, {}, "P1OWN");
    const Bytes file = mixed({afp::object(0xC6, "", {afp::object(0xCE, "P1OUTER", {own})}), "1A"});
    for (const char* name : {"P1OWN", "P1OUTER"}) {
        engine::InputOptions options = stated();
        options.line_data.page_definition = name;
        EXPECT_THAT(lay_out(file, options).places(), ElementsAre("A@100,30")) << name;
    }
}

TEST(DefinitionChoice, JoinedJobsEachUseTheirOwn) {
    const auto job = [](int left) {
        return mixed({afp::resources({definition_of(print_lines(5, {.i = left, .b = 30}))}), " A"});
    };
    EXPECT_THAT(lay_out(join({job(100), job(200)}), stated()).places(), ElementsAre("A@100,30", "A@200,30"));
}

TEST(DefinitionChoice, TheDefaultLayoutWidensForALateRecord) {
    // They are more than detection looks at.
    Strings records;
    for (int page = 0; page < 300; ++page) {
        records.emplace_back("1TOP");
        records.insert(records.end(), 60, " " + std::string(70, ' '));
    }
    records.insert(records.end(), {"1TOP", " " + std::string(400, ' ') + "END", "1TOP"});
    const Laid laid = lay_out(text_lines(records));
    ASSERT_EQ(laid.pages.size(), 302U);
    EXPECT_THAT(laid.faults(), IsEmpty());
    const LaidPage& wide = laid.pages[300];
    ASSERT_EQ(wide.words.size(), 2U);
    EXPECT_EQ(wide.words[1].text, "END");
    EXPECT_LT(wide.words[1].x + 3 * 16, wide.width);
    EXPECT_EQ(laid.pages[0].width, 2040);
    EXPECT_EQ(laid.pages[301].width, 2040);
}

}  // namespace
}  // namespace platen::test::laying
