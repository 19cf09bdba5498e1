#include <unistd.h>

#include <csignal>
#include <iostream>
#include <vector>

#include "codecs/base/heap.hpp"
#include "engine/cli/parser/run.hpp"

int main(int argc, char** argv) {
    // A closed pipe or a file size limit is then a write error with a message, not a silent death.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    platen::codecs::prefer_huge_pages();
    platen::engine::Console console{std::cout, std::cerr, isatty(STDERR_FILENO) == 1};
    return static_cast<int>(
        platen::engine::run_command_line(std::vector<std::string>(argv + 1, argv + argc), console));
}
