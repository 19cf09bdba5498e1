// The manual page and the shell completion, written from the commands that the parser reads, so that neither
// can drift from the program.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/cli/commands/command.hpp"

namespace platen::engine {

/// platen(1), in roff.
[[nodiscard]] std::string manual_page(std::span<const Command> commands, std::string_view version);

/// A script for bash to source.
[[nodiscard]] std::string bash_completion(std::span<const Command> commands);

}  // namespace platen::engine
