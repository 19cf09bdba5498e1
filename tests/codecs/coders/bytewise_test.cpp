#include "codecs/bytewise/lzw.hpp"
#include "codecs/bytewise/packbits.hpp"
#include "codecs/bytewise/rl4.hpp"
#include "tests/codecs/coders/coder_support.hpp"
#include "tests/support/libtiff_strip.hpp"

namespace platen::codecs {
namespace {

using test::hex;

constexpr int tiff_lzw = 5;
constexpr int tiff_packbits = 32773;

/// Samples that stay as they are for a while: `change_one_in` 1 is noise.
Bytes seeded_samples(std::size_t count, unsigned change_one_in) {
    std::mt19937 chance(change_one_in);
    Bytes samples(count);
    std::uint8_t value = 0;
    for (std::uint8_t& sample : samples) {
        if (chance() % change_one_in == 0) value = static_cast<std::uint8_t>(chance());
        sample = value;
    }
    return samples;
}

TEST(Bytewise, DecodesWhatLibtiffWrites) {
    constexpr ByteRows shape{603, 100};
    for (const unsigned change_one_in : {1, 3, 40, 100'000}) {
        const Bytes samples = seeded_samples(shape.bytes_per_row * shape.rows, change_one_in);
        const auto coded = [&](int compression, int predictor, int components) {
            return test::libtiff_encode(samples,
                                        {603 / components, 100, compression, 0, predictor, components, 8});
        };
        EXPECT_TRUE(decode_packbits(coded(tiff_packbits, 1, 1), shape).bytes == samples);
        EXPECT_TRUE(decode_lzw(coded(tiff_lzw, 1, 1), shape).bytes == samples);
        for (const int components : {1, 3}) {
            DecodedBytes decoded = decode_lzw(coded(tiff_lzw, 2, components), shape);
            undo_differencing(decoded, shape, components);
            EXPECT_FALSE(decoded.fault);
            EXPECT_TRUE(decoded.bytes == samples);
        }
    }
}

TEST(Lzw, ReadsStripsEndToEnd) {
    const Bytes samples = seeded_samples(5000, 4);
    const Bytes strip = test::libtiff_encode(samples, {100, 50, tiff_lzw, 0, 1, 1, 8});
    EXPECT_TRUE(decode_lzw(test::join({strip, strip}), {100, 100}).bytes == test::join({samples, samples}));
}

TEST(Lzw, AnEarlyEndLeavesZerosAndNoFault) {
    // Clear, 7, the string 7 7, end.
    DecodedBytes decoded = decode_lzw(bits("100000000 000000111 100000010 100000001"), {40, 1});
    EXPECT_FALSE(decoded.fault);
    EXPECT_EQ(decoded.produced, 3);
    undo_differencing(decoded, {40, 1}, 1);
    EXPECT_EQ(decoded.bytes, test::join({{7, 14, 21}, Bytes(37)}));
}

TEST(Lzw, ACodeBeyondTheTableIsAFault) {
    const DecodedBytes decoded = decode_lzw(bits("100000000 000000111 000001000 100000100"), {2, 2});
    EXPECT_EQ(decoded.bytes, hex("07 08 00 00"));
    EXPECT_EQ(decoded.fault->describe(), "row 1, bit 27: the code is not in the table yet");
}

TEST(Lzw, UndoesDifferencesOfSmallSamples) {
    DecodedBytes decoded{hex("91 F8  10 01"), 4};
    undo_differencing(decoded, {2, 2}, 1, 4);
    EXPECT_EQ(decoded.bytes, hex("9A 91  11 12"));
}

TEST(PackBits, SkipsNoOperationsAndReportsAnEarlyEnd) {
    const DecodedBytes decoded = decode_packbits(hex("FE AA  80  03 01 02"), {4, 2});
    EXPECT_EQ(decoded.bytes, hex("AA AA AA 01  02 00 00 00"));
    EXPECT_EQ(decoded.produced, 5);
    EXPECT_EQ(decoded.fault->row, 1);
    EXPECT_EQ(decode_packbits(hex("81 55"), {3, 1}).bytes, hex("55 55 55"));
}

TEST(Rl4, ReadsEveryClassOfWord) {
    // White 0, black 8, white 9, black 584, white 585, black 4682; line 2 is left out; white 1, black 72.
    const Bytes data = hex("0001 000E  FE 7 80 DFF E000 F0001 FFF   0003 0007  0 BF FFF");
    Bitmap expected(6000, 4);
    expected.fill(0, 0, 8, 1);
    expected.fill(17, 0, 601, 1);
    expected.fill(1186, 0, 5868, 1);
    expected.fill(1, 2, 73, 3);
    EXPECT_TRUE(decoded_as(decode_rl4(data, 6000, 4), expected));
    EXPECT_TRUE(decoded_as(decode_rl4(data, 6000, 0), with_size(expected, 6000, 3)));
    EXPECT_EQ(decode_rl4(data, 6000, 2).end, StreamEnd::more_data);
}

TEST(Rl4, LinesMayCountFromZeroAndLeaveTheirHeadOutOfTheLength) {
    EXPECT_TRUE(
        decoded_as(decode_rl4(hex("0000 0002 01 FF  0001 0002 11 FF"), 4, 2), test::art({".##.", "..##"})));
}

TEST(Rl4, NamesWhatIsWrong) {
    const auto fault_in = [](const std::string& second_line) {
        const DecodedBitmap decoded = decode_rl4(hex("0001 0006 01 FF" + second_line), 8, 3);
        EXPECT_EQ(decoded.rows, 1);
        EXPECT_TRUE(decoded.bitmap.get(1, 0));
        return decoded.fault->reason;
    };
    EXPECT_EQ(fault_in("0001 0006 01 FF"), "the line numbers do not rise");
    EXPECT_EQ(fault_in("0002 0009 01 FF"), "the line's length is wrong");
    EXPECT_EQ(fault_in("0002 0006 F8 FF"), "the bits are no code word");
    EXPECT_EQ(fault_in("0002 0006 71 FF"), "the row is longer than the width");
    EXPECT_EQ(fault_in("0002 0006 01"), "the data ends within a row");
}

}  // namespace
}  // namespace platen::codecs
