#include <algorithm>
#include <bit>

#include "codecs/base/error.hpp"
#include "codecs/dacom/dacom.hpp"
#include "codecs/dacom/transitions.hpp"

namespace platen::codecs {
namespace dacom {
namespace {

Block setup_block(DacomMode mode, int height) {
    constexpr int rows_in_11_inches = 2200;
    constexpr std::ptrdiff_t flag_bytes = 4;
    Block block{.is_setup = true, .count = 0x3FF, .state = {.column = black_black}};
    block.data[0] = paper_present;
    if (mode != DacomMode::quality) block.data[0] |= mode == DacomMode::detail ? detail : express;
    if (height > rows_in_11_inches) block.data[0] |= long_paper;
    std::fill(block.data.begin() + flag_bytes, block.data.end(), 0b10101010);
    return block;
}

/// Takes columns, and writes data blocks as they fill.
class ColumnWriter {
public:
    explicit ColumnWriter(Bytes& file) : file_(file) {
        close_block();  // the first is empty
        block_.x = Block::no_x;
    }

    void put(Column column, int count) {
        if (column != state_.column) {
            leave_for(column);
            --count;
        }
        if (has_runs(column)) {
            waiting_ += count;
        } else {
            for (; count > 0; --count) leave_for(column);
        }
    }

    /// A last WB or BW needs a word after it to be read, so the page ends in a run.
    void finish() {
        if (!has_runs(state_.column)) leave_for(white_white);
        put_run();
        close_block();
    }

private:
    void leave_for(Column column) {
        if (has_runs(state_.column)) put_run();
        put_word(transitions[state_.column][column], 1);
        state_.column = column;
        close_block_if_full();
    }

    void put_run() {
        WordSize& size = state_.size();
        bool one_word = true;
        while (waiting_ >= size.full()) {
            waiting_ -= size.full();
            put_word({size.full(), size.bits}, size.full());
            size.grow();
            one_word = close_block_if_full();  // a new block knows of no words before it
        }
        const auto word = static_cast<unsigned>(waiting_);
        waiting_ = 0;
        put_word({reversed(word, size.bits), size.bits}, word);
        if (one_word || x_ == dacom_width - 1) size.shrink_for(word);
    }

    void put_word(CodeWord word, unsigned columns) {
        for (unsigned bit = word.length; bit-- > 0; ++block_.count) {
            block_.data[block_.count / 8] |=
                static_cast<std::uint8_t>((word.bits >> bit & 1) << (7 - block_.count % 8));
        }
        x_ = (x_ + columns) % dacom_width;
        columns_ += columns;
    }

    /// The bounds for 4800 bit/s (RFC 803, 2.4).
    bool close_block_if_full() {
        if (block_.count <= 500 && columns_ <= 4800) return false;
        close_block();
        return true;
    }

    void close_block() {
        append_record(block_, file_);
        block_ = {.sequence = (block_.sequence + 1) % 4, .x = x_, .state = state_};
        columns_ = 0;
    }

    Bytes& file_;
    Block block_;
    CoderState state_;
    unsigned x_ = dacom_width - 1;  // of the last column coded
    unsigned columns_ = 0;          // in this block
    std::uint64_t waiting_ = 0;     // further columns of a run
};

void put_row_pair(std::span<const Bitmap::Word> top, std::span<const Bitmap::Word> bottom,
                  ColumnWriter& writer) {
    for (int x = 0; x < dacom_width;) {
        const auto word = static_cast<std::size_t>(x / 64);
        const Bitmap::Word upper = word < top.size() ? top[word] >> x % 64 : 0;
        const Bitmap::Word lower = word < bottom.size() ? bottom[word] >> x % 64 : 0;
        const Bitmap::Word unlike = (upper ^ (0 - (upper & 1))) | (lower ^ (0 - (lower & 1)));
        const int count = std::min({std::countr_zero(unlike), 64 - x % 64, dacom_width - x});
        writer.put(static_cast<Column>((upper & 1) << 1 | (lower & 1)), count);
        x += count;
    }
}

}  // namespace
}  // namespace dacom

Bytes encode_dacom(const Bitmap& bitmap, DacomMode mode) {
    if (bitmap.width() > dacom_width &&
        with_size(bitmap, dacom_width, bitmap.height()).count_black() != bitmap.count_black()) {
        throw Error(ErrorKind::usage,
                    "a DACOM row has 1726 pels, and the picture has black beyond them; scale or chop it");
    }
    Bytes file;
    dacom::append_record(dacom::setup_block(mode, bitmap.height()), file);
    dacom::ColumnWriter writer(file);
    const int step = static_cast<int>(mode);
    for (int y = 0; y < bitmap.height(); y += 2 * step) {
        const bool has_bottom = y + step < bitmap.height();
        dacom::put_row_pair(bitmap.row(y),
                            has_bottom ? bitmap.row(y + step) : std::span<const Bitmap::Word>{}, writer);
    }
    writer.finish();
    file.insert(file.end(), {2, static_cast<std::uint8_t>(dacom::Command::end)});
    return file;
}

}  // namespace platen::codecs
