#include "tests/engine/linedata/layout/laying.hpp"
#include "tests/engine/rules/rule_case.hpp"

namespace platen::test::laying {
namespace {

Bytes job_by(const Bytes& page_definition, const std::vector<Part>& parts,
             std::vector<Bytes> resources = {}) {
    resources.push_back(page_definition);
    return join({mixed({afp::resources(resources), "1FIRST LINE", " NEXT LINE"}), mixed(parts),
                 mixed({" LAST LINE"})});
}

Bytes job_with(const std::vector<Part>& parts) {
    return job_by(definition_of(print_lines(9, {.b = 30, .length = 12})), parts);
}

Bytes relative_job(int degrees) {
    std::vector<Lnd> lines = print_lines(9, {.i = 500, .b = 500});
    lines[1].flags |= flag::relative;
    lines[1].degrees = degrees;
    return job_by(definition_of(lines), {});
}

Bytes next_medium_job(const std::vector<Bytes>& resources) {
    std::vector<Lnd> lines = print_lines(9);
    lines[1].next_test = 10;
    lines.push_back({.flags = flag::conditional, .length = 1, .ccp = 1});
    const When when{.text = afp::ebcdic("N"), .medium_action = 4};
    return job_by(definition({{.lines = lines}}, ccp(1, {when})), {}, resources);
}

RuleCases layout_cases() {
    const Bytes picture = afp::image("PICTURE", art({"##", "##"}));
    std::vector<Bytes> unended = afp::split(picture);
    unended.pop_back();
    const Bytes document = afp::document({afp::page({})});
    return {
        {"LINE-LAYOUT", "inline_definition", job_with({}), document},
        {"LINE-CHANNEL-MISSING", "channel_two", job_with({"2TEXT"}), job_with({"1TEXT"})},
        {"LINE-CUT", "one_column_more", job_with({" THIRTEEN COLS"}), job_with({" TWELVE COLS.   "})},
        {"LINE-RELATIVE-TURNED", "quarter_turn", relative_job(90), relative_job(0)},
        {"LINE-DATA-MAP-MISSING", "other_name", job_with({invoke_data_map("MAP2")}),
         job_with({invoke_data_map("MAP1")})},
        {"LINE-FORM-MISSING", "next_medium_map", next_medium_job({}),
         next_medium_job({form_with({"A", "B"})})},
        {"LINE-FIELD-MISPLACED", "font_map", job_with({map_fonts({"X0GT10"})}),
         job_with({afp::field(0xD3EEEE)})},
        {"LINE-OBJECT-UNENDED", "image", job_with({join(unended)}), job_with({picture})},
        {"LINE-OBJECT-UNENDED", "document", job_with({afp::split(document).front()}), job_with({document})},
        {"LINE-SEGMENT-DIRECT", "wrapped_image", job_with({afp::object(0x5F, "S1", {picture})}),
         job_with({picture})},
    };
}

const RuleSubject layout_subject("LineLayout", layout_cases);

}  // namespace
}  // namespace platen::test::laying
