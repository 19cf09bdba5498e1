// Cuts an ACIF parameter file into its statements, NAME=value, without comments and sequence numbers.
#pragma once

#include <string>
#include <vector>

#include "codecs/base/bytes.hpp"
#include "engine/linedata/acif/transcoder.hpp"
#include "engine/report/finding.hpp"

namespace platen::engine::linedata {

struct ParameterPlace {
    std::string file;
    std::uint64_t line = 0;    ///< from 1
    std::uint64_t column = 0;  ///< in characters, from 1

    /// The finding, placed here.
    [[nodiscard]] Finding of(Finding finding) const;
    /// Throws Error (usage).
    [[noreturn]] void refuse(const std::string& message) const;
};

/// The name of a Statement that stands for a line of JCL.
inline constexpr std::string_view job_control = "//";

struct Statement {
    /// What one line holds of the value.
    struct Part {
        ParameterPlace place;
        std::string text;
    };

    ParameterPlace place;
    std::string name;  ///< in upper case
    std::vector<Part> parts;
};

/// The file's lines, in UTF-8. `ebcdic` is for a file in EBCDIC; if it is null, the code page is guessed.
[[nodiscard]] std::vector<std::string> parameter_lines(codecs::ByteView file, const Transcoder* ebcdic);
/// Throws Error (usage) for a line that belongs to no statement.
[[nodiscard]] std::vector<Statement> statements_in(const std::vector<std::string>& lines,
                                                   const std::string& path);

}  // namespace platen::engine::linedata
