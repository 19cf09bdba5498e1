#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <sstream>

#include "codecs/base/error.hpp"
#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/report/catalog.hpp"
#include "engine/report/failure.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/conformance/code_names.hpp"
#include "engine/tasks/validate/validator.hpp"

namespace platen::engine {
namespace {

std::string labelled_paragraph(std::string_view label, const std::string& text) {
    constexpr std::size_t indent = 11;
    constexpr std::size_t columns = 79;
    std::string paragraph = fmt::format("  {:<{}}", label, indent - 2);
    std::size_t column = indent;
    std::istringstream words(text);
    for (std::string word; words >> word; column += word.size()) {
        if (column != indent) {
            const bool fits = column + 1 + word.size() <= columns;
            paragraph += fits ? " " : "\n" + std::string(indent, ' ');
            column = fits ? column + 1 : indent;
        }
        paragraph += word;
    }
    return text.empty() ? "" : paragraph + '\n';
}

ExitCode explain_codes(const Arguments& arguments, Console& console) {
    if (arguments.has("FILE") || arguments.has("--output") ||
        arguments.value("--format").value_or("text") != "text") {
        throw codecs::Error(codecs::ErrorKind::usage,
                            "--explain prints text about a code: it takes no FILE, --output or --format");
    }
    std::string text;
    for (const std::string& code :
         codes_in(fmt::format("{}", fmt::join(arguments.values("--explain"), ",")))) {
        for (const Explanation* entry : explanations_named(code)) {
            text += fmt::format(
                "{}{}\n{}{}{}{}{}", text.empty() ? "" : "\n", entry->code,
                labelled_paragraph("Weight:", entry->weight), labelled_paragraph("Meaning:", entry->meaning),
                labelled_paragraph("Clause:", entry->clause), labelled_paragraph("Advice:", entry->advice),
                labelled_paragraph("Habit:", entry->habit));
        }
    }
    if (text.empty()) throw codecs::Error(codecs::ErrorKind::usage, "--explain needs a code");
    console.out << text;
    return ExitCode::done;
}

FileReport report_on(const Input& input, const Validator& validator) {
    try {
        refuse_if_misnamed(input);
    } catch (const codecs::Error&) {
        FileReport report{.path = input.path};
        record_failure(report, std::current_exception());
        return report;
    }
    return validator.validate(input.path);
}

ExitCode run_validate(const Arguments& arguments, Console& console) {
    if (arguments.has("--explain")) return explain_codes(arguments, console);
    if (!arguments.has("FILE"))
        throw codecs::Error(codecs::ErrorKind::usage, "FILE is required\nTry 'platen validate --help'.");
    const InputList list = list_inputs(arguments.values("FILE"), {}, line_options_from(arguments));
    const std::string output = arguments.value("--output").value_or("-");
    for (const Input& input : list.inputs) codecs::refuse_overwriting(input.path, output);
    const ReportFormat format =
        report_format_named(arguments.value("--format").value_or(codecs::extension_of(output)))
            .value_or(ReportFormat::text);
    ValidateOptions options{.input = input_options_from(arguments),
                            .jobs = jobs_from(arguments),
                            .profile = arguments.value("--profile").value_or(""),
                            .ignore = arguments.values("--ignore")};
    // A script whose variable is unset must not pass for having checked a profile.
    if (arguments.has("--profile") && options.profile.empty())
        throw codecs::Error(codecs::ErrorKind::usage, "--profile needs an interchange set or a file");
    codecs::refuse_overwriting(options.profile, output);
    if (const auto number = arguments.integer("--function-set", 10, 48))
        options.function_set = ioca::function_set_numbered(static_cast<int>(*number));
    const Validator validator(options);
    mention_passed_over(list, console);

    const bool prints_as_it_goes = format == ReportFormat::text && output == "-";
    ExitCode worst = ExitCode::done;
    std::vector<FileReport> reports;
    for (const Input& input : list.inputs) {
        FileReport report = report_on(input, validator);
        worst = std::max(worst, exit_code_of(report));
        if (report.failed) console.err << findings_text(report);
        if (prints_as_it_goes) {
            console.out << (report.failed ? "" : findings_text(report)) << summary_text(report)
                        << (report.failed ? "" : closing_text(report)) << std::flush;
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
              Option::Count::any},
             {"--profile", "is1|is2|is3|is3-ga|PROFILE.xml",
              "Also check against this interchange set or site profile"},
             {"--ignore", "CODE", "Accept findings of this code, and only count them; commas part several",
              Option::Count::any},
             {"--explain", "CODE", "Say what a code means, its clause and what to do about it; takes no FILE",
              Option::Count::any},
             {"--function-set", "10|11|14|40|42|45|48",
              "Check images against this set, whatever they declare"},
             {"--format", "text|json|xml|html", "Default: by the extension of -o, or text"},
             {"-o,--output", "FILE", "Write the report here and not to standard output"},
             jobs_option()}),
        .run = run_validate};
}

}  // namespace platen::engine
