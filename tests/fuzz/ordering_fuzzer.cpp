#include "tests/fuzz/coder_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen::codecs;
    platen::test::CoderInput input(data, size);
    const OrderingOptions options{static_cast<OrderingDirection>(input.choose(3)), input.choose(5),
                                  input.choose(2) == 0, 24 * input.choose(3)};
    fuzz_coder(input, BareStream::ordering, {.ordering = options});
    return 0;
}
