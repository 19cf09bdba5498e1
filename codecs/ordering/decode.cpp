#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "codecs/base/error.hpp"
#include "codecs/bits/row_collector.hpp"
#include "codecs/fax/end_of_line.hpp"
#include "codecs/ordering/prediction.hpp"
#include "codecs/ordering/row_code.hpp"

namespace platen::codecs {
namespace ordering {
namespace {

/// Cuts a stream at its EOLs, without reading the rows. A copy looks ahead.
class RowCutter {
public:
    explicit RowCutter(ByteView data) : reader_(data), starts_with_eol_(fax::before_eol(reader_)) {
        // Rows end with the EOL that is the first of the last six.
        int in_a_row = 0;
        for (BitReader ahead = reader_;;) {
            const bool adjoins = fax::before_eol(ahead);
            if (!fax::skip_past_eol(ahead)) {
                cut_short_ = !adjoins;
                break;
            }
            in_a_row = adjoins ? in_a_row + 1 : 1;
            ++rows_;
        }
        marked_ = !cut_short_ && in_a_row >= eols_at_end;
        rows_ -= marked_ ? eols_at_end : 1;
        fax::skip_past_eol(reader_);
    }

    /// Rows that have not been taken yet.
    [[nodiscard]] std::int64_t rows() const { return rows_; }
    [[nodiscard]] bool starts_with_eol() const { return starts_with_eol_; }
    [[nodiscard]] bool marked() const { return marked_; }
    /// Bits follow the last EOL.
    [[nodiscard]] bool cut_short() const { return cut_short_; }
    [[nodiscard]] std::uint64_t position() const { return std::min(reader_.position(), reader_.size()); }

    BitReader take() {
        const BitReader start = reader_;
        fax::skip_past_eol(reader_);
        --rows_;
        return start;
    }

private:
    BitReader reader_;
    bool starts_with_eol_;
    std::int64_t rows_ = 0;
    bool marked_ = false;
    bool cut_short_ = false;
};

class MessageDecoder {
public:
    MessageDecoder(ByteView data, int width, int height, const OrderingOptions& options, const Limits& limits)
        : options_(options),
          height_(height),
          rows_(width, height, limits),
          cutter_(data),
          scratch_(width, 4),
          changes_(width) {}

    DecodedBitmap decode() {
        bool lost = !cutter_.starts_with_eol();
        if (lost) {
            rows_.fault(0, 0, "the data does not begin with an EOL");
            if (options_.k == 0) return rows_.finish(0, 0, StreamEnd::broken);
        }
        RowCutter before = cutter_;
        while (cutter_.rows() > 0 && rows_.wants(y_)) {
            const RowCutter row_before = std::exchange(before, cutter_);
            const RowKind kind = kind_of_row(y_, options_);
            const std::optional<bool> reverse = parse(cutter_.take(), kind);
            if (!reverse) {
                rows_.fault(y_, before.position(), "the bits are no row of this width, direction and k");
                if (options_.k == 0) return rows_.finish(y_, before.position(), StreamEnd::broken);
                lost = true;
                resume({before, row_before});
                continue;
            }
            lost = lost && kind == RowKind::ordered;
            if (lost) {
                skip_to(y_ + 1);
            } else {
                draw(kind, *reverse);
                ++y_;
            }
        }
        if (cutter_.rows() > 0) return rows_.finish(y_, cutter_.position(), StreamEnd::more_data);
        if (cutter_.cut_short() && rows_.wants(y_)) {
            rows_.fault(y_, cutter_.position(), "the data ends within a row");
            return rows_.finish(y_, cutter_.position(), StreamEnd::broken);
        }
        return rows_.finish(y_, cutter_.position(),
                            cutter_.marked() ? StreamEnd::marked : StreamEnd::unmarked);
    }

private:
    enum ScratchRow : std::uint8_t { white, errors, mirrored_above, mirrored_row };

