#include "engine/linedata/acif/pattern.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include <array>

#include "codecs/base/error.hpp"

namespace platen::engine::linedata {

Pattern::Pattern(std::string_view expression) {
    constexpr std::int64_t most_pattern_bytes = 2 << 20;  // its program, and the states that searches keep
    re2::RE2::Options options;
    options.set_log_errors(false);
    options.set_max_mem(most_pattern_bytes);
    compiled_ =
        std::make_shared<const re2::RE2>(re2::StringPiece(expression.data(), expression.size()), options);
    if (compiled_->ok()) return;
    const bool backtracks = compiled_->error_code() == re2::RE2::ErrorBadPerlOp ||
                            compiled_->error_code() == re2::RE2::ErrorBadEscape;
    throw codecs::Error(
        codecs::ErrorKind::usage,
        fmt::format("the regular expression '{}' cannot be used: {}{}", expression, compiled_->error(),
                    backtracks ? " (RE2's syntax has no back references or look-around)" : ""));
}

std::optional<Pattern::Match> Pattern::search(std::string_view text, Start start) const {
    std::array<re2::StringPiece, 2> parts;
    const int count = compiled_->NumberOfCapturingGroups() > 0 ? 2 : 1;
    const auto anchor = start == Start::anywhere ? re2::RE2::UNANCHORED : re2::RE2::ANCHOR_START;
    if (!compiled_->Match({text.data(), text.size()}, 0, text.size(), anchor, parts.data(), count))
        return std::nullopt;
    const re2::StringPiece& value = parts.at(count - 1);
    return Match{{parts[0].data(), parts[0].size()}, {value.data(), value.size()}};
}

}  // namespace platen::engine::linedata
