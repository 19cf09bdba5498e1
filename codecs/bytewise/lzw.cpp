#include "codecs/bytewise/lzw.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <vector>

#include "codecs/base/error.hpp"
#include "codecs/bits/bit_reader.hpp"

namespace platen::codecs {
namespace {

constexpr std::uint32_t lzw_clear = 256;
constexpr std::uint32_t lzw_end = 257;
constexpr std::uint32_t lzw_first_string = 258;
constexpr std::uint32_t lzw_codes = 4096;
constexpr std::size_t lzw_block = 16;

/// Every string in the table has been written before, so it is kept as its place in the output.
struct LzwString {
    std::size_t start = 0;
    std::size_t length = 0;
};

/// The string may end on the first byte that it is copied to.
void copy_lzw_string(LzwString string, DecodedBytes& out) {
    std::uint8_t* const to = out.bytes.data() + out.produced;
    const std::uint8_t* const from = out.bytes.data() + string.start;
    const std::size_t room = out.bytes.size() - out.produced;
    const std::size_t count = std::min(string.length, room);
    if (count <= lzw_block && room >= lzw_block) {
        std::memmove(to, from, lzw_block);
    } else {
        std::memmove(to, from, count);
    }
    to[count - 1] = from[count - 1];
    out.produced += count;
}

void add_samples_within_bytes(std::span<std::uint8_t> row, std::size_t components, std::size_t bits) {
    const unsigned mask = (1U << bits) - 1;
    const auto shift_of = [&](std::size_t sample) { return 8 - bits - sample * bits % 8; };
    const auto value_of = [&](std::size_t sample) {
        return row[sample * bits / 8] >> shift_of(sample) & mask;
    };
    for (std::size_t sample = components; sample < row.size() * 8 / bits; ++sample) {
        const unsigned sum = (value_of(sample) + value_of(sample - components)) & mask;
        row[sample * bits / 8] ^= static_cast<std::uint8_t>((sum ^ value_of(sample)) << shift_of(sample));
    }
}

}  // namespace

DecodedBytes decode_lzw(ByteView data, ByteRows shape) {
    DecodedBytes out{Bytes(shape.bytes_per_row * shape.rows)};
    std::vector<LzwString> strings(lzw_codes);
    BitReader reader(data);
    // Each code starts the next string, whose last byte is the first that the code after it gives.
    std::uint32_t next = lzw_first_string;
    while (out.produced < out.bytes.size()) {
        const unsigned length = std::min<unsigned>(std::bit_width(next), 12);
        const std::uint32_t code = reader.read(length);
        if (reader.overran()) break;
        const std::size_t start = out.produced;
        if (code < lzw_clear) {
            out.bytes[out.produced++] = static_cast<std::uint8_t>(code);
        } else if (code == lzw_clear || code == lzw_end) {
            next = lzw_first_string;
            if (code == lzw_clear) continue;
            reader.skip_to_byte();
            if (reader.read(9) != lzw_clear) break;  // else another strip follows
            continue;
        } else if (code < next) {
            copy_lzw_string(strings[code], out);
        } else {
            out.fault = {static_cast<int>(start / shape.bytes_per_row), reader.position() - length,
                         "the code is not in the table yet"};
            break;
        }
        if (next < lzw_codes) strings[next++] = {start, out.produced - start + 1};
    }
    const std::span rest = std::span(out.bytes).subspan(out.produced);
    std::ranges::fill(rest.first(std::min(rest.size(), lzw_block)), 0);  // scrap from the last copy
    return out;
}

void undo_differencing(DecodedBytes& decoded, ByteRows shape, int components, int bits_per_sample) {
    if (components < 1 || bits_per_sample < 1 || 8 % bits_per_sample != 0) {
        throw Error(ErrorKind::usage, "the predictor works on samples of 1, 2, 4 or 8 bits");
    }
    for (std::size_t start = 0; start < decoded.produced; start += shape.bytes_per_row) {
        const std::span row(decoded.bytes.data() + start,
                            std::min(shape.bytes_per_row, decoded.produced - start));
        if (bits_per_sample < 8) {
            add_samples_within_bytes(row, components, bits_per_sample);
            continue;
        }
        for (std::size_t index = components; index < row.size(); ++index)
            row[index] += row[index - components];
    }
}

}  // namespace platen::codecs
