#include "codecs/bytewise/packbits.hpp"

#include <algorithm>

namespace platen::codecs {

DecodedBytes decode_packbits(ByteView data, ByteRows shape) {
    constexpr int no_operation = -128;
    DecodedBytes out{Bytes(shape.bytes_per_row * shape.rows)};
    std::size_t at = 0;
    // A packet that runs on into the next row is taken as it is meant.
    while (out.produced < out.bytes.size() && at + 1 < data.size()) {
        const int header = data[at] < 128 ? data[at] : data[at] - 256;
        ++at;
        if (header == no_operation) continue;
        const std::size_t stated = header < 0 ? 1 - header : 1 + header;
        std::size_t count = std::min(stated, out.bytes.size() - out.produced);
        if (header < 0) {
            std::fill_n(out.bytes.data() + out.produced, count, data[at++]);
        } else {
            count = std::min(count, data.size() - at);
            std::copy_n(data.data() + at, count, out.bytes.data() + out.produced);
            at += count;
        }
        out.produced += count;
    }
    if (out.produced < out.bytes.size()) {
        out.fault = {static_cast<int>(out.produced / shape.bytes_per_row), 8 * data.size(),
                     "the data ends before the last row"};
    }
    return out;
}

}  // namespace platen::codecs
