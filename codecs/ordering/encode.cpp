#include <algorithm>

#include "codecs/base/error.hpp"
#include "codecs/fax/code_words.hpp"
#include "codecs/ordering/prediction.hpp"
#include "codecs/ordering/row_code.hpp"

namespace platen::codecs {
namespace ordering {
namespace {

/// Codes successive rows in one direction.
class DirectedCoder {
public:
    DirectedCoder(int width, bool reverse) : reverse_(reverse), rows_(width, 3), changes_(width) {}

    void code(const Bitmap& bitmap, int y, RowKind kind) {
        const Row row = rows_.row(y % 2);
        const Row errors = rows_.row(2);
        if (reverse_) {
            mirror(bitmap.row(y), bitmap.width(), row);
        } else {
            std::ranges::copy(bitmap.row(y), row.begin());
        }
        if (kind == RowKind::ordered)
            order_errors(row, rows_.row(1 - y % 2), bitmap.width(), reverse_, errors);
        changes_.assign(kind == RowKind::ordered ? errors : row);
        code_row(changes_, kind, words);
    }

    [[nodiscard]] std::uint64_t bits() const {
        std::uint64_t sum = 0;
        for (const CodeWord word : words) sum += word.length;
        return sum;
    }

    std::vector<CodeWord> words;

private:
    bool reverse_;
    Bitmap rows_;  // the even row, the odd row, the errors
    ChangeList changes_;
};

}  // namespace
}  // namespace ordering

Bytes encode_ordering(const Bitmap& bitmap, const OrderingOptions& options) {
    if (options.k < 0) throw Error(ErrorKind::usage, "k cannot be negative");
    const bool adaptive = options.direction == OrderingDirection::adaptive;
    ordering::DirectedCoder forward(bitmap.width(), false);
    ordering::DirectedCoder backward(bitmap.width(), true);
    Bytes out;
    BitWriter writer(out);
    writer.put(fax::end_of_line);
    int eols_in_a_row = 1;
    for (int y = 0; y < bitmap.height(); ++y) {
        const ordering::RowKind kind = ordering::kind_of_row(y, options);
        if (options.direction != OrderingDirection::reverse) forward.code(bitmap, y, kind);
        if (options.direction != OrderingDirection::forward) backward.code(bitmap, y, kind);
        const bool reverse =
            adaptive ? backward.bits() < forward.bits() : options.direction == OrderingDirection::reverse;
        std::vector<CodeWord>& words = reverse ? backward.words : forward.words;

        const bool flagged = adaptive && reverse;  // a flag of 0 looks like fill
        if (words.empty() && !flagged && ++eols_in_a_row == ordering::eols_at_end) {
            words.push_back(ordering::empty_row_word(kind));
        }
        if (!words.empty() || flagged) eols_in_a_row = 1;

        const std::int64_t least_end = static_cast<std::int64_t>(writer.position()) + options.least_row_bits;
        if (adaptive) writer.put({reverse ? 1U : 0U, 1});
        for (const CodeWord word : words) writer.put(word);
        const auto end = static_cast<std::int64_t>(writer.position() + fax::end_of_line.length);
        if (end < least_end) writer.put_zeros(least_end - end);
        writer.put(fax::end_of_line);
    }
    for (int eol = 1; eol < ordering::eols_at_end; ++eol) writer.put(fax::end_of_line);
    writer.finish();
    return out;
}

}  // namespace platen::codecs
