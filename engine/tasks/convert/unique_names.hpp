// File names made from what an input says.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace platen::engine {

/// Names that differ only in letter case count as the same, since some file systems hold them so.
class UniqueNames {
public:
    /// `wanted` as one harmless path component, with "-2", "-3" and so on if that has been given out.
    [[nodiscard]] std::string claim(std::string_view wanted);

private:
    std::map<std::string, std::uint64_t> uses_;
};

}  // namespace platen::engine