    /// Reads a row into `changes_`, and gives whether it is reversed.
    std::optional<bool> parse(BitReader reader, RowKind kind) {
        const bool adaptive = options_.direction == OrderingDirection::adaptive;
        const bool reverse = adaptive ? !fax::before_eol(reader) && reader.read(1) != 0
                                      : options_.direction == OrderingDirection::reverse;
        return read_row(reader, kind, changes_) ? std::optional(reverse) : std::nullopt;
    }

    void draw(RowKind kind, bool reverse) {
        Bitmap& bitmap = rows_.through(y_);
        const Row row = reverse ? scratch_.row(mirrored_row) : bitmap.row(y_);
        const Row painted = kind == RowKind::ordered ? scratch_.row(errors) : row;
        std::ranges::fill(painted, 0);
        changes_.paint(painted);
        if (kind == RowKind::ordered) {
            const ConstRow above = y_ > 0 ? bitmap.row(y_ - 1) : scratch_.row(white);
            if (reverse) mirror(above, bitmap.width(), scratch_.row(mirrored_above));
            restore_pels(painted, reverse ? scratch_.row(mirrored_above) : above, bitmap.width(), reverse,
                         row);
        }
        if (reverse) mirror(row, bitmap.width(), bitmap.row(y_));
    }

    /// Repeats the last row up to row `y`, or goes back to it.
    void skip_to(int y) {
        for (; y_ < y && rows_.wants(y_); ++y_) {
            Bitmap& bitmap = rows_.through(y_);
            if (y_ > 0) std::ranges::copy(bitmap.row(y_ - 1), bitmap.row(y_).begin());
        }
        y_ = std::clamp(y, 0, y_);
    }

    /// Goes on after a fault. If rows were miscounted, a one-dimensional one may have been misread just now:
    /// it is one of those that `last_rows` stand before, the latest first.
    void resume(const std::array<RowCutter, 2>& last_rows) {
        const int change = rows_miscounted();
        const int next = y_ + 1 + change;
        for (const RowCutter& start : last_rows) {
            const int y = next - static_cast<int>(start.rows() - cutter_.rows());
            if (change == 0 || y < 0 || start.position() <= read_again_at_) break;
            const RowKind kind = kind_of_row(y, options_);
            if (kind == RowKind::ordered || !parse(RowCutter(start).take(), kind)) continue;
            read_again_at_ = last_rows[0].position();
            cutter_ = start;
            return skip_to(y);
        }
        skip_to(next);
    }

    /// Damage may destroy or forge an EOL, and nothing in a row says whether it is a k-th. This is the change
    /// to the count under which most of the next rows can be read.
    int rows_miscounted() {
        constexpr int rows_tried = 24;
        // With k = 2 a lost EOL looks like a forged one, and only the height can tell them apart.
        const int likely = height_ > 0 && y_ + 1 + cutter_.rows() > height_ ? -1 : 1;
        int best = 0;
        int fewest_faults = rows_tried + 1;
        for (const int change : {0, likely, -likely, 2, 3}) {
            RowCutter ahead = cutter_;
            int faults = 0;
            for (int row = 1; row <= rows_tried && ahead.rows() > 0 && faults < fewest_faults; ++row) {
                faults += parse(ahead.take(), kind_of_row(y_ + row + change, options_)) ? 0 : 1;
            }
            if (faults < fewest_faults) best = change;
            fewest_faults = std::min(fewest_faults, faults);
        }
        return best;
    }

    OrderingOptions options_;
    int height_;
    RowCollector rows_;
    RowCutter cutter_;
    Bitmap scratch_;
    ChangeList changes_;
    int y_ = 0;
    std::uint64_t read_again_at_ = 0;  // no row is read a third time
};

}  // namespace
}  // namespace ordering

DecodedBitmap decode_ordering(ByteView data, int width, int height, const OrderingOptions& options,
                              const Limits& limits) {
    if (options.k < 0) throw Error(ErrorKind::usage, "k cannot be negative");
    return ordering::MessageDecoder(data, width, height, options, limits).decode();
}

}  // namespace platen::codecs
