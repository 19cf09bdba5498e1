#include "engine/compose/layout.hpp"

#include <algorithm>

namespace platen::engine::layout {
namespace {

std::u16string_view without_indentation(std::u16string_view line) {
    return line.substr(std::min(line.find_first_not_of(u' '), line.size()));
}

std::u16string_view without_end_blanks(std::u16string_view line) {
    return line.substr(0, line.find_last_not_of(u' ') + 1);
}

void wrap_line(std::u16string_view line, std::size_t columns, Lines& lines) {
    while (line.size() > columns) {
        const std::size_t blank = line.rfind(u' ', columns);
        const bool between_words = blank != std::u16string_view::npos && blank > line.find_first_not_of(u' ');
        const std::size_t end = between_words ? blank : columns;
        lines.push_back(without_end_blanks(line.substr(0, end)));
        line = without_indentation(line.substr(end));
    }
    lines.push_back(line);
}

std::u16string_view take_line(std::u16string_view& text) {
    const std::size_t end = std::find(text.begin(), text.end(), u'\n') - text.begin();
    const std::u16string_view line = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return without_end_blanks(line);
}

}  // namespace

void wrap_text(std::u16string_view text, std::size_t columns, Lines& lines) {
    lines.clear();
    while (!text.empty()) wrap_line(take_line(text), columns, lines);
    while (!lines.empty() && lines.back().empty()) lines.pop_back();
}

void wrap_address(std::u16string_view text, std::size_t columns, Lines& lines) {
    lines.clear();
    while (!text.empty()) {
        const std::u16string_view line = without_indentation(take_line(text));
        if (!line.empty()) wrap_line(line, columns, lines);
    }
}

}  // namespace platen::engine::layout
