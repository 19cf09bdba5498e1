#include "codecs/streams/bare_stream.hpp"

#include "codecs/base/error.hpp"
#include "codecs/runs/run_vectors.hpp"
#include "tests/codecs/coders/coder_support.hpp"

namespace platen::codecs {
namespace {

TEST(BareStream, EveryCoderGivesBackTheCcittPages) {
    for (int number = 1; number <= 8; ++number) {
        const Bitmap& page = test::ccitt_page(number);
        for (const BareStreamName& name : bare_streams) {
            const Bytes data = encode_bare_stream(page, name.stream);
            EXPECT_TRUE(
                decoded_as(decode_bare_stream(data, name.stream, {page.width(), page.height()}), page))
                << name.title << ", page " << number;
        }
    }
}

TEST(BareStream, NeedsASizeOnlyWhereTheStreamCannotTellIt) {
    const Bitmap bitmap = with_size(wandering_bitmap(1700, 6, 1), 1728, 6);
    for (const char* extension : {"g3", "mr", "mmr", "ord", "vec"}) {
        const BareStream stream = bare_stream_of(extension).value();
        EXPECT_TRUE(decoded_as(decode_bare_stream(encode_bare_stream(bitmap, stream), stream), bitmap))
            << extension;
    }
    for (const BareStream stream : {BareStream::g4, BareStream::abic}) {
        EXPECT_THROW((void)decode_bare_stream(encode_bare_stream(bitmap, stream), stream), Error);
    }
    EXPECT_FALSE(bare_stream_of("png"));
}

TEST(BareStream, AnEmptyFileIsAFaultInEveryCoding) {
    for (const BareStreamName& name : bare_streams) {
        EXPECT_TRUE(decode_bare_stream({}, name.stream, {8, 8}).fault) << name.title;
    }
}

TEST(BareStream, SeededDamageNeverLosesRowsInSilence) {
    const Bitmap bitmap = wandering_bitmap(190, 24, 7);
    const CoderOptions options = parse_coder_options("k=4");
    std::mt19937 chance(7);
    for (const BareStreamName& name : bare_streams) {
        const Bytes sound = encode_bare_stream(bitmap, name.stream, options);
        int faults = 0;
        for (int round = 0; round < 300; ++round) {
            Bytes data(sound.data(),
                       sound.data() + sound.size() - (round % 3 == 0 ? chance() % sound.size() : 0));
            for (int spoilt = 0; spoilt <= round % 5; ++spoilt)
                data[chance() % data.size()] = static_cast<std::uint8_t>(chance());
            const DecodedBitmap decoded = decode_bare_stream(data, name.stream, {190, 24}, options);
            ASSERT_TRUE(decoded.fault || decoded.rows == 24) << name.title;
            ASSERT_EQ(decoded.bitmap, with_size(decoded.bitmap, 190, 24))
                << name.title;  // nothing beyond the width
            faults += decoded.fault ? 1 : 0;
        }
        EXPECT_GT(faults, 90) << name.title;
    }
}

TEST(BareStream, ParsesCoderOptions) {
    const CoderOptions options =
        parse_coder_options("k=2,direction=reverse,first-run=keep,line-ms=5,edge=zero,mode=express");
    EXPECT_EQ(options.fax.k, 2);
    EXPECT_EQ(options.ordering.k, 2);
    EXPECT_EQ(options.ordering.direction, OrderingDirection::reverse);
    EXPECT_FALSE(options.ordering.drop_in_one_dimensional_rows);
    EXPECT_EQ(options.ordering.least_row_bits, 24);
    EXPECT_EQ(options.abic_edge, AbicEdge::zero);
    EXPECT_EQ(options.dacom_mode, DacomMode::express);
    EXPECT_EQ(parse_coder_options("k=4,k=infinite").ordering.k, 0);
    for (const char* wrong : {"k", "k=", "k=0", "k=2x", "edge=round", "colour=red", ",k=2"}) {
        EXPECT_THROW((void)parse_coder_options(wrong), Error) << wrong;
    }
}

TEST(RunVectors, AreThoseOfRfc809) {
    const Bitmap bitmap = test::art({"...########.###.....", "###........#...#####"});
    const Bytes data = test::hex("0500 0300 0800 0100 0300 0500   0600 0000 0300 0800 0100 0300 0500");
    EXPECT_EQ(encode_run_vectors(bitmap), data);
    EXPECT_TRUE(decoded_as(decode_run_vectors(data, 0, 0), bitmap));
}

TEST(RunVectors, AreChecked) {
    const DecodedBitmap uneven =
        decode_run_vectors(test::hex("0100 0400  0200 0100 0400  0200 0300 0100"), 0, 0);
    EXPECT_EQ(uneven.fault->describe(), "row 1, bit 32: the runs add up to 5, not 4");
    EXPECT_EQ(uneven.bitmap, test::art({"....", ".###", "...#"}));
    for (const char* cut : {"0100 0400  02", "0100 0400  0200", "0100 0400  0200 0100 03"}) {
        EXPECT_EQ(decode_run_vectors(test::hex(cut), 0, 0).fault->reason, "the data ends within a row");
    }
    EXPECT_THROW((void)encode_run_vectors(Bitmap(70000, 1)), Error);
}

}  // namespace
}  // namespace platen::codecs
