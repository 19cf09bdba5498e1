#include "codecs/bits/row_collector.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "codecs/base/error.hpp"

namespace platen::codecs {

RowCollector::RowCollector(int width, int height, const Limits& limits)
    : height_(height), drawn_(height), limits_(limits) {
    if (width < 1 || height < 0) throw Error(ErrorKind::usage, "this coding needs the picture's width");
    check_image_size(width, std::max(height, 1), limits);
    result_.bitmap.reset(width, height);
}

void RowCollector::extend(int rows) {
    Bitmap& bitmap = result_.bitmap;
    check_image_size(bitmap.width(), rows, limits_);
    drawn_ = rows;
    if (rows <= bitmap.height()) return;
    const std::uint64_t most = limits_.image_pels / bitmap.width();
    bitmap = with_size(bitmap, bitmap.width(), static_cast<int>(std::min<std::uint64_t>(2 * rows, most)));
}

void RowCollector::fault(int row, std::uint64_t bit, std::string_view reason) {
    if (!result_.fault) result_.fault = StreamFault{row, bit, std::string(reason)};
}

DecodedBitmap RowCollector::finish(int rows, std::uint64_t bit, StreamEnd end) {
    if (rows < height_) {
        fault(rows, bit,
              "the data ends after " + std::to_string(rows) + " of " + std::to_string(height_) + " rows");
    } else if (rows == 0) {
        fault(rows, bit, "the data holds no rows");
    }
    if (height_ == 0)
        result_.bitmap = with_size(result_.bitmap, result_.bitmap.width(), std::max(rows, drawn_));
    result_.rows = rows;
    result_.end = end;
    return std::move(result_);
}

DecodedBitmap RowCollector::without_width() {
    return {.fault = StreamFault{0, 0, "no first row gives the width"}, .end = StreamEnd::broken};
}

}  // namespace platen::codecs
