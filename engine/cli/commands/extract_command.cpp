#include <ostream>

#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/extract/extract.hpp"

namespace platen::engine {

Command extract_command() {
    const auto run = [](const Arguments& arguments, Console& console) {
        const std::string folder = arguments.value("--output").value();
        const bool as_tiff = arguments.value("--format").value_or("png") != "png";
        const Extraction result =
            extract(arguments.value("FILE").value(), folder,
                    {input_options_from(arguments),
                     as_tiff ? codecs::PictureFormat::tiff : codecs::PictureFormat::png});
        console.err << findings_text(result.report);
        if (!result.report.failed) {
            console.out << folder << ": " << counted(result.images, "image") << ", "
                        << counted(result.resources, "resource") << ", " << counted(result.tags, "index tag")
                        << ", the text of " << counted(result.report.pages, "page") << '\n';
        }
        return exit_code_of(result.report);
    };
    return {.name = "extract",
            .summary = "Write a job's images, resources, text and index tags into a folder",
            .options = with_input_options(
                {{"FILE", "", "AFP or a bare IOCA segment; - is standard input", Option::Count::required},
                 {"-o,--output", "DIR", "The folder, which is made if need be", Option::Count::required},
                 {"--format", "png|tif|tiff", "For images (default: png)"}}),
            .run = run};
}

}  // namespace platen::engine
