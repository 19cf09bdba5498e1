// What an ACIF parameter file says.
#pragma once

#include "engine/linedata/acif/indexing.hpp"
#include "engine/pages/page/line_options.hpp"

namespace platen::engine::linedata {

/// A parameter's value, and where it is given.
template <typename Value>
struct GivenValue {
    Value value{};
    ParameterPlace place;
};

struct AcifParameters {
    /// A line end by name, whose bytes depend on whether the data is EBCDIC.
    enum class Newline : std::uint8_t { lf, crlf };

    /// What the file states, and no defaults. `page_definition` is the name as it is written.
    LineOptions line_options;
    std::optional<Newline> newline;
    std::optional<GivenValue<bool>> controls_are_ebcdic;  ///< CCTYPE=A or Z
    std::optional<GivenValue<std::string>> form_definition;
    std::optional<GivenValue<std::string>> code_page;  ///< a number that Transcoder knows
    Indexing indexing;

    /// `encoding` is the one that the user has stated for the data, or empty. Throws Error: usage for wrong
    /// syntax, unreadable.
    [[nodiscard]] static AcifParameters read(const std::string& path, const std::string& encoding,
                                             Findings& findings);
    [[nodiscard]] static AcifParameters parse(codecs::ByteView file, const std::string& path,
                                              const std::string& encoding, Findings& findings);
};

[[nodiscard]] std::string bytes_of(AcifParameters::Newline newline, bool is_ebcdic);

}  // namespace platen::engine::linedata
