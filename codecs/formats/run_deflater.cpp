#include "codecs/formats/run_deflater.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <queue>

namespace platen::codecs {
namespace {

constexpr unsigned end_of_block = 256;
constexpr unsigned symbol_count = 286;
constexpr unsigned shortest_run = 3;
constexpr unsigned longest_run = 258;
constexpr unsigned run_token = 256;
constexpr unsigned token_count = run_token + longest_run + 1;
constexpr unsigned longest_code = 15;
constexpr std::size_t tokens_per_block = 1 << 15;
constexpr std::uint64_t adler_modulus = 65521;

struct DeflateCode {
    std::uint32_t bits = 0;  ///< first bit lowest
    unsigned length = 0;
};

struct DeflateSymbol {
    unsigned symbol;
    DeflateCode extra;
};

/// RFC 1951, 3.2.5.
DeflateSymbol symbol_of_run(unsigned length) {
    if (length == longest_run) return {symbol_count - 1, {}};
    const unsigned excess = length - shortest_run;
    const unsigned extra = excess < 8 ? 0 : static_cast<unsigned>(std::bit_width(excess)) - 3;
    return {end_of_block + 1 + 4 * extra + (excess >> extra), {excess & ((1U << extra) - 1), extra}};
}

std::uint32_t first_bit_lowest(std::uint32_t code, unsigned length) {
    std::uint32_t bits = 0;
    for (; length > 0; --length, code >>= 1) bits = bits << 1 | (code & 1);
    return bits;
}

using SymbolTable = std::array<unsigned, symbol_count>;

/// Huffman's code lengths for two or more used symbols. Counts are halved until no code is too long.
SymbolTable code_lengths(SymbolTable counts) {
    using Node = std::pair<unsigned, unsigned>;  // weight, index
    for (;;) {
        std::priority_queue<Node, std::vector<Node>, std::greater<>> lightest;
        for (unsigned symbol = 0; symbol < symbol_count; ++symbol) {
            if (counts[symbol] != 0) lightest.emplace(counts[symbol], symbol);
        }
        std::array<unsigned, 2 * symbol_count> parent{};
        unsigned nodes = symbol_count;
        for (; lightest.size() > 1; ++nodes) {
            unsigned weight = 0;
            for (int child = 0; child < 2; ++child, lightest.pop()) {
                weight += lightest.top().first;
                parent[lightest.top().second] = nodes;
            }
            lightest.emplace(weight, nodes);
        }
        std::array<unsigned, 2 * symbol_count> depth{};
        for (unsigned node = nodes; node-- > 0;) {
            if (parent[node] != 0) depth[node] = depth[parent[node]] + 1;
        }
        SymbolTable lengths{};
        std::copy_n(depth.begin(), symbol_count, lengths.begin());
        if (std::ranges::max(lengths) <= longest_code) return lengths;
        for (unsigned& count : counts) count = (count + 1) / 2;
    }
}

/// RFC 1951, 3.2.2.
std::array<DeflateCode, symbol_count> canonical_codes(const SymbolTable& lengths) {
    std::array<std::uint32_t, longest_code + 2> next{};
    for (const unsigned length : lengths) next[length + 1] += length != 0 ? 1 : 0;
    for (unsigned length = 1; length <= longest_code; ++length)
        next[length] = (next[length - 1] + next[length]) * 2;
    std::array<DeflateCode, symbol_count> codes{};
    for (unsigned symbol = 0; symbol < symbol_count; ++symbol) {
        const unsigned length = lengths[symbol];
        if (length != 0) codes[symbol] = {first_bit_lowest(next[length]++, length), length};
    }
    return codes;
}

/// Writes into space that has eight bytes to spare.
struct DeflateBits {
    std::uint8_t* at;
    std::uint64_t bits;
    unsigned count;

