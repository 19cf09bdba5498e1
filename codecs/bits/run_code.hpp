// Prefix codes for run lengths in the manner of T.4: make-up words for multiples of 64, then a terminating
// word.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "codecs/bits/bit_reader.hpp"
#include "codecs/bits/bit_writer.hpp"

namespace platen::codecs {

/// Code words from their bits, with a blank after each but the last.
template <std::size_t Count>
[[nodiscard]] constexpr std::array<CodeWord, Count> code_words(std::string_view text) {
    std::array<CodeWord, Count> words{};
    std::size_t index = 0;
    for (const char digit : text) {
        if (digit == ' ') {
            ++index;
        } else {
            words.at(index) = words.at(index).then({digit == '1' ? 1U : 0U, 1});
        }
    }
    if (index + 1 != Count) throw std::logic_error("the wrong number of code words");
    return words;
}

/// Finds a word's value in one look-up. Words longer than `Short` bits must begin with `Zeros` zeros, and
/// have the second part of the table to themselves.
template <unsigned Short, unsigned Long, unsigned Zeros>
class CodeTable {
public:
    struct Entry {
        std::uint16_t length : 5 = 0;  ///< 0 where no word begins so
        std::uint16_t value : 11 = 0;
    };

    /// A table that is built at compile time thereby proves its code free of prefixes.
    constexpr void add(CodeWord word, unsigned value) {
        const std::uint32_t first = word.bits << (Long - word.length);
        const std::uint32_t end = (word.bits + 1) << (Long - word.length);
        if (first >= long_entries && word.length > Short) throw std::logic_error("a code word is too long");
        for (std::uint32_t bits = first; bits < end; bits += bits < long_entries ? 1 : 1U << (Long - Short)) {
            Entry& entry = entries_[index_of(bits)];
            if (entry.length != 0) throw std::logic_error("one code word begins another");
            entry.length = word.length & 0x1F;
            entry.value = value & 0x7FF;
        }
    }

    [[nodiscard]] Entry peek(const BitReader& reader) const { return entries_[index_of(reader.peek(Long))]; }

private:
    static constexpr std::uint32_t long_entries = 1U << (Long - Zeros);

    static constexpr std::uint32_t index_of(std::uint32_t bits) {
        return bits < long_entries ? bits : long_entries + (bits >> (Long - Short));
    }

    std::array<Entry, long_entries + (1U << Short)> entries_{};
};

/// `MakeUps` is the number of make-up words; the longest of them is repeated for runs beyond it.
template <std::size_t MakeUps, typename Table>
class RunCode {
public:
    static constexpr int unit = 64;
    /// Runs from this length on take more than two words.
    static constexpr int long_run = unit * (MakeUps + 1);

    constexpr RunCode(std::string_view terminating, std::string_view make_up)
        : terminating_(code_words<unit>(terminating)) {
        const auto words = code_words<MakeUps>(make_up);
        for (unsigned run = 0; run < unit; ++run) table_.add(terminating_[run], run);
        for (unsigned index = 0; index < MakeUps; ++index) {
            make_up_[index + 1] = words[index];
            table_.add(words[index], unit + index);
        }
    }

    /// The words, joined, of a run shorter than `long_run`.
    [[nodiscard]] constexpr CodeWord words_of(unsigned run) const {
        return make_up_[run / unit].then(terminating_[run % unit]);
    }
    [[nodiscard]] constexpr CodeWord make_up(unsigned run) const { return make_up_[run / unit]; }

    template <typename Writer>
    void put(Writer& writer, int run) const {
        for (; run >= long_run; run -= long_run - unit) writer.put(make_up_.back());
        writer.put(words_of(run));
    }

    /// The next run, or -1 before bits that are no word. Gives up once the run is longer than `most`.
    [[nodiscard]] int read(BitReader& reader, int most) const {
        for (int run = 0;;) {
            reader.refill();
            const auto entry = table_.peek(reader);
            reader.consume(entry.length);
            if (entry.length == 0) return -1;
            if (entry.value < unit) return run + entry.value;
            run += (entry.value - unit + 1) * unit;
            if (run > most) return run;
        }
    }

private:
    std::array<CodeWord, unit> terminating_;
    std::array<CodeWord, MakeUps + 1> make_up_{};  // the first is empty
    Table table_;
};

}  // namespace platen::codecs
