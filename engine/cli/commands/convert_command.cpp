#include <algorithm>
#include <filesystem>

#include "codecs/base/error.hpp"
#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/convert_options.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/cli/commands/progress_bar.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/batch/batch.hpp"
#include "engine/tasks/indexing/document_log.hpp"

namespace platen::engine {
namespace {

Shard shard_from(const std::string& text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string::npos)
        throw codecs::Error(codecs::ErrorKind::usage, "--shard takes K/N, as in 2/8, not '" + text + "'");
    const std::int64_t count = parse_integer("N of --shard K/N", text.substr(slash + 1), 1, 1'000'000);
    return {static_cast<std::uint64_t>(parse_integer("K of --shard K/N", text.substr(0, slash), 1, count)),
            static_cast<std::uint64_t>(count)};
}

ExitCode run_convert(const Arguments& arguments, Console& console) {
    const std::string output = arguments.value("--output").value();
    InputList list = list_inputs(arguments.values("IN"), output, line_options_from(arguments));
    const bool many = list.has_folder || list.inputs.size() > 1;
    std::error_code reported_on_writing;
    const bool bare_name = output != "-" && codecs::extension_of(output).empty() &&
                           !std::filesystem::exists(output, reported_on_writing) &&
                           !OutputName(output).numbers_pages();
    Batch batch{.inputs = list.inputs,
                .output = output,
                .into_folder = names_folder(output) || (bare_name && (many || arguments.has("--split-by"))),
                .divides_job = !many,
                .resume = arguments.has("--resume")};
    if (const auto shard = arguments.value("--shard")) batch.shard = shard_from(*shard);
    const Converter converter(convert_options_from(arguments, output, batch.into_folder));

    std::vector<std::string> read = converter.files();
    read.push_back(arguments.value("--printer").value_or(""));
    std::uint64_t total_bytes = 0;
    for (const Input& input : batch.inputs) {
        read.push_back(input.path);
        total_bytes += input.bytes;
    }
    if (batch.shard && many) total_bytes /= batch.shard->count;
    check_report_path(arguments, read);
    if (const auto report = arguments.value("--report");
        report && arguments.has("--index-file") &&
        is_same_path(*report, index_file_of(batch, converter.options())))
        throw codecs::Error(codecs::ErrorKind::usage, "this shard's --index-file is the file of --report");
    mention_passed_over(list, console);

    ExitCode worst = ExitCode::done;
    std::vector<FileReport> reports;
    {
        ProgressBar bar(console, total_bytes);
        batch.progress = [&](std::uint64_t pages, std::uint64_t bytes) { bar.advance(pages, bytes); };
        batch.on_report = [&](const FileReport& report) {
            bar.say(findings_text(report));
            worst = std::max(worst, exit_code_of(report));
            if (arguments.has("--report")) reports.push_back(report);
        };
        run_batch(converter, batch);
    }
    write_report(arguments, reports, console);
    return worst;
}

}  // namespace

Command convert_command() {
    return {.name = "convert",
            .summary = "Convert AFP, page segments, overlays or bare IOCA to TIFF, PDF, PNG or PBM",
            .options = with_convert_options(
                {{"IN", "", "Files or folders; - is standard input", Option::Count::one_or_more},
                 {"-o,--output", "OUT", "A file, a pattern with %d for the page number, a folder, or -",
                  Option::Count::required},
                 {"--format", "tif|tiff|pdf|png|pbm", "Default: by OUT's extension; tif in a folder"},
                 {"--index", "FILE", "Take index tags from this document index, as ACIF writes it"},
                 {"--shard", "K/N", "Do part K of N of a batch, or of one job's page groups"},
                 {"--resume", "", "Skip what an earlier run finished, if nothing has changed"}}),
            .run = run_convert,
            .details =
                "Examples:\n"
                "  platen convert job.afp --printer delphax -o job.tif\n"
                "  platen convert job.afp --color --dpi 150 -o page-%d.png\n"
                "  platen convert job.afp --split-by ACCOUNT -o 'out/%s.pdf'\n"
                "  platen convert job.afp --tag ID=6,0.5,2,0.3 --split-by ID -o 'out/%s.pdf' --index-file "
                "out.csv\n"
                "  platen convert incoming/ --format pdf -o done/ --resume --report run.json"};
}

}  // namespace platen::engine
