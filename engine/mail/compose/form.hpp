// A block of a message with {column} blanks in it, prepared once and filled for each row.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/mail/compose/job.hpp"
#include "engine/mail/compose/repertoire.hpp"

namespace platen::engine {

/// What filling the blocks of one message met with; each member keeps the first of its kind.
struct FillFaults {
    std::optional<char32_t> lacking;
    std::optional<std::size_t> empty_column;  ///< its value is needed
    std::optional<std::size_t> empty_line;    ///< a column whose address line was dropped for being empty
};

class Form {
public:
    enum class Kind : std::uint8_t { text, address };

    /// Adds the names in braces to `columns`; where that is null, braces are plain text. Throws as read_job
    /// does for a brace without its fellow.
    Form(const JobText& block, Kind kind, std::vector<std::string>* columns, Repertoire& repertoire,
         const std::string& job_path);

    /// Replaces `out`. `values` go with the columns, and are never searched for braces. Tabs become blanks.
    void fill(std::span<const std::string> values, Repertoire& repertoire, std::u16string& out,
              FillFaults& faults) const;

private:
    enum class IfEmpty : std::uint8_t { refuse, drop_line, allow };
    struct Blank {
        std::size_t at = 0;  // in `fixed_`
        std::size_t column = 0;
        IfEmpty if_empty = IfEmpty::refuse;
    };

    void add_fixed(std::string_view text, Repertoire& repertoire);

    std::u16string fixed_;
    std::vector<Blank> blanks_;
    std::optional<char32_t> lacking_;
    bool has_tabs_ = false;
};

}  // namespace platen::engine
