#include "codecs/streams/trial.hpp"

#include <algorithm>

#include "codecs/base/error.hpp"

namespace platen::codecs {
namespace {

template <typename Work>
CoderTrial::Milliseconds shortest_time(int runs, const Work& work) {
    auto shortest = CoderTrial::Milliseconds::max();
    for (int run = 0; run < std::max(runs, 1); ++run) {
        const auto start = std::chrono::steady_clock::now();
        work();
        shortest = std::min<CoderTrial::Milliseconds>(shortest, std::chrono::steady_clock::now() - start);
    }
    return shortest;
}

}  // namespace

CoderTrial try_coder(const Bitmap& bitmap, BareStream stream, const CoderOptions& options, int runs,
                     const Limits& limits) {
    CoderTrial trial;
    Bytes data;
    try {
        trial.encoding = shortest_time(runs, [&] { data = encode_bare_stream(bitmap, stream, options); });
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::usage) throw;
        return {.refusal = error.what()};
    }
    DecodedBitmap decoded;
    trial.decoding = shortest_time(runs, [&] {
        decoded = decode_bare_stream(data, stream, {bitmap.width(), bitmap.height()}, options, limits);
    });
    trial.bytes = data.size();
    trial.exact = !decoded.fault && decoded.bitmap == bitmap;
    return trial;
}

}  // namespace platen::codecs
