// What indexing has to say.
#include "tests/engine/fonts/text_job.hpp"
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
    const auto in_unicode = [](std::u16string_view text) {
        const Bytes ptx = afp::field(0xD3EE9B, join({hex("2BD3 03F1 01 04D3 00F0 04C6 00F0"), utf16(text)}));
        return afp::document(
            {afp::page({afp::object(0x9B, "TEXT", {ptx})}, 960, 960, map_true_type(u"Liberation Mono"))});
    };
    return {
        {"INDEX-TAG-NOT-FOUND", "empty_area", statements({""}), job, "", convert + "--tag " + account_area},
        {"INDEX-TAG-NOT-FOUND", "no_match", statements({"4x"}), job, "",
         convert + "--tag " + account_area + ",4[0-9]"},
        {"INDEX-TAG-NOT-FOUND", "break_on_another", job, job, "",
         convert + "--break-on NO --tag " + account_area, convert + "--break-on ID --tag " + account_area},
        {"INDEX-TAG-UNREADABLE", "replacement_character", in_unicode(u"4\uFFFD"), in_unicode(u"42"), "",
         convert + "--tag " + account_area},
        {"INDEX-OFFSET", "stale", indexed_at(5), indexed_at(0), "", convert},
    };
}

const RuleSubject tag_subject("Tags", tag_cases);

}  // namespace
}  // namespace platen::test::indexed
