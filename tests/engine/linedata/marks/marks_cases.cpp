// Rule cases for what is put on a page of line data.
#include "tests/engine/fonts/text_job.hpp"
#include "tests/engine/linedata/marks/marks_rig.hpp"
#include "tests/engine/rules/rule_case.hpp"

namespace platen::test::marks {
namespace {

std::string as_file(const Bytes& bytes) {
    return {bytes.begin(), bytes.end()};
}

RuleCase case_on(std::string code, std::string name, const std::string& options, const pagedef::Map& map,
                 const Bytes& faulty, const Bytes& twin) {
    return {.code = std::move(code),
            .name = std::move(name),
            .faulty = line_file({faulty}),
            .twin = line_file({twin}),
            .command = "convert in -o out.pdf --pagedef ./P1TEST --records prefix --cc ansi " + options,
            .files = {{"P1TEST", as_file(pagedef::definition({map}))}}};
}

RuleCases marks_cases() {
    using pagedef::ascii;
    const pagedef::Map plain = small_map({{.b = 60}});
    const pagedef::Map with_font = small_map({{.b = 60}}, pagedef::map_fonts({"X0GT10"}));
    const pagedef::Map code_39 = small_map({{.i = 60, .b = 60, .triplets = pagedef::Symbol{}.bytes()}});
    RuleCases cases{
        case_on("LINE-OFF-PAGE", "one_column_too_many", "", with_font, ascii(" " + std::string(41, 'M')),
                ascii(" " + std::string(40, 'M'))),
        case_on("LINE-BYTE-UNDEFINED", "not_utf8", "--encoding UTF-8", plain, hex("20 41 C4 42"),
                hex("20 41 C384 42")),
        case_on("LINE-BYTE-UNDEFINED", "half_a_pair", "--encoding 939", plain, hex("40 0E 45 0F"),
                hex("40 0E 4562 0F")),
        case_on("LINE-UNPRINTABLE", "bell", "--encoding 819", plain, hex("20 41 07 42"), hex("20 41 00 42")),
        case_on("LINE-SHIFT-FONT", "no_second_font", "--encoding 37 --prmode sosi1", with_font,
                hex("40 0E 4562 0F"), hex("40 C1")),
        case_on("LINE-BAR-CODE-DATA", "cyrillic_in_code_39", "--encoding UTF-8", code_39, ascii(" Я1"),
                ascii(" R1"))};

    RuleCase& chars = cases.emplace_back(
        case_on("LINE-CHARS-UNUSED", "map_has_fonts", "", with_font, ascii(" A"), ascii(" A")));
    chars.twin_command = chars.command;
    chars.command += "--chars GT12";

    const auto part = [](int order) {
        return join({pagedef::Symbol{}.bytes(), pagedef::concatenate(1, order)});
    };
    auto lines = pagedef::print_lines(2, {.i = 60, .b = 60, .triplets = part(1)});
    lines[1].triplets = part(0);
    RuleCase& order = cases.emplace_back(
        case_on("LINE-BAR-CODE-ORDER", "one_part_unordered", "", small_map(lines), ascii(" A"), ascii(" A")));
    order.faulty = pagedef::prefixed({ascii(" A"), ascii(" B")});

    const Bytes in_page_500 = map_true_type(u"Own", qualified_name(0x85, afp::name("T1V10500")));
    RuleCase& borrowed = cases.emplace_back(
        case_on("LINE-CHARACTER-BORROWED", "euro_sign", "--encoding UTF-8 --resources fonts",
                small_map({{.b = 60}}, in_page_500), ascii(" 5 €"), ascii(" 5 £")));
    borrowed.files["fonts"] = as_file(afp::object(
        0xC6, "", {true_type_resource(u"Own", codecs::read_file(liberation_path("Mono-Regular")))}));

    // The stray byte lies beyond what detection looks at.
    RuleCase& guessed = cases.emplace_back(
        case_on("LINE-BYTE-GUESSED", "latin_1_after_utf8", "", plain, ascii(" A"), ascii(" Größe")));
    std::vector<Bytes> records(600, ascii("+Größe" + std::string(900, ' ')));

    records.push_back(hex("2B C4"));
    guessed.faulty = pagedef::prefixed(records);
    return cases;
}

const RuleSubject marks_subject("LineMarks", marks_cases);

}  // namespace
}  // namespace platen::test::marks
