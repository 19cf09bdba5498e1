// Run by the build: writes the manual page and the bash completion to the two files that it is given.
#include <fstream>
#include <iostream>

#include "engine/cli/commands/commands.hpp"
#include "engine/cli/manual/manual.hpp"
#include "engine/report/version.hpp"

int main(int count, char** words) {
    using namespace platen::engine;
    if (count != 3) {
        std::cerr << "usage: platen_manual PAGE COMPLETION\n";
        return 2;
    }
    std::vector<Command> commands;
    for (const CommandEntry& entry : all_commands()) commands.push_back(entry.describe());
    std::ofstream page(words[1]);
    std::ofstream completion(words[2]);
    page << manual_page(commands, version()) << std::flush;
    completion << bash_completion(commands) << std::flush;
    if (page && completion) return 0;
    std::cerr << "platen_manual: cannot write its output\n";
    return 1;
}
