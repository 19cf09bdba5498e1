// What the coders' fuzz targets share. An input is a byte of choices, a width, a height and the stream.
#pragma once

#include <cstdlib>

#include "codecs/base/error.hpp"
#include "codecs/streams/bare_stream.hpp"

namespace platen::test {

struct CoderInput {
    CoderInput(const std::uint8_t* data, std::size_t count) {
        const codecs::ByteView all(data, count);
        if (all.size() < 4) return;
        choices = all[0];
        size = {codecs::u16(all, 1) % 5000, all[3]};
        stream = all.subspan(4);
    }

    /// Takes one of `count` from the choices.
    int choose(int count) {
        const int chosen = choices % count;
        choices /= count;
        return chosen;
    }

    int choices = 0;
    codecs::StreamSize size;
    codecs::ByteView stream;
    codecs::Limits limits{.image_pels = 500'000};
};

/// Decodes the input. Whatever picture comes of it must then survive the coder, so encoders are fuzzed too.
inline void fuzz_coder(const CoderInput& input, codecs::BareStream stream,
                       const codecs::CoderOptions& options = {}) {
    codecs::DecodedBitmap decoded;
    try {
        decoded = decode_bare_stream(input.stream, stream, input.size, options, input.limits);
    } catch (const codecs::Error&) {
        return;
    }
    const codecs::Bitmap& picture = decoded.bitmap;
    if (decoded.rows > picture.height() || (decoded.rows < input.size.height && !decoded.fault)) std::abort();
    if (picture.empty() || picture.width() > 0xFFFF) return;
    const codecs::DecodedBitmap again = decode_bare_stream(
        encode_bare_stream(picture, stream, options), stream, {picture.width(), picture.height()}, options);
    if (again.fault || again.bitmap != picture) std::abort();
}

}  // namespace platen::test
