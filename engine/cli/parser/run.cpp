#include "engine/cli/parser/run.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <list>
#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/cli/commands/commands.hpp"

namespace platen::engine {
namespace {

CLI::Option* declare_option(CLI::App& app, const Option& option) {
    if (option.value.empty() && option.name.starts_with('-')) return app.add_flag(option.name, option.help);
    CLI::Option* declared =
        app.add_option(option.name, CLI::callback_t(), option.help)->type_name(option.value);
    if (option.count == Option::Count::any || option.count == Option::Count::one_or_more) {
        declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
        if (!option.name.starts_with('-')) declared->expected(1, -1)->allow_extra_args();
    }
    declared->required(option.count == Option::Count::required || option.count == Option::Count::one_or_more);
    const bool lists_choices = option.value.find('|') != std::string::npos &&
                               std::none_of(option.value.begin(), option.value.end(), isupper);
    if (lists_choices) declared->check(CLI::IsMember(CLI::detail::split(option.value, '|')).description(""));
    return declared;
}

void declare_command(CLI::App& parent, const Command& command, const Command*& chosen, Arguments& arguments) {
    CLI::App* app = parent.add_subcommand(command.name, command.summary)->footer(command.details);
    std::vector<std::pair<std::string, CLI::Option*>> options;
    options.reserve(command.options.size());
    for (const Option& option : command.options) {
        options.emplace_back(option.name.substr(option.name.rfind(',') + 1), declare_option(*app, option));
    }
    for (const Command& inner : command.subcommands) declare_command(*app, inner, chosen, arguments);
    if (!command.subcommands.empty()) app->require_subcommand(1);
    app->callback([&command, &chosen, &arguments, options] {
        if (command.run) chosen = &command;
        for (const auto& [name, option] : options) {
            for (const std::string& value : option->results()) arguments.add(name, value);
        }
    });
}

ExitCode parse_and_run(std::span<const std::string> words, Console& console) {
    CLI::App app("Platen composes, converts and validates AFP print jobs.", "platen");
    app.set_version_flag("--version", "platen " + std::string(version()));
    app.require_subcommand(0, 1);

    // Only the command that is named is described, which keeps start-up short.
    const auto entries = all_commands();
    const auto is_named = [&](const CommandEntry& entry) { return !words.empty() && words[0] == entry.name; };
    const bool one_is_named = std::any_of(entries.begin(), entries.end(), is_named);
    std::list<Command> commands;
    const Command* chosen = nullptr;
    Arguments arguments;
    for (const CommandEntry& entry : entries) {
        if (one_is_named && !is_named(entry)) continue;
        declare_command(app, commands.emplace_back(entry.describe()), chosen, arguments);
    }
    try {
        app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0) {
            app.exit(error, console.out, console.err);
            return ExitCode::done;
        }
        console.err << "platen: " << error.what() << "\nTry 'platen " << (one_is_named ? words[0] + " " : "")
                    << "--help'.\n";
        return ExitCode::usage;
    }
    if (chosen != nullptr) return chosen->run(arguments, console);
    console.err << app.help();
    return ExitCode::usage;
}

}  // namespace

ExitCode run_command_line(std::span<const std::string> words, Console& console) {
    try {
        const ExitCode code = parse_and_run(words, console);
        if (console.out.flush()) return code;
        console.err << "platen: cannot write to standard output\n";
    } catch (const codecs::Error& error) {
        console.err << "platen: " << error.describe() << '\n';
        if (error.kind() == codecs::ErrorKind::usage) return ExitCode::usage;
        if (error.kind() == codecs::ErrorKind::damaged) return ExitCode::input_errors;
    } catch (const std::bad_alloc&) {
        console.err << "platen: out of memory\n";
    } catch (const std::exception& error) {
        console.err << "platen: " << error.what() << '\n';
    }
    return ExitCode::could_not_run;
}

}  // namespace platen::engine