    void put(DeflateCode code) {
        bits |= std::uint64_t{code.bits} << count;
        count += code.length;
        std::memcpy(at, &bits, sizeof bits);
        at += count / 8;
        bits >>= count & ~7U;
        count &= 7;
    }
};

/// RFC 1951, 3.2.7, with every code length sent in four bits.
void put_block_header(DeflateBits& out, const SymbolTable& lengths, bool last) {
    constexpr unsigned dynamic_codes = 2;
    constexpr unsigned distance_count = 2;  // only distance 1 is used, but a code needs two words
    constexpr unsigned length_symbols = 19;
    constexpr unsigned repeat_symbols = 3;  // these come first, and are not used
    out.put({last ? 1U : 0U, 1});
    out.put({dynamic_codes, 2});
    out.put({symbol_count - 257, 5});
    out.put({distance_count - 1, 5});
    out.put({length_symbols - 4, 4});
    for (unsigned index = 0; index < length_symbols; ++index) out.put({index < repeat_symbols ? 0U : 4U, 3});
    for (const unsigned length : lengths) out.put({first_bit_lowest(length, 4), 4});
    for (unsigned index = 0; index < distance_count; ++index) out.put({first_bit_lowest(1, 4), 4});
}

std::uint64_t word_at(const std::uint8_t* bytes) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

/// How many bytes from the start of `a` equal those of `b`.
std::size_t common_length(const std::uint8_t* a, const std::uint8_t* b, std::size_t size) {
    const auto differences = [a, b](std::size_t at) { return word_at(a + at) ^ word_at(b + at); };
    std::size_t at = 0;
    while (at + 8 <= size) {
        if (const std::uint64_t bits = differences(at); bits != 0) return at + std::countr_zero(bits) / 8;
        at += 8;
        while (at + 32 <= size &&
               (differences(at) | differences(at + 8) | differences(at + 16) | differences(at + 24)) == 0) {
            at += 32;
        }
    }
    while (at < size && a[at] == b[at]) ++at;
    return at;
}

}  // namespace

RunDeflater::RunDeflater(Bytes& out) : out_(out) {
    constexpr int deflate_at_fastest_level = 0x7801;
    put(out_, deflate_at_fastest_level, 2);
}

void RunDeflater::add(ByteView bytes) {
    for (const std::uint8_t byte : bytes) add_repeated(byte, 1);
}

void RunDeflater::add_differences(ByteView bytes, ByteView predictions) {
    for (std::size_t at = 0; at < bytes.size();) {
        const auto difference = static_cast<std::uint8_t>(bytes[at] - predictions[at]);
        const std::size_t count =
            difference != 0 ? 1 : common_length(&bytes[at], &predictions[at], bytes.size() - at);
        add_repeated(difference, count);
        at += count;
    }
}

inline void RunDeflater::add_repeated(std::uint8_t byte, std::size_t count) {
    if (byte == previous_) {
        repeats_ += count;
        return;
    }
    if (repeats_ != 0) end_run();
    add_literal(byte);
    previous_ = byte;
    repeats_ = count - 1;
}

inline void RunDeflater::add_literal(std::uint8_t byte) {
    if (tokens_.size() >= tokens_per_block) write_block(false);
    tokens_.push_back(byte);
    adler_low_ += byte;
    adler_high_ += adler_low_;
}

void RunDeflater::end_run() {
    const auto byte = static_cast<std::uint8_t>(previous_);
    while (repeats_ >= shortest_run) {
        const std::uint64_t length = std::min<std::uint64_t>(repeats_, longest_run);
        if (tokens_.size() >= tokens_per_block) write_block(false);
        tokens_.push_back(static_cast<std::uint16_t>(run_token + length));
        adler_high_ += length * adler_low_ + byte * length * (length + 1) / 2;
        adler_low_ += length * byte;
        repeats_ -= length;
    }
    for (; repeats_ > 0; --repeats_) add_literal(byte);
}

void RunDeflater::write_block(bool last) {
    // A block has too few bytes for either sum to overflow.
    adler_low_ %= adler_modulus;
    adler_high_ %= adler_modulus;

    std::array<unsigned, token_count> token_counts{};
    for (const std::uint16_t token : tokens_) ++token_counts[token];
    SymbolTable counts{};
    std::copy_n(token_counts.begin(), end_of_block, counts.begin());
    for (unsigned length = shortest_run; length <= longest_run; ++length) {
        counts[symbol_of_run(length).symbol] += token_counts[run_token + length];
    }
    counts[end_of_block] = 1;
    counts[0] = std::max(counts[0], 1U);  // so that even an empty block has two symbols
    const SymbolTable lengths = code_lengths(counts);
    const auto codes = canonical_codes(lengths);

    std::array<DeflateCode, token_count> token_codes{};
    std::copy_n(codes.begin(), end_of_block, token_codes.begin());
    for (unsigned length = shortest_run; length <= longest_run; ++length) {
        const auto [symbol, extra] = symbol_of_run(length);
        const DeflateCode code = codes[symbol];
        // The last bit, a zero, is distance 1.
        token_codes[run_token + length] = {code.bits | extra.bits << code.length,
                                           code.length + extra.length + 1};
    }

    constexpr std::size_t most_header_bytes = 200;
    const std::size_t start = out_.size();
    out_.resize(start + most_header_bytes + 3 * tokens_.size());
    DeflateBits bits{out_.data() + start, spare_bits_, spare_count_};
    put_block_header(bits, lengths, last);
    for (const std::uint16_t token : tokens_) bits.put(token_codes[token]);
    bits.put(codes[end_of_block]);
    if (last) bits.put({0, -bits.count & 7});
    out_.resize(static_cast<std::size_t>(bits.at - out_.data()));
    spare_bits_ = bits.bits;
    spare_count_ = bits.count;
    tokens_.clear();
}

void RunDeflater::finish() {
    end_run();
    write_block(true);
    put(out_, static_cast<std::int64_t>(adler_high_ << 16 | adler_low_), 4);
}

}  // namespace platen::codecs
