#include "tests/engine/linedata/page_definitions.hpp"
#include "tests/engine/rules/rule_case.hpp"

namespace platen::test {
namespace {

RuleCases acif_cases() {
    using pagedef::ascii;
    const std::string base = "CC=YES\nTRIGGER1=*,2,'ACCT'\nFIELD1=0,7,3\nINDEX1='a',FIELD1\n";
    const std::string command = "convert in -o out.pdf --jobs 1 --acif ";
    const codecs::Bytes two = ascii("1ACCT 001\n1ACCT 002\n");
    const auto in_parameters = [&](std::string code, std::string name, const std::string& faulty,
                                   const std::string& twin) {
        return RuleCase{std::move(code),
                        std::move(name),
                        two,
                        two,
                        "",
                        command + "faulty",
                        command + "twin",
                        {{"faulty", base + faulty}, {"twin", base + twin}}};
    };
    const auto in_data = [&](std::string code, std::string name, codecs::Bytes faulty, codecs::Bytes twin,
                             const std::string& more = "") {
        return RuleCase{std::move(code),
                        std::move(name),
                        std::move(faulty),
                        std::move(twin),
                        "",
                        command + "parameters",
                        "",
                        {{"parameters", base + more}}};
    };
    const auto literals = [](std::size_t length) {
        return "FIELD2='" + std::string(length, 'x') + "'\nINDEX2='b',FIELD1,FIELD2";
    };
    return {
        in_parameters("ACIF-UNSUPPORTED", "indexobj", "INDEXOBJ=ALL", "/* INDEXOBJ=ALL"),
        in_parameters("ACIF-NO-EFFECT", "restype", "RESTYPE=ALL", "RESTYPE=NONE"),
        in_parameters("ACIF-ENCODING", "cctype", "CCTYPE=A", "CCTYPE=Z"),
        in_parameters("ACIF-ENCODING", "cpgid", "CPGID=037", "CPGID=850"),
        in_parameters("ACIF-ENCODING", "trigger", "CPGID=850\nTRIGGER2=*,2,'\u03A9',(TYPE=FLOAT)",
                      "CPGID=850\nTRIGGER2=*,2,'O',(TYPE=FLOAT)"),
        in_parameters("ACIF-FORMDEF-MISSING", "named", "FORMDEF=F1ABSENT", "FORMDEF=F1A00010"),
        in_parameters("ACIF-FORMDEF-MISSING", "dummy", "FORMDEF=DUMMY", ""),
        in_parameters("ACIF-NO-BREAK", "only_index", "INDEX1='a',FIELD1,(TYPE=GROUP,BREAK=NO)",
                      "INDEX2='b',FIELD1,(TYPE=GROUP,BREAK=NO)"),
        in_parameters("ACIF-VALUE-LOST", "too_long", literals(248), literals(247)),
        in_data("ACIF-COMPOSED", "afp", afp::document({afp::page({})}), two),
        in_data("ACIF-GROUPS-REPLACED", "own_group", afp::group("OWN", {two}), two),
        in_data("ACIF-NO-ANCHOR", "other_column", ascii("1 ACCT 001\n"), two),
        in_data("ACIF-PAGES-UNGROUPED", "banner", join({ascii("1BANNER\n"), two}),
                ascii("1BANNER\n ACCT 001\n")),
        in_data("ACIF-PAGE-SHARED", "no_skip", ascii("1ACCT 001\n ACCT 002\n"), two),
        in_data("ACIF-ANCHOR-LOW", "after_details", ascii("1ACCT 001\n1a\n b\n c\n d\n e\n f\n ACCT 002\n"),
                ascii("1ACCT 001\n1a\n b\n c\n d\n e\n ACCT 002\n")),
        in_data("ACIF-VALUE-MISSING", "short_record", ascii("1ACCT\n"), ascii("1ACCT 1\n")),
        in_data("ACIF-VALUE-MISSING", "no_floating_trigger", two, ascii("1ACCT 001\n DUE 5\n"),
                "TRIGGER2=*,2,'DUE',(TYPE=FLOAT)\nFIELD2=0,6,1,(TRIGGER=2)\nINDEX2='b',FIELD2"),
    };
}

const RuleSubject acif_subject("Acif", acif_cases);

}  // namespace
}  // namespace platen::test
