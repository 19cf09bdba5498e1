#include <algorithm>

#include "codecs/dacom/block.hpp"
#include "tests/fuzz/coder_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen::codecs;
    platen::test::CoderInput input(data, size);
    // Chance seldom gets a CRC right, so the stream may also be taken as headers and data, and sealed here.
    Bytes sealed;
    constexpr std::size_t loose_bytes = 6 + dacom::Block::data_bits / 8;
    for (ByteView rest = input.stream; rest.size() >= loose_bytes; rest = rest.subspan(loose_bytes)) {
        dacom::Block block{rest[0] >= 0xF0,
                           rest[0] % 4U,
                           u16(rest, 1) % 520U,
                           u16(rest, 3) % 2000U,
                           {static_cast<dacom::Column>(rest[5] >> 6), {rest[5] >> 3 & 7U}, {rest[5] & 7U}}};
        std::copy_n(rest.begin() + 6, block.data.size(), block.data.begin());
        append_record(block, sealed);
    }
    if (input.choose(2) == 1) input.stream = sealed;
    fuzz_coder(input, BareStream::dacom);
    return 0;
}
