#include "codecs/fax/fax.hpp"

#include "codecs/base/vector_targets.hpp"

#include <hwy/targets.h>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "tests/codecs/coders/coder_support.hpp"
#include "tests/support/libtiff_strip.hpp"
#include "tests/support/places.hpp"

namespace platen::codecs {
namespace {

using test::art;

constexpr std::array all_codings{FaxCoding::mh, FaxCoding::mr, FaxCoding::g4, FaxCoding::ibm_mmr,
                                 FaxCoding::tiff2};

Bytes by_libtiff(const Bitmap& bitmap, int compression, int t4_options = 0) {
    return test::libtiff_encode(bitmap.to_packed(),
                                {bitmap.width(), bitmap.height(), compression, t4_options});
}

void expect_g4_as_libtiff(const Bitmap& bitmap) {
    const Bytes theirs = by_libtiff(bitmap, 4);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        EXPECT_TRUE(encode_fax(bitmap, FaxCoding::g4) == theirs) << testing::PrintToString(bitmap);
        const DecodedBitmap decoded = decode_fax(theirs, FaxCoding::g4, bitmap.width(), bitmap.height());
        EXPECT_TRUE(decoded_as(decoded, bitmap));
        EXPECT_EQ(decoded.end, StreamEnd::marked);
    }
    hwy::SetSupportedTargetsForTest(0);
}

/// libtiff leaves RTC out of a strip, so its last byte may differ from ours.
void expect_t4_as_libtiff(const Bitmap& bitmap) {
    for (const FaxCoding coding : {FaxCoding::mh, FaxCoding::mr}) {
        const int two_dimensional = coding == FaxCoding::mr ? 1 : 0;
        const Bytes theirs = by_libtiff(bitmap, 3, two_dimensional);
        const Bytes ours = encode_fax(bitmap, coding);
        ASSERT_GT(ours.size(), theirs.size());
        EXPECT_TRUE(std::equal(theirs.begin(), theirs.end(), ours.begin()));
        EXPECT_TRUE(decoded_as(decode_fax(theirs, coding, bitmap.width(), bitmap.height()), bitmap));
        EXPECT_TRUE(decoded_as(decode_fax(by_libtiff(bitmap, 3, two_dimensional | 4), coding, 0, 0), bitmap));
        EXPECT_EQ(decode_fax(ours, coding, 0, 0).end, StreamEnd::marked);
    }
    const Bytes theirs = by_libtiff(bitmap, 2);
    EXPECT_TRUE(encode_fax(bitmap, FaxCoding::tiff2) == theirs);
    EXPECT_TRUE(decoded_as(decode_fax(theirs, FaxCoding::tiff2, bitmap.width(), bitmap.height()), bitmap));
}

TEST(Fax, CcittPagesAreCodedAsByLibtiff) {
    constexpr std::array<std::size_t, 8> sizes{18103, 10803, 28706, 69275, 32222, 16651, 69282, 19099};
    for (int page = 1; page <= 8; ++page) {
        EXPECT_EQ(encode_fax(test::ccitt_page(page), FaxCoding::g4).size(), sizes[page - 1]);
        expect_g4_as_libtiff(test::ccitt_page(page));
        expect_t4_as_libtiff(test::ccitt_page(page));
    }
}

TEST(Fax, EveryWidthIsCodedAsByLibtiff) {
    for (int width = 1; width <= 130 && !HasFailure(); ++width) {
        for (const Bitmap& bitmap :
             {test::random_bitmap(width, 24, width), test::random_bitmap(width, 24, width, 0.06),
              test::random_bitmap(width, 24, width, 0.94), wandering_bitmap(width, 48, width)}) {
            expect_g4_as_libtiff(bitmap);
            expect_t4_as_libtiff(bitmap);
        }
    }
}

TEST(Fax, WideRowsAndLongRunsAreCodedAsByLibtiff) {
    for (const int width : {511, 512, 513, 1024, 2623, 2624, 9000, 65535, 65536, 70001}) {
        SCOPED_TRACE(width);
        for (const int longest_run : {5, 300, 7000}) {
            const Bitmap bitmap = wandering_bitmap(width, width < 60000 ? 30 : 6, width, longest_run);
            expect_g4_as_libtiff(bitmap);
            expect_t4_as_libtiff(bitmap);
        }
    }
}

TEST(Fax, EveryRunLengthIsCodedAsByLibtiff) {
    Bitmap wedge(2700, 2701);
    for (int y = 0; y < wedge.height(); ++y) wedge.fill(y, y, wedge.width(), y + 1);
    expect_t4_as_libtiff(wedge);
}

TEST(Fax, TheDensestRowsAreCodedAsByLibtiff) {
    Bitmap bitmap(4099, 40);
    for (int y = 0; y < bitmap.height(); ++y) {
        if (y % 5 == 4) continue;  // a white row passes all of the one above
        for (int x = y / 2 % 2; x < bitmap.width(); x += 2) bitmap.set(x, y);
    }
    bitmap.fill(10, 9, 4000, 10);
    expect_g4_as_libtiff(bitmap);
}

TEST(Fax, EncodingAppends) {
    const Bitmap bitmap = wandering_bitmap(300, 200, 1);
    Bytes out{1, 2, 3};
    encode_fax(bitmap, FaxCoding::g4, out);
    EXPECT_EQ(out, test::join({{1, 2, 3}, by_libtiff(bitmap, 4)}));
}

TEST(Fax, IbmMmrVectorsDecodeAndEncodeAgain) {
    SKIP_WITHOUT_SHARED();
    for (const std::string size : {"1371x84", "2067x3", "3x144"}) {
        const std::string name = test::shared_path("vectors/ibm-mmr/mmr-" + size);
        const Bitmap picture = test::load_pbm(name + ".pbm");
        const Bytes segment = read_file(name + ".ioca");
        constexpr std::size_t image_data = 24;
        ASSERT_EQ(u16(segment, image_data), 0xFE92);
        const ByteView data = slice(segment, image_data + 4, u16(segment, image_data + 2));
        const int padded = (picture.width() + 7) / 8 * 8;

        const PaddedDecoding read =
            decode_padded_fax(data, FaxCoding::ibm_mmr, picture.width(), padded, picture.height());
        EXPECT_TRUE(decoded_as(read.decoded, picture));
        EXPECT_EQ(read.coded_width, padded);
        EXPECT_EQ(read.decoded.end, StreamEnd::marked);
        const DecodedBitmap unsized = decode_fax(data, FaxCoding::ibm_mmr, 0, 0);
        EXPECT_EQ(unsized.bitmap.width(), padded);
        EXPECT_EQ(to_hex(encode_fax(unsized.bitmap, FaxCoding::ibm_mmr)), to_hex(data));
    }
}

TEST(Fax, IbmMmrMayLackItsFirstEolAndMayReturnToOneDimension) {
    const Bytes data = bits("0111 11  000000000001 0  1 1  000000000001 1  1011");
    EXPECT_TRUE(decoded_as(decode_fax(data, FaxCoding::ibm_mmr, 4, 3), art({"..##", "..##", "...."})));
}

TEST(Fax, UnknownHeightsAreFound) {
    for (const int height : {1, 2, 77}) {
        const Bitmap bitmap = wandering_bitmap(99, height, 5);
        for (const FaxCoding coding : all_codings) {
            EXPECT_TRUE(decoded_as(decode_fax(encode_fax(bitmap, coding), coding, 99, 0), bitmap));
        }
    }
}

TEST(Fax, TellsHowG4Ends) {
    const std::string rows = "001 0111 11  1 1 ";
    const std::string eofb = "000000000001 000000000001";
    for (const auto& [tail, end] :
         std::vector<std::pair<std::string, StreamEnd>>{{eofb, StreamEnd::marked},
                                                        {"00000" + eofb, StreamEnd::aligned_mark},
                                                        {"", StreamEnd::unmarked},
                                                        {"000000000001", StreamEnd::unmarked},
                                                        {"00000 00000000 00000000", StreamEnd::unmarked}}) {
        for (const int height : {0, 2}) {
            const DecodedBitmap decoded = decode_fax(bits(rows + tail), FaxCoding::g4, 4, height);
            EXPECT_TRUE(decoded_as(decoded, art({"..##", "..##"}))) << tail;
            EXPECT_EQ(decoded.end, end) << tail;
        }
    }
    EXPECT_EQ(decode_fax(bits(rows + eofb), FaxCoding::g4, 4, 1).end, StreamEnd::more_data);
    const DecodedBitmap early = decode_fax(bits(rows + eofb), FaxCoding::g4, 4, 3);
    EXPECT_EQ(early.end, StreamEnd::marked);
    EXPECT_EQ(early.fault->describe(), "row 2, bit 35: the data ends after 2 of 3 rows");
}

TEST(Fax, ACutStreamGivesTheRowsSoFar) {
    const Bitmap bitmap = wandering_bitmap(150, 30, 2);
    for (const FaxCoding coding : all_codings) {
        const Bytes whole = encode_fax(bitmap, coding);
        int rows = 0;
        for (std::size_t size = 0; size + 12 < whole.size(); ++size) {
            const DecodedBitmap cut = decode_fax(Bytes(whole.data(), whole.data() + size), coding, 150, 30);
            ASSERT_TRUE(cut.fault);
            EXPECT_TRUE(cut.fault->reason.starts_with("the data ends")) << cut.fault->reason;
            EXPECT_EQ(cut.fault->row, cut.rows);
            EXPECT_LE(cut.fault->bit, 8 * size);
            EXPECT_GE(cut.rows, rows);
            EXPECT_TRUE(same_rows(cut.bitmap, bitmap, 0, cut.rows));
            rows = cut.rows;
        }
        EXPECT_GE(rows, 26);
    }
}

TEST(Fax, NamesWhatIsWrongAndWhere) {
    const auto fault_in = [](const std::string& second_row) {
        const DecodedBitmap decoded =
            decode_fax(bits("001 0111 11 1" + second_row + "1111111111111111"), FaxCoding::g4, 8, 2);
        EXPECT_EQ(decoded.end, StreamEnd::broken);
        return decoded.fault->describe();
    };
    EXPECT_EQ(fault_in("1 1 011"), "row 1, bit 15: the row is longer than the width");
    EXPECT_EQ(fault_in("1 000010"), "row 1, bit 11: a vertical mode leads backwards");
    EXPECT_EQ(fault_in("0000001111"),
              "row 1, bit 10: an extension, such as uncompressed mode, is not supported");
    EXPECT_EQ(fault_in("1 00000001"), "row 1, bit 11: the bits are no code word");
    EXPECT_EQ(fault_in("1 000000000001"), "row 1, bit 11: the row is shorter than the width");
}

TEST(Fax, AWordThatIsCutShortDoesNotLeadBackwards) {
    // The data ends before the last bit of VR2, and a zero there would make it VL2.
    const DecodedBitmap cut = decode_fax(bits("001 0111 11 1  1 00001"), FaxCoding::g4, 8, 2);
    EXPECT_EQ(cut.fault->describe(), "row 1, bit 11: the data ends within a row");
}

TEST(Fax, RunsOfZeroLeaveNoChange) {
    // White 2, black 0, white 2, black 4; then two V0, which must see one change above and not three.
    const Bytes data = bits("001 0111 0000110111  001 0111 011  1 1");
    EXPECT_TRUE(decoded_as(decode_fax(data, FaxCoding::g4, 8, 2), art({"....####", "....####"})));
}

TEST(Fax, Group3GoesOnAfterDamage) {
    const Bitmap bitmap = wandering_bitmap(400, 40, 3);
    for (const FaxCoding coding : {FaxCoding::mh, FaxCoding::mr}) {
        Bytes data = encode_fax(bitmap, coding);
        const std::size_t row_20 = encode_fax(with_size(bitmap, 400, 20), coding).size() - 9;
        std::fill_n(data.data() + row_20 + 4, 3, 0xFF);
        const DecodedBitmap decoded = decode_fax(data, coding, 400, 40);
        ASSERT_TRUE(decoded.fault);
        EXPECT_EQ(decoded.fault->row, 20);
        EXPECT_EQ(decoded.rows, 40);
        EXPECT_TRUE(same_rows(decoded.bitmap, bitmap, 0, 20));
        EXPECT_TRUE(same_rows(decoded.bitmap, bitmap, 24, 40));
    }
}

TEST(Fax, FindsTheWidthAtWhichPaddedRowsWereCoded) {
    for (int width = 33; width <= 72; ++width) {
        const Bitmap bitmap = wandering_bitmap(width, 60, width);
        const int padded = (width + 7) / 8 * 8;
        for (const FaxCoding coding : all_codings) {
            for (const int coded : {padded, width, (width + 31) / 32 * 32}) {
                const Bytes data = encode_fax(with_size(bitmap, coded, 60), coding);
                const PaddedDecoding read = decode_padded_fax(data, coding, width, padded, 60);
                EXPECT_TRUE(decoded_as(read.decoded, bitmap));
                // A few streams are the same at two widths.
                EXPECT_TRUE(encode_fax(with_size(bitmap, read.coded_width, 60), coding) == data);
            }
        }
    }
}

TEST(Fax, AnUnpaddedStreamThatAlsoDecodesPaddedIsToldByItsPadding) {
    const Bitmap bitmap = art({"........##", "........##"});
    const PaddedDecoding read = decode_padded_fax(by_libtiff(bitmap, 4), FaxCoding::g4, 10, 16, 2);
    EXPECT_TRUE(decoded_as(read.decoded, bitmap));
    EXPECT_EQ(read.coded_width, 10);
}

TEST(Fax, AnUnpaddedStreamThatIsCutKeepsItsRows) {
    const Bitmap bitmap = wandering_bitmap(61, 200, 4);
    Bytes data = by_libtiff(bitmap, 4);
    data.resize(data.size() / 2);
    const PaddedDecoding read = decode_padded_fax(data, FaxCoding::g4, 61, 64, 200);
    EXPECT_EQ(read.coded_width, 61);
    EXPECT_TRUE(read.decoded.fault);
    EXPECT_TRUE(same_rows(read.decoded.bitmap, bitmap, 0, 80));
}

TEST(Fax, RefusesWhatPassesTheLimits) {
    const Bytes white_rows(1000, 0xFF);
    EXPECT_THROW((void)decode_fax(white_rows, FaxCoding::g4, 1000, 0, {.image_pels = 100'000}), Error);
    EXPECT_EQ(decode_fax(white_rows, FaxCoding::g4, 1000, 0, {.image_pels = 8'000'000}).rows, 8000);
    EXPECT_THROW((void)decode_fax(white_rows, FaxCoding::g4, 0, 10), Error);
}

}  // namespace
}  // namespace platen::codecs
