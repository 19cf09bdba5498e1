// A DACOM 450 block of 585 bits (RFC 798, section IV), and its record in a file (RFC 769).
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "codecs/bits/bit_writer.hpp"

namespace platen::codecs::dacom {

/// The two pels of a column, numbered as on the wire: the top pel is the high bit.
enum Column : std::uint8_t { white_white, white_black, black_white, black_black };

[[nodiscard]] constexpr bool has_runs(Column column) {
    return column == white_white || column == black_black;
}

/// The length of one colour's run words, which follows the runs that it meets.
struct WordSize {
    static constexpr unsigned least = 2;
    static constexpr unsigned most = 7;

    unsigned bits = most;

    /// The word that says that more follow.
    [[nodiscard]] unsigned full() const { return (1U << bits) - 1; }
    void grow() { bits += bits < most ? 1 : 0; }
    /// After a run of one word, and after any that ends a row.
    void shrink_for(unsigned word) {
        bits -= bits > least && word >> (bits == 3 ? 2 : bits - 2) == 0 ? 1 : 0;
    }
};

/// Where the coder stands, which each block's header states anew.
struct CoderState {
    Column column = white_white;
    WordSize black;
    WordSize white;

    [[nodiscard]] WordSize& size() { return column == black_black ? black : white; }
};

enum class Command : std::uint8_t { setup = 56, data = 57, end = 58 };

struct Block {
    static constexpr unsigned data_bits = 512;
    static constexpr unsigned no_x = 0xFFF;

    bool is_setup = false;
    unsigned sequence = 0;
    unsigned count = 0;  ///< data bits that are used
    unsigned x = no_x;   ///< of the column that `state` describes
    CoderState state;
    std::array<std::uint8_t, data_bits / 8> data{};  ///< top bit first
};

inline constexpr std::size_t record_bytes = 76;

void append_record(const Block& block, Bytes& file);
/// The block in the `record_bytes` of a record; nothing if its sync code or CRC is wrong.
[[nodiscard]] std::optional<Block> read_record(ByteView record);

/// Most numbers are sent low bit first. `length` is 1 to 32.
[[nodiscard]] std::uint32_t reversed(std::uint32_t bits, unsigned length);

}  // namespace platen::codecs::dacom
