#include "codecs/ordering/row_code.hpp"

#include <algorithm>

#include "codecs/fax/end_of_line.hpp"

namespace platen::codecs::ordering {
namespace {

/// Table II.
using ZeroCode = RunCode<27, CodeTable<11, 16, 9>>;
constexpr ZeroCode zero_code{
    "01110111 11 010 100 0001 1011 01101 00111 "
    "011111 011100 000001 101000 0111010 0110000 0000100 0010111 "
    "1010010 01111000 01100110 01100010 00001100 00001011 00001010 00000001 "
    "00000011 00100111 00100110 00100101 00100011 00100000 00100010 00101011 "
    "00101010 10100110 10101000 011110101 011110010 011101101 011001110 011001010 "
    "011001001 011001011 011001000 000000101 000011010 000000001 001001000 001011001 "
    "001000011 101001111 001000010 001011000 0111101110 0111101111 101010011 101001110 "
    "0111101101 0111100111 101010110 101010010 0111101001 0111101000 101010111 001011011",
    "00110 101011 0000111 0010100 01100011 10101010 011101100 "
    "000000100 001001001 0111101100 0111100110 0000110110 0000110111 0010110100 "
    "0010110101 01100111110 01100111101 01100111111 01100111100 000000000111 000000000100 "
    "000000000110 0000000001011 00000000010100 000000000101011 0000000001010101 0000000001010100"};

/// The make-up word that is repeated in rows wider than the paper's. That for 1728 ends in two zeros, which
/// with the nine that begin the next word would be an EOL.
constexpr int repeated_zeros = 1664;

/// Table III: the make-up word, then the runs 1 to 10. The paper prints the make-up word for the run of 8
/// too; that run has the one word left free.
constexpr auto one_words =
    code_words<11>("0000011110 1 01 001 0001 00001 0000010 00000110 000001110 00000111110 00000111111");
constexpr int ones_made_up = 10;
constexpr auto one_table = [] {
    CodeTable<7, 11, 5> table;
    for (unsigned run = 0; run < one_words.size(); ++run) table.add(one_words[run], run);
    return table;
}();

/// The special words are the first two make-up words for zeros, which an EOL cannot otherwise follow.
enum SpecialWord : std::uint8_t { all_zeros = 64, only_last_one = 128 };

CodeWord special_word(SpecialWord which, RowKind kind) {
    return kind == RowKind::ordered ? zero_code.make_up(which) : fax::run_codes[0].make_up(which);
}

bool is_alone(CodeWord word, BitReader reader) {
    return reader.read(word.length) == word.bits && fax::before_eol(reader);
}

struct WordList {
    void put(CodeWord word) { words.push_back(word); }
    std::vector<CodeWord>& words;
};

void put_run(int run, int colour, RowKind kind, WordList list) {
    if (kind != RowKind::ordered) {
        fax::run_codes[colour].put(list, run);
    } else if (colour == 0) {
        for (; run >= ZeroCode::long_run; run -= repeated_zeros) list.put(zero_code.make_up(repeated_zeros));
        list.put(zero_code.words_of(run));
    } else {
        for (; run > ones_made_up; run -= ones_made_up) list.put(one_words[0]);
        list.put(one_words[run]);
    }
}

/// -1 for bits that are no word.
int read_run(BitReader& reader, int colour, RowKind kind, int most) {
    if (kind != RowKind::ordered) return fax::run_codes[colour].read(reader, most);
    if (colour == 0) return zero_code.read(reader, most);
    int run = 0;
    for (; run <= most; run += ones_made_up) {
        reader.refill();
        const auto entry = one_table.peek(reader);
        reader.consume(entry.length);
        if (entry.length == 0) return -1;
        if (entry.value != 0) return run + entry.value;
    }
    return run;
}

}  // namespace

RowKind kind_of_row(int y, const OrderingOptions& options) {
    if (options.k == 0 || y % options.k != 0) return RowKind::ordered;
    return options.drop_in_one_dimensional_rows ? RowKind::pels_dropped : RowKind::pels_whole;
}

CodeWord empty_row_word(RowKind kind) {
    return special_word(all_zeros, kind);
}

void code_row(const ChangeList& row, RowKind kind, std::vector<CodeWord>& words) {
    words.clear();
    const std::int32_t* const changes = row.data();
    int index = 0;
    int x = 0;
    if (kind != RowKind::pels_whole) {
        if (row.size() == 0) return;
        x = changes[0] + 1;
        if (x == row.width()) return words.push_back(special_word(only_last_one, kind));
        const bool more_ones = changes[1] > x;
        if (more_ones) put_run(0, 0, kind, {words});
        index = more_ones ? 1 : 2;
    }
    for (; index <= row.size(); ++index) {
        put_run(changes[index] - x, index % 2, kind, {words});
        x = changes[index];
    }
}

bool read_row(BitReader reader, RowKind kind, ChangeList& row) {
    const bool drops = kind != RowKind::pels_whole;
    const int width = row.width();
    std::int32_t* const changes = row.data();
    int size = 0;
    int x = 0;
    if (drops) {
        if (fax::before_eol(reader) || is_alone(special_word(all_zeros, kind), reader)) {
            row.close(0);
            return true;
        }
        const CodeWord special = special_word(only_last_one, kind);
        if (is_alone(special, reader)) (void)reader.read(special.length);
        changes[size++] = x++;  // the one that was dropped
        changes[size++] = x;
    }
    while (!fax::before_eol(reader)) {
        const int run = read_run(reader, size % 2, kind, width);
        if (run < 0 || run > width - x) return false;
        x += run;
        add_change(changes, size, x);
    }
    if (reader.overran() || (!drops && x != width)) return false;
    // The zeros that were dropped are as many as the row lacks.
    std::for_each_n(changes, size, [&](std::int32_t& change) { change += width - x; });
    row.close(size);
    return true;
}

}  // namespace platen::codecs::ordering
