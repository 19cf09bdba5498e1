#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "tests/engine/linedata/pagedef/reading.hpp"

namespace platen::test::pagedef {
namespace {

using engine::linedata::Condition;
using engine::linedata::DataEncoding;
using engine::linedata::DataMap;
using engine::linedata::Graphic;
using engine::linedata::Include;
using engine::linedata::LineDescriptor;
using engine::linedata::PageCountControl;
using engine::linedata::PageDefinition;
using engine::linedata::RecordDescriptor;
using testing::ElementsAre;
using testing::ElementsAreArray;

TEST(PageDefinitionReader, EveryParameterOfALineDescriptorIsAtItsOffset) {
    // Laid out by hand, so that the test kit cannot share a mistake with the reader.
    const Bytes line = afp::field(0xD3A6E7, hex("FF64 0123 FFF0 2D005A00 02 0C 0002 0001 0002"
                                                "E2E4D74040404040 01 00000003 0004 0002 0003 07 0000"));
    std::vector<Bytes> fields =
        afp::split(definition({{.lines = {{}, {}, {.flags = flag::conditional, .ccp = 9}},
                                .environment = map_fonts({"X0GT10", "X0GT12"}),
                                .fixed_text = ascii("abcTEXTz")}},
                              ccp(9, {{}})));
    *std::ranges::find(fields, Lnd{}.bytes()) = line;
    const ReadDefinition read(join(fields));
    ASSERT_EQ(read.codes(), Codes());
    const LineDescriptor& first = read.map().lines.at(0);
    EXPECT_TRUE(first.ends_page_if_skipping && first.ends_page_if_spacing && first.uses_compatibility_trc);
    EXPECT_TRUE(first.sets_inline && first.sets_baseline && first.baseline_is_relative &&
                first.uses_fixed_text);
    EXPECT_EQ(first.inline_position, 0x123);
    EXPECT_EQ(first.baseline, -16);
    EXPECT_EQ(first.degrees, 90);
    EXPECT_EQ(first.font, 2);
    EXPECT_EQ(first.shift_out_font, 1);
    EXPECT_EQ(first.channel, 12);
    EXPECT_EQ(first.next_if_skipping, 1U);
    EXPECT_EQ(first.next_if_spacing, 0U);
    EXPECT_EQ(first.next_reuse, 1U);
    EXPECT_EQ(first.next_test, 2U);
    EXPECT_EQ(first.named_color, 2);
    EXPECT_EQ(first.subpage, 7);
    EXPECT_THAT(first.suppression.value(), ElementsAreArray(afp::name("SUP")));
    EXPECT_EQ(codecs::as_text(first.select(read.map().fixed_text)), "TEXT");
    EXPECT_EQ(read.definition->controls.at(read.map().lines.at(2).control.value()).id, 9);
}

TEST(PageDefinitionReader, WhatNoFlagAsksForIsLeftOut) {
    const Bytes triplets = join({rgb(1, 2, 3), segment_at("S1LOGO", 0, 0)});
    const ReadDefinition read(definition(
        {{.lines = {{.font = 1, .next_reuse = 1, .suppression = "S", .color = 2, .triplets = triplets}}}}));
    ASSERT_EQ(read.codes(), Codes());
    const LineDescriptor& line = read.map().lines.at(0);
    EXPECT_FALSE(line.font || line.next_reuse || line.suppression || line.named_color);
    EXPECT_TRUE(line.color.empty() && line.includes.empty());
}

TEST(PageDefinitionReader, OlderLineDescriptorsAreShorter) {
    for (const std::size_t size : {33, 35, 40}) {
        const Lnd line{.flags = flag::position | flag::color, .b = 77, .length = 5, .color = 2, .size = size};
        const ReadDefinition read(definition({{.lines = {line}}}));
        EXPECT_EQ(read.codes(), Codes()) << size;
        EXPECT_EQ(read.map().lines.at(0).baseline, 77);
        EXPECT_EQ(read.map().lines.at(0).data_length, 5U);
        EXPECT_EQ(read.map().lines.at(0).named_color, size == 33 ? 0 : 2);
    }
    const ReadDefinition cut(definition({{.lines = {{.b = 77, .length = 5, .size = 20}}}}));
    EXPECT_EQ(cut.codes(), Codes{"PAGEDEF-DAMAGED"});
    EXPECT_EQ(cut.map().lines.at(0).data_length, LineDescriptor::rest_of_data);
}

TEST(PageDefinitionReader, AQualifierNamesOnlyTheIncludeThatFollowsIt) {
    const Bytes triplets = join(
        {overlay_at("O1A", -5, 6, 270), named_by_data(), object_reference(70000), segment_at("S1B", 7, -8)});
    const ReadDefinition read(definition(
        {{.lines = {{.flags = flag::include, .triplets = triplets}}, .environment = map_overlays({"O1A"})}},
        join({iob(1, "OTHER", 0xFB, 0, 0), iob(70000, "PICTURE", 0xFB, 0, 0)})));
    ASSERT_EQ(read.codes(), Codes());
    const std::vector<Include>& all = read.map().lines.at(0).includes;
    ASSERT_EQ(all.size(), 3U);
    EXPECT_EQ(std::tuple(all[0].kind, all[0].inline_offset, all[0].baseline_offset, all[0].degrees),
              std::tuple(Include::Kind::overlay, -5, 6, 270));
    EXPECT_EQ(engine::name_in(all[1].iob), "PICTURE");
    EXPECT_EQ(std::tuple(all[2].kind, all[2].baseline_offset), std::tuple(Include::Kind::page_segment, -8));
    EXPECT_TRUE(!all[0].is_named_by_data && all[1].is_named_by_data && !all[2].is_named_by_data);
}

TEST(PageDefinitionReader, TheFirstBarCodeDescriptorOfAnIdServesAll) {
    const Bytes whole = afp::triplet(0x69, hex("0005 22 0100 11 02 FF 0004 0D 0078 03 0019"));
    const Bytes more =
        join({afp::triplet(0x7B, {0, 1, 2}), afp::triplet(0x7B, {0, 3}), concatenate(4, 2, true),
              rgb(9, 8, 7), afp::triplet(0x02, hex("DE00 0041")), hex("0591 000201")});
    const ReadDefinition read(definition({{.lines = {{.triplets = whole},
                                                     {.triplets = join({afp::triplet(0x69, {0, 5}), more})},
                                                     {.triplets = Symbol{.id = 5}.bytes()}}}}));
    ASSERT_EQ(read.codes(), Codes());
    for (const LineDescriptor& line : read.map().lines) {
        const auto& code = line.bar_code.value();
        EXPECT_EQ(
            std::tuple(code.symbol_flags, code.trims_blanks, code.symbol_width, code.type, code.modifier),
            std::tuple(0x20, true, 256, 0x11, 2));
        EXPECT_EQ(std::tuple(code.named_color, code.module_mils, code.element_height, code.height_multiplier,
                             code.wide_to_narrow),
                  std::tuple(4, 13, 120, 3, 25));
    }
    const LineDescriptor& second = read.map().lines.at(1);
    EXPECT_THAT(second.bar_code.value().additional_parameters, ElementsAre(1, 2, 3));
    const auto joined = second.bar_code.value().concatenation.value();
    EXPECT_EQ(std::tuple(joined.starts_symbol, joined.symbol_id, joined.order), std::tuple(true, 4, 2));
    EXPECT_EQ(second.color, hex("00 01 00000000 08080800 090807"));
    EXPECT_EQ(second.color_resources.at(0).mode, 2);
}

// The reference's figure 12.
TEST(PageDefinitionReader, ConditionsNameTheirMaps) {
    const auto when = [](std::string_view text, const char* medium, const char* data) {
        return When{1, afp::ebcdic(text), 2, 2, medium, 2, data};
    };
    const auto lines = [](int test) {
        return std::vector<Lnd>{{.next_test = 2},
                                {.flags = flag::conditional, .start = 1, .length = 4, .ccp = test}};
    };
    const ReadDefinition read(definition({{"PF1", lines(1)}, {"PF2", lines(2)}},
                                         join({ccp(1, {when("SUMM", "CG2", "PF2")}, 2, true),
                                               ccp(2, {when("DETL", "CG1", "PF1"), {0, {}, 129, 4}})})));
    ASSERT_EQ(read.codes(), Codes());
    const auto& controls = read.definition->controls;
    EXPECT_EQ(
        std::tuple(controls.at(0).next, controls[0].suppresses_spacing, controls[0].acts_before_subpage),
        std::tuple(1U, true, true));
    const Condition& first = controls[0].conditions.at(0);
    EXPECT_EQ(std::tuple(first.comparison, first.text, first.timing, first.medium_map, first.data_map),
              std::tuple(Condition::Comparison::equal, afp::ebcdic("SUMM"), Condition::Timing::before_subpage,
                         "CG2", 1U));
    const Condition& last = controls.at(1).conditions.at(1);
    EXPECT_EQ(std::tuple(last.comparison, last.timing, last.medium_map_action, last.data_map_action),
              std::tuple(Condition::Comparison::change, Condition::Timing::after_line,
                         Condition::Action::next, Condition::Action::none));
    EXPECT_EQ(read.definition->data_maps.at(1).lines.at(1).control, 1U);
}

TEST(PageDefinitionReader, RecordDescriptorsHaveRoles) {
    const Bytes long_id = afp::triplet(0x02, join({{1, 0}, ascii("CUSTOMER-HEAD")}));
    const std::vector<Rcd> records{
        {.type = 2},
        {.id = Bytes(10, 0xFF),
         .type = 3,
         .record_flags = 0x98,
         .next_field = 3,
         .next_test = 4,
         .end_space = 11,
         .delimiter = 0x003B,
         .increment = 12,
         .triplets = long_id},
        {.flags = flag::field, .record_flags = 0x64, .page_number = 5, .align = 1, .field_number = 2},
        {.flags = flag::conditional, .ccp = 1, .field_number = 3}};
    const Bytes triplets = join({margins(1, 2, 3, 4, 90), page_count(7, 3, 0xC0), data_encoding(0x7807)});
    const ReadDefinition read(definition({{.records = records, .triplets = triplets}}, ccp(1, {{}})));
    ASSERT_EQ(read.codes(), Codes());
    const DataMap& map = read.map();
    EXPECT_TRUE(read.definition->is_record_format());
    EXPECT_EQ(std::tuple(map.default_header, map.default_trailer, map.record_id_bytes, map.encoding),
              std::tuple(std::nullopt, 0U, 13U, DataEncoding::utf8));
    EXPECT_EQ(std::tuple(map.margins.degrees, map.margins.left, map.margins.top, map.margins.right,
                         map.margins.bottom),
              std::tuple(90, 1, 2, 3, 4));
    EXPECT_EQ(
        std::tuple(map.page_count.first_number, map.page_count.mode, map.page_count.counts_constant_pages),
        std::tuple(7, PageCountControl::Mode::reset, true));
    const RecordDescriptor& head = map.records.at(1);
    EXPECT_EQ(
        std::tuple(head.id, head.type, head.starts_page, head.is_in_group, head.delimiter),
        std::tuple(ascii("CUSTOMER-HEAD"), RecordDescriptor::Type::group_header, true, true, Bytes{0, ';'}));
    EXPECT_EQ(std::tuple(head.next_field, head.next_test, head.end_space, head.additional_increment),
              std::tuple(2U, 3U, 11, 12));
    const RecordDescriptor& field = map.records.at(2);
    EXPECT_TRUE(field.prints_page_number && field.uses_record_id && field.is_right_aligned);
    EXPECT_EQ(std::tuple(field.resets_page_number, field.field_number), std::tuple(5, 2U));
    EXPECT_EQ(std::tuple(map.records.at(3).role, map.records[3].field_number),
              std::tuple(RecordDescriptor::Role::test, 3U));
}

std::vector<Graphic> graphics_of(const std::vector<Bytes>& triplets) {
    Map map;
    for (const Bytes& one : triplets)
        map.records.push_back({.flags = flag::field | flag::relative, .triplets = one});
    const ReadDefinition read(definition({map}));
    EXPECT_EQ(read.codes(), Codes());
    std::vector<Graphic> graphics;
    for (const RecordDescriptor& record : read.map().records) graphics.push_back(record.graphic.value());
    return graphics;
}

TEST(PageDefinitionReader, GraphicsShareTheirStyles) {
    const Bytes box = afp::triplet(0x7E, hex("02 0009 05 00 60 0100 FFFE 0010 0020 0180 0003"
                                             "02 00 05 0240 00 04 000A FFF6 0001 0002"));
    const auto all =
        graphics_of({join({box, rgb(1, 1, 1), rgb(2, 2, 2), hex("0A95 0000 FFFFFF 02 0000")}),
                     join({Drawing{.part = 2, .style_id = 3, .has_style = false}.bytes(), rgb(3, 3, 3)}),
                     Drawing{.part = 3, .id = 9, .style_id = 0, .has_style = false}.bytes()});
    EXPECT_EQ(std::tuple(all[0].part, all[0].id, all[0].shape, all[0].is_filled, all[0].has_boundary),
              std::tuple(Graphic::Part::start, 9, Graphic::Shape::box, true, true));
    EXPECT_EQ(std::tuple(all[0].inline_end, all[0].baseline_end, all[0].corner_width, all[0].corner_height,
                         all[0].arc_scale, all[0].rendering_intent),
              std::tuple(256, -2, 16, 32, 384, 2));
    EXPECT_EQ(std::tuple(all[0].boundary_color.back(), all[1].boundary_color.back()), std::tuple(2, 3));
    const Graphic::Style& style = all[1].style;
    EXPECT_EQ(std::tuple(style.line_type, style.line_width, style.pattern, style.major_inline,
                         style.minor_baseline, style.minor_inline, style.major_baseline),
              std::tuple(5, 0x240, 4, 10, -10, 1, 2));
    EXPECT_EQ(all[1].part, Graphic::Part::whole);
    EXPECT_EQ(std::tuple(all[2].part, all[2].id), std::tuple(Graphic::Part::end, 9));
}

TEST(PageDefinitionReader, FillAndBoundaryMayBeWhereEitherPartOfTheReferencePutsThem) {
    const auto last_of = [](const std::vector<int>& flags, int pattern = 0x10) {
        std::vector<Bytes> boxes;
        boxes.reserve(flags.size());
        for (const int one : flags)
            boxes.push_back(Drawing{.shape = 5, .flags = one, .pattern = pattern}.bytes());
        const Graphic last = graphics_of(boxes).back();
        return std::string(last.is_filled ? "fill" : "") + (last.has_boundary ? "boundary" : "");
    };
    EXPECT_EQ(last_of({0x20}), "boundary");
    EXPECT_EQ(last_of({0x40}), "fill");
    EXPECT_EQ(last_of({0xC0}), "fillboundary");
    EXPECT_EQ(last_of({0x80, 0x40}), "boundary");
    EXPECT_EQ(last_of({0x40}, 0x0F), "boundary");
}

TEST(PageDefinitionReader, FindingsNameTheRecordOfAnInlineField) {
    engine::Findings findings;
    const engine::FieldBlock block =
        engine::read_fields(definition({{.lines = {{}, {.degrees = 45}}}}), findings);
    std::vector<std::uint64_t> numbers(block.fields().size());
    std::iota(numbers.begin(), numbers.end(), 101);
    ASSERT_TRUE(
        engine::linedata::read_page_definition(block.fields(), {.record_numbers = numbers}, findings));
    ASSERT_EQ(codes_in(findings), Codes{"PAGEDEF-VALUE"});
    // BPM, BDM, BAG, PGD, PTD, EAG, BDX, DXD, LNC, and two LNDs.
    EXPECT_EQ(findings.all()[0].record, 111U);
    EXPECT_EQ(findings.all()[0].offset, block.fields()[10].offset);
    EXPECT_EQ(findings.all()[0].field, "Line Descriptor");
}

template <typename Item, typename Link>
bool chains_end(const std::vector<Item>& items, Link link) {
    for (std::size_t start = 0; start < items.size(); ++start) {
        std::size_t steps = 0;
        for (std::optional<std::size_t> at = start; at; at = items.at(*at).*link) {
            if (++steps > items.size()) return false;
        }
    }
    return true;
}

void expect_sound(const PageDefinition& read) {
    EXPECT_TRUE(chains_end(read.controls, &engine::linedata::ConditionalControl::next));
    for (const DataMap& map : read.data_maps) {
        EXPECT_NE(map.lines.empty(), map.records.empty());
        EXPECT_TRUE(map.width > 0 && engine::find_field(map.environment, engine::FieldId::PGD) != nullptr);
        EXPECT_TRUE(chains_end(map.lines, &LineDescriptor::next_reuse));
        EXPECT_TRUE(chains_end(map.lines, &LineDescriptor::next_test));
        EXPECT_TRUE(chains_end(map.records, &RecordDescriptor::next_field));
        EXPECT_TRUE(chains_end(map.records, &RecordDescriptor::next_test));
        for (const LineDescriptor& line : map.lines) {
            EXPECT_LT(std::max(line.next_if_skipping, line.next_if_spacing), map.lines.size());
            EXPECT_TRUE(!line.control || *line.control < read.controls.size());
            EXPECT_TRUE(!line.next_test || map.lines[*line.next_test].control);
        }
    }
}

TEST(PageDefinitionReader, WhateverIsChangedIndexesAreInRangeAndChainsEnd) {
    const Bytes triplets =
        join({named_by_data(), segment_at("S", 0, 0), object_reference(1), Symbol{}.bytes()});
    const Bytes before =
        join({ccp(1, {{.data_action = 2, .data_map = "MAP1"}}, 2), ccp(2, {{}}), iob(1, "I", 0xFB, 0, 0)});
    const Map lines{.lines = {{.flags = flag::reuse | flag::include,
                               .next_reuse = 2,
                               .next_test = 3,
                               .triplets = triplets},
                              {.flags = flag::reuse, .next_reuse = 4},
                              {.flags = flag::conditional, .ccp = 1},
                              {}},
                    .environment = map_fonts({"X0GT10"})};
    const Map records{.records = {{.id = Bytes(10, 1), .next_field = 2, .next_test = 4},
                                  {.flags = flag::field, .next_field = 3, .triplets = Drawing{}.bytes()},
                                  {.flags = flag::field, .triplets = triplets},
                                  {.flags = flag::conditional, .ccp = 1}},
                      .triplets = margins(1, 1, 1, 1)};
    std::mt19937 random(15);
    for (int round = 0; round < 1500; ++round) {
        static const std::array sound{afp::split(definition({lines}, before)),
                                      afp::split(definition({records}, before))};
        std::vector<Bytes> fields = sound.at(round % 2);
        for (int change = 0; change < 12; ++change) {
            Bytes& field = fields.at(1 + random() % (fields.size() - 1));
            if (field.size() == 9) continue;
            const std::size_t at = 9 + random() % (field.size() - 9);
            field[at] = static_cast<std::uint8_t>(random() % (change % 2 == 0 ? 5 : 256));
            if (change == 0)
                field = afp::field(codecs::u24(field, 3), {field.begin() + 9, field.begin() + at});
        }
        if (round % 5 == 0)
            std::swap(fields.at(1 + random() % (fields.size() - 1)), fields.at(1 + round % 9));
        if (const ReadDefinition read(join(fields)); read.definition) expect_sound(*read.definition);
    }
}

}  // namespace
}  // namespace platen::test::pagedef
