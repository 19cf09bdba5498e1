#include <fmt/format.h>

#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/report/printable.hpp"
#include "engine/tasks/picture/picture_job.hpp"
#include "engine/tasks/picture/step_chain.hpp"

namespace platen::engine {
namespace {

[[noreturn]] void refuse_image_usage(const std::string& message) {
    throw codecs::Error(codecs::ErrorKind::usage, message);
}

std::optional<FileKind> image_format_option(const Arguments& arguments, std::string_view option) {
    const std::optional<std::string> name = arguments.value(option);
    if (!name) return std::nullopt;
    if (const std::optional<FileKind> kind = file_kind_named(*name)) return kind;
    refuse_image_usage(fmt::format("{} has no '{}'; the formats are: {}", option, *name, file_kind_names()));
}

std::optional<codecs::BareStream> stream_in(const std::optional<FileKind>& kind) {
    const auto* stream = kind ? std::get_if<codecs::BareStream>(&*kind) : nullptr;
    return stream != nullptr ? std::optional(*stream) : std::nullopt;
}

void choose_image_formats(const Arguments& arguments, PictureJob& job) {
    const std::optional<FileKind> format = image_format_option(arguments, "--format");
    const std::optional<FileKind> by_extension = file_kind_named(codecs::extension_of(job.output.path));
    job.reading.stream = stream_in(image_format_option(arguments, "--input-format"));
    // At the end of a pipe, "--format g4 -o page.png" can only mean the input.
    const bool names_input = job.input == "-" && by_extension && !arguments.has("--input-format");
    if (names_input) job.reading.fallback = stream_in(format);
    if (const std::optional<FileKind> kind = names_input || !format ? by_extension : format) {
        job.output.kind = *kind;
    } else if (job.output.path != "-") {
        refuse_image_usage(fmt::format(
            "the name '{}' does not tell the format; give --format or one of these extensions: {}",
            job.output.path, file_kind_names()));
    }
}

void choose_image_coding(const Arguments& arguments, PictureOutputOptions& output) {
    using ioca::Compression;
    if (const auto name = arguments.value("--compression")) {
        output.compression = name == "none"  ? Compression::none
                             : name == "g4"  ? Compression::g4
                             : name == "mmr" ? Compression::ibm_mmr
                                             : Compression::abic;
    }
    ioca::BuildOptions& build = output.build;
    if (const auto number = arguments.integer("--function-set", 10, 48)) {
        build.function_set = static_cast<ioca::FunctionSet>(*number);
    }
    const codecs::StreamSize tile = size_from(arguments, "--tile", true);
    build.tile_width = tile.width;
    build.tile_height = tile.height;
    if (arguments.value("--recording") == "unpadded") build.recording = ioca::Recording::unpadded;
    if (arguments.value("--bit-order") == "right-to-left") build.bit_order = ioca::BitOrder::right_to_left;
    output.name = decode_name(encode_name(arguments.value("--name").value_or(output.name)));
    output.jpeg_quality =
        static_cast<int>(arguments.integer("--quality", 1, 100).value_or(output.jpeg_quality));
}

void warn_of_idle_options(const Arguments& arguments, const FileKind& kind, const Tell& tell) {
    const bool is_ioca = std::holds_alternative<IocaFile>(kind);
    const bool has_color =
        is_ioca || (std::holds_alternative<RasterFile>(kind) && kind != FileKind{RasterFile::pbm});
    for (const auto& [option, applies] : {std::pair{"--function-set", is_ioca},
                                          {"--tile", is_ioca},
                                          {"--recording", is_ioca},
                                          {"--bit-order", is_ioca},
                                          {"--name", is_ioca},
                                          {"--compression", is_ioca || kind == FileKind{RasterFile::tiff}},
                                          {"--ink", has_color},
                                          {"--quality", kind == FileKind{RasterFile::jpeg}}}) {
        if (arguments.has(option) && !applies)
            tell(Severity::warning, fmt::format("{} does nothing for this kind of output", option));
    }
}

ExitCode run_image(const Arguments& arguments, Console& console) {
    PictureJob job{.input = arguments.value("IN").value_or(""), .steps = arguments.values("STEP")};
    job.output.path = arguments.value("--output").value_or("");
    choose_image_formats(arguments, job);
    choose_image_coding(arguments, job.output);
    const PageRange pages = pages_from(arguments);
    job.first_page = pages.first;
    job.last_page = pages.last;
    job.reading.limits = limits_from(arguments);
    job.reading.size = size_from(arguments, "--size", false);
    if (const auto settings = arguments.value("--coder")) {
        job.reading.coders = job.output.coders = codecs::parse_coder_options(*settings);
    }
    if (const auto ink = arguments.value("--ink")) job.ink = ioca::parse_ink(*ink);
    job.output.show_ink = job.ink || arguments.has("--color");
    if (const auto resolution = arguments.value("--dpi")) job.steps.push_back("resample=" + *resolution);

    const Tell tell = [&console](Severity severity, const std::string& message) {
        console.err << "platen: " << name_of(severity) << ": " << printable(message) << '\n';
    };
    warn_of_idle_options(arguments, job.output.kind, tell);
    return run_picture_job(job, tell) ? ExitCode::done : ExitCode::input_errors;
}

}  // namespace

Command image_command() {
    using enum Option::Count;
    return {
        "image",
        "Take a picture through a chain of steps, and from one format to another",
        {{"IN", "FILE", "A picture file, IOCA, AFP or a bare stream; - is standard input", required},
         {"STEP", "STEP", "Steps, in order; see below", any},
         {"-o,--output", "OUT", "- is standard output; %d is the page number", required},
         {"--format", "FORMAT", "The output's format, in place of its extension; pnm for standard output"},
         {"--input-format", "FORMAT", "The coding of a bare stream, in place of its extension"},
         {"--size", "WxH", "The size of a bare stream; W alone reads to its end"},
         {"--coder", "SETTINGS", fmt::format("For bare streams: {}", codecs::coder_option_forms)},
         pages_option(),
         {"--dpi", "N", "End with the step resample=N"},
         {"--function-set", "10|11|14|40|42|45|48",
          "Of IOCA output (default 40); 11, 14, 45 and 48 keep tones"},
         {"--compression", "none|g4|mmr|abic", "Of IOCA and TIFF output (default g4)"},
         {"--tile", "WxH", "The size of IOCA tiles (default: one tile)"},
         {"--recording", "ridic|unpadded", "Whether IOCA rows are padded to 8 pels (default ridic)"},
         {"--bit-order", "left-to-right|right-to-left", "Of IOCA data"},
         {"--name", "NAME", "Of the page segment and its image, up to 8 characters (default S1IMAGE)"},
         {"--ink", "INK", "rgb:R,G,B, cmyk:C,M,Y,K, lab:L,A,B, highlight:N[,COVERAGE] or a colour's name"},
         {"--color", "", "Show an IOCA image's own ink in a picture file"},
         {"--quality", "N", "Of JPEG output, 1 to 100 (default 90)"},
         limit_option()},
        run_image,
        fmt::format("Steps:\n{}\n\nFormats: {}", describe_steps(), file_kind_names())};
}

}  // namespace platen::engine
