#include "codecs/streams/trial.hpp"

#include <algorithm>
#include <ctime>

#include "codecs/base/error.hpp"

namespace platen::codecs {
namespace {

CoderTrial::Milliseconds thread_time() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

template <typename Work>
CoderTrial::Milliseconds shortest_time(int runs, const Work& work) {
    auto shortest = CoderTrial::Milliseconds::max();
    for (int run = 0; run < std::max(runs, 1); ++run) {
        const auto start = thread_time();
        work();
        shortest = std::min(shortest, thread_time() - start);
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
