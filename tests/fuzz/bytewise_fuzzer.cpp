#include "codecs/bytewise/lzw.hpp"
#include "codecs/bytewise/packbits.hpp"
#include "codecs/bytewise/rl4.hpp"
#include "tests/fuzz/coder_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen::codecs;
    platen::test::CoderInput input(data, size);
    const ByteRows shape{static_cast<std::size_t>(input.size.width), input.size.height};
    (void)decode_packbits(input.stream, shape);
    DecodedBytes decoded = decode_lzw(input.stream, shape);
    const int components = 1 + input.choose(4);
    undo_differencing(decoded, shape, components, 1 << input.choose(4));
    try {
        (void)decode_rl4(input.stream, input.size.width, input.size.height, input.limits);
    } catch (const Error&) {
    }
    return 0;
}
