#include "engine/tasks/indexing/csv_cell.hpp"

#include <algorithm>
#include <array>

#include "codecs/base/ascii.hpp"

namespace platen::engine {
namespace {

// An exponent, a part of a time, or the start of a month's name.
bool may_stand_in_a_number(std::string_view word) {
    constexpr std::array<std::string_view, 7> marks{"e", "a", "am", "p", "pm", "t", "z"};
    constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                      "may",       "june",     "july",     "august",
                                                      "september", "october",  "november", "december"};
    return std::ranges::find(marks, word) != marks.end() ||
           (word.size() >= 3 &&
            std::ranges::any_of(months, [&](std::string_view month) { return month.starts_with(word); }));
}

bool is_like_a_number(std::string_view value) {
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
    const std::string lower = codecs::lower_case(value);
    if (lower == "true" || lower == "false") return true;
    if (lower.find_first_of("0123456789") == std::string::npos ||
        lower.find_first_of("\"\r\n") != std::string::npos)
        return false;
    for (std::size_t start = lower.find_first_of(letters); start != std::string::npos;) {
        const std::size_t end = lower.find_first_not_of(letters, start);
        if (!may_stand_in_a_number(std::string_view(lower).substr(start, end - start))) return false;
        start = lower.find_first_of(letters, end);
    }
    return true;
}

// Where lists are parted by semicolons, a spreadsheet overlooks our quotation marks. It then starts a cell
// after each semicolon and line end in a value.
std::string with_inner_cells_disarmed(std::string_view value) {
    const auto is_among = [](char letter, std::string_view letters) {
        return letters.find(letter) != std::string_view::npos;
    };
    std::string text;
    bool starts_cell = false;
    for (const char letter : value) {
        if (starts_cell && is_among(letter, "=+-@'")) text += '\'';
        starts_cell = is_among(letter, ";\r\n") || (starts_cell && is_among(letter, " \t\""));
        text += letter;
    }
    return text;
}

}  // namespace

// Some spreadsheets pass over blanks first.
bool is_like_a_formula(std::string_view cell) {
    const std::size_t first = cell.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && cell.find_first_of("=+-@") == first;
}

std::string csv_text_cell(std::string_view value) {
    constexpr std::size_t longest_text_in_a_formula = 255;
    std::string text = with_inner_cells_disarmed(value);
    const bool is_number = is_like_a_number(value);
    if (is_like_a_formula(value) || value.starts_with('\'') ||
        (is_number && text.size() > longest_text_in_a_formula)) {
        text.insert(0, 1, '\'');
    } else if (is_number) {
        text = "=\"" + text + '"';
    }
    if (text.find_first_of("\",;\t\r\n") == std::string::npos) return text;
    std::string field = "\"";
    for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
    return field + '"';
}

}  // namespace platen::engine
