#include <algorithm>
#include <ostream>

#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/validate/validator.hpp"

namespace platen::engine {
namespace {

ExitCode run_validate(const Arguments& arguments, Console& console) {
    const InputList list = list_inputs(arguments.values("FILE"));
    const std::string output = arguments.value("--output").value_or("-");
    for (const Input& input : list.inputs) codecs::refuse_overwriting(input.path, output);
    const ReportFormat format =
        report_format_named(arguments.value("--format").value_or(codecs::extension_of(output)))
            .value_or(ReportFormat::text);
    ValidateOptions options{.input = input_options_from(arguments), .jobs = jobs_from(arguments)};
    if (const auto number = arguments.integer("--function-set", 10, 48))
        options.function_set = ioca::function_set_numbered(static_cast<int>(*number));
    const Validator validator(options);
    mention_passed_over(list, console);

    const bool prints_as_it_goes = format == ReportFormat::text && output == "-";
    ExitCode worst = ExitCode::done;
    std::vector<FileReport> reports;
    for (const Input& input : list.inputs) {
        FileReport report = validator.validate(input.path);
        worst = std::max(worst, exit_code_of(report));
        if (report.failed) console.err << findings_text(report);
        if (prints_as_it_goes) {
            console.out << (report.failed ? "" : findings_text(report)) << summary_text(report) << std::flush;
        } else {
            reports.push_back(std::move(report));
        }
    }
    if (output != "-") {
        codecs::write_file(output, codecs::as_bytes(format_report(reports, format)));
    } else if (!prints_as_it_goes) {
        console.out << format_report(reports, format);
    }
    return worst;
}

}  // namespace

Command validate_command() {
    return {
        .name = "validate",
        .summary = "Report what a printer would reject in AFP and IOCA, where and why",
        .options = with_input_options(
            {{"FILE", "", "AFP, page segments, overlays, bare IOCA segments or folders; - is standard input",
              Option::Count::one_or_more},
             {"--function-set", "10|11|14|40|42|45|48",
              "Check images against this set, whatever they declare"},
             {"--format", "text|json|xml|html", "Default: by the extension of -o, or text"},
             {"-o,--output", "FILE", "Write the report here and not to standard output"},
             jobs_option()}),
        .run = run_validate};
}

}  // namespace platen::engine
