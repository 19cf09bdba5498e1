#include "engine/cli/commands/command.hpp"

#include <fmt/format.h>

#include <charconv>

#include "codecs/base/error.hpp"

namespace platen::engine {

std::vector<std::string> Arguments::values(std::string_view name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::optional<std::string> Arguments::value(std::string_view name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? std::nullopt : std::optional(found->second.back());
}

std::optional<std::int64_t> Arguments::integer(std::string_view name, std::int64_t least,
                                               std::int64_t most) const {
    const auto text = value(name);
    return text ? std::optional(parse_integer(name, *text, least, most)) : std::nullopt;
}

std::int64_t parse_integer(std::string_view what, std::string_view text, std::int64_t least,
                           std::int64_t most) {
    std::int64_t number = 0;
    const char* end = text.data() + text.size();
    const auto [stop, failure] = std::from_chars(text.data(), end, number);
    if (failure != std::errc() || stop != end || number < least || number > most) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            fmt::format("{} takes a whole number from {} to {}, not '{}'", what, least, most, text));
    }
    return number;
}

}  // namespace platen::engine
