// A line of plain text as a typewriter would take it: tabs, backspaces, carriage returns and form feeds act.
#pragma once

#include <vector>

#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

class TypedLine {
public:
    /// What is printed in one pass, from the first column on.
    struct Pass {
        std::size_t form_feeds = 0;  ///< before it. Without any, a later pass prints over the one before
        std::size_t start = 0;       ///< in the line
        std::size_t end = 0;
        Bytes text;
    };

    explicit TypedLine(RecordForm::Family family);

    /// Whether the text holds anything that acts.
    [[nodiscard]] bool has_controls(ByteView text) const;
    /// There is at least one pass. The last has no text if a form feed ends the line.
    [[nodiscard]] std::span<const Pass> type(ByteView text);

private:
    void strike(ByteView character);
    void end_pass(std::size_t end);

    bool is_utf8_;
    std::uint8_t blank_;
    std::uint8_t tab_;
    std::uint8_t backspace_;
    std::uint8_t underscore_;
    std::vector<std::vector<ByteView>> layers_;  // a character for each column; empty for a blank
    std::size_t column_ = 0;
    std::size_t form_feeds_ = 0;
    std::size_t start_ = 0;
    std::vector<Pass> passes_;
};

}  // namespace platen::engine::linedata
