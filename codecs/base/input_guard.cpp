#include "codecs/base/input_guard.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "codecs/base/error.hpp"

namespace platen::codecs {

void InputGuard::protect(const std::string& input) {
    struct stat status {};
    if ((input == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(input.c_str(), &status)) == 0 &&
        S_ISREG(status.st_mode)) {
        files_.emplace(status.st_dev, status.st_ino);
    }
}

void InputGuard::check(const std::string& output) const {
    struct stat status {};
    if (output != "-" && ::stat(output.c_str(), &status) == 0 &&
        files_.contains({status.st_dev, status.st_ino})) {
        throw Error(ErrorKind::usage, "the output would overwrite an input; give it another name", {output});
    }
}

}  // namespace platen::codecs
