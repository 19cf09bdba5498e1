#include "tests/engine/linedata/records/reading.hpp"
#include "tests/engine/rules/rule_case.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::records {
namespace {

RuleCases record_cases() {
    const Bytes text = bytes_of("1TITLE\n one\n two\n three\n");
    const Bytes counted = with_rdws(in_ebcdic({"1TITLE", " one line", " and another", " the end"}));
    const auto with_byte = [](Bytes file, std::size_t at, std::uint8_t byte) {
        file.at(at) = byte;
        return file;
    };
    const auto machine = [](std::string_view after_skip) {
        return with_rdws({join({hex("09"), afp::ebcdic("one line")}),
                          join({hex("8B"), afp::ebcdic(after_skip)}),
                          join({hex("09"), afp::ebcdic("the end")})});
    };
    const auto with_blanks = [&](std::size_t count) {
        return join({text, Bytes(count, ' '), bytes_of("\n")});
    };
    return {
        {"LINE-FORM", "listing", text, afp::document({afp::page({})})},
        {"LINE-AMBIGUOUS", "first_column", bytes_of("1986 was a year\n of rain\n"),
         bytes_of("1It was a year\n of rain\n")},
        {"LINE-CONTROL-UNKNOWN", "asterisk", with_byte(text, 12, '*'), text},
        {"LINE-CONTROL-NO-PRINT", "immediate_skip", machine("lost"), machine("    ")},
        {"LINE-FILE-CUT", "last_record", {counted.begin(), counted.end() - 2}, counted},
        {"LINE-LENGTH-WRONG", "too_long", with_byte(counted, 11, 15), counted},
        {"LINE-SPAN-BROKEN", "no_last_segment", with_byte(counted, 12, 1),
         with_byte(with_byte(counted, 12, 1), 25, 2)},
        {"LINE-END-MISSING", "blanks", with_blanks(65'537), with_blanks(65'536)},
    };
}

const RuleSubject record_subject("Records", record_cases);

}  // namespace
}  // namespace platen::test::records
