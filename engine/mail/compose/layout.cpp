#include "engine/mail/compose/layout.hpp"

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
        const auto follows_a_word = [line](std::size_t at) {
            return at != std::u16string_view::npos && at > line.find_first_not_of(u' ');
        };
        std::size_t blank = line.rfind(u' ', columns);
        if (!follows_a_word(blank)) blank = line.rfind(no_break_space, columns);
        const bool between_words = follows_a_word(blank);
        lines.push_back(without_end_blanks(line.substr(0, between_words ? blank : columns)));
        line = without_indentation(line.substr(between_words ? blank + 1 : columns));
    }
    lines.push_back(line);
}

// The library searches bytes with vector instructions, but wider units one by one.
std::size_t line_length(std::u16string_view text) {
    const std::string_view bytes(reinterpret_cast<const char*>(text.data()), 2 * text.size());
    for (std::size_t at = bytes.find('\n'); at != std::string_view::npos; at = bytes.find('\n', at + 1)) {
        if (text[at / 2] == u'\n') return at / 2;
    }
    return text.size();
}

std::u16string_view take_line(std::u16string_view& text) {
    const std::size_t end = line_length(text);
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
