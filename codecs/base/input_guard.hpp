// Knows the files that a run reads, under whatever names, so that no output replaces one.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <utility>

namespace platen::codecs {

class InputGuard {
public:
    /// "-" protects the file on standard input, if it is one.
    void protect(const std::string& input);
    /// Throws Error (usage) if `output` is a protected file.
    void check(const std::string& output) const;

private:
    std::set<std::pair<std::uint64_t, std::uint64_t>> files_;  // device and inode
};

}  // namespace platen::codecs
