// Where a conversion takes tags from besides the job, and where it lists the documents that it has written.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace platen::engine {

/// A tag whose value is the text in an area of the page.
struct AreaTag {
    std::string name;
    double x = 0;  ///< these four in inches, from the top left of the output page
    double y = 0;
    double width = 0;
    double height = 0;
    /// In RE2's syntax. The value is its first group, or else its match. Empty for all the text.
    std::string pattern;

    /// From NAME=X,Y,W,H[,REGEX]. Throws Error (usage).
    [[nodiscard]] static AreaTag parse(std::string_view text);
};

enum class IndexFormat : std::uint8_t { csv, json, generic };

/// By the extension: .csv, .json or .ind. Throws Error (usage).
[[nodiscard]] IndexFormat index_format_of(const std::string& path);

struct IndexOptions {
    std::vector<AreaTag> tags;
    std::string break_on;        ///< the name of a tag: a page group starts where its value changes
    std::string document_index;  ///< a file with a MO:DCA document index, to use in place of the job's own
    std::string index_file;      ///< to write, with an entry for each document

    /// Throws Error (usage).
    void check() const;
    /// Changes with any of them that could change an output, but not with what a file holds. Empty if none is
    /// set.
    [[nodiscard]] std::string id() const;
};

}  // namespace platen::engine
