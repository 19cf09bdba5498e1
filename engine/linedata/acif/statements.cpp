#include "engine/linedata/acif/statements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "engine/fonts/codepages/text_input.hpp"
#include "engine/linedata/acif/items.hpp"
#include "engine/report/printable.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t card_columns = 80;
constexpr std::size_t sequence_columns = 8;
constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view parameter_blanks = " \t";

std::string_view without_blanks(std::string_view text) {
    text = text.substr(0, text.find_last_not_of(parameter_blanks) + 1);
    return text.substr(std::min(text.find_first_not_of(parameter_blanks), text.size()));
}

std::string ebcdic_parameter_text(codecs::ByteView file, const Transcoder* ebcdic) {
    // The two code pages that z/OS is usually set to differ in where they keep the square brackets.
    constexpr std::uint8_t left_bracket_of_1047 = 0xAD;
    constexpr std::array<std::uint8_t, 3> line_ends{0x15, 0x25, 0x0A};
    constexpr std::uint8_t line_feed = 0x25;
    const auto guess = Transcoder::open(std::ranges::count(file, left_bracket_of_1047) != 0 ? "1047" : "37");
    codecs::Bytes bytes(file.begin(), file.end());
    for (const std::uint8_t line_end : line_ends) std::ranges::replace(bytes, line_end, line_feed);
    if (ebcdic != nullptr) return ebcdic->decode(bytes);
    return guess ? guess->decode(bytes) : std::string();
}

std::string other_parameter_text(codecs::ByteView file) {
    codecs::MemorySource source(file);
    TextInput input(source, "");
    std::string text;
    while (input.read(text)) continue;
    if (input.known() || tally_utf8(text).faults == 0) return text;
    const auto latin = Transcoder::open("windows-1252");
    return latin ? latin->decode(codecs::as_bytes(text)) : text;
}

std::size_t after_characters(std::string_view text, std::size_t count) {
    std::size_t at = 0;
    for (; at < text.size() && count != 0; --count) {
        for (++at; at < text.size() && continues_character(text[at]);) ++at;
    }
    return at;
}

// A member's name or level may stand in front of the number.
std::string_view without_sequence_number(std::string_view line) {
    constexpr std::size_t least_digits = 4;
    line = line.substr(0, line.find_last_not_of(parameter_blanks) + 1);
    if (characters_in(line) != card_columns) return line;
    const std::string_view last = line.substr(line.size() - sequence_columns);
    const bool is_number =
        last.find_first_not_of(" 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") == nowhere &&
        last.substr(sequence_columns - least_digits).find_first_not_of("0123456789") == nowhere;
    // A long path may end in digits by chance. A card's statement stops short of its number, or at a sign.
    const std::string_view before = line.substr(0, line.size() - sequence_columns);
    const bool is_apart = std::string_view(" ,')/").find(before.back()) != nowhere;
    const bool is_all_digits = last.find_first_not_of("0123456789") == nowhere;
    return is_number && (is_apart || is_all_digits) ? before : line;
}

// The NAME of a line that starts NAME=, in upper case; empty for any other line.
std::string leading_name(std::string_view text) {
    const std::size_t equals = text.find('=');
    const std::string_view name = without_blanks(text.substr(0, equals));
    const bool is_name =
        codecs::lower_case(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == nowhere;
    return equals != nowhere && is_name ? in_capitals(name) : std::string();
}

// ACIF ends a line at /*, closed or not. Remarks that follow a closed comment are therefore dropped, but what
// plainly is a statement, or the rest of one, is kept.
bool goes_on_after_comment(std::string_view before, std::string_view after) {
    before = without_blanks(before);
    after = without_blanks(after);
    if (after.empty()) return false;
    if (after.starts_with("/*") || after.find_first_of(",)=") == 0) return true;
    return before.empty() ? !leading_name(after).empty()
                          : std::string_view(",(=").find(before.back()) != nowhere;
}

struct BareLine {
    std::string text;  // with a blank for each character of a comment
    int open_brackets = 0;
    bool opens_comment = false;
};

BareLine without_comments(std::string_view line) {
    constexpr std::string_view no_break_space = "\u00A0";  // in what was copied from a manual
    BareLine bare;
    char quote = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char next = line[at];
        if (quote != 0) {
            if (next == quote) quote = 0;
        } else if (next == '\'' || next == '"') {
            quote = next;
        } else if (next == '(' || next == ')') {
            bare.open_brackets += next == '(' ? 1 : -1;
        } else if (line.substr(at).starts_with(no_break_space)) {
            bare.text += ' ';
            at += no_break_space.size() - 1;
            continue;
        } else if (line.substr(at).starts_with("/*")) {
            const std::size_t end = line.find("*/", at + 2);
            bare.opens_comment = end == nowhere;
            if (end == nowhere || !goes_on_after_comment(bare.text, line.substr(end + 2))) break;
            bare.text.append(characters_in(line.substr(at, end + 2 - at)), ' ');
            at = end + 1;
            continue;
        }
        bare.text += next;
    }
    return bare;
}

