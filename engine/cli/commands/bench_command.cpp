#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "engine/cli/bench/throughput.hpp"
#include "engine/cli/bench/workload.hpp"
#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/convert_options.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/report/printable.hpp"
#include "engine/report/report.hpp"
#include "engine/report/report_json.hpp"

namespace platen::engine {
namespace {

double engines_fed(const Throughput& run, std::string_view printer) {
    return run.pages_per_second * 60 / printers::load_profile(std::string(printer)).pages_per_minute;
}

double rate_of(std::chrono::duration<double> per_page) {
    return per_page.count() > 0 ? 1 / per_page.count() : 0;
}

std::string bench_json(const std::vector<Throughput>& runs, const std::string& setting) {
    const FileReport& job = runs.front().report;
    Json json{{"version", 1},
              {"path", job.path},
              {"pages", job.account->converted},
              {"setting", setting},
              {"vector_target", vector_target()},
              {"peak_memory_bytes", peak_memory_bytes()},
              {"runs", Json::array()}};
    for (const Throughput& run : runs) {
        Json entry{
            {"threads", run.threads}, {"passes", run.passes}, {"pages_per_second", run.pages_per_second}};
        for (std::size_t stage = 0; stage < stage_names.size(); ++stage) {
            entry["stages"][std::string(stage_names.at(stage))] = {
                {"pages_per_second", rate_of(run.per_page.at(stage))},
                {"seconds_per_page", run.per_page.at(stage).count()}};
        }
        for (const std::string_view printer : printers::built_in_profile_names())
            entry["engines"][std::string(printer)] = engines_fed(run, printer);
        json["runs"].push_back(entry);
    }
    return json_text(json);
}

std::string bench_table(const std::vector<Throughput>& runs, const std::string& setting) {
    const FileReport& job = runs.front().report;
    std::string text = fmt::format("{}: {} to {}\n\n", printable(job.path),
                                   counted(job.account->converted, "page"), setting);
    const auto add_row = [&](std::string_view label, const auto& value_of) {
        text += fmt::format("{:<32}", label);
        for (const Throughput& run : runs)
            text += value_of(run) > 0 ? fmt::format("{:>10.0f}", value_of(run)) : fmt::format("{:>10}", "-");
        text += '\n';
    };
    add_row("threads", [](const Throughput& run) { return static_cast<double>(run.threads); });
    add_row("pages a second", [](const Throughput& run) { return run.pages_per_second; });
    text += "by stage, in each thread\n";
    for (std::size_t stage = 0; stage < stage_names.size(); ++stage) {
        add_row(fmt::format("  {}", stage_names.at(stage)),
                [&](const Throughput& run) { return rate_of(run.per_page.at(stage)); });
    }
    text += "engines fed at their rated speed\n";
    for (const std::string_view printer : printers::built_in_profile_names()) {
        add_row(fmt::format("  {}", printer),
                [&](const Throughput& run) { return engines_fed(run, printer); });
    }
    return text + fmt::format("\nvector target: {}\npeak memory: {} MB\n", vector_target(),
                              peak_memory_bytes() / 1'000'000);
}

std::string describe_setting(const ConvertOptions& options) {
    if (!options.printer) return fmt::format("{}{}", options.extension(), options.color ? " in colour" : "");
    return fmt::format("{} for {}, compensation {}", options.extension(), options.printer->name,
                       name_of(options.compensation.value_or(options.printer->compensation)));
}

ExitCode run_bench(const Arguments& arguments, Console& console) {
    const auto path = arguments.value("FILE");
    const std::string type = arguments.value("--to").value_or("tif");
    Arguments conversion = arguments;
    conversion.add("--format", type);
    if (!arguments.has("--printer") && !arguments.has("--color") && !arguments.has("--dpi") && type != "pdf")
        conversion.add("--printer", "delphax");

    ConvertOptions options = convert_options_from(conversion, "");

    Bytes job;
    if (!path)
        job = built_in_workload(static_cast<int>(arguments.integer("--letters", 1, 100'000).value_or(500)));
    if (path == "-") job = codecs::read_file("-", options.input.limits.resource_bytes);
    const auto open = [&]() -> std::unique_ptr<codecs::Source> {
        if (path && path != "-") return std::make_unique<codecs::InputFile>(*path);
        return std::make_unique<codecs::MemorySource>(job);
    };
    const std::chrono::seconds least_time(arguments.integer("--seconds", 0, 3600).value_or(1));
    const int most_threads = static_cast<int>(ThreadPool(options.jobs).threads());
    std::vector<Throughput> runs;
    for (int threads = 1; runs.empty() || runs.back().threads < most_threads; threads *= 2) {
        options.jobs = std::min(threads, most_threads);
        runs.push_back(measure_throughput(open, path.value_or("built-in letters"), options, least_time));
        if (runs.back().pages_per_second == 0) break;
    }
    const FileReport& report = runs.back().report;
    if (path || !report.valid()) console.err << findings_text(report);
    if (runs.back().pages_per_second > 0)
        console.out << (arguments.value("--format") == "json" ? bench_json : bench_table)(
            runs, describe_setting(options));
    return exit_code_of(report);
}

}  // namespace

Command bench_command() {
    std::vector<Option> options = with_convert_options(
        {{"FILE", "", "The job to convert (default: built-in letters)"},
         {"--letters", "N", "How many built-in letters (default: 500)"},
         {"--format", "text|json", "Of the results (default: text)"},
         {"--to", "tif|pdf|png|pbm", "What to convert to (default: tif, for the Delphax)"},
         {"--seconds", "N", "Repeat the job for at least this long at each thread count (default: 1)"}});
    std::erase_if(options, [](const Option& option) {
        return option.name == "--split-by" || option.name == "--report" || option.name == "--index-file";
    });
    return {.name = "bench",
            .summary = "Measure pages a second, by stage and by thread count",
            .options = options,
            .run = run_bench};
}

}  // namespace platen::engine
