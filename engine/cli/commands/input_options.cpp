#include "engine/cli/commands/input_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/linedata/records/encoding.hpp"
#include "engine/report/printable.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/picture/step_values.hpp"

namespace platen::engine {
namespace {

struct NamedLimit {
    std::string_view name;
    std::uint64_t codecs::Limits::*bound;
};

constexpr std::array named_limits{
    NamedLimit{"image-pels", &codecs::Limits::image_pels},
    NamedLimit{"page-pels", &codecs::Limits::page_pels},
    NamedLimit{"tiles", &codecs::Limits::tiles},
    NamedLimit{"nesting", &codecs::Limits::nesting},
    NamedLimit{"includes", &codecs::Limits::includes},
    NamedLimit{"resource-bytes", &codecs::Limits::resource_bytes},
    NamedLimit{"findings", &codecs::Limits::findings},
    NamedLimit{"cache-bytes", &codecs::Limits::cache_bytes},
};

std::string limit_names() {
    std::string names;
    for (const NamedLimit& limit : named_limits)
        names += (names.empty() ? "" : ", ") + std::string(limit.name);
    return names;
}

// A script whose variable is unset must not pass for having given the option.
std::string text_from(const Arguments& arguments, std::string_view option) {
    const std::optional<std::string> text = arguments.value(option);
    if (text && text->empty())
        throw codecs::Error(codecs::ErrorKind::usage, fmt::format("{} is empty", option));
    return text.value_or("");
}

std::vector<std::string> fonts_from(std::string_view list) {
    constexpr std::size_t most_fonts = 4;
    constexpr std::size_t longest_name = 8;
    std::vector<std::string> fonts;
    for (std::size_t start = 0; start <= list.size(); start += fonts.back().size() + 1) {
        const std::string& name = fonts.emplace_back(list.substr(start, list.find(',', start) - start));
        if (name.empty() || name.size() > longest_name || name.find(' ') != std::string::npos ||
            fonts.size() > most_fonts) {
            throw codecs::Error(
                codecs::ErrorKind::usage,
                fmt::format("--chars takes up to four coded fonts, as in GT15,GB15, not '{}'", list));
        }
    }
    for (std::string& name : fonts) {
        for (char& letter : name)
            letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
        if (name.size() > 4 && name.starts_with("X0")) name.erase(0, 2);
    }
    return fonts;
}

void take_framing(std::string_view text, LineOptions& options) {
    constexpr std::string_view fixed = "fixed:";
    constexpr std::int64_t longest_record = 65'535;
    if (text == "stream") {
        options.framing = RecordFraming::stream;
    } else if (text == "rdw") {
        options.framing = RecordFraming::rdw;
    } else if (text == "prefix") {
        options.framing = RecordFraming::prefix;
    } else if (text.starts_with(fixed)) {
        options.framing = RecordFraming::fixed;
        options.record_bytes =
            parse_integer("N of --records fixed:N", text.substr(fixed.size()), 1, longest_record);
    } else {
        throw codecs::Error(codecs::ErrorKind::usage,
                            fmt::format("--records takes stream, rdw, prefix or fixed:N, not '{}'", text));
    }
}

}  // namespace

Option limit_option() {
    return {"--limit", "NAME=N", "Change a limit: " + limit_names(), Option::Count::any};
}

codecs::Limits limits_from(const Arguments& arguments) {
    constexpr std::int64_t deepest_nesting = 500;  // each level takes stack
    codecs::Limits limits;
    for (const std::string& setting : arguments.values("--limit")) {
        const std::size_t equals = setting.find('=');
        const auto* limit = std::ranges::find(named_limits, setting.substr(0, equals), &NamedLimit::name);
        if (limit == named_limits.end() || equals == std::string::npos) {
            throw codecs::Error(codecs::ErrorKind::usage, "--limit takes NAME=N, not '" + setting +
                                                              "'; the names are " + limit_names());
        }
        limits.*limit->bound =
            parse_integer("--limit " + std::string(limit->name), setting.substr(equals + 1), 0,
                          limit->name == "nesting" ? deepest_nesting : INT64_MAX);
    }
    return limits;
}

std::vector<Option> with_input_options(std::vector<Option> options) {
    options.insert(
        options.end(),
        {{"--resources", "DIR", "A folder or file of fonts, overlays and other resources; may be repeated",
          Option::Count::any},
         {"--font-map", "FILE", "Substitutes for fonts that the job does not bring"},
         {"--formdef", "NAME", "The form definition to use: a file, or a name in --resources"},
         {"--tag-code-page", "N",
          "Read index tags in this code page (such as 500, 273, 819, 1208), whatever they declare"},
         limit_option(),
         {"--pagedef", "NAME", "Line data: the page definition, as a file or a name"},
         {"--cc", "ansi|machine|none", "Line data: its carriage control (default: detected)"},
         {"--trc", "", "Line data: each record has a table reference character"},
         {"--chars", "FONTS", "Line data: up to four coded fonts, as in GT15,GB15"},
         {"--encoding", "NAME",
          "Line data: its encoding, such as 37, 500, latin1 or utf-8 (default: detected)"},
         {"--records", "FORM", "Line data: stream, rdw, prefix or fixed:N (default: detected)"},
         {"--prmode", "sosi1|sosi2|sosi3|sosi4", "Line data: what shift-out and shift-in print"},
         {"--acif", "FILE", "Line data: an ACIF parameter file, for its layout and its index"}});
    return options;
}

LineOptions line_options_from(const Arguments& arguments) {
    LineOptions options{.page_definition = text_from(arguments, "--pagedef"),
                        .encoding = text_from(arguments, "--encoding"),
                        .acif = text_from(arguments, "--acif")};
    if (const auto control = arguments.value("--cc")) {
        options.control = *control == "ansi"      ? CarriageControl::ansi
                          : *control == "machine" ? CarriageControl::machine
                                                  : CarriageControl::none;
    }
    if (arguments.has("--trc")) options.table_references = true;
    if (const auto list = arguments.value("--chars")) options.fonts = fonts_from(*list);
    if (!options.encoding.empty()) (void)linedata::encoding_named(options.encoding);
    if (const auto framing = arguments.value("--records")) take_framing(*framing, options);
    if (const auto mode = arguments.value("--prmode")) {
        options.shift_mode = *mode == "sosi1"   ? ShiftMode::sosi1
                             : *mode == "sosi2" ? ShiftMode::sosi2
                             : *mode == "sosi3" ? ShiftMode::sosi3
                                                : ShiftMode::sosi4;
    }
    return options;
}

InputOptions input_options_from(const Arguments& arguments) {
    InputOptions options{arguments.values("--resources"),
                         arguments.value("--font-map").value_or(""),
                         arguments.value("--formdef").value_or(""),
                         std::nullopt,
                         limits_from(arguments),
                         line_options_from(arguments)};
    if (const auto code_page = arguments.integer("--tag-code-page", 1, 65535)) {
        options.tag_code_page = static_cast<Ccsid>(*code_page);
        if (!decode_string({}, *options.tag_code_page)) {
            throw codecs::Error(codecs::ErrorKind::usage,
                                "--tag-code-page: code page " + std::to_string(*code_page) + " is unknown");
        }
    }
    return options;
}

Option pages_option() {
    return {"--pages", "A-B", "Only these pages; also A, A- and -B"};
}

PageRange pages_from(const Arguments& arguments) {
    const std::string text = arguments.value("--pages").value_or("1-");
    const std::size_t dash = text.find('-');
    const auto bound = [&](const std::string& part, std::uint64_t open) {
        return part.empty() && text.size() > 1
                   ? open
                   : static_cast<std::uint64_t>(parse_integer("--pages A-B", part, 1, INT64_MAX));
    };
    const PageRange range{bound(text.substr(0, dash), 1),
                          bound(dash == std::string::npos ? text : text.substr(dash + 1), UINT64_MAX)};
    if (range.first > range.last)
        throw codecs::Error(codecs::ErrorKind::usage, "--pages " + text + " ends before it starts");
    return range;
}

codecs::StreamSize size_from(const Arguments& arguments, std::string_view option, bool needs_height) {
    const std::optional<std::string> text = arguments.value(option);
    if (!text) return {};
    try {
        StepValues values(*text);
        codecs::StreamSize size{values.integer("W", 1, StepValues::farthest, 'x')};
        if (needs_height || !values.empty())
            size.height = values.integer("H", needs_height ? 1 : 0, StepValues::farthest);
        values.finish();
        return size;
    } catch (const codecs::Error& error) {
        throw codecs::Error(codecs::ErrorKind::usage, fmt::format("{} takes WxH: {}", option, error.what()));
    }
}

Option jobs_option() {
    return {"-j,--jobs", "N", "Threads (default: one for each processor)"};
}

int jobs_from(const Arguments& arguments) {
    return static_cast<int>(arguments.integer("--jobs", 1, 256).value_or(0));
}

void mention_passed_over(const InputList& list, Console& console) {
    if (list.passed_over.empty()) return;
    console.err << "platen: passed over " << counted(list.passed_over.size(), "file")
                << " of other kinds, such as " << printable(list.passed_over.front()) << '\n';
}

ExitCode exit_code_of(const FileReport& report) {
    return report.failed ? ExitCode::could_not_run : report.valid() ? ExitCode::done : ExitCode::input_errors;
}

}  // namespace platen::engine
