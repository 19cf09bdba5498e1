#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/cli/commands/commands.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/mail/logo/edits.hpp"
#include "engine/tasks/picture/picture_output.hpp"
#include "engine/web/editor/editor_server.hpp"
#include "printers/sheet/comparison_sheet.hpp"

namespace platen::engine {
namespace {

LogoLibrary chosen_library(const Arguments& arguments) {
    return LogoLibrary(arguments.value("--library").value_or(default_logo_folder()));
}

std::string chosen_logo(const Arguments& arguments) {
    return arguments.value("NAME").value_or("");
}

std::vector<printers::Profile> chosen_printers(const Arguments& arguments) {
    std::vector<printers::Profile> profiles;
    for (const std::string& name : arguments.values("--printer"))
        profiles.push_back(printers::load_profile(name));
    return profiles;
}

std::string logo_inches(const LogoRecord& record) {
    const double resolution = record.pels_per_inch;
    return fmt::format("{:.2f} x {:.2f}", record.width / resolution, record.height / resolution);
}

ExitCode run_logo_add(const Arguments& arguments, Console& console) {
    NewLogo logo{
        .name = chosen_logo(arguments),
        .path = arguments.value("FILE").value_or(""),
        .intake = {{}, arguments.has("--deskew"), arguments.has("--trim"), arguments.has("--full-size")},
        .printers = chosen_printers(arguments),
        .replace = arguments.has("--replace")};
    if (const auto level = arguments.integer("--threshold", 1, 255))
        logo.intake.threshold = static_cast<int>(*level);
    if (const auto ink = arguments.value("--ink")) logo.ink = ioca::parse_ink(*ink);
    const LogoLibrary library = chosen_library(arguments);
    library.add(logo);
    console.out << fmt::format("{}: {} inches, in {}\n", logo.name, logo_inches(library.record(logo.name)),
                               library.folder());
    return ExitCode::done;
}

ExitCode run_logo_list(const Arguments& arguments, Console& console) {
    const LogoListing listing = chosen_library(arguments).list();
    if (arguments.value("--format") == "json") {
        console.out << to_json(listing.logos);
    } else {
        std::size_t widest = 8;
        for (const LogoRecord& logo : listing.logos) widest = std::max(widest, logo.name.size());
        const auto put_row = [&](const auto&... cells) {
            console.out << fmt::format("{1:<{0}}  {2:<11}  {3:<13}  {4:<20}  {5}\n", widest, cells...);
        };
        put_row("NAME", "PELS", "INCHES", "CHANGED", "PROTECTION");
        for (const LogoRecord& logo : listing.logos) {
            put_row(logo.name, fmt::format("{} x {}", logo.width, logo.height), logo_inches(logo),
                    logo.changed, logo.is_protected ? "protected" : "none");
        }
    }
    for (const std::string& fault : listing.faults) console.err << "platen: " << fault << '\n';
    return listing.faults.empty() ? ExitCode::done : ExitCode::input_errors;
}

void describe_logo(const LogoRecord& record, const Logo& master, std::ostream& out) {
    out << fmt::format(
        "name        {}\nsize        {} inches, {} x {} pels at {} an inch\nink         {}\n"
        "changed     {}\nprotection  {}\n",
        record.name, logo_inches(record), record.width, record.height, record.pels_per_inch,
        record.ink.empty() ? "the printer's" : record.ink, record.changed,
        record.is_protected ? "protected" : "none");
    for (const printers::Profile& profile : record.printers) {
        const printers::Press press(profile);
        const double error = press.print_error(at_resolution(master, profile.pels_per_inch).pels,
                                               version_for(master, press).pels);
        out << fmt::format("{:<11} compensation {}, print error {:.3f}\n", profile.name,
                           name_of(press.compensation()), error);
    }
}

void write_logo_picture(const std::string& path, InkedPicture picture, const std::vector<std::string>& inputs,
                        Console& console) {
    const auto kind = file_kind_named(path == "-" ? "png" : codecs::extension_of(path));
    if (!kind)
        throw codecs::Error(codecs::ErrorKind::usage, "a picture's name ends in one of: " + file_kind_names(),
                            {path});
    PictureOutput output(
        {.path = path, .kind = *kind, .show_ink = true}, inputs,
        [&](Severity, const std::string& message) { console.err << "platen: " << message << '\n'; });
    output.add(std::move(picture), 1);
    output.finish();
}

ExitCode run_logo_show(const Arguments& arguments, Console& console) {
    const LogoLibrary library = chosen_library(arguments);
    const LogoRecord record = library.record(chosen_logo(arguments));
    const Logo master = library.master(record.name);
    const auto picture = arguments.value("--output");
    const auto sheet = arguments.value("--sheet");
    if (picture)
        write_logo_picture(*picture, {master.picture(), master.ink}, library.files(record.name), console);
    if (sheet) {
        const std::string printer = arguments.value("--printer").value_or("delphax");
        const auto own = std::ranges::find(record.printers, printer, &printers::Profile::name);
        const printers::Profile profile =
            own != record.printers.end() ? *own : printers::load_profile(printer);
        auto compared = printers::make_comparison_sheet(at_resolution(master, profile.pels_per_inch).pels,
                                                        profile, FontCatalog().standard({Family::sans}).font);
        write_logo_picture(*sheet, {{std::move(compared.picture)}}, library.files(record.name), console);
    }
    if (picture == "-" || sheet == "-") return ExitCode::done;
    if (arguments.value("--format") == "json") {
        console.out << to_json(record);
    } else {
        describe_logo(record, master, console.out);
    }
    return ExitCode::done;
}

ExitCode run_logo_edit(const Arguments& arguments, Console& console) {
    const LogoLibrary library = chosen_library(arguments);
    const std::string name = chosen_logo(arguments);
    if (const std::vector<std::string> steps = arguments.values("STEP"); !steps.empty()) {
        // The library cannot be read while it is being changed.
        const Logo original = std::ranges::count(steps, "original") > 0 ? library.original(name) : Logo();
        const auto warn = [&](const std::string& message) { console.err << "platen: " << message << '\n'; };
        library.edit(
            name,
            [&](Logo& logo) {
                edit_logo(
                    logo, steps, [&] { return Logo(original); }, warn);
            },
            chosen_printers(arguments));
        return ExitCode::done;
    }
    EditSession session(library, name, chosen_printers(arguments));
    EditorServer server(session, static_cast<int>(arguments.integer("--port", 0, 65535).value_or(0)));
    console.err
        << "Open this address in a browser. The page's Finish button, or Ctrl+C here, ends the editor.\n";
    console.out << server.address() << '\n' << std::flush;
    server.serve();
    return ExitCode::done;
}

ExitCode run_logo_remove(const Arguments& arguments, Console& /*console*/) {
    chosen_library(arguments).remove(chosen_logo(arguments));
    return ExitCode::done;
}

ExitCode run_logo_protect(const Arguments& arguments, Console& /*console*/) {
    chosen_library(arguments).protect(chosen_logo(arguments), !arguments.has("--off"));
    return ExitCode::done;
}

}  // namespace

Command logo_command() {
    using Count = Option::Count;
    const Option name{"NAME", "NAME", "The logo's name: up to 32 letters, digits, '-' and '_'",
                      Count::required};
    const Option format{"--format", "text|json", "How to print it"};
    const Option printers{"--printer", "PROFILE.xml", "Also keep a version for this printer", Count::any};
    Command command{.name = "logo", .summary = "Keep and edit a library of logos"};
    command.subcommands = {
        {"add",
         "Add a logo from a picture or a page segment",
         {name,
          {"FILE", "FILE", "PNG, TIFF, JPEG, PBM or page segment", Count::required},
          {"--ink", "INK", "rgb:R,G,B, cmyk:C,M,Y,K, lab:L,A,B, highlight:N or a colour's name"},
          {"--threshold", "N", "Tones below N (1 to 255) are ink; found from the picture by default"},
          {"--deskew", "", "Level a crooked scan"},
          {"--trim", "", "Cut off white margins"},
          {"--full-size", "", "Do not shrink it to a letter's logo area, 2.6 x 2.1 inches"},
          printers,
          {"--replace", "", "Replace a logo of this name"}},
         run_logo_add},
        {"list", "List the logos, with size, date and protection", {format}, run_logo_list},
        {"show",
         "Describe a logo, and write its picture or a comparison sheet",
         {name,
          {"-o,--output", "FILE", "Write the master as a picture"},
          {"--sheet", "FILE", "Write the artwork beside its modelled print with each compensation"},
          {"--printer", "PRINTER", "For the sheet: delphax (default), hp2680 or PROFILE.xml"},
          format},
         run_logo_show},
        {"edit",
         "Edit a logo in a browser, or by the steps given",
         {name,
          {"STEP", "STEP", "A step of 'platen image', or invert=X0,Y0,X1,Y1, ink=INK or original",
           Count::any},
          {"--port", "N", "The editor's port on 127.0.0.1; any free one by default"},
          printers},
         run_logo_edit},
        {"remove", "Remove a logo, with its original and its versions", {name}, run_logo_remove},
        {"protect",
         "Keep a logo from being changed, replaced or removed",
         {name, {"--off", "", "Lift the protection"}},
         run_logo_protect},
    };
    for (Command& inner : command.subcommands) {
        inner.options.push_back(
            {"--library", "DIR", "The library's folder; by default $PLATEN_LOGOS, or else ./logos"});
    }
    return command;
}

}  // namespace platen::engine
