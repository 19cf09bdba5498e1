#include <fmt/format.h>

#include "engine/cli/manual/manual.hpp"

namespace platen::engine {
namespace {

constexpr std::string_view opening = R"(.SH NAME
platen \- compose, convert and validate AFP print jobs
.SH DESCRIPTION
.B platen
turns AFP (Advanced Function Presentation) into TIFF, PNG, PBM and PDF,
checks it against the architecture, and composes letters as AFP.
A file named
.B \-
is standard input or output.
Results go to standard output and messages to standard error.
.SH OPTIONS
.TP
.BR \-h ", " \-\-help
Describe the program, or the command that comes before it.
.TP
.B \-\-version
Print the version.
.SH COMMANDS
)";

constexpr std::string_view closing = R"(.SH EXIT STATUS
.TP
.B 0
Done; there may be warnings.
.TP
.B 1
The input has errors: it is not valid, or content is missing from the output.
.TP
.B 2
Wrong usage.
.TP
.B 3
Could not run: unreadable input, unwritable output, or a limit passed.
.SH FILES
These lie under the prefix that Platen is installed in.
.TP
.I share/platen
Copies of the schemas and printer profiles that are built in.
.TP
.I share/doc/platen
The full manual.
)";

std::string roff(std::string_view text) {
    std::string escaped;
    for (const char character : text) {
        const bool starts_line = escaped.empty() || escaped.back() == '\n';
        if (starts_line && (character == '.' || character == '\'')) escaped += "\\&";
        if (character == '\\' || character == '-') escaped += '\\';
        escaped += character == '\\' ? 'e' : character;
    }
    return escaped;
}

std::string bold_name(const Option& option) {
    std::string name = roff(option.name);
    if (const std::size_t comma = name.find(','); comma != std::string::npos) name.insert(comma + 1, " ");
    if (!option.name.starts_with('-')) return "\\fI" + name + "\\fR";
    return "\\fB" + name + "\\fR" + (option.value.empty() ? "" : " \\fI" + roff(option.value) + "\\fR");
}

/// The operands, and the options that must be given.
std::string usage_of(const Command& command) {
    using enum Option::Count;
    std::string usage = " [\\fIoptions\\fR]";
    for (Option option : command.options) {
        const bool must_be_given = option.count == required || option.count == one_or_more;
        if (option.name.starts_with('-') && !must_be_given) continue;
        option.name = option.name.substr(0, option.name.find(','));
        const std::string word =
            bold_name(option) + (option.count == any || option.count == one_or_more ? "..." : "");
        usage += must_be_given ? " " + word : " [" + word + "]";
    }
    return usage;
}

void describe(const Command& command, const std::string& parent, std::string& page) {
    const std::string name = parent + " " + roff(command.name);
    page += fmt::format(".SS {}\n{}\n", name, roff(command.summary));
    if (command.subcommands.empty()) page += fmt::format(".PP\n\\fB{}\\fR{}\n", name, usage_of(command));
    for (const Option& option : command.options)
        page += fmt::format(".TP\n{}\n{}\n", bold_name(option), roff(option.help));
    if (!command.details.empty()) page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff(command.details));
    for (const Command& inner : command.subcommands) describe(inner, name, page);
}

}  // namespace

std::string manual_page(std::span<const Command> commands, std::string_view version) {
    std::string page =
        fmt::format(".TH PLATEN 1 \"\" \"Platen {}\" \"User Commands\"\n.nh\n.ad l\n{}", version, opening);
    for (const Command& command : commands) describe(command, "platen", page);
    return page + std::string(closing);
}

}  // namespace platen::engine
