#include "codecs/runs/run_vectors.hpp"

#include <algorithm>

#include "codecs/base/error.hpp"
#include "codecs/bits/change_list.hpp"
#include "codecs/bits/row_collector.hpp"

namespace platen::codecs {
namespace {

int vector_word(ByteView words, std::size_t index) {
    return words[2 * index] | words[2 * index + 1] << 8;
}

/// The runs of the row at byte `at`, as far as the data holds them.
ByteView vector_runs(ByteView data, std::size_t at) {
    const ByteView rest = tail(data, at + 2);
    return rest.empty()
               ? rest
               : rest.first(std::min<std::size_t>(rest.size() / 2, vector_word(tail(data, at), 0)) * 2);
}

std::int64_t sum_of_runs(ByteView runs) {
    std::int64_t sum = 0;
    for (std::size_t index = 0; index < runs.size() / 2; ++index) sum += vector_word(runs, index);
    return sum;
}

}  // namespace

Bytes encode_run_vectors(const Bitmap& bitmap) {
    Bytes out;
    const auto put_word = [&](int word) {
        if (word > 0xFFFF) throw Error(ErrorKind::usage, "run vectors hold no run or count above 65535");
        out.push_back(static_cast<std::uint8_t>(word));
        out.push_back(static_cast<std::uint8_t>(word >> 8));
    };
    ChangeList changes(bitmap.width());
    for (int y = 0; y < bitmap.height(); ++y) {
        changes.assign(bitmap.row(y));
        put_word(changes.size() + 1);
        for (int index = 0; index <= changes.size(); ++index) {
            put_word(changes.data()[index] - std::max(changes.data()[index - 1], 0));
        }
    }
    return out;
}

DecodedBitmap decode_run_vectors(ByteView data, int width, int height, const Limits& limits) {
    if (width == 0) {
        const std::int64_t sum = sum_of_runs(vector_runs(data, 0));
        if (sum == 0) return RowCollector::without_width();
        check_image_size(sum, 1, limits);
        width = static_cast<int>(sum);
    }
    RowCollector rows(width, height, limits);
    std::size_t at = 0;
    int y = 0;
    for (; at < data.size() && rows.wants(y); ++y) {
        const ByteView runs = vector_runs(data, at);
        Bitmap& bitmap = rows.through(y);
        for (int index = 0, x = 0; index < std::ssize(runs) / 2 && x < width; ++index) {
            const int end = x + vector_word(runs, index);
            if (index % 2 != 0) bitmap.fill(x, y, end, y + 1);
            x = end;
        }
        if (at + 2 > data.size() || std::ssize(runs) / 2 < vector_word(tail(data, at), 0)) {
            rows.fault(y, 8 * data.size(), "the data ends within a row");
            return rows.finish(y, 8 * data.size(), StreamEnd::broken);
        }
        if (const std::int64_t sum = sum_of_runs(runs); sum != width) {
            rows.fault(y, 8 * at,
                       "the runs add up to " + std::to_string(sum) + ", not " + std::to_string(width));
        }
        at += 2 + runs.size();
    }
    return rows.finish(y, 8 * at, at < data.size() ? StreamEnd::more_data : StreamEnd::marked);
}

}  // namespace platen::codecs
