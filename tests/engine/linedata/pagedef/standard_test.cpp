// The standard page and form definitions, and the default layout.
#include <gmock/gmock.h>

#include "codecs/base/error.hpp"
#include "engine/datastream/medium/medium_selector.hpp"
#include "engine/datastream/modca/field_check.hpp"
#include "engine/linedata/pagedef/default_layout.hpp"
#include "engine/linedata/pagedef/line_grid.hpp"
#include "engine/pages/page/workspace.hpp"
#include "tests/engine/linedata/pagedef/reading.hpp"
#include "tests/support/places.hpp"

namespace platen::test::pagedef {
namespace {

using engine::linedata::DataMap;
using engine::linedata::DefaultLayout;
using engine::linedata::LineDescriptor;
using engine::linedata::standard_page_definition;

auto facts_of(const LineDescriptor& line) {
    return std::tuple(line.sets_inline, line.sets_baseline, line.inline_position, line.baseline, line.degrees,
                      line.font, line.channel, line.next_if_skipping, line.next_if_spacing, line.next_reuse,
                      line.ends_page_if_skipping, line.ends_page_if_spacing, line.uses_compatibility_trc,
                      line.data_start, line.data_length, line.named_color);
}

TEST(StandardDefinitions, PageDefinitionsAreAsTheRealOnes) {
    SKIP_WITHOUT_SHARED();
    for (const std::string name : {"P1A06462", "P1A08682"}) {
        const ReadDefinition real(codecs::read_file(shared_path("ibm/" + name)));
        EXPECT_EQ(real.codes(), Codes());
        const auto ours = standard_page_definition(name);
        const DataMap& map = ours->data_maps.at(0);
        EXPECT_EQ(std::tie(map.name, map.unit_bytes, map.width, map.height, map.default_font),
                  std::tie(real.map().name, real.map().unit_bytes, real.map().width, real.map().height,
                           real.map().default_font));
        ASSERT_EQ(map.lines.size(), real.map().lines.size());
        for (std::size_t index = 0; index < map.lines.size(); ++index)
            EXPECT_EQ(facts_of(map.lines[index]), facts_of(real.map().lines[index])) << name << " " << index;
    }
}

TEST(StandardDefinitions, PageDefinitionsHaveTheirPublishedFigures) {
    struct Figures {
        const char* name;
        double across, down;  // in inches
        std::size_t lines;
        double lines_an_inch;
        int baseline, indent;
        const char* font;
        int degrees;
    };
    for (const Figures& stated : {Figures{"P1V06683", 10.67, 7.94, 66, 8.5, 24, 224, "GT15", 90},
                                  {"V06483", 10.67, 7.94, 64, 8.2, 24, 0, "GT12", 90},
                                  {"p1v04863", 10.67, 7.94, 48, 6.1, 30, 0, "GT10", 90},
                                  {"P1C09182", 7.94, 11.36, 91, 8.2, 25, 0, "GT12", 0},
                                  {"STD1", 13.87, 8.5, 51, 6, 29, 0, "GT10", 0},
                                  {"P16", 13.87, 8.5, 51, 6, 29, 0, "GT10", 0},
                                  {"P1STD2", 13.87, 10, 60, 6, 29, 0, "GT10", 0},
                                  {"P1STD3", 13.87, 10, 80, 8, 23, 0, "GT12", 0},
                                  {"P18", 13.87, 8.5, 68, 8, 23, 0, "GT12", 0}}) {
        SCOPED_TRACE(stated.name);
        const auto definition = standard_page_definition(stated.name);
        ASSERT_TRUE(definition);
        const DataMap& map = definition->data_maps.at(0);
        const LineDescriptor& first = map.lines.at(0);
        EXPECT_EQ(std::tuple(map.lines.size(), first.baseline, first.inline_position, map.default_font,
                             first.degrees, first.channel),
                  std::tuple(stated.lines, stated.baseline, stated.indent, stated.font, stated.degrees, 1));
        EXPECT_NEAR(map.inline_extent(stated.degrees), 240 * stated.across, 1);
        EXPECT_NEAR(map.baseline_extent(stated.degrees), 240 * stated.down, 1);
        EXPECT_NEAR(map.lines.at(1).baseline - first.baseline, 240 / stated.lines_an_inch, 0.5);
        EXPECT_LT(map.lines.back().baseline, map.baseline_extent(stated.degrees));
    }
    EXPECT_FALSE(standard_page_definition("P1A06463"));
}

engine::MediumMap first_map_of(const std::string& form, const std::vector<std::string>& resources = {}) {
    const auto definition = engine::Workspace({.resources = resources}).form_definition(form);
    engine::Findings findings(engine::Strictness::strict);
    engine::MediumSelector selector(definition, nullptr);
    selector.begin_document(findings);
    EXPECT_EQ(codes_in(findings), Codes()) << form;
    return *selector.current();
}

TEST(StandardDefinitions, FormDefinitionsAreAsTheRealOnes) {
    SKIP_WITHOUT_SHARED();
    for (const std::string name : {"A00010", "A00011", "A00012"}) {
        const engine::MediumMap ours = first_map_of(name);
        const engine::MediumMap real = first_map_of(name, {shared_path("ibm")});
        EXPECT_EQ(real.source, shared_path("ibm/F1" + name));
        EXPECT_EQ(std::tuple(ours.name, ours.duplex, ours.landscape, ours.size, ours.copy_count()),
                  std::tuple(real.name, real.duplex, real.landscape, real.size, real.copy_count()));
        ASSERT_EQ(ours.slots.size(), real.slots.size());
        for (std::size_t index = 0; index < ours.slots.size(); ++index) {
            EXPECT_EQ(std::tie(ours.slots[index].side, ours.slots[index].offset, ours.slots[index].degrees),
                      std::tie(real.slots[index].side, real.slots[index].offset, real.slots[index].degrees));
        }
    }
}

TEST(StandardDefinitions, AFormDefinitionsNameSaysWhatItDoes) {
    const engine::MediumMap landscape = first_map_of("F1C10110");
    EXPECT_TRUE(landscape.landscape && !landscape.duplex);
    const engine::MediumMap duplex = first_map_of("a10111");
    EXPECT_TRUE(!duplex.landscape && duplex.duplex);
    for (const auto& slot : {landscape.slots.at(0), duplex.slots.at(0), duplex.slots.at(1)}) {
        EXPECT_NEAR(slot.offset.x, 0.165 * 72, 0.15);
        EXPECT_NEAR(slot.offset.y, 0.165 * 72, 0.15);
    }
    EXPECT_THROW(first_map_of("F1A00013"), codecs::Error);
}

DefaultLayout layout_of(std::size_t columns, std::size_t lines, std::vector<std::string> fonts = {}) {
    return engine::linedata::default_layout({.widest_record = columns, .longest_page = lines},
                                            {.fonts = std::move(fonts)});
}

TEST(DefaultLayout, UsualListingsGoOnLetterPaper) {
    EXPECT_EQ(layout_of(80, 60).description, "portrait letter, 66 lines of 80 columns in GT10");
    EXPECT_EQ(layout_of(0, 0).description, "portrait letter, 66 lines of 80 columns in GT10");
    EXPECT_EQ(layout_of(81, 66).description, "portrait letter, 66 lines of 96 columns in GT12");
    EXPECT_EQ(layout_of(132, 60).description, "landscape letter, 66 lines of 157 columns in GT15");
    EXPECT_EQ(layout_of(204, 88).description, "landscape letter, 88 lines of 210 columns in GT20");
    EXPECT_EQ(layout_of(80, 5000).lines, 66U);
    EXPECT_EQ(layout_of(132, 60, {"GT15", "GT10"}).description,
              "13.7 x 10.4 inches, 66 lines of 132 columns in GT15");
}

TEST(DefaultLayout, NoColumnIsCutAndNoPageIsSplit) {
    for (const std::size_t columns : {1, 80, 97, 121, 133, 158, 211, 255, 2000, 3200}) {
        for (const std::size_t lines : {1, 67, 81, 107, 141, 255}) {
            const DefaultLayout layout = layout_of(columns, lines);
            SCOPED_TRACE(layout.description);
            const DataMap& map = layout.definition->data_maps.at(0);
            const long increment = std::lround(240.0 / std::stoi(map.default_font.substr(2)));
            EXPECT_LE(map.lines.at(0).inline_position + increment * static_cast<long>(columns), map.width);
            EXPECT_GE(layout.columns, columns);
            EXPECT_GE(map.lines.size(), lines);
            EXPECT_GE(map.lines[1].baseline - map.lines[0].baseline,
                      1.5 * static_cast<double>(increment) - 1);
            EXPECT_LT(map.lines.back().baseline, map.height - 48);
            EXPECT_EQ(map.lines.back().degrees, 0);
        }
    }
}

TEST(DefaultLayout, SkipsPassAllTwelveChannelsOnOnePageAndAWiderLayoutKeepsThem) {
    const DefaultLayout narrow = layout_of(80, 70);
    const DefaultLayout wide = engine::linedata::wider_layout(narrow, 300, {});
    EXPECT_GE(wide.columns, 300U);
    const std::vector<LineDescriptor>& lines = narrow.definition->data_maps.at(0).lines;
    ASSERT_EQ(wide.definition->data_maps.at(0).lines.size(), lines.size());
    std::size_t at = 0;
    for (int channel = 1; channel <= 12; ++channel, at = lines[at].next_if_skipping) {
        EXPECT_EQ(lines[at].channel, channel);
        EXPECT_EQ(wide.definition->data_maps[0].lines[at].channel, channel);
        EXPECT_EQ(lines[at].ends_page_if_skipping, channel == 12);
    }
    EXPECT_EQ(at, 0U);
}

}  // namespace
}  // namespace platen::test::pagedef
