// What indexing has to say.
#include "tests/engine/rules/rule_case.hpp"
#include "tests/engine/tasks/indexing/indexed_jobs.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::indexed {
namespace {

RuleCases tag_cases() {
    const std::string convert = "convert in -o out.pdf ";
    const Bytes job = statements({"42"});
    const auto indexed_at = [](std::int64_t shift) {
        const Bytes document = afp::document({afp::group("G", {leaf({})})});
        const Bytes offset = byte_offset(std::ssize(afp::split(document).front()) + shift);
        return join({afp::object(0xA7, "INDEX",
                                 {element(join({fully_qualified(0x0D, "G"), offset})), afp::tag("ID", "1")}),
                     document});
    };
    // X'3F' is the substitute character of EBCDIC.
    const Bytes unknown = afp::document(
        {leaf({afp::object(0x9B, "TEXT", {afp::field(0xD3EE9B, hex("2BD3 04D3 00F0 04C6 00F0 F4 3F"))})})});
    return {
        {"INDEX-TAG-NOT-FOUND", "empty_area", statements({""}), job, "", convert + "--tag " + account_area},
        {"INDEX-TAG-NOT-FOUND", "no_match", statements({"4x"}), job, "",
         convert + "--tag " + account_area + ",4[0-9]"},
        {"INDEX-TAG-NOT-FOUND", "break_on_another", job, job, "",
         convert + "--break-on NO --tag " + account_area, convert + "--break-on ID --tag " + account_area},
        {"INDEX-TAG-UNREADABLE", "undefined_code_point", unknown, job, "", convert + "--tag " + account_area},
        {"INDEX-OFFSET", "stale", indexed_at(5), indexed_at(0), "", convert},
    };
}

const RuleSubject tag_subject("Tags", tag_cases);

}  // namespace
}  // namespace platen::test::indexed
