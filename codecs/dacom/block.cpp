#include "codecs/dacom/block.hpp"

#include "codecs/bits/bit_reader.hpp"
#include "codecs/image/bitmap.hpp"

namespace platen::codecs::dacom {
namespace {

constexpr CodeWord sync_code{030474730, 24};
/// RUN, COFB, RPT, spare and SUB.
constexpr CodeWord setup_flags{0b00101, 5};
constexpr CodeWord data_flags{0b10000, 5};
constexpr unsigned checked_bits = 573;
constexpr unsigned crc_bits = 12;

/// x^12 + x^8 + x^7 + x^5 + x^3 + 1 over the wire's bits, the sync code included.
std::uint32_t crc_of(ByteView wire) {
    constexpr std::uint32_t polynomial = 0b1'0001'1010'1001;
    std::uint32_t remainder = 0;
    for (unsigned bit = 0; bit < checked_bits; ++bit) {
        const unsigned top = (remainder >> (crc_bits - 1) ^ wire[bit / 8] >> (7 - bit % 8)) & 1;
        remainder = (remainder << 1 ^ top * polynomial) & ((1U << crc_bits) - 1);
    }
    return remainder;
}

/// A file holds the wire's bytes reversed and complemented.
std::uint8_t other_form(std::uint8_t byte) {
    return static_cast<std::uint8_t>(~reverse_bits_in_bytes(byte));
}

}  // namespace

std::uint32_t reversed(std::uint32_t bits, unsigned length) {
    return __builtin_bswap32(static_cast<std::uint32_t>(reverse_bits_in_bytes(bits))) >> (32 - length);
}

void append_record(const Block& block, Bytes& file) {
    Bytes wire;
    BitWriter writer(wire);
    const auto put_number = [&](unsigned number, unsigned length) {
        writer.put({reversed(number, length), length});
    };
    writer.put(sync_code);
    writer.put({block.sequence, 2});
    writer.put(block.is_setup ? setup_flags : data_flags);
    put_number(block.count, 10);
    put_number(block.x, 12);
    put_number(block.state.black.bits, 3);
    put_number(block.state.white.bits, 3);
    writer.put({block.state.column, 2});
    for (const std::uint8_t byte : block.data) writer.put({byte, 8});
    writer.put({crc_of(wire), crc_bits});
    writer.finish();

    file.push_back(record_bytes);
    file.push_back(static_cast<std::uint8_t>(block.is_setup ? Command::setup : Command::data));
    for (const std::uint8_t byte : wire) file.push_back(other_form(byte));
}

std::optional<Block> read_record(ByteView record) {
    std::array<std::uint8_t, record_bytes - 2> wire{};
    for (std::size_t index = 0; index < wire.size(); ++index) wire[index] = other_form(record[2 + index]);
    BitReader reader(wire);
    const auto read_number = [&](unsigned length) { return reversed(reader.read(length), length); };
    if (reader.read(sync_code.length) != sync_code.bits) return std::nullopt;
    Block block;
    block.sequence = reader.read(2);
    block.is_setup = (reader.read(setup_flags.length) & 1) != 0;
    block.count = read_number(10);
    block.x = read_number(12);
    block.state.black.bits = read_number(3);
    block.state.white.bits = read_number(3);
    block.state.column = static_cast<Column>(reader.read(2));
    for (std::uint8_t& byte : block.data) byte = static_cast<std::uint8_t>(reader.read(8));
    if (reader.read(crc_bits) != crc_of(wire)) return std::nullopt;
    return block;
}

}  // namespace platen::codecs::dacom
