#include <filesystem>
#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/convert_options.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/mail/compose/compose.hpp"
#include "engine/report/failure.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/indexing/csv_cell.hpp"
#include "engine/tasks/indexing/document_log.hpp"

namespace platen::engine {
namespace {

bool composes_afp(const Arguments& arguments, const std::string& output) {
    const bool afp =
        arguments.value("--format").value_or(output == "-" ? "afp" : codecs::extension_of(output)) == "afp";
    if (!afp) return false;
    for (const std::string option : {"--printer", "--compensate", "--dpi", "--color", "--proof", "--pages",
                                     "--split-by", "--font-map", "--formdef", "--tag-code-page", "--paper",
                                     "--blank-backs", "--copies", "--tag", "--break-on", "--index-file"}) {
        if (!arguments.has(option)) continue;
        throw codecs::Error(codecs::ErrorKind::usage,
                            option + " is for .tif, .pdf, .png and .pbm output, not for AFP");
    }
    return true;
}

ComposeOptions compose_options_from(const Arguments& arguments, const std::string& output, bool afp) {
    ComposeOptions options{.library = arguments.value("--library").value_or(""),
                           .folders = arguments.values("--resources"),
                           .strict = arguments.has("--strict"),
                           .limits = limits_from(arguments),
                           .starts_sheets = true};
    if (const auto order = arguments.value("--order")) {
        options.order = *order == "zip" ? MessageOrder::zip : MessageOrder::input;
    }
    if (afp) return options;
    const bool splits_into_folder = arguments.has("--split-by") && codecs::extension_of(output).empty();
    const ConvertOptions onward =
        convert_options_from(arguments, output, names_folder(output) || splits_into_folder);
    // A job without a medium map is taken for duplex, and its page groups start the sheets.
    if (onward.blank_backs == BlankBacks::keep && !arguments.has("--formdef")) options.starts_sheets = false;
    if (onward.printer &&
        onward.compensation.value_or(onward.printer->compensation) == printers::Compensation::none) {
        options.printer = onward.printer->name;
    }
    return options;
}

std::string csv_line_of(std::initializer_list<std::string_view> fields) {
    std::string line;
    for (const std::string_view field : fields) {
        line += line.empty() ? "\"" : ",\"";
        if (is_like_a_formula(field)) line += '\'';
        for (const char c : field) line.append(c == '"' ? 2 : 1, c);
        line += '"';
    }
    return line + "\r\n";
}

/// One run of the command, which can tell what it has done even if it is cut short.
class ComposeRun {
public:
    ComposeRun(const Arguments& arguments, Console& console)
        : arguments_(arguments),
          console_(console),
          job_(arguments.value("JOB").value_or("")),
          output_(arguments.value("--output").value_or("")),
          afp_(composes_afp(arguments, output_)),
          options_(compose_options_from(arguments, output_, afp_)) {}

    ExitCode run() {
        if (arguments_.has("--errors"))
            options_.on_error = [this](const Finding& finding) { list_error(finding); };
        // Until the job has been read its files are unknown, so no report can be written safely.
        Composer composer(job_, options_);
        inputs_ = composer.inputs();
        inputs_.push_back(arguments_.value("--printer").value_or(""));
        check_side_outputs();

        FileReport written;
        try {
            if (composer.has_pages()) written = write_output(composer);
        } catch (...) {
            record_failure(written, std::current_exception());
        }
        const FileReport report = joined(composer.report(), std::move(written));
        console_.err << findings_text(report);
        if (errors_) errors_->commit(durability_from(arguments_));
        write_report(arguments_, {&report, 1}, console_);
        return exit_code_of(report);
    }

private:
    void check_side_outputs() {
        check_report_path(arguments_, inputs_);
        const auto path = arguments_.value("--errors");
        if (!path) return;
        for (const std::string& input : inputs_) codecs::refuse_overwriting(input, *path);
        for (const std::string option : {"--output", "--report"}) {
            if (!is_same_path(*path, arguments_.value(option).value_or("."))) continue;
            throw codecs::Error(codecs::ErrorKind::usage, "--errors and " + option + " name the same file");
        }
        errors_.emplace(*path).write(codecs::as_bytes(csv_line_of({"file", "code", "message", "action"})));
    }

    void list_error(const Finding& finding) {
        const std::string& file = finding.source.empty() ? job_ : finding.source;
        errors_->write(codecs::as_bytes(csv_line_of({file, finding.code, finding.message, finding.action})));
    }

    FileReport write_output(Composer& composer) {
        if (!afp_) return convert_stream(composer, job_, inputs_, arguments_, console_);
        for (const std::string& input : inputs_) codecs::refuse_overwriting(input, output_);
        codecs::OutputFile file(output_);
        composer.write_to(file);
        file.commit(durability_from(arguments_));
        const std::uint64_t pages = composer.report().pages;
        FileReport written;
        written.account = {.converted = pages, .outputs = {{output_, 1, pages}}};
        return written;
    }

    // The composer knows the messages' faults, and the writer what became of the pages.
    [[nodiscard]] FileReport joined(FileReport report, FileReport written) const {
        // To the writer, a strict stop looks like an input that failed.
        if (!options_.strict || report.findings.errors() == 0) {
            report.findings.merge(written.findings);
            report.failed = written.failed;
        }
        PageAccount account = std::move(written.account).value_or(PageAccount());
        const std::uint64_t damaged = report.account ? report.account->damaged : 0;
        account.damaged = std::min(account.damaged + damaged, account.converted);
        account.lost = report.pages - account.converted - account.skipped;
        report.account = std::move(account);
        return report;
    }

    const Arguments& arguments_;
    Console& console_;
    std::string job_;
    std::string output_;
    bool afp_;
    ComposeOptions options_;
    std::vector<std::string> inputs_;
    std::optional<codecs::OutputFile> errors_;
};

}  // namespace

Command compose_command() {
    return {.name = "compose",
            .summary = "Compose a job's messages and mailings as AFP, or on to TIFF, PDF, PNG or PBM",
            .options = with_convert_options(
                {{"JOB", "", "The job file; - is standard input", Option::Count::required},
                 {"-o,--output", "OUT", "An .afp file, - for standard output, or any output of convert",
                  Option::Count::required},
                 {"--format", "afp|tif|tiff|pdf|png|pbm", "Default: by OUT's extension"},
                 {"--order", "input|zip", "The messages' order (default: the job's)"},
                 {"--library", "DIR", "The logo library (default: the job's)"},
                 {"--errors", "FILE", "List every error as CSV, however many there are"}}),
            .run = [](const Arguments& arguments,
                      Console& console) { return ComposeRun(arguments, console).run(); },
            .details =
                "Examples:\n"
                "  platen compose job.xml -o letters.afp\n"
                "  platen compose job.xml --order zip --printer delphax -o letters.tif\n"
                "  platen compose job.xml --split-by zip -o 'out/%s.pdf'"};
}

}  // namespace platen::engine
