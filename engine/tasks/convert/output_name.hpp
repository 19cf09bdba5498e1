// The name of an output, or the pattern for many.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace platen::engine {

/// In a pattern, %d (or %04d) stands for the page number, %s for the value of the --split-by tag, and %% for
/// %.
class OutputName {
public:
    explicit OutputName(std::string pattern);
    /// A pattern that stands for exactly `text`.
    [[nodiscard]] static std::string literal(std::string_view text);

    [[nodiscard]] bool numbers_pages() const { return numbers_pages_; }
    [[nodiscard]] bool names_parts() const { return names_parts_; }
    [[nodiscard]] std::string path(std::uint64_t page, std::string_view part) const;

private:
    std::string pattern_;
    bool numbers_pages_ = false;
    bool names_parts_ = false;
};

}  // namespace platen::engine
