// The whole command line, as a library call.
#pragma once

#include <span>
#include <string>

#include "engine/cli/commands/command.hpp"

namespace platen::engine {

/// Does what `platen` does with these words, which do not include the program's name.
[[nodiscard]] ExitCode run_command_line(std::span<const std::string> words, Console& console);

}  // namespace platen::engine
