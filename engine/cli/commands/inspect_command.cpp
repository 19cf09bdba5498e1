#include <ostream>

#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/inspect/inspect.hpp"

namespace platen::engine {

Command inspect_command() {
    const auto run = [](const Arguments& arguments, Console& console) {
        const std::string path = arguments.value("FILE").value();
        InspectOptions options{.whole_tables = arguments.has("--all")};
        if (arguments.value("--format") == "json") options.format = TreeFormat::json;
        if (arguments.has("--pages")) options.pages = pages_from(arguments);
        const Workspace workspace(input_options_from(arguments));
        codecs::InputFile source(path);
        const FileReport report = inspect(source, path, workspace, options, console.out);
        console.err << findings_text(report);
        return exit_code_of(report);
    };
    return {.name = "inspect",
            .summary = "List a file's fields as a decoded tree, with offsets and lengths",
            .options = with_input_options(
                {{"FILE", "", "AFP, line data, a page definition or a bare IOCA segment; - is standard input",
                  Option::Count::required},
                 {"--format", "text|json", "Default: text"},
                 pages_option(),
                 {"--all", "", "List every entry of long tables, such as a font's, as JSON always does"}}),
            .run = run};
}

}  // namespace platen::engine
