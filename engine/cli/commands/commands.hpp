// The commands of `platen`. Each is a thin layer over library calls.
#pragma once

#include <array>
#include <string_view>

#include "engine/cli/commands/command.hpp"
#include "engine/report/version.hpp"

namespace platen::engine {

[[nodiscard]] Command convert_command();
[[nodiscard]] Command compose_command();
[[nodiscard]] Command validate_command();
[[nodiscard]] Command inspect_command();
[[nodiscard]] Command extract_command();
[[nodiscard]] Command image_command();
[[nodiscard]] Command compare_command();
[[nodiscard]] Command logo_command();
[[nodiscard]] Command bench_command();

struct CommandEntry {
    std::string_view name;
    Command (*describe)();
};

[[nodiscard]] std::array<CommandEntry, 9> all_commands();

}  // namespace platen::engine
