#include "tests/engine/linedata/page_definitions.hpp"
#include "tests/engine/rules/rule_case.hpp"

namespace platen::test::pagedef {
namespace {

// The file with its first field of this id replaced.
Bytes with_field(const Bytes& file, std::int32_t id, const Bytes& instead) {
    std::vector<Bytes> fields = afp::split(file);
    *std::ranges::find_if(fields, [id](const Bytes& field) { return codecs::u24(field, 3) == id; }) = instead;
    return join(fields);
}

Bytes of_lines(const std::vector<Lnd>& lines, const Bytes& before = {}, const Bytes& environment = {}) {
    return definition({{.lines = lines, .environment = environment, .fixed_text = ascii("TEXT")}}, before);
}

Bytes of_records(const std::vector<Rcd>& records, const Bytes& triplets = {}) {
    return definition({{.records = records, .triplets = triplets}}, ccp(1, {{}}));
}

RuleCases definition_structure_cases() {
    const Bytes sound = of_lines({{}});
    const Map lines{.lines = {{}}};
    const Map second{.name = "MAP2", .lines = {{}}};
    const Rcd body{.id = Bytes(10, 'A')};
    const Bytes test = ccp(1, {{}});
    const Bytes object = iob(1, "PICTURE", 0xFB, 0, 0);
    const Bytes text = text_lines({"1A LISTING", " OF TWO LINES"});
    return {
        {"PAGEDEF-MISSING", "by_name", text, text, "", "convert in -o out.pdf --pagedef P1NONE",
         "convert in -o out.pdf --pagedef P1A06462"},
        {"PAGEDEF-UNUSABLE", "another_file", text, text, "", "convert in -o out.pdf --pagedef in",
         "convert in -o out.pdf --pagedef P1A06462"},
        {"PAGEDEF-UNUSABLE", "no_data_map", definition({}), sound},
        {"PAGEDEF-XML", "descriptor", with_field(sound, 0xD3A6E7, afp::field(0xD3A68E, Bytes(62))), sound},
        {"PAGEDEF-DAMAGED", "no_page_descriptor", with_field(sound, 0xD3A6AF, {}), sound},
        {"PAGEDEF-DAMAGED", "no_descriptors", definition({lines, {"MAP2"}}), definition({lines, second})},
        {"PAGEDEF-DAMAGED", "lost_descriptor", with_field(of_lines({{}, {}}), 0xD3A6E7, {}), sound},
        {"PAGEDEF-DAMAGED", "lost_fixed_text", with_field(sound, 0xD3EEEC, {}), sound},
        {"PAGEDEF-DAMAGED", "stray_text", of_lines({{}}, afp::field(0xD3EE9B)),
         of_lines({{}}, afp::field(0xD3EEEE))},
        {"PAGEDEF-DAMAGED", "mixed_maps", definition({lines, {"MAP2", {}, {body}}}),
         definition({lines, second})},
        {"PAGEDEF-DAMAGED", "short_triplet", of_lines({{.triplets = hex("0669 0001 0000")}}),
         of_lines({{.triplets = Symbol{}.bytes()}})},
        {"PAGEDEF-DAMAGED", "triplet_overruns", of_lines({{.triplets = hex("0989 0000")}}),
         of_lines({{.triplets = hex("0489 0000")}})},
        {"PAGEDEF-DAMAGED", "short_control", of_lines({{}}, afp::field(0xD3A7CA, hex("0001"))),
         of_lines({{}}, test)},
        {"PAGEDEF-STRUCTURE", "order", of_lines({{}}, join({object, test})),
         of_lines({{}}, join({test, object}))},
        {"PAGEDEF-STRUCTURE", "lost_end", with_field(sound, 0xD3A9E3, {}), with_field(sound, 0xD3A6E3, {})},
        {"PAGEDEF-STRUCTURE", "end_name",
         with_field(sound, 0xD3A9CA, afp::field(0xD3A9CA, afp::name("OTHER"))),
         with_field(sound, 0xD3A9CA, afp::field(0xD3A9CA, Bytes(8, 0xFF)))},
        {"PAGEDEF-STRUCTURE", "no_count", with_field(sound, 0xD3AAE7, {}), sound},
        {"PAGEDEF-STRUCTURE", "odd_length", of_lines({{.size = 37}}), of_lines({{.size = 35}})},
        {"PAGEDEF-STRUCTURE", "graphic_on_a_line", of_lines({{.triplets = Drawing{}.bytes()}}),
         of_records({{.flags = flag::field, .triplets = Drawing{}.bytes()}})},
        {"PAGEDEF-DUPLICATE", "data_map", definition({lines, lines}), definition({lines, second})},
        {"PAGEDEF-DUPLICATE", "control", of_lines({{}}, join({test, test})),
         of_lines({{}}, join({test, ccp(2, {{}})}))},
        {"PAGEDEF-DUPLICATE", "object", of_lines({{}}, join({object, object})), of_lines({{}}, object)},
        {"PAGEDEF-DUPLICATE", "record_id", of_records({body, body}),
         of_records({body, {.id = Bytes(10, 'B')}})},
        {"PAGEDEF-DUPLICATE", "default_header", of_records({{.type = 1}, {.type = 1}}),
         of_records({{.type = 1}, {.type = 2}})},
    };
}

RuleCases definition_value_cases() {
    const Bytes sound = of_lines({{}});
    const Rcd body{.id = Bytes(10, 'A')};
    const auto named = [](std::string_view id) {
        return Rcd{.triplets = afp::triplet(0x02, join({{1, 0}, ascii(id)}))};
    };
    const auto encoded = [](int scheme) {
        return definition({{.lines = {{}}, .triplets = data_encoding(0x2100)},
                           {.name = "MAP2", .lines = {{}}, .triplets = data_encoding(scheme)}});
    };
    const auto drawn = [](const Drawing& drawing) {
        return of_records({{.flags = flag::field, .triplets = drawing.bytes()}});
    };
    return {
        {"PAGEDEF-POSITION", "turned", of_lines({{.b = 2100, .degrees = 90}}), of_lines({{.b = 2100}})},
        {"PAGEDEF-VALUE", "orientation", of_lines({{.degrees = 45}}), of_lines({{.degrees = 270}})},
        {"PAGEDEF-VALUE", "channel", of_lines({{.channel = 13}}), of_lines({{.channel = 12}})},
        {"PAGEDEF-VALUE", "color", of_lines({{.flags = flag::color, .color = 0x11}}),
         of_lines({{.flags = flag::color, .color = 0x10}})},
        {"PAGEDEF-VALUE", "timing", of_lines({{}}, ccp(1, {{.timing = 3}})),
         of_lines({{}}, ccp(1, {{.timing = 130}}))},
        {"PAGEDEF-VALUE", "text_size",
         with_field(sound, 0xD3B19B, afp::field(0xD3B19B, hex("0000 0960 0960 0007F8 000A00 0000"))), sound},
        {"PAGEDEF-VALUE", "margin", of_records({body}, margins(2040, 0, 0, 0)),
         of_records({body}, margins(2039, 0, 0, 0))},
        {"PAGEDEF-VALUE", "record_type", of_records({{.id = body.id, .type = 4}}),
         of_records({{.id = body.id, .type = 3}})},
        {"PAGEDEF-VALUE", "id_lengths", of_records({named("AB"), named("C")}),
         of_records({named("AB"), named("C ")})},
        {"PAGEDEF-VALUE", "encodings", encoded(0x6100), encoded(0x2100)},
        {"PAGEDEF-VALUE", "primitive", drawn({.shape = 6}), drawn({.shape = 5})},
        {"PAGEDEF-REFERENCE", "graphic_style", drawn({.has_style = false}), drawn({})},
    };
}

RuleCases definition_link_cases() {
    const Bytes test = ccp(1, {{}});
    const Lnd tester{.flags = flag::conditional, .ccp = 1};
    const Lnd with_overlay{.flags = flag::include, .triplets = overlay_at("O1FORM", 0, 0)};
    const Bytes fonts = map_fonts({"X0GT10"});
    const auto invoking = [](const char* map) {
        return of_lines({{}}, ccp(1, {{.data_action = 2, .data_map = map}}));
    };
    return {
        // The pointers of a field's descriptor are never followed.
        {"PAGEDEF-CHAIN", "spacing", of_lines({{.next_space = 3}, {}}),
         of_lines({{.flags = flag::reuse, .next_reuse = 2}, {.next_skip = 0, .next_space = 0}})},
        {"PAGEDEF-CHAIN", "reuse_circle", of_lines({{.flags = flag::reuse, .next_reuse = 1}}),
         of_lines({{.next_reuse = 1}})},
        {"PAGEDEF-CHAIN", "test_that_prints", of_lines({{.next_test = 2}, {}}, test),
         of_lines({{.next_test = 2}, tester}, test)},
        {"PAGEDEF-CHAIN", "control_circle", of_lines({{}}, join({ccp(1, {{}}, 2), ccp(2, {{}}, 1)})),
         of_lines({{}}, join({ccp(1, {{}}, 2), ccp(2, {{}})}))},
        {"PAGEDEF-CHAIN", "field_that_is_a_record", of_records({{.type = 1, .next_field = 2}, {.type = 2}}),
         of_records({{.type = 1, .next_field = 2}, {.flags = flag::field}})},
        {"PAGEDEF-REFERENCE", "control", of_lines({{}, tester}), of_lines({{}, tester}, test)},
        {"PAGEDEF-REFERENCE", "next_control", of_lines({{}}, ccp(1, {{}}, 2)), of_lines({{}}, test)},
        {"PAGEDEF-REFERENCE", "data_map", invoking("MAP2"), invoking("MAP1")},
        {"PAGEDEF-REFERENCE", "font", of_lines({{.flags = flag::font, .font = 2}}, {}, fonts),
         of_lines({{.flags = flag::font, .font = 1}}, {}, fonts)},
        {"PAGEDEF-REFERENCE", "overlay", of_lines({with_overlay}),
         of_lines({with_overlay}, {}, map_overlays({"O1FORM"}))},
        {"PAGEDEF-REFERENCE", "object",
         of_lines({{.triplets = object_reference(2)}}, iob(1, "I", 0xFB, 0, 0)),
         of_lines({{.triplets = object_reference(1)}}, iob(1, "I", 0xFB, 0, 0))},
        {"PAGEDEF-REFERENCE", "bar_code", of_lines({{.triplets = hex("0469 0001")}}),
         of_lines({{.triplets = Symbol{}.bytes()}, {.triplets = hex("0469 0001")}})},
        {"PAGEDEF-REFERENCE", "fixed_text", of_lines({{.flags = flag::fixed_text, .start = 1, .length = 4}}),
         of_lines({{.flags = flag::fixed_text, .length = 4}})},
        {"PAGEDEF-CHAIN", "inline_in_a_job",
         join({afp::resources({of_lines({{.next_skip = 2}})}), afp::document({afp::page({})})}),
         join({afp::resources({of_lines({{}})}), afp::document({afp::page({})})})},
    };
}

const RuleSubject definition_structure("PageDefinitionStructure", definition_structure_cases);
const RuleSubject definition_values("PageDefinitionValues", definition_value_cases);
const RuleSubject definition_links("PageDefinitionLinks", definition_link_cases);

}  // namespace
}  // namespace platen::test::pagedef
