#include <fmt/format.h>

#include "engine/cli/manual/manual.hpp"

namespace platen::engine {
namespace {

/// Where the function offers nothing, `-o default` has bash complete a file name.
constexpr std::string_view script = R"script(# Completion of platen for bash.
_platen() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
    local command=platen commands='{}' options='--help --version' each choices
    for each in "${{COMP_WORDS[@]:1:COMP_CWORD - 1}}"; do
        [[ " $commands " == *" $each "* ]] || break
        command+=" $each"
        case $command in
{}        esac
    done
    case "$command $previous" in
{}        *) if [[ $word == -* ]]; then choices=$options; else choices=$commands; fi ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}}
complete -o default -F _platen platen
)script";

struct CaseArms {
    std::string commands;
    std::string values;
};

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts(1);
    for (const char character : text) {
        if (character == separator) {
            parts.emplace_back();
        } else {
            parts.back() += character;
        }
    }
    return parts;
}

std::string names_of(std::span<const Command> commands) {
    std::string names;
    for (const Command& command : commands) names += (names.empty() ? "" : " ") + command.name;
    return names;
}

/// Those of a value's alternatives that are words to type, and not placeholders such as FILE.
std::string choices_of(const Option& option) {
    std::string choices;
    if (option.value.find('|') == std::string::npos) return choices;
    for (const std::string& choice : split(option.value, '|')) {
        if (choice.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) continue;
        choices += (choices.empty() ? "" : " ") + choice;
    }
    return choices;
}

void add_arms(const Command& command, const std::string& parent, CaseArms& arms) {
    const std::string path = parent + " " + command.name;
    std::string options = "--help";
    for (const Option& option : command.options) {
        if (!option.name.starts_with('-')) continue;
        for (const std::string& name : split(option.name, ',')) {
            options += " " + name;
            if (option.value.empty()) continue;
            arms.values += fmt::format("        '{} {}') choices='{}' ;;\n", path, name, choices_of(option));
        }
    }
    arms.commands += fmt::format("            '{}') commands='{}' options='{}' ;;\n", path,
                                 names_of(command.subcommands), options);
    for (const Command& inner : command.subcommands) add_arms(inner, path, arms);
}

}  // namespace

std::string bash_completion(std::span<const Command> commands) {
    CaseArms arms;
    for (const Command& command : commands) add_arms(command, "platen", arms);
    return fmt::format(script, names_of(commands), arms.commands, arms.values);
}

}  // namespace platen::engine
