#include "engine/tasks/convert/output_name.hpp"

#include <fmt/format.h>

namespace platen::engine {

OutputName::OutputName(std::string pattern) : pattern_(std::move(pattern)) {
    numbers_pages_ = path(1, "") != path(2, "");
    names_parts_ = path(1, "a") != path(1, "b");
}

std::string OutputName::literal(std::string_view text) {
    std::string pattern;
    for (const char letter : text) pattern.append(letter == '%' ? 2 : 1, letter);
    return pattern;
}

std::string OutputName::path(std::uint64_t page, std::string_view part) const {
    std::string path;
    for (std::string_view rest = pattern_; !rest.empty();) {
        const std::size_t digits = rest.find_first_not_of("0123456789", 1) - 1;
        if (rest.starts_with("%%") || rest.starts_with("%s")) {
            path += rest[1] == 's' ? part : "%";
            rest.remove_prefix(2);
        } else if (rest[0] == '%' && digits <= 2 && rest[1 + digits] == 'd') {
            path +=
                fmt::format("{:0{}}", page,
                            digits == 0 ? 1 : std::max(1, std::stoi(std::string(rest.substr(1, digits)))));
            rest.remove_prefix(digits + 2);
        } else {
            path += rest[0];
            rest.remove_prefix(1);
        }
    }
    return path;
}

}  // namespace platen::engine
