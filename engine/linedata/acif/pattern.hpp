// A regular expression from the user. RE2 runs it, so a search takes time in proportion to the text.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

namespace re2 {
class RE2;
}

namespace platen::engine::linedata {

/// Copies share one compiled expression, and threads may search with it at the same time. All text is UTF-8.
class Pattern {
public:
    /// Throws Error (usage), saying what is wrong with `expression`.
    explicit Pattern(std::string_view expression);

    struct Match {
        std::string_view whole;
        std::string_view value;  ///< the first group, if the expression has one; otherwise `whole`
    };
    enum class Start : std::uint8_t { anywhere, at_first_character };

    /// The leftmost match, as parts of `text`.
    [[nodiscard]] std::optional<Match> search(std::string_view text, Start start = Start::anywhere) const;

private:
    std::shared_ptr<const re2::RE2> compiled_;
};

}  // namespace platen::engine::linedata