// A comment runs over several lines only if one of them ends with */ before another comment begins.
std::size_t last_line_of_comment(const std::vector<std::string>& lines, std::size_t first) {
    for (std::size_t index = first + 1; index < lines.size(); ++index) {
        const std::string_view line = without_blanks(without_sequence_number(lines[index]));
        if (line.find("/*") != nowhere) break;
        if (line.ends_with("*/")) return index;
    }
    return first;
}

bool continues_statement(const Statement& statement, int open_brackets, std::string_view line) {
    if (line.starts_with(',') || line.starts_with('(') || line.starts_with(')')) return true;
    const std::string_view before = without_blanks(statement.parts.back().text);
    const std::string name = leading_name(line);
    if (name.empty()) return before.empty() || before.ends_with(',') || open_brackets > 0;
    // So that a stray comma or bracket does not swallow the next parameter.
    constexpr std::array<std::string_view, 12> inner_names{
        "ALLOWMULTIPLEVALUES", "BASE",  "BREAK",   "DEFAULT", "MASK", "NEWLINE", "OFFSET", "ORDER",
        "RECORDRANGE",         "REGEX", "TRIGGER", "TYPE"};
    return (before.ends_with(',') || open_brackets > 0) && std::ranges::count(inner_names, name) != 0;
}

}  // namespace

Finding ParameterPlace::of(Finding finding) const {
    finding.source = file;
    finding.line = line;
    finding.column = column;
    return finding;
}

void ParameterPlace::refuse(const std::string& message) const {
    throw codecs::Error(codecs::ErrorKind::usage, printable(message),
                        {fmt::format("{}:{}:{}", file, line, column)});
}

std::vector<std::string> parameter_lines(codecs::ByteView file, const Transcoder* ebcdic) {
    const std::string whole =
        reads_as_ebcdic(file) ? ebcdic_parameter_text(file, ebcdic) : other_parameter_text(file);
    // Transfers leave a line end, or DOS's end of file, behind the last card.
    std::string_view text = whole;
    text = text.substr(0, text.find_last_not_of(std::string_view("\r\n\x1A\0", 4)) + 1);
    const bool is_deck = text.find_first_of("\r\n") == nowhere && characters_in(text) % card_columns == 0;
    std::vector<std::string> lines;
    while (!text.empty()) {
        const std::size_t end = is_deck ? after_characters(text, card_columns)
                                        : std::min(text.find_first_of("\r\n"), text.size());
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(end);
        if (text.starts_with('\r')) text.remove_prefix(1);
        if (text.starts_with('\n')) text.remove_prefix(1);
    }
    return lines;
}

std::vector<Statement> statements_in(const std::vector<std::string>& lines, const std::string& path) {
    constexpr std::size_t longest_line = 4096;
    constexpr std::size_t most_quoted = 30;
    std::vector<Statement> statements;
    int open_brackets = 0;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        ParameterPlace place{path, index + 1, 1};
        if (lines[index].size() > longest_line) place.refuse("the line is too long for a parameter file");
        const std::string_view line = without_sequence_number(lines[index]);
        if (without_blanks(line).find_first_of("*#") == 0) continue;
        if (line.starts_with(job_control)) {
            statements.push_back({place, std::string(job_control), {{place, std::string(job_control)}}});
            open_brackets = 0;
            continue;
        }
        const BareLine bare = without_comments(line);
        const std::string_view text = without_blanks(bare.text);
        if (text.empty() && bare.opens_comment) index = last_line_of_comment(lines, index);
        if (text.empty()) continue;
        if (!statements.empty() && continues_statement(statements.back(), open_brackets, text)) {
            statements.back().parts.push_back({place, bare.text});
            open_brackets += bare.open_brackets;
            continue;
        }
        place.column += bare.text.find_first_not_of(parameter_blanks);
        std::string name = leading_name(text);
        if (name.empty()) {
            place.refuse(fmt::format("expected an ACIF parameter, as NAME=value, found \"{}\"",
                                     text.substr(0, after_characters(text, most_quoted))));
        }
        const std::size_t value = bare.text.find('=') + 1;
        statements.push_back(
            {place, std::move(name), {{{path, place.line, value + 1}, bare.text.substr(value)}}});
        open_brackets = bare.open_brackets;
    }
    return statements;
}

}  // namespace platen::engine::linedata
