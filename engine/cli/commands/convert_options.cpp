#include "engine/cli/commands/convert_options.hpp"

#include <filesystem>
#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/cli/commands/progress_bar.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/batch/batch.hpp"
#include "engine/tasks/indexing/document_log.hpp"

namespace platen::engine {
namespace {

OutputFormat output_format_from(const Arguments& arguments, const std::string& output, bool is_folder) {
    const std::string name =
        arguments.value("--format").value_or(is_folder ? "tif" : codecs::extension_of(output));
    if (const auto format = output_format_named(name)) return *format;
    throw codecs::Error(codecs::ErrorKind::usage,
                        "cannot tell the format of '" + output +
                            "': end it in .tif, .pdf, .png or .pbm, or in / for a folder, or give --format");
}

printers::Profile printer_named(const std::string& name) {
    try {
        return printers::load_profile(name);
    } catch (const codecs::Error& error) {
        // Exit 1 would say that pages were written.
        if (error.kind() != codecs::ErrorKind::damaged) throw;
        throw codecs::Error(codecs::ErrorKind::unreadable, error.what(), error.place());
    }
}

IndexOptions index_options_from(const Arguments& arguments) {
    const auto name_in = [&](const std::string& option) {
        const auto name = arguments.value(option);
        if (name && name->empty()) throw codecs::Error(codecs::ErrorKind::usage, option + " needs a name");
        return name.value_or("");
    };
    IndexOptions options{.break_on = name_in("--break-on"),
                         .document_index = name_in("--index"),
                         .index_file = name_in("--index-file")};
    for (const std::string& tag : arguments.values("--tag")) options.tags.push_back(AreaTag::parse(tag));
    options.check();
    return options;
}

}  // namespace

std::vector<Option> with_convert_options(std::vector<Option> options) {
    options.insert(
        options.end(),
        {{"--printer", "delphax|hp2680|PROFILE.xml",
          "Draw at this printer's resolution, with its compensation"},
         {"--compensate", "none|table|model", "Default: the printer's; none without --printer"},
         {"--dpi", "N", "Pels an inch (default: the printer's, or 300)"},
         {"--color", "", "Anti-aliased colour in place of black and white"},
         {"--proof", "", "A grey picture of the page as the printer would mark it"},
         {"--paper", "auto|letter|legal|a4|a3|WxHin|WxHmm",
          "The sheets' size (default: as the job says, or its pages')"},
         {"--blank-backs", "keep|drop", "Keep blank sides, for printing on both sides (default: drop)"},
         {"--copies", "all|one", "Make every copy that the form definition asks for (default: one)"},
         pages_option(),
         {"--split-by", "TAG", "One output for each page group, named by this index tag"},
         {"--tag", "NAME=X,Y,W,H[,REGEX]",
          "Take an index tag from this area, in inches from the top left; may be repeated",
          Option::Count::any},
         {"--break-on", "NAME", "Start a page group where this tag's value changes"},
         {"--index-file", "FILE", "List the documents with their tags: .csv, .json, or .ind for OnDemand"},
         {"--strict", "", "Stop a file at its first error, leniencies included"},
         {"--report", "FILE", "Write a JSON report that accounts for every page (or .xml, .html, .txt)"},
         {"--sync", "", "Put each output on the disk before it takes its name"},
         jobs_option()});
    return with_input_options(std::move(options));
}

ConvertOptions convert_options_from(const Arguments& arguments, const std::string& output, bool is_folder) {
    ConvertOptions options{.input = input_options_from(arguments),
                           .format = output_format_from(arguments, output, is_folder),
                           .color = arguments.has("--color"),
                           .proof = arguments.has("--proof"),
                           .jobs = jobs_from(arguments),
                           .strict = arguments.has("--strict"),
                           .split_by = arguments.value("--split-by").value_or("")};
    if (const auto printer = arguments.value("--printer")) options.printer = printer_named(*printer);
    if (const auto compensation = arguments.value("--compensate"))
        options.compensation = printers::compensation_named(*compensation);
    if (const auto dpi = arguments.integer("--dpi", 10, 4800)) options.pels_per_inch = static_cast<int>(*dpi);
    options.pages = pages_from(arguments);
    if (const auto paper = arguments.value("--paper")) options.paper = Paper::named(*paper);
    if (arguments.value("--blank-backs") == "keep") options.blank_backs = BlankBacks::keep;
    if (arguments.value("--copies") == "all") options.copies = Copies::all;
    options.durability = durability_from(arguments);
    options.indexing = index_options_from(arguments);

    // A logo library keeps versions that are already compensated, for pages that will not be.
    if (options.printer &&
        options.compensation.value_or(options.printer->compensation) == printers::Compensation::none) {
        std::vector<std::string> places;
        for (const std::string& place : options.input.resources) {
            const std::string own = place + "/" + options.printer->name;
            if (names_folder(own)) places.push_back(own);
            places.push_back(place);
        }
        options.input.resources = std::move(places);
    }
    return options;
}

codecs::Durability durability_from(const Arguments& arguments) {
    return arguments.has("--sync") ? codecs::Durability::synced : codecs::Durability::cached;
}

bool names_folder(const std::string& output) {
    std::error_code ignored;
    return output.ends_with('/') || (output != "-" && std::filesystem::is_directory(output, ignored));
}

FileReport convert_stream(codecs::Source& job, const std::string& name,
                          const std::vector<std::string>& inputs, const Arguments& arguments,
                          Console& console) {
    const std::string output = arguments.value("--output").value();
    const bool splits = arguments.has("--split-by");
    const bool is_folder = names_folder(output) || (splits && codecs::extension_of(output).empty());
    const Converter converter(convert_options_from(arguments, output, is_folder));
    codecs::InputGuard guard;
    for (const std::string& file : inputs) guard.protect(file);
    for (const std::string& file : converter.files()) guard.protect(file);

    const std::string pattern =
        is_folder && !splits
            ? pattern_for_stem(std::filesystem::path(output) / std::filesystem::path(name).stem(),
                               converter.options())
            : pattern_for_output(output, is_folder, converter.options());
    Outputs outputs(OutputName(pattern), converter.options().format, guard, is_folder || splits,
                    converter.options().durability);
    ProgressBar bar(console, 0);
    const JobControl control{
        .progress = [&](std::uint64_t pages, std::uint64_t bytes) { bar.advance(pages, bytes); }};
    return converter.convert(job, name, outputs, guard, control);
}

void check_report_path(const Arguments& arguments, const std::vector<std::string>& inputs) {
    const auto check = [&](const std::string& option, const std::vector<std::string>& others) {
        const auto path = arguments.value(option);
        if (!path) return;
        for (const std::string& input : inputs) codecs::refuse_overwriting(input, *path);
        for (const std::string& other : others) {
            if (!arguments.has(other) || !is_same_path(*path, arguments.value(other).value())) continue;
            throw codecs::Error(
                codecs::ErrorKind::usage,
                option + " and " + (other == "--output" ? "-o" : other) + " name the same file");
        }
    };
    check("--report", {"--output"});
    check("--index-file", {"--output", "--report", "--errors"});
}

void write_report(const Arguments& arguments, std::span<const FileReport> reports, Console& console) {
    const auto path = arguments.value("--report");
    if (!path) return;
    const std::string text =
        format_report(reports, report_format_named(codecs::extension_of(*path)).value_or(ReportFormat::json));
    if (*path == "-") {
        console.out << text;
    } else {
        codecs::write_file(*path, codecs::as_bytes(text), durability_from(arguments));
    }
}

}  // namespace platen::engine
