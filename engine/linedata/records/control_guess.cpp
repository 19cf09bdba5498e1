#include "engine/linedata/records/control_guess.hpp"

#include <algorithm>
#include <charconv>

#include "engine/linedata/records/controls.hpp"
#include "engine/linedata/records/encoding.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::uint8_t most_fonts = 4;
constexpr std::uint8_t ebcdic_zero = 0xF0;

bool is_ascii_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool is_ascii_capital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

bool is_ascii_letter(char letter) {
    return is_ascii_capital(letter) || (letter >= 'a' && letter <= 'z');
}

std::string start_in_ascii(ByteView record, bool is_ebcdic) {
    constexpr std::size_t enough = 15;
    std::string text(codecs::as_text(record).substr(0, enough));
    for (char& letter : text) letter = is_ebcdic && letter != '\f' ? ascii_of_ebcdic(letter) : letter;
    return text;
}

enum class Reading : std::uint8_t { either, control, text };

// For a line that starts with an ANSI control other than a blank. A control runs into its text, as in
// "1REPORT" or "0   TOTAL", in a way that a number or a dash does not.
Reading reading_of(std::string_view line) {
    const std::string_view rest = line.substr(1);
    const char next = rest.empty() ? ' ' : rest[0];
    const std::size_t blanks = std::min(rest.size(), rest.find_first_not_of(' '));
    if (is_ascii_capital(line[0])) return next >= 'a' && next <= 'z' ? Reading::text : Reading::either;
    if (line[0] == '+')
        return rest.find_first_not_of(" _") == std::string_view::npos ? Reading::control : Reading::either;
    if (line[0] == '-') {
        if (blanks == 1 && rest.size() > 1) return Reading::text;
        return is_ascii_capital(next) ? Reading::control : Reading::either;
    }
    const std::string_view word =
        rest.substr(0, std::ranges::find_if_not(rest, is_ascii_letter) - rest.begin());
    if (word == "st" || word == "nd" || word == "rd" || word == "th" || word == "x" || word == "am" ||
        word == "pm")
        return Reading::text;
    if (word.size() > 1 && word.find_first_not_of("ABCDEFabcdef") != std::string_view::npos)
        return Reading::control;
    if (std::string_view(".,):/;\t%").find(next) != std::string_view::npos && !rest.starts_with("//"))
        return Reading::text;
    if (line[0] > '1') return blanks == 1 ? Reading::text : Reading::either;
    if (blanks == rest.size() || blanks > 1 || next == '*' || next == '-' || next == '=')
        return Reading::control;
    const bool shouts =
        blanks == 1 && rest.size() > 2 && is_ascii_capital(rest[1]) && is_ascii_capital(rest[2]);
    return shouts || (blanks == 1 && line[0] == '0' && is_ascii_letter(rest[1])) ? Reading::control
                                                                                 : Reading::either;
}

struct AnsiCensus {
    std::size_t unknown = 0;
    std::size_t blanks = 0;
    std::size_t spacings = 0;  // other than the blank
    std::size_t page_starts = 0;
    std::size_t page_starts_in_a_row = 0;
    std::size_t for_control = 0;
    std::size_t for_text = 0;
    bool starts_with_page = false;

    AnsiCensus(std::span<const ByteView> records, bool is_ebcdic) {
        std::optional<std::uint64_t> last_number;
        char last = 0;
        // What may be table reference characters stand between the controls and their text.
        const bool has_references = holds_table_references(records, 1, is_ebcdic);
        for (const ByteView record : records) {
            const std::string line = start_in_ascii(record, is_ebcdic);
            const std::size_t indent = std::min(line.size(), line.find_first_not_of(' '));
            std::uint64_t number = 0;
            const bool has_number =
                std::from_chars(line.data() + indent, line.data() + line.size(), number).ec == std::errc{};
            const bool counts_on = has_number && last_number && number == *last_number + 1;
            if (has_number) last_number = number;

            const char first = line[0];
            if (first == ' ' || first == '\f') {
                ++blanks;
            } else if (!ansi_controls(false)[static_cast<std::uint8_t>(first)].is_known) {
                ++unknown;
            } else {
                Reading reading = reading_of(line);
                if (has_references && line.size() > 2 && is_ascii_letter(line[2]))
                    reading = reading_of(first + line.substr(2));
                // "0" and then "1" are no count, and neither are "1NAME" and "2STREET".
                if (counts_on && number > 1 && (line.size() == 1 || !is_ascii_letter(line[1])))
                    reading = Reading::text;
                for_control += reading == Reading::control ? 1 : 0;
                for_text += reading == Reading::text ? 1 : 0;
                spacings += first == '0' || first == '-' || first == '+' ? 1 : 0;
                page_starts += first == '1' ? 1 : 0;
                page_starts_in_a_row += first == '1' && last == '1' ? 1 : 0;
                if (last == 0) starts_with_page = first == '1' && reading != Reading::text;
            }
            last = first;
        }
    }
};

std::size_t known_controls(std::span<const ByteView> records, const ControlTable& table) {
    return std::ranges::count_if(records, [&](ByteView record) { return table[record[0]].is_known; });
}

// Its lines start with blanks, dashes and plus signs too.
bool is_unified_diff(std::span<const ByteView> records) {
    return std::ranges::adjacent_find(records, [](ByteView record, ByteView next) {
               return codecs::as_text(record).starts_with("+++ ") &&
                      codecs::as_text(next).starts_with("@@ -");
           }) != records.end();
}

