#include "tests/engine/linedata/record_format/record_jobs.hpp"
#include "tests/engine/rules/rule_case.hpp"

namespace platen::test::rcd {
namespace {

Bytes job_of(const std::vector<std::vector<Rcd>>& layouts, const Strings& records) {
    std::vector<Bytes> encoded;
    for (const std::string& each : records) encoded.push_back(host_record(each));
    return inline_job({definition({map_of(layouts)})}, encoded);
}

// The definition is a file, so that the options alone say how the records begin.
RuleCase control_case(std::string code, std::string name, const std::string& records,
                      const std::string& options, const std::string& twin_records,
                      const std::string& twin_options) {
    const std::string command = "convert in -o out.pdf --pagedef ./P1TEST ";
    const Bytes page_definition = definition({map_of({{{.id = id("ROW"), .i = 100, .b = 200}}})});
    return {.code = std::move(code),
            .name = std::move(name),
            .faulty = ascii(records),
            .twin = ascii(twin_records),
            .command = command + options,
            .twin_command = command + twin_options,
            .files = {{"P1TEST", std::string(codecs::as_text(page_definition))}}};
}

RuleCases record_format_cases() {
    const auto row = [](int step = 100, int degrees = 0) {
        return Rcd{.id = id("ROW"), .flags = relative, .i = 100, .b = step, .degrees = degrees};
    };
    const auto second_row = [&](int degrees) {
        return job_of(
            {{row()}, {{.id = id("NEXT"), .flags = relative, .i = 100, .b = 10, .degrees = degrees}}},
            {"ROW:a", "NEXT:b"});
    };
    const auto ended = [&](int degrees) {
        return job_of({{row(),
                        {.flags = absolute_field,
                         .i = 300,
                         .b = 200,
                         .triplets = Drawing{.part = 2, .shape = 2}.bytes()},
                        {.flags = absolute_field,
                         .i = 300,
                         .b = 300,
                         .degrees = degrees,
                         .triplets = Drawing{.part = 3}.bytes()}}},
                      {"ROW:a"});
    };
    const auto circle = [&](int radius) {
        return job_of({{row(),
                        {.flags = absolute_field,
                         .i = 300,
                         .b = 200,
                         .triplets = Drawing{.shape = 4, .x_major = radius, .y_minor = radius}.bytes()}}},
                      {"ROW:a"});
    };
    const std::vector<std::vector<Rcd>> headed{{row()},
                                               {{.id = id("HEAD"), .type = page_header, .i = 100, .b = 50}}};
    return {
        {"LINE-RECORD-ID", "unknown_id", join({statement_job(), prefixed({host_record("TOTALS:1.00")})}),
         statement_job()},
        {"LINE-RECORD-BLANK", "blank_record", job_of({{row()}}, {"ROW:a", "   "}),
         job_of({{row()}}, {"ROW:a", "ROW"})},
        control_case("LINE-RECORD-ID-PLACE", "no_table_reference", " ROW       a\n", "--cc ansi --trc",
                     " ROW       a\n", "--cc ansi"),
        control_case("LINE-RECORD-ID-PLACE", "control_not_detected", "xROW       a\n", "", "ROW       a\n",
                     ""),
        control_case("LINE-RECORD-TRC", "table_reference", " 0ROW       a\n", "--cc ansi --trc",
                     " ROW       a\n", "--cc ansi"),
        {"LINE-RECORD-TOO-TALL", "past_the_margin", job_of({{row(301)}}, {"ROW:a"}),
         job_of({{row(300)}}, {"ROW:a"})},
        {"LINE-RECORD-DIRECTION", "relative_baseline", second_row(270), second_row(0)},
        {"LINE-RECORD-DIRECTION", "end_of_graphic", ended(90), ended(0)},
        {"LINE-HEADER-UNUSED", "replaced", job_of(headed, {"HEAD:a", "HEAD:b", "ROW:c"}),
         job_of(headed, {"HEAD:b", "ROW:c"})},
        {"LINE-GRAPHIC-OFF-PAGE", "large_circle", circle(201), circle(200)},
    };
}

const RuleSubject record_format_subject("RecordFormat", record_format_cases);

}  // namespace
}  // namespace platen::test::rcd
