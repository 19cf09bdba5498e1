#include "tests/fuzz/coder_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen::codecs;
    platen::test::CoderInput input(data, size);
    fuzz_coder(input, BareStream::abic, {.abic_edge = static_cast<AbicEdge>(input.choose(2))});
    return 0;
}
