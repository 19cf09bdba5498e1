// A command of `platen`, as data. The parser, --help, the manual page and shell completion all read it.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace platen::engine {

enum class ExitCode : std::uint8_t { done = 0, input_errors = 1, usage = 2, could_not_run = 3 };

/// Results go to `out`, messages to `err`.
struct Console {
    std::ostream& out;
    std::ostream& err;
    bool err_is_terminal = false;
};

struct Option {
    enum class Count : std::uint8_t { optional, required, any, one_or_more };

    std::string name;   ///< "--dpi", "-o,--output", or "FILE" for an operand
    std::string value;  ///< "N", or the choices as "text|json", which are then enforced; empty for a flag
    std::string help;
    Count count = Count::optional;
};

/// What the user gave, by each option's last name ("--output"). A bad value throws Error (usage).
class Arguments {
public:
    void add(const std::string& name, std::string value) { values_[name].push_back(std::move(value)); }

    [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
    [[nodiscard]] std::vector<std::string> values(std::string_view name) const;
    [[nodiscard]] std::optional<std::string> value(std::string_view name) const;
    [[nodiscard]] std::optional<std::int64_t> integer(std::string_view name, std::int64_t least,
                                                      std::int64_t most) const;

private:
    std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

/// `text` as a whole number from `least` to `most`; throws Error (usage), naming `what`.
[[nodiscard]] std::int64_t parse_integer(std::string_view what, std::string_view text, std::int64_t least,
                                         std::int64_t most);

struct Command {
    std::string name;
    std::string summary;
    std::vector<Option> options;
    /// May throw Error, which becomes a message and an exit code. Unset where there are subcommands.
    std::function<ExitCode(const Arguments&, Console&)> run;
    std::string details;  ///< shown after the options
    std::vector<Command> subcommands;
};

}  // namespace platen::engine