// Many machine controls are letters too, and one is ASCII's tab. The others cannot start a line of text.
bool has_machine_controls(std::span<const ByteView> records, bool is_ebcdic, bool leans_to_control) {
    const std::size_t known = known_controls(records, machine_controls());
    const std::size_t telling = std::ranges::count_if(records, [&](ByteView record) {
        const std::uint8_t code = record[0];
        if (!machine_controls()[code].is_known) return false;
        if (is_ebcdic) return (code < ebcdic_blank_code && code != 0x05) || code == 0x8B;
        return (code < ' ' && code != '\x1B' && (code != '\t' || leans_to_control)) || code == 0x89 ||
               code == 0x8B;
    });
    return telling != 0 && known * 3 >= records.size() * 2;
}

}  // namespace

ControlGuess guess_control(std::span<const ByteView> records, bool is_ebcdic, bool leans_to_control) {
    const std::size_t count = records.size();
    if (has_machine_controls(records, is_ebcdic, leans_to_control))
        return {CarriageControl::machine, count > 1, true};

    if (records.empty() || is_unified_diff(records)) return {};

    const AnsiCensus census(records, is_ebcdic);
    const bool opens_well = census.starts_with_page && census.for_control > 0;
    const bool has_few_unknown =
        census.unknown * 10 <= count ||
        (opens_well && (census.unknown * 4 <= count || (census.unknown == 1 && count > 2)));
    const bool is_voted =
        census.for_control > census.for_text && (opens_well || census.for_control * 2 > census.unknown);
    const bool has_pages = census.starts_with_page && census.page_starts > 1 && census.unknown == 0 &&
                           census.for_text == 0 && census.page_starts_in_a_row == 0 && census.blanks > 0 &&
                           census.blanks + census.spacings + census.page_starts == count;
    if (has_few_unknown && (is_voted || has_pages)) return {CarriageControl::ansi, true, true};

    const bool is_possible = census.unknown * 10 <= count;
    const bool reads_as_text = census.for_text * 4 > count - census.blanks;
    const bool has_spacing = census.blanks != 0 || (census.starts_with_page && census.spacings != 0);
    if (leans_to_control && census.unknown * 50 <= count && has_spacing && !reads_as_text)
        return {CarriageControl::ansi, false, true};
    // Letters and labels have a page for each record. Account numbers may all start with 1 too.
    const auto goes_on_with_digit = [&](ByteView record) {
        return record.size() > 1 && is_ascii_digit(start_in_ascii(record, is_ebcdic)[1]);
    };
    if (leans_to_control && start_in_ascii(records[0], is_ebcdic)[0] == '1' &&
        census.blanks + census.spacings + census.page_starts == count) {
        if (std::ranges::all_of(records, goes_on_with_digit))
            return {CarriageControl::none, false, true, true};
        return {CarriageControl::ansi, false, true};
    }
    const bool is_doubtful =
        (census.unknown == 0 && has_spacing && census.blanks < count && !reads_as_text) ||
        (opens_well && is_voted && census.unknown * 2 <= count);
    return {CarriageControl::none, false, is_possible, is_doubtful};
}

bool has_foreign_ansi(std::span<const ByteView> records, bool is_ebcdic) {
    const std::size_t foreign = known_controls(records, ansi_controls(!is_ebcdic));
    return foreign * 10 >= records.size() * 9 &&
           known_controls(records, ansi_controls(is_ebcdic)) * 10 < records.size();
}

bool shows_foreign_ansi(std::span<const ByteView> records, bool is_ebcdic) {
    const auto one_starts_with = [&](std::uint8_t code) {
        return std::ranges::any_of(records, [&](ByteView record) { return record[0] == code; });
    };
    return one_starts_with(is_ebcdic ? '1' : ebcdic_zero + 1) &&
           one_starts_with(is_ebcdic ? ' ' : ebcdic_blank_code) && has_foreign_ansi(records, is_ebcdic);
}

bool holds_table_references(std::span<const ByteView> records, std::size_t column, bool is_ebcdic) {
    const std::uint8_t zero = is_ebcdic ? ebcdic_zero : '0';
    return std::ranges::all_of(records, [&](ByteView record) {
        const std::uint8_t code = column < record.size() ? record[column] : 0;
        return code < most_fonts || (code >= zero && code < zero + most_fonts);
    });
}

Likelihood guess_table_references(std::span<const ByteView> records, std::size_t column, bool is_ebcdic,
                                  const LineOptions& options, bool has_definition) {
    constexpr std::size_t many = 8;
    if (!holds_table_references(records, column, is_ebcdic)) return Likelihood::no;
    const std::uint8_t zero = is_ebcdic ? ebcdic_zero : '0';
    std::size_t count = 0;
    std::size_t binary = 0;
    std::size_t zeros = 0;
    std::size_t in_numbers = 0;
    for (const ByteView record : records) {
        if (record.size() <= column) continue;
        const std::uint8_t code = record[column];
        ++count;
        binary += code < most_fonts ? 1 : 0;
        zeros += code == zero ? 1 : 0;
        const std::string rest = start_in_ascii(record.subspan(column + 1), is_ebcdic);
        in_numbers += !rest.empty() && (is_ascii_digit(rest[0]) || rest.find_first_of(".,):/") == 0) ? 1 : 0;
    }
    if (count < 2 || (binary != count && in_numbers * 2 > count)) return Likelihood::no;
    // With a page definition, such a column is as likely to be a record's type, or a binary number.
    if (options.fonts.size() > 1 || (binary == count && !has_definition)) return Likelihood::firm;
    if (column == 0) return Likelihood::no;
    if (binary != count && zeros * 2 < count) return count >= many ? Likelihood::perhaps : Likelihood::no;
    return !has_definition && count >= many && zeros < count ? Likelihood::firm : Likelihood::perhaps;
}

}  // namespace platen::engine::linedata
