#include "engine/linedata/records/framing_guess.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/datastream/stream/framing.hpp"
#include "engine/linedata/records/controls.hpp"
#include "engine/linedata/records/encoding.hpp"
#include "engine/linedata/records/record_cutter.hpp"

namespace platen::engine::linedata {
namespace {

constexpr int enough_lengths = 8;

// How many lengths lead to one another from the start. Ending just with the file is as good as enough.
int lengths_in_step(ReadAhead& input, const RecordForm& form) {
    std::uint64_t at = 0;
    std::uint64_t block_end = 0;
    for (int count = 0; count < enough_lengths; ++count) {
        ByteView rest = input.at(at, 2 * block_word_bytes + shortest_field_record);
        if (count != 0 && is_file_trailer(rest))
            return rest.empty() && input.at(at - 1, 1).empty() ? count : enough_lengths;
        if (form.has_block_words && at >= block_end) {
            if (rest.size() < block_word_bytes) return count;
            const std::uint32_t word = codecs::u32(rest, 0);
            const bool is_extended = rest[0] >= 0x80 && (word & 0xFFFF) != 0;
            if (!is_extended && (word & 0xFFFF) != 0) return count;
            block_end = at + (is_extended ? word & 0x7FFF'FFFF : word >> 16);
            at += block_word_bytes;
            rest = rest.subspan(block_word_bytes);
        }
        const auto extent = counted_extent(rest, form);
        if (!extent || (form.has_block_words && at + *extent > block_end)) return count;
        at += *extent;
    }
    return enough_lengths;
}

// How much of the variety in `kinds` the column explains, in rows of this length: an adjusted R squared.
double fit_of_columns(ByteView kinds, std::size_t length) {
    std::vector<std::uint32_t> sums(length);
    const std::size_t rows = kinds.size() / length;
    for (std::size_t row = 0; row < rows; ++row) {
        const ByteView cells = kinds.subspan(row * length, length);
        for (std::size_t column = 0; column < length; ++column) sums[column] += cells[column];
    }
    const auto count = static_cast<double>(rows * length);
    double ones = 0;
    double explained = 0;
    for (const double sum : sums) {
        ones += sum;
        explained += sum * sum / static_cast<double>(rows);
    }
    const double variety = ones - ones * ones / count;
    if (rows < 2 || variety <= 0) return 0;
    return 1 - (ones - explained) / (count - static_cast<double>(length)) / (variety / (count - 1));
}

bool is_usual_length(std::size_t length) {
    constexpr std::array<std::size_t, 9> usual{80, 81, 120, 121, 132, 133, 134, 150, 151};
    return std::ranges::find(usual, length) != usual.end();
}

// Full lines of prose line up only at their start, but that is still far more than chance gives.
bool stands_out(std::span<const double> fits, std::size_t length, std::size_t cells) {
    const double by_chance = std::sqrt(2.0 * static_cast<double>(length)) / static_cast<double>(cells);
    return fits[length] > std::max(fits[length - 2], fits[length + 2]) + 4 * by_chance;
}

// Whether, in rows of this length, anything lies at or past `column`.
bool has_marks_from(ByteView is_marked, std::size_t length, std::size_t column) {
    for (std::size_t at = 0; at < is_marked.size(); ++at) {
        if (is_marked[at] != 0 && at % length >= column) return true;
    }
    return false;
}

// Without a mark, Latin text shows by a null in every other byte.
RecordForm::Utf16 order_of_latin_text(std::string_view text) {
    using Utf16 = RecordForm::Utf16;
    constexpr std::size_t telling = 16;
    constexpr std::size_t shortest_word = 6;
    // Less must be letters, since binary numbers have such nulls too.
    const auto is_letter_or_null = [](char code) { return code == 0 || (code >= 'A' && code <= 'z'); };
    if (text.size() < telling &&
        (text.size() < shortest_word || !std::ranges::all_of(text, is_letter_or_null)))
        return Utf16::no;
    std::array<std::size_t, 2> nulls{};
    for (std::size_t at = 0; at < text.size(); ++at) nulls[at % 2] += text[at] == 0 ? 1 : 0;
    if (nulls[0] > text.size() / 3 && nulls[1] == 0) return Utf16::big_endian;
    return nulls[1] > text.size() / 3 && nulls[0] == 0 ? Utf16::little_endian : Utf16::no;
}

}  // namespace

bool find_lengths(ReadAhead& input, std::optional<RecordFraming> stated, RecordForm& form) {
    struct Kind {
        RecordFraming framing;
        bool counts_itself;
        bool has_block_words;
    };
    // Each would pass for a later one, so the first of equals wins.
    constexpr std::array kinds{Kind{RecordFraming::rdw, true, true}, Kind{RecordFraming::rdw, true, false},
                               Kind{RecordFraming::rdw, false, false},
                               Kind{RecordFraming::prefix, false, false},
                               Kind{RecordFraming::prefix, true, false}};
    // No text starts with a null, so less will do after one.
    const ByteView first = input.at(0, 1);
    const int needed = !first.empty() && first[0] == 0 ? 1 : enough_lengths / 2;
    int best = stated ? -1 : needed - 1;
    bool is_found = false;
    for (const Kind& kind : kinds) {
        if (stated && kind.framing != *stated) continue;
        const RecordForm trial{.framing = kind.framing,
                               .length_counts_itself = kind.counts_itself,
                               .has_block_words = kind.has_block_words};
        const int count = lengths_in_step(input, trial);
        const bool is_usual = kind.counts_itself == (kind.framing == RecordFraming::rdw);
        // A block that holds the whole file is also one record, which ends just with the file.
        const bool is_one_block = is_found && form.has_block_words && best > 1;
        if (count <= best || is_one_block || (!is_usual && count < enough_lengths / 2) ||
            (kind.has_block_words && count == 0))
            continue;
        best = count;
        is_found = true;
        form.framing = kind.framing;
        form.length_counts_itself = kind.counts_itself;
        form.has_block_words = kind.has_block_words;
    }
    return is_found;
}

void find_utf16(ByteView start, bool is_record, const LineOptions& options, RecordForm& form) {
    using Utf16 = RecordForm::Utf16;
    constexpr std::size_t most_controls = 2;
    const std::string_view text = codecs::as_text(start);
    const std::size_t big_mark = text.substr(0, most_controls + 2).find("\xFE\xFF");
    const std::size_t little_mark = text.substr(0, most_controls + 2).find("\xFF\xFE");
    if (std::min(big_mark, little_mark) <= most_controls) {
        form.utf16 = big_mark < little_mark ? Utf16::big_endian : Utf16::little_endian;
        form.narrow_bytes = std::min(big_mark, little_mark);
        return;
    }
    if (form.utf16 != Utf16::no) {
        // A control of one byte makes the first record's length odd.
        const std::string_view line_end(form.utf16 == Utf16::big_endian ? "\0\n" : "\n\0", 2);
        form.narrow_bytes = (is_record ? text.size() : std::min(text.size(), text.find(line_end))) % 2;
    } else {
        if (!is_record || text.size() % 2 == 0) form.utf16 = order_of_latin_text(text);
        if (form.utf16 == Utf16::no && !text.empty() && text[0] != 0) {
            const std::string_view line = is_record ? text : text.substr(0, text.find('\n'));
            if (line.size() > 1 && (!is_record || line.size() % 2 == 1))
                form.utf16 = order_of_latin_text(line.substr(1));
            if (form.utf16 != Utf16::no) form.narrow_bytes = 1;
        }
    }
    // A control and a table reference character leave the length even. As characters, they have nulls.
    if (form.utf16 != Utf16::no && form.narrow_bytes == 0 && options.table_references.value_or(false) &&
        text.size() >= most_controls && text[form.utf16 == Utf16::big_endian ? 0 : 1] != 0)
        form.narrow_bytes = most_controls;
}

std::optional<std::uint64_t> pass_leading_fields(ReadAhead& input, FieldWatch watch) {
    constexpr std::size_t step = 256;
    std::uint64_t end = 0;
    for (std::uint64_t at = 0; !watch.has_seen_enough(at);) {
        const ByteView rest = input.at(at, step);
        if (rest.empty()) return watch.needs_no_text() ? std::optional<std::uint64_t>(0) : std::nullopt;
        if (starts_with_field(rest)) {
            end = at += field_length_at(rest, 1) + 1;
            watch.take(field_id_at(rest, 1), end);
        } else if (is_filler(rest[0])) {
            at += std::ranges::find_if_not(rest, is_filler) - rest.begin();
        } else {
            if (watch.is_in_object() && !watch.expects_records()) break;
            return end;
        }
    }
    return std::nullopt;
}

TextStretch::TextStretch(ReadAhead& input, std::uint64_t start) : start_(start) {
    constexpr std::size_t wanted = 256 << 10;
    ByteView bytes = input.at(start, wanted);
    bytes_.assign(bytes.begin(), bytes.end());
    if (bytes.size() < wanted) {
        while (!bytes.empty() && is_file_trailer(bytes.last(1)) && bytes_.size() - bytes.size() < 3)
            bytes = bytes.first(bytes.size() - 1);
        file_bytes_ = start + bytes.size();
    }
    for (std::size_t at = 0; at < bytes_.size();) {
        if (const ByteView rest = codecs::tail(bytes_, at); starts_with_field(rest)) {
            field_starts_.push_back(at);
            at += field_length_at(rest, 1) + 1;
        } else {
            text_.push_back(bytes_[at++]);
        }
    }
}

std::string TextStretch::line_end(bool is_ebcdic) const {
    const auto count = [&](char code) { return std::ranges::count(codecs::as_text(text_), code); };
    if (is_ebcdic) {
        constexpr std::array ends{'\x15', '\x25', '\n'};
        const char end = *std::ranges::max_element(ends, {}, count);
        if (count(end) != 0) return {end};
    } else if (count('\n') != 0 && count('\n') * 100 >= count('\r')) {
        return "\n";
    }
    if (count('\r') != 0) return "\r";
    // EBCDIC's NL becomes this in a translation.
    if (!is_ebcdic && codecs::as_text(text_).find("\xC2\x85") != std::string_view::npos) return "\xC2\x85";
    return !is_ebcdic && count('\x85') > 1 ? "\x85" : "";
}

// Whether each record of this length would start with a carriage control, and not all with a blank.
bool TextStretch::has_controls_every(std::size_t length, bool is_ebcdic) const {
    constexpr std::size_t enough = 400;
    const std::uint8_t blank = is_ebcdic ? ebcdic_blank_code : ' ';
    const std::uint64_t end = file_bytes_ ? *file_bytes_ - start_ : bytes_.size();
    std::size_t records = 0;
    std::size_t ansi = 0;
    std::size_t machine = 0;
    std::size_t blanks = 0;
    for (std::size_t at = (length - start_ % length) % length; at < end && records < enough; at += length) {
        if (const ByteView rest = codecs::tail(bytes_, at); starts_with_field(rest)) {
            at += field_length_at(rest, 1) / length * length;
            continue;
        }
        ++records;
        ansi += ansi_controls(is_ebcdic)[bytes_[at]].is_known ? 1 : 0;
        machine += machine_controls()[bytes_[at]].is_known ? 1 : 0;
        blanks += bytes_[at] == blank ? 1 : 0;
    }
    return blanks < records && std::max(ansi, machine) >= records - records / 20;
}

// Text starts at the left of its record and is padded at the right, and tables have columns. So blanks line
// up at the right length, and at its multiples.
std::size_t TextStretch::record_length(bool is_ebcdic) const {
    constexpr std::size_t shortest = 16;
    constexpr std::size_t longest = 1024;
    constexpr std::size_t looked_at = 24 << 10;
    constexpr double least_fit = 0.08;
    const std::uint8_t blank = is_ebcdic ? ebcdic_blank_code : ' ';
    Bytes is_marked(std::min<std::uint64_t>(looked_at, file_bytes_ ? *file_bytes_ - start_ : bytes_.size()));
    for (std::size_t at = 0; at < is_marked.size(); ++at)
        is_marked[at] = bytes_[at] != blank && bytes_[at] != 0 ? 1 : 0;

    std::vector<double> fits(longest + 1);
    for (std::size_t length = shortest; length <= longest; ++length) {
        const auto starts_record = [&](std::size_t at) { return (start_ + at) % length == 0; };
        if (std::ranges::all_of(field_starts_, starts_record))
            fits[length] = std::max(fit_of_columns(is_marked, length), 1e-9);
    }
    // A few long rows can fit well by chance.
    const std::size_t with_four_rows = std::min(longest, is_marked.size() / 4);
    const double best_fit = std::max(least_fit, std::ranges::max(std::span(fits).first(with_four_rows + 1)));
    const auto divides = [&](std::size_t length) { return file_bytes_ && *file_bytes_ % length == 0; };
    std::size_t best = 0;
    double best_score = 0;
    for (std::size_t length = shortest; length <= longest; ++length) {
        if (fits[length] == 0) continue;
        const bool fits_well = fits[length] >= std::max(least_fit, best_fit / 3) ||
                               (is_usual_length(length) && best_fit < 2 * least_fit &&
                                fits[length] >= best_fit / 16 && stands_out(fits, length, is_marked.size()));
        if (!fits_well && !(is_usual_length(length) && divides(length))) continue;
        const bool has_controls = has_controls_every(length, is_ebcdic);
        const bool has_many_rows = is_marked.size() / length >= 8;
        const bool has_few_rows = is_marked.size() / length <= 4;
        if (fits_well ? !has_many_rows && !divides(length) && !is_usual_length(length)
                      : !has_controls && !has_few_rows)
            continue;
        // A multiple of the right length fits as well, or better where lines recur.
        if (best != 0 && length % best == 0) {
            const bool is_as_good = fits[best] > 0.8 * fits[length];
            const bool had_controls = has_controls_every(best, is_ebcdic);
            if ((had_controls && (2 * fits[best] > fits[length] || !has_many_rows)) ||
                (is_usual_length(best) && 2.5 * fits[best] > fits[length]) ||
                (!is_usual_length(length) && (is_as_good || had_controls)))
                continue;
            if (has_many_rows && 2.5 * fits[best] < fits[length]) best_score = 0;
        }
        const double for_being_usual = !is_usual_length(length)          ? 0
                                       : divides(length) || !file_bytes_ ? 0.6
                                                                         : 0.25;
        const double score = std::min(1.0, fits[length] / best_fit) + for_being_usual +
                             (divides(length) ? 0.6 : 0) + (has_controls ? 0.3 : 0);
        if (score <= best_score) continue;
        best = length;
        best_score = score;
    }
    // Short lines line up at half their length too, with a blank record after each.
    if (best != 0 && !is_usual_length(best) && is_usual_length(2 * best) &&
        (!file_bytes_ || divides(2 * best)) && start_ == 0 && !has_marks_from(is_marked, 2 * best, best))
        return 2 * best;
    return best;
}

}  // namespace platen::engine::linedata
