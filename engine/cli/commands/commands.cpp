#include "engine/cli/commands/commands.hpp"

namespace platen::engine {

std::array<CommandEntry, 9> all_commands() {
    return {{{"convert", convert_command},
             {"compose", compose_command},
             {"validate", validate_command},
             {"inspect", inspect_command},
             {"extract", extract_command},
             {"image", image_command},
             {"compare", compare_command},
             {"logo", logo_command},
             {"bench", bench_command}}};
}

}  // namespace platen::engine
