// A zlib stream (RFC 1950 and 1951) of Huffman-coded bytes and runs, for PNG and TIFF pages.
//
// Once neighbouring samples are subtracted, a printed page is nearly all zeros. zlib visits each of them;
// this coder passes over them a word at a time, and sums a whole run into the checksum at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

class RunDeflater {
public:
    /// Appends to `out`, which outlives the deflater.
    explicit RunDeflater(Bytes& out);

    void add(ByteView bytes);
    /// Adds each byte of `bytes` less the one at the same index of `predictions`, which is at least as long.
    void add_differences(ByteView bytes, ByteView predictions);
    void finish();

private:
    void add_repeated(std::uint8_t byte, std::size_t count);
    void add_literal(std::uint8_t byte);
    void end_run();
    void write_block(bool last);

    Bytes& out_;
    std::vector<std::uint16_t> tokens_;  // a byte, or 256 + the length of a run of the byte before
    int previous_ = -1;
    std::uint64_t repeats_ = 0;  // of `previous_`, not yet in `tokens_`
    std::uint64_t adler_low_ = 1;
    std::uint64_t adler_high_ = 0;
    std::uint64_t spare_bits_ = 0;  // those of the last block that do not fill a byte
    unsigned spare_count_ = 0;
};

}  // namespace platen::codecs
