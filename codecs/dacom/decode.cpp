#include <algorithm>

#include "codecs/bits/row_collector.hpp"
#include "codecs/dacom/dacom.hpp"
#include "codecs/dacom/transitions.hpp"

namespace platen::codecs {
namespace dacom {
namespace {

class FileDecoder {
public:
    explicit FileDecoder(const Limits& limits) : rows_(dacom_width, 0, limits) {}

    DecodedBitmap decode(ByteView file) {
        for (std::size_t at = 0;; at += record_bytes) {
            const ByteView record = tail(file, at);
            bit_ = 8 * at;
            const bool is_end = record.size() >= 2 && record[1] == static_cast<int>(Command::end);
            if (is_end && (record[0] == 2 || record.size() == record_bytes)) return finish(StreamEnd::marked);
            if (record.size() < record_bytes) {
                fault(record.empty() ? "the file has no END record" : "the file ends within a record");
                return finish(record.empty() ? StreamEnd::unmarked : StreamEnd::broken);
            }
            // The length and command are outside the CRC, and say nothing that the block does not.
            const std::optional<Block> block = read_record(record);
            if (!block) {
                lose("a block has a wrong sync code or CRC");
            } else if (block->is_setup) {
                take_setup(*block);
            } else {
                take_data(*block);
                if (pairs() > 0)
                    (void)rows_.through(row_of(pairs()) - 1);  // white counts against the limits too
            }
        }
    }

private:
    void take_setup(const Block& block) {
        if (column_ < 0) {
            const std::uint8_t flags = block.data[0];
            const DacomMode coarse = (flags & express) != 0 ? DacomMode::express : DacomMode::quality;
            repeats_ = static_cast<int>((flags & detail) != 0 ? DacomMode::detail : coarse);
        }
        column_ = pairs() * dacom_width - 1;  // a further page goes below
        next_sequence_.reset();
        at_page_start_ = true;
    }

    void take_data(const Block& block) {
        if (next_sequence_ && block.sequence != *next_sequence_) lose("a block is missing");
        next_sequence_ = (block.sequence + 1) % 4;
        if (block.count == 0) return;
        state_ = block.state;
        if (block.count > Block::data_bits ||
            std::min(state_.black.bits, state_.white.bits) < WordSize::least) {
            return lose("a block's header is out of range");
        }
        // A page's first X means nothing (RFC 803, 2.2).
        if (!at_page_start_) {
            if (block.x <= dacom_width) move_to(static_cast<int>(block.x));
            paint(column_, 1);
        }
        at_page_start_ = false;
        lost_ = false;
        read_columns(block);
    }

    /// A header gives no row. Its X lies ahead if blocks were lost, or if it is nearer that way.
    void move_to(int x) {
        const auto ahead = static_cast<int>(x - (column_ + dacom_width) % dacom_width);
        const std::int64_t place =
            column_ + ahead + (ahead < (lost_ ? 0 : -dacom_width / 2) ? dacom_width : 0);
        paint_pels(place, column_ + 1 - place, black_black, false);
        column_ = place;
    }

    void read_columns(const Block& block) {
        BitReader reader(block.data);
        while (reader.position() < block.count) {
            if (has_runs(state_.column) && !read_run(reader, block.count)) return;
            reader.refill();
            const auto left = static_cast<unsigned>(block.count - reader.position());
            if (left == 0) return;
            const std::optional<Column> next = next_column(reader, left);
            if (!next) return lose("the bits are no code word");
            const unsigned length = transitions[state_.column][*next].length;
            // After a run, a block's last 1 leads to WB or BW: the next header says which.
            const bool is_sure = length < left || !has_runs(state_.column) || has_runs(*next);
            reader.consume(length);
            state_.column = *next;
            ++column_;
            if (is_sure) paint(column_, 1);
        }
    }

    [[nodiscard]] std::optional<Column> next_column(const BitReader& reader, unsigned left) const {
        for (const Column to : {white_black, black_white, white_white, black_black}) {
            const CodeWord own = transitions[state_.column][to];
            const CodeWord word = own.length < left ? with_next_bit(state_.column, to) : own;
            if (own.length > 0 && word.length <= left && reader.peek(word.length) == word.bits) return to;
        }
        return std::nullopt;
    }

    /// False if the block ends first.
    bool read_run(BitReader& reader, unsigned count) {
        WordSize& size = state_.size();
        for (bool one_word = true; reader.position() < count; one_word = false) {
            if (reader.position() + size.bits > count) {
                lose("a block ends within a run word");
                break;
            }
            const unsigned word = reversed(reader.read(size.bits), size.bits);
            paint(column_ + 1, word);
            column_ += word;
            if (word != size.full()) {
                if (one_word || (column_ + 1) % dacom_width == 0) size.shrink_for(word);
                return true;
            }
            size.grow();
        }
        return false;
    }

    void paint(std::int64_t first, std::int64_t count) {
        if (state_.column != white_white) paint_pels(first, count, state_.column, true);
    }

    /// Gives a colour to those pels of `count` columns that are black in `which`.
    void paint_pels(std::int64_t first, std::int64_t count, Column which, bool black) {
        const std::int64_t end = first + count;
        for (first = std::max<std::int64_t>(first, 0); first < end;
             first += dacom_width - first % dacom_width) {
            const int x = static_cast<int>(first % dacom_width);
            const int top = row_of(first / dacom_width);
            const int from = top + (which == white_black ? repeats_ : 0);
            const int to = top + (which == black_white ? 1 : 2) * repeats_;
            rows_.through(top + 2 * repeats_ - 1).fill(x, from, x + static_cast<int>(end - first), to, black);
        }
    }

    /// Row pairs so far. One column more than whole pairs is only the word that ends the page.
    [[nodiscard]] std::int64_t pairs() const { return (column_ + dacom_width - 1) / dacom_width; }
    [[nodiscard]] int row_of(std::int64_t pair) const { return static_cast<int>(pair * 2 * repeats_); }

    void fault(std::string_view reason) { rows_.fault(row_of((column_ + 1) / dacom_width), bit_, reason); }

    void lose(std::string_view reason) {
        fault(reason);
        lost_ = true;
        next_sequence_.reset();
        at_page_start_ = false;
    }

    DecodedBitmap finish(StreamEnd end) { return rows_.finish(row_of(pairs()), bit_, end); }

    RowCollector rows_;
    CoderState state_;
    std::int64_t column_ = -1;  // the last one decoded, counted through all row pairs
    int repeats_ = 1;
    std::optional<unsigned> next_sequence_;
    bool at_page_start_ = true;
    bool lost_ = false;
    std::uint64_t bit_ = 0;  // where the present record starts
};

}  // namespace
}  // namespace dacom

DecodedBitmap decode_dacom(ByteView file, const Limits& limits) {
    return dacom::FileDecoder(limits).decode(file);
}

}  // namespace platen::codecs
