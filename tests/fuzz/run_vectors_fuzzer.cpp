#include "tests/fuzz/coder_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen::codecs;
    fuzz_coder(platen::test::CoderInput(data, size), BareStream::run_vectors);
    return 0;
}
