#include "tests/support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <stdexcept>

#include "codecs/base/files.hpp"
#include "tests/support/places.hpp"

namespace platen::test {

Outcome run(const std::vector<std::string>& words, const std::string& input) {
    const Scratch scratch;
    const std::string out = scratch / "out";
    const std::string err = scratch / "err";
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, input.c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 1, out.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, 2, err.c_str(), O_WRONLY | O_CREAT, 0600);
    std::vector<std::string> copies = words;
    std::vector<char*> argv(words.size() + 1);
    for (std::size_t index = 0; index < words.size(); ++index) argv[index] = copies[index].data();
    pid_t child = 0;
    const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (failure != 0) throw std::runtime_error("cannot start " + words[0]);
    int status = 0;
    waitpid(child, &status, 0);
    const auto text_of = [](const std::string& path) {
        return std::string(codecs::as_text(codecs::read_file(path)));
    };
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), text_of(out), text_of(err)};
}

Outcome platen(std::vector<std::string> words, const std::string& input) {
    words.insert(words.begin(), build_path("platen"));
    return run(words, input);
}

Outcome shell(const std::string& line) {
    return run({"env", "PLATEN=" + build_path("platen"), "bash", "-o", "pipefail", "-c", line});
}

}  // namespace platen::test
