// Pages are 10 by 2 inches, in 240ths. The default font has 20 units a character.
#include <gmock/gmock.h>

#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/tasks/validate/validator.hpp"
#include "tests/engine/fonts/text_job.hpp"
#include "tests/engine/rules/fonts/font_parts.hpp"
#include "tests/engine/rules/rule_case.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test {
namespace {

/// The bytes, in hexadecimal, that break a rule and those of their twin.
struct TextPair {
    const char* condition;  ///< or null
    const char* code;       ///< null if it is the condition's own
    const char* name;
    const char* faulty;
    const char* twin;
};

template <typename Make>
void add_pairs(RuleCases& cases, std::initializer_list<TextPair> pairs, const Make& make) {
    for (const TextPair& pair : pairs) {
        for (const char* code : {pair.condition, pair.code}) {
            if (code != nullptr)
                cases.push_back({code, pair.name, make(hex(pair.faulty)), make(hex(pair.twin))});
        }
    }
}

Bytes job_of_controls(const Bytes& controls) {
    return job_with_text({}, {}, join({move_to(100, 100), controls}));
}

Bytes job_of_descriptor(std::uint32_t id, const Bytes& data) {
    const Bytes page_descriptor = afp::field(0xD3A6AF, hex("0000 0960 0960 000960 0001E0 000000"));
    return afp::document({afp::object(
        0xAF, "PAGE",
        {afp::object(0xC9, "AEG", {page_descriptor, afp::field(id, data)}), afp::box(9, 9, 9, 9)})});
}

RuleCases control_cases() {
    RuleCases cases;
    constexpr const char* value = "TEXT-VALUE";
    constexpr const char* damaged = "TEXT-CONTROL-DAMAGED";
    constexpr const char* suppression = "TEXT-SUPPRESSION";
    add_pairs(
        cases,
        {{"PTOCA-EC-0001", "TEXT-CONTROL-UNKNOWN", "unknown_type", "2BD3 0210", "2BD3 02F8"},
         {nullptr, "TEXT-CONTROL-FORM", "open_chain", "2BD3 02F9 2BD3 02F8", "2BD3 02F8 2BD3 02F8"},
         {"PTOCA-EC-1E01", "TEXT-CONTROL-FORM", "padded", "2BD3 05C6 0010 00", "2BD3 04C6 0010"},
         {"PTOCA-EC-1E01", damaged, "short_move", "2BD3 03C6 00", "2BD3 04C6 0000"},
         {"PTOCA-EC-1E01", damaged, "length_of_1", "2BD3 01F8", "2BD3 02F8"},
         {"PTOCA-EC-1E01", nullptr, "empty_space_increment", "2BD3 02C4", "2BD3 04C4 FFFF"},
         {"PTOCA-EC-1E01", nullptr, "empty_baseline_increment", "2BD3 02D0", "2BD3 04D0 FFFF"},
         {"PTOCA-EC-1E01", nullptr, "width_without_fraction", "2BD3 06E4 0010 0002", "2BD3 07E4 0010 000200"},
         {"PTOCA-EC-1E01", nullptr, "short_second_alternate", "2BD3 069D 00000000 039C 00",
          "2BD3 069D 00000000 069C 00000000"},
         {"PTOCA-EC-1C01", nullptr, "other_class", "2BD4 02F8", "2BD3 02F8"},
         {"PTOCA-EC-1C01", damaged, "other_class_of_chain", "2BD2 04C70010 04D20020",
          "2BD3 04C70010 04D20020"},
         {"PTOCA-EC-0201", suppression, "other_id", "2BD3 03F301 03F502 03F401", "2BD3 03F301 03F401"},
         {"PTOCA-EC-0401", suppression, "never_ended", "2BD3 03F201", "2BD3 03F301 03F401"},
         {"PTOCA-EC-0601", suppression, "nested", "2BD3 03F301 03F302 03F401",
          "2BD3 03F301 03F501 03F302 03F402"},
         {"PTOCA-EC-0E02", value, "space", "2BD3 0F80 0002 00000000 08080800 102030",
          "2BD3 0F80 0001 00000000 08080800 102030"},
         {"PTOCA-EC-0E03", value, "named", "2BD3 0E80 0040 00000000 10000000 0011",
          "2BD3 0E80 0040 00000000 10000000 0010"},
         {"PTOCA-EC-0E04", value, "coverage", "2BD3 0F80 0006 00000000 10080000 000165",
          "2BD3 0F80 0006 00000000 10080000 000164"},
         {"PTOCA-EC-0E04", nullptr, "shading", "2BD3 1080 0006 00000000 10080800 0001 3C29",
          "2BD3 1080 0006 00000000 10080800 0001 3C28"},
         {"PTOCA-EC-0E05", value, "bits", "2BD3 0F80 0001 00000000 08080000 102030",
          "2BD3 0F80 0001 00000000 08080600 102030"},
         {"PTOCA-EC-0F01", value, "same_axes", "2BD3 06F6 2D00 2D00", "2BD3 06F6 2D00 0000"},
         {"PTOCA-EC-1001", nullptr, "negative", "2BD3 04C0 FFFE", "2BD3 04C0 FFFF"},
         {"PTOCA-EC-1101", nullptr, "negative", "2BD3 04D0 FFFE", "2BD3 04D0 FFFF"},
         {"PTOCA-EC-1201", nullptr, "negative", "2BD3 04C2 FFFE", "2BD3 05C2 0002 01"},
         {"PTOCA-EC-1201", value, "direction", "2BD3 05C2 0002 02", "2BD3 05C2 0002 FF"},
         {"PTOCA-EC-1301", nullptr, "negative", "2BD3 04D2 FFFF", "2BD3 04D2 0000"},
         {"PTOCA-EC-1401", nullptr, "negative", "2BD3 04C6 FFFF", "2BD3 04C6 0000"},
         {"PTOCA-EC-1401", nullptr, "too_far", "2BD3 04C6 1556", "2BD3 04C6 1555"},
         {"PTOCA-EC-1501", nullptr, "too_far", "2BD3 04C8 EAAA", "2BD3 04C8 EAAB"},
         {"PTOCA-EC-1601", nullptr, "too_far", "2BD3 04D4 1556", "2BD3 04D4 1555"},
         {"PTOCA-EC-1701", nullptr, "negative", "2BD3 04C4 FFFB", "2BD3 04C4 0005"},
         {"PTOCA-EC-1701", nullptr, "too_far", "2BD3 04C4 1556", "2BD3 04C4 1555"},
         {"PTOCA-EC-1802", nullptr, "without_text", "2BD3 03F0 07", "2BD3 03F0 FF"},
         {"PTOCA-EC-1901", value, "too_long", "2BD3 05EE 8000 40", "2BD3 05EE 7FFF 40"},
         {"PTOCA-EC-1F01", value, "no_string", "2BD3 04EE 0001", "2BD3 04EE 0000"},
         {"PTOCA-EC-5803", value, "colour", "2BD3 0474 0011", "2BD3 0474 0010"},
         {"PTOCA-EC-5803", nullptr, "precision", "2BD3 0574 0001 02", "2BD3 0574 0001 01"},
         {"PTOCA-EC-8002", nullptr, "too_wide", "2BD3 07E4 0010 155600", "2BD3 07E4 0010 001000"},
         {"PTOCA-EC-8202", nullptr, "too_long", "2BD3 07E6 1556 000100", "2BD3 07E6 0010 000100"},
         {"PTOCA-EC-9803", value, "direction", "2BD3 0378 04", "2BD3 0378 03"},
         {"PTOCA-EC-9803", nullptr, "precision", "2BD3 0478 02 02", "2BD3 0478 02 01"},
         {"PTOCA-EC-9803", nullptr, "negative", "2BD3 0678 02 00 FFFE", "2BD3 0678 02 00 FFFF"},
         {"PTOCA-EC-9C06", "TEXT-GLYPH-RUN", "no_layout", "2BD3 048B0000 048C0000", "2BD3 04F90000 04F80000"},
         {"PTOCA-EC-9D01", "TEXT-ENCRYPTED", "keyed", "2BD3 079B 00000000 01 0798 00000000 11",
          "2BD3 079A 00000000 01"},
         {"PTOCA-EC-9D03", "TEXT-ENCRYPTED", "key_reset",
          "2BD3 079B 00000000 01 069B 00000000 0798 00000000 11", "2BD3 079B 00000000 01 069A 00000000"}},
        job_of_controls);
    return cases;
}

RuleCases extent_cases() {
    RuleCases cases;
    constexpr const char* condition = "PTOCA-EC-0103";
    constexpr const char* outside = "TEXT-OUTSIDE";
    add_pairs(
        cases,
        {{condition, outside, "runs_off", "2BD3 04C7 0910 0ADA C1C1C1C1 C1C1C1C1",
          "2BD3 04C7 0910 0ADA C1C1C1C1 40404040"},
         {condition, outside, "first_baseline", "2BD3 04D3 0000 03DA C1", "2BD3 04D3 0018 03DA C1"},
         {condition, outside, "below", "2BD3 04D3 0300 03DA C1", "2BD3 04D3 0300 03DA 40"},
         {condition, outside, "turned", "2BD3 06F7 2D005A00 04C7 01D0 06DA C1C1C1C1",
          "2BD3 06F7 2D005A00 04C7 0100 06DA C1C1C1C1"},
         {condition, outside, "long_rule", "2BD3 07E4 08FE 000100", "2BD3 07E4 08FC 000100"},
         {condition, outside, "thick_rule", "2BD3 07E4 0010 FF9A00", "2BD3 07E4 0010 FF9C00"},
         // At 85 % of the default font's size, the last character still fits.
         {nullptr, outside, "in_a_substitute", "2BD3 04C7 0000 05EE 0082 C1", "2BD3 04C7 0000 05EE 0078 C1"},
         {condition, outside, "in_any_default_font", "2BD3 04C7 0000 05EE 0090 C1",
          "2BD3 04C7 0000 05EE 0078 C1"},
         {nullptr, "TEXT-RULE-AT-EDGE", "one_pel", "2BD3 07E4 08FD 000100", "2BD3 07E4 08FC 000100"}},
        job_of_controls);
    // The font has 5 units a character, of which the second to the fourth have ink.
    add_pairs(
        cases,
        {{condition, outside, "own_font", "2BD3 04C7 0000 05EE 01E1 C6", "2BD3 04C7 0000 05EE 01E0 C6"},
         {condition, outside, "underscored_blanks", "2BD3 0377 01 05EE 01CD 40", "2BD3 0377 01 05EE 01CC 40"},
         {condition, outside, "blanks_not_bypassed", "2BD3 0377 0C 05EE 0200 40",
          "2BD3 0377 02 05EE 0200 40"},
         {condition, outside, "underscored_move", "2BD3 0377 06 04C8 0900", "2BD3 0377 08 04C8 0900"},
         {condition, outside, "underscore_below", "2BD3 04D3 01E1 0377 01 03DA 40",
          "2BD3 04D3 01DD 0377 01 03DA 40"},
         {condition, outside, "overstruck_blanks", "2BD3 0573 01 00C6 05EE 01CD 40",
          "2BD3 0573 01 00C6 05EE 01CC 40"},
         {condition, outside, "overstruck_move", "2BD3 0573 01 00C6 04C6 0970",
          "2BD3 0573 04 00C6 04C6 0970"},
         {"PTOCA-EC-2100", nullptr, "not_in_page", "2BD3 03DA C1", "2BD3 03DA C6"},
         {"PTOCA-EC-2100", nullptr, "not_in_set", "2BD3 03DA C7", "2BD3 03DA C6"},
         {"PTOCA-EC-2100", nullptr, "overstrike", "2BD3 0572 01 00C1", "2BD3 0572 01 00C6"},
         {"PTOCA-EC-9A01", "TEXT-VALUE", "no_increment", "2BD3 0572 01 00C8", "2BD3 0572 01 00C6"}},
        [](const Bytes& text) {
            return job_with_text({raster_set().bytes(), single_byte_page().bytes()},
                                 map_font("C0OWN", "T1OWN"),
                                 join({control(0xF0, "01"), move_to(100, 100), text}));
        });
    // The set has the F that the code point usually stands for, but under another id.
    const auto with_id = [](std::string_view id) {
        const Bytes page =
            single_byte_page().with(0xD38C87, 0, codecs::to_hex(afp::name(std::string(id)))).bytes();
        return job_with_text({raster_set().bytes(), page}, map_font("C0OWN", "T1OWN"),
                             join({control(0xF0, "01"), move_to(100, 100), control(0xDA, "C6")}));
    };
    cases.push_back({"PTOCA-EC-2100", "private_id", with_id("AA999999"), with_id("LF020000")});
    cases.push_back({"PTOCA-EC-2100", "variant_id", with_id("LF020001"), with_id("LF020000")});
    return cases;
}

RuleCases descriptor_cases() {
    RuleCases cases;
    constexpr const char* sound = "0000 0960 0960 000960 0001E0 0000";
    constexpr const char* descriptor = "TEXT-DESCRIPTOR";
    add_pairs(cases,
              {{"PTOCA-EC-0505", "TEXT-VALUE", "base_2", "0202 0960 0960 000960 0001E0 0000", sound},
               {"PTOCA-EC-0505", descriptor, "two_bases", "0001 0960 0960 000960 0001E0 0000", sound},
               {"PTOCA-EC-0605", "TEXT-VALUE", "no_units", "0000 0960 0000 000960 0001E0 0000", sound},
               {"PTOCA-EC-0605", descriptor, "too_many", "0000 8000 8000 000960 0001E0 0000", sound},
               {"PTOCA-EC-0705", descriptor, "no_height", "0000 0960 0960 000960 000000 0000", sound},
               {"PTOCA-EC-0705", descriptor, "too_wide", "0000 0960 0960 008000 0001E0 0000", sound}},
              [](const Bytes& data) { return job_of_descriptor(0xD3B19B, data); });
    constexpr const char* sound_1 = "0000 0960 0960 0960 01E0 0000";
    add_pairs(
        cases,
        {{"PTOCA-EC-0505", descriptor, "format_1_centimetres", "0101 0960 0960 0960 01E0 0000", sound_1},
         {"PTOCA-EC-0605", descriptor, "format_1_units", "0000 02D0 02D0 0960 01E0 0000", sound_1},
         {"PTOCA-EC-0705", descriptor, "format_1_width", "0000 0960 0960 0000 01E0 0000", sound_1}},
        [](const Bytes& data) { return job_of_descriptor(0xD3A69B, data); });
    add_pairs(cases,
              {{"PTOCA-EC-0001", nullptr, "characters", "C1C2", "0000"},
               {"PTOCA-EC-1001", nullptr, "initial_margin", "2BD3 04C0 FFFE", "2BD3 04C0 0002"},
               {"PTOCA-EC-1802", nullptr, "initial_font", "2BD3 03F0 07", "2BD3 03F0 FF"},
               {"PTOCA-EC-6802", "TEXT-VALUE", "inline_axis", "2BD3 06F6 1680 2D00", "2BD3 06F6 0000 2D00"},
               {"PTOCA-EC-6902", "TEXT-VALUE", "baseline_axis", "2BD3 06F6 0000 1680", "2BD3 06F6 0000 8700"},
               {"PTOCA-EC-6A02", nullptr, "negative", "2BD3 04C6 FFFF", "2BD3 04C6 0001"},
               {"PTOCA-EC-6B02", nullptr, "negative", "2BD3 04D2 FFFF", "2BD3 04D2 0001"}},
              [&](const Bytes& conditions) {
                  return job_of_descriptor(0xD3B19B, join({hex(sound), conditions}));
              });
    return cases;
}

RuleCases unicode_cases() {
    RuleCases cases;
    const auto in_font = [](const Bytes& map, const std::vector<Bytes>& fonts = {}) {
        return [=](const Bytes& text) {
            return job_with_text(fonts, map, join({control(0xF0, "01"), move_to(100, 100), text}));
        };
    };
    const auto unicode = in_font(map_font("C0H20000", "T11200"));
    add_pairs(
        cases,
        {{"PTOCA-EC-1A01", nullptr, "odd_string", "2BD3 05DA 0041 00", "2BD3 04DA 0041"},
         {"PTOCA-EC-1A01", nullptr, "odd_pattern", "2BD3 07EE 0002 004100", "2BD3 06EE 0002 0041"},
         {"PTOCA-EC-1A03", nullptr, "lone_surrogate", "2BD3 06DA D800 0041", "2BD3 06DA 0041 0041"},
         {"PTOCA-EC-1B01", nullptr, "odd_length", "2BD3 06EE 0003 0041", "2BD3 06EE 0004 0041"},
         {"PTOCA-EC-9B01", "TEXT-VALUE", "version", "2BD3 106A 0200 0002 0000 2020 00000000 0000 0041",
          "2BD3 106A 0100 0002 0000 2020 00000000 0000 0041"},
         {"PTOCA-EC-9B01", nullptr, "without_text", "2BD3 106A 0100 0000 0000 0020 00000000 0000",
          "2BD3 106A 0100 0000 0800 0020 00000000 0000"},
         {"PTOCA-EC-0001", nullptr, "chained_complex_text",
          "2BD3 106B 0100 0000 0000 2020 00000000 0000 02F8", "2BD3 106A 0100 0000 0000 2020 00000000 0000"}},
        unicode);
    add_pairs(cases, {{"PTOCA-EC-1C01", nullptr, "bare_plus", "31 2B 32", "2BD3 05DA 31 2B 32"}},
              in_font(map_font("C0H20000", "T1001252")));
    add_pairs(cases, {{"PTOCA-EC-2100", nullptr, "control_code", "2BD3 03DA 15", "2BD3 03DA 3F"}},
              in_font(map_font("C0H20000")));

    // The font's identifier ends with the size of its file (MO:DCA, appendix F).
    const engine::FontCatalog catalog;
    const Bytes& file = *catalog.standard({engine::Family::sans}).bytes;
    const auto own = in_font(map_own_true_type(), {own_true_type(file)});
    const auto layout = [](std::size_t size) {
        const auto part = [size](int shift, int more) {
            return static_cast<std::uint8_t>((size >> shift & 0x7F) | more);
        };
        return join({hex("2BD3 176D 0020 0D00 00000000 060B 2B1200040105 8101"),
                     {part(14, 0x80), part(7, 0x80), part(0, 0)}});
    };
    constexpr const char* run = "068B0000 0030 068C0000 0000";
    constexpr const char* glyphs = "TEXT-GLYPH-RUN";
    add_pairs(cases,
              {{"PTOCA-EC-9C02", glyphs, "no_such_glyph", "068B0000 FFF0 068C0000 0000", run},
               {"PTOCA-EC-9C03", glyphs, "no_advances", "068A0000 0030", run},
               {"PTOCA-EC-9C03", nullptr, "chained_on", "068B0000 0030 068D0000 0000 02F8", run},
               {"PTOCA-EC-9C08", glyphs, "more_advances", "068B0000 0030 088C0000 0000 0009", run},
               {"PTOCA-EC-9C08", glyphs, "no_offsets", "068B0000 0030 068D0000 0000 048E0000", run},
               {"PTOCA-EC-1E01", nullptr, "odd_run", "078B0000 0030 00 068C0000 0000", run},
               {"PTOCA-EC-9C0A", nullptr, "surplus",
                "048B0000 048D0000 0B6D 0020 0000 00000000 00 048B0000 048C0000",
                "048B0000 048C0000 2BD3 0A6D 0020 0000 00000000 048B0000 048C0000"}},
              [&](const Bytes& runs) {
                  return own(join({layout(file.size()), runs}));
              });
    const Bytes sound = join({layout(file.size()), hex(run)});
    const Bytes meaning = hex("068B0000 0030 068D0000 0000 106A 0100 0002 0000 2020 00000000 0000 0041");
    cases.insert(
        cases.end(),
        {{"PTOCA-EC-9C00", "other_file", own(join({layout(1234), hex(run)})), own(sound)},
         {"PTOCA-EC-9C01", "foca_font", in_font(map_font("C0H20000"))(sound), own(sound)},
         {"PTOCA-EC-9C01", "foca_font_with_text", unicode(join({layout(file.size()), meaning})),
          own(join({layout(file.size()), meaning}))},
         {"PTOCA-EC-9C09", "first", own(join({hex("2BD3 0A6D 0020 0000 00000000"), hex(run)})), own(sound)},
         {"PTOCA-EC-9C0B", "name_alone", own(join({hex("2BD3 0C6D 0020 0002 00000000 0041"), hex(run)})),
          own(sound)}});
    const auto turned = [](std::string_view rotation) {
        return job_with_text({raster_set().bytes()}, map_font("C0OWN", "T1V10500", hex(rotation)),
                             join({control(0xF0, "01"), move_to(100, 100), afp::ebcdic("F")}));
    };
    cases.push_back({"PTOCA-EC-3F02", "sideways", turned("0426 2D00"), turned("0426 0000")});
    return cases;
}

const RuleSubject text_controls("TextControls", control_cases);
const RuleSubject text_extent("TextExtent", extent_cases);
const RuleSubject text_descriptors("TextDescriptors", descriptor_cases);
const RuleSubject text_in_fonts("TextInFonts", unicode_cases);

TEST(TextRules, OneFaultGivesOneFinding) {
    const auto conditions_in = [](std::string_view controls) {
        const Bytes job = job_with_text({}, {}, hex(controls));
        codecs::MemorySource source(job);
        const engine::FileReport report = engine::Validator({.jobs = 1}).validate(source, "in");
        std::vector<std::string> conditions;
        for (const engine::Finding& finding : report.findings.all()) conditions.push_back(finding.exception);
        return conditions;
    };
    using testing::ElementsAre;
    EXPECT_THAT(conditions_in("2BD4 04D2 0010"), ElementsAre("PTOCA-EC-1C01"));
    EXPECT_THAT(conditions_in("2BD3 03F301 03F402"), ElementsAre("PTOCA-EC-0201"));
    for (const char* nested : {"2BD3 03F301 03F302 03F502 03F401", "2BD3 03F301 03F302 03F501 03F402",
                               "2BD3 03F301 03F301 03F501 03F401", "2BD3 03F301 03F302 03F502 03F303 03F403"})
        EXPECT_THAT(conditions_in(nested), ElementsAre("PTOCA-EC-0601")) << nested;
    // A second fault is not hidden by the first.
    EXPECT_THAT(conditions_in("2BD3 03F301 03F502 03F501 03F203"),
                ElementsAre("PTOCA-EC-0201", "PTOCA-EC-0401"));
}

}  // namespace
}  // namespace platen::test
