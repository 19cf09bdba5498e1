#include "codecs/dacom/dacom.hpp"

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "codecs/dacom/block.hpp"
#include "tests/codecs/coders/coder_support.hpp"
#include "tests/support/places.hpp"

namespace platen::codecs {
namespace {

Bytes rfc798_file() {
    return read_file(test::shared_path("vectors/dacom/dacom-rfc798-rfc769.bin"));
}

dacom::Block block_of(ByteView file, std::size_t number) {
    return dacom::read_record(slice(file, number * dacom::record_bytes, dacom::record_bytes)).value();
}

std::string used_bits(const dacom::Block& block) {
    std::string digits;
    for (unsigned bit = 0; bit < block.count; ++bit)
        digits += (block.data[bit / 8] >> (7 - bit % 8) & 1) != 0 ? '1' : '0';
    return digits;
}

TEST(Dacom, DecodesTheBlocksOfRfc798) {
    SKIP_WITHOUT_SHARED();
    const DecodedBitmap decoded = decode_dacom(rfc798_file());
    EXPECT_EQ(decoded.fault->describe(), "row 0, bit 3040: the file has no END record");
    const Bytes printed = read_file(test::shared_path("vectors/dacom/dacom-rfc798-bitmap.bin"));
    Bitmap expected = Bitmap::from_packed(1159, 2, printed, 216);
    // The RFC's bitmap lacks the top pel of the columns at which its blocks join.
    for (const int x : {436, 770}) expected.set(x, 0, !expected.get(x, 0));
    EXPECT_EQ(with_size(decoded.bitmap, 1159, 2), expected);
    EXPECT_EQ(decoded.bitmap.count_black(), expected.count_black());
}

TEST(Dacom, EncodesThoseRowsAsTheMachineDid) {
    SKIP_WITHOUT_SHARED();
    const Bytes real = rfc798_file();
    const Bytes ours = encode_dacom(decode_dacom(real).bitmap);
    EXPECT_EQ(block_of(ours, 0).data[0], block_of(real, 0).data[0] & 0xFC);  // two bits are spare
    EXPECT_EQ(block_of(ours, 1).count, 0);
    for (const int number : {2, 3, 4}) {
        constexpr std::size_t header_bytes = 9;
        EXPECT_EQ(to_hex(slice(ours, number * dacom::record_bytes, header_bytes)),
                  to_hex(slice(real, number * dacom::record_bytes, header_bytes)));
        EXPECT_EQ(used_bits(block_of(ours, number)), used_bits(block_of(real, number)));
    }
}

TEST(Dacom, ReadsTheWorkedExampleOfRfc798) {
    dacom::Block block{.count = 30, .state = {dacom::white_black, {2}, {3}}};
    std::ranges::copy(bits("1 1011 11 000 1 0100 001 1 0 010 1000 000"), block.data.begin());
    Bytes file;
    dacom::append_record(block, file);
    EXPECT_EQ(with_size(decode_dacom(file).bitmap, 16, 2),
              test::art({".#####.....##...", "#####........#.."}));
}

TEST(Dacom, ARunThatEndsARowShrinksItsWord) {
    // The white that follows 27 black columns ends with a word of 111, and that after 120 with one of 18.
    // Only the second lets the word of the next white run, which is a single column, shrink.
    for (const auto& [black, next_word] : {std::pair{27, "0000000"}, std::pair{120, "000000"}}) {
        Bitmap bitmap(dacom_width, 4);
        bitmap.fill(0, 0, black, 2);
        bitmap.set(0, 2);
        bitmap.set(2, 3);
        const Bytes file = encode_dacom(bitmap);
        const std::string coded = used_bits(block_of(file, 2));
        EXPECT_NE(coded.find(std::string("10100") + next_word + "11000"), std::string::npos) << coded;
        EXPECT_TRUE(decoded_as(decode_dacom(file), bitmap));
    }
}

TEST(Dacom, PicturesComeBack) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        Bitmap bitmap = seed % 3 == 0 ? test::random_bitmap(dacom_width, 4, seed)
                                      : wandering_bitmap(dacom_width, 20, seed, seed % 3 == 1 ? 9 : 2500);
        if (seed % 2 == 0) bitmap.invert();
        const DecodedBitmap decoded = decode_dacom(encode_dacom(bitmap));
        ASSERT_TRUE(decoded_as(decoded, bitmap)) << seed;
        EXPECT_EQ(decoded.end, StreamEnd::marked);
    }
}

TEST(Dacom, CoarseModesRepeatRows) {
    const Bitmap bitmap = test::art({"#.....", ".#....", "..#...", "...#..", "....#.", ".....#"});
    EXPECT_EQ(with_size(decode_dacom(encode_dacom(bitmap, DacomMode::express)).bitmap, 6, 6),
              test::art({"#.....", "#.....", "#.....", "...#..", "...#..", "...#.."}));
    EXPECT_EQ(with_size(decode_dacom(encode_dacom(bitmap, DacomMode::quality)).bitmap, 6, 6),
              test::art({"#.....", "#.....", "..#...", "..#...", "....#.", "....#."}));
}

TEST(Dacom, GoesOnAfterABadOrMissingBlock) {
    const Bitmap bitmap = wandering_bitmap(dacom_width, 20, 1);
    const Bytes sound = encode_dacom(bitmap);
    constexpr std::ptrdiff_t record = 12 * dacom::record_bytes;
    Bytes spoilt = sound;
    spoilt[record + 30] ^= 0x10;
    Bytes lacking = sound;
    lacking.erase(lacking.begin() + record, lacking.begin() + record + dacom::record_bytes);
    for (const auto& [file, reason] : {std::pair{spoilt, "a block has a wrong sync code or CRC"},
                                       std::pair{lacking, "a block is missing"}}) {
        const DecodedBitmap decoded = decode_dacom(file);
        ASSERT_EQ(decoded.rows, 20);
        EXPECT_EQ(decoded.fault->reason, reason);
        EXPECT_EQ(decoded.fault->bit, 8 * record);
        EXPECT_TRUE(same_rows(decoded.bitmap, bitmap, 0, decoded.fault->row));
        EXPECT_TRUE(same_rows(decoded.bitmap, bitmap, decoded.fault->row + 4, 20));
    }
}

TEST(Dacom, RefusesToLoseBlackBeyondItsWidth) {
    Bitmap bitmap(1728, 2);
    EXPECT_EQ(decode_dacom(encode_dacom(bitmap)).rows, 2);
    bitmap.set(1726, 1);
    EXPECT_THROW((void)encode_dacom(bitmap), Error);
}

}  // namespace
}  // namespace platen::codecs
