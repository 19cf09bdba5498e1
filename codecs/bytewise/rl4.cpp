#include "codecs/bytewise/rl4.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "codecs/bits/bit_reader.hpp"
#include "codecs/bits/row_collector.hpp"

namespace platen::codecs {
namespace {

/// Table 27 of the IOCA Reference, by the number of ones that a word begins with.
struct Rl4Class {
    unsigned value_bits;
    int shortest;
};
constexpr std::array<Rl4Class, 5> rl4_classes{{{3, 1}, {6, 9}, {9, 73}, {12, 585}, {15, 4681}}};
constexpr std::uint32_t rl4_zero_run = 0xFE;
constexpr std::uint32_t rl4_end_of_line = 0xFF;

/// Draws the runs up to an EOL. Gives what is wrong with them, if anything.
std::string_view read_rl4_runs(BitReader& reader, Bitmap& bitmap, int y) {
    int x = 0;
    for (bool black = false;; black = !black) {
        reader.refill();
        const std::uint32_t first = reader.peek(8);
        const auto ones = static_cast<unsigned>(std::countl_one(static_cast<std::uint8_t>(first)));
        int run = 0;
        if (ones < rl4_classes.size()) {
            reader.consume(ones + 1);
            run = rl4_classes[ones].shortest + static_cast<int>(reader.read(rl4_classes[ones].value_bits));
        } else if (first == rl4_zero_run || first == rl4_end_of_line) {
            reader.consume(8);
        } else {
            return "the bits are no code word";
        }
        if (reader.overran()) return "the data ends within a row";
        if (first == rl4_end_of_line) break;
        if (black) bitmap.fill(x, y, x + run, y + 1);
        x += run;
        if (x > (bitmap.width() + 7) / 8 * 8) return "the row is longer than the width";
    }
    reader.skip_to_byte();
    return {};
}

}  // namespace

DecodedBitmap decode_rl4(ByteView data, int width, int height, const Limits& limits) {
    RowCollector rows(width, height, limits);
    BitReader reader(data);
    // The book does not say where the numbers start. A line 0 settles it.
    const int first_number = data.size() >= 2 && u16(data, 0) == 0 ? 0 : 1;
    int next = 0;
    const auto broken = [&](std::string_view reason) {
        const std::uint64_t bit = std::min(reader.position(), reader.size());
        rows.fault(next, bit, reason);
        return rows.finish(next, bit, StreamEnd::broken);
    };
    while (!reader.at_end()) {
        const std::uint64_t start = reader.position();
        if (BitReader ahead = reader; ahead.skip_zeros() > 0 && ahead.at_end()) break;
        const int y = static_cast<int>(reader.read(16)) - first_number;
        const std::uint64_t stated_bytes = reader.read(16);
        if (reader.overran()) return broken("the data ends within a row");
        if (y < next) return broken("the line numbers do not rise");
        if (!rows.wants(y)) return rows.finish(height, start, StreamEnd::more_data);
        next = y;
        if (const std::string_view wrong = read_rl4_runs(reader, rows.through(y), y); !wrong.empty()) {
            return broken(wrong);
        }
        // Nor does it say whether the length counts itself and the number.
        const std::uint64_t uncounted = (reader.position() - start) / 8 - stated_bytes;
        if (uncounted != 0 && uncounted != 2 && uncounted != 4) return broken("the line's length is wrong");
        ++next;
    }
    return rows.finish(std::max(next, height), reader.position(), StreamEnd::marked);
}

}  // namespace platen::codecs
