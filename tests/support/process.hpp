// Runs programs as a user would.
#pragma once

#include <string>
#include <vector>

namespace platen::test {

struct Outcome {
    int exit = -1;  ///< 128 + the signal if it was killed
    std::string out;
    std::string err;
};

/// Runs a program from PATH, with no shell; `input` is the file on its standard input.
Outcome run(const std::vector<std::string>& words, const std::string& input = "/dev/null");
/// Runs the platen of this build.
Outcome platen(std::vector<std::string> words, const std::string& input = "/dev/null");
/// Runs a line of bash with pipefail, in which $PLATEN is the platen of this build.
Outcome shell(const std::string& line);

}  // namespace platen::test
