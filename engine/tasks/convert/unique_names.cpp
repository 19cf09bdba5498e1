#include "engine/tasks/convert/unique_names.hpp"

#include <fmt/format.h>

#include "codecs/base/ascii.hpp"
#include "codecs/base/files.hpp"

namespace platen::engine {

std::string UniqueNames::claim(std::string_view wanted) {
    std::string base = codecs::safe_file_name(wanted);
    std::uint64_t& uses = uses_[codecs::lower_case(base)];
    if (++uses == 1) return base;
    while (!uses_.try_emplace(codecs::lower_case(fmt::format("{}-{}", base, uses)), 1).second) ++uses;
    return fmt::format("{}-{}", base, uses);
}

}  // namespace platen::engine
