#include "tests/fuzz/coder_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen::codecs;
    platen::test::CoderInput input(data, size);
    const int coding = input.choose(5);
    if (coding < 4) fuzz_coder(input, bare_streams[coding].stream);
    try {
        const int padded = (input.size.width + 7) / 8 * 8;
        (void)decode_padded_fax(input.stream, static_cast<FaxCoding>(coding), input.size.width, padded,
                                input.size.height, input.limits);
    } catch (const Error&) {
    }
    return 0;
}
