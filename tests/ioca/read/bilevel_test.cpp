#include <gtest/gtest.h>

#include "codecs/abic/abic.hpp"
#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "codecs/fax/fax.hpp"
#include "ioca/build/builder.hpp"
#include "ioca/fields/listing.hpp"
#include "tests/ioca/segments.hpp"
#include "tests/support/places.hpp"

namespace platen::test::segments {
namespace {

ioca::Image read_untiled(int width, int height, const std::string& encoding, const std::string& data) {
    return read_hex(space(width, height), segment(image_size(width, height) + encoding + image_data(data)));
}

std::string fax_of(const codecs::Bitmap& bitmap, int coded_width,
                   codecs::FaxCoding coding = codecs::FaxCoding::g4) {
    return codecs::to_hex(
        codecs::encode_fax(codecs::with_size(bitmap, coded_width, bitmap.height()), coding));
}

// Tables 11 and 12: defaults, a tile that overrides them, a gap, and tiles out of order under a filled TOC.
const std::string fs40_from_the_book =
    "7000 9101FF"
    "FEBB 0036 0000"
    "  00000000 00000000 00000005 00000003 01 03 0000000000000073"
    "  00000006 00000001 00000004 00000002 01 82 000000000000004E"
    "9502 8201  960101  9B06 00 12 000000 01"
    // H, white 1, black 2, V0; then V0 three times; EOFB
    "8C00 B508 00000006 00000001 B608 00000004 00000002 FE92 0002 23FE FE92 0003 002002 8D00"
    // 11111 10001 01110, unpadded, right to left
    "8C00 B508 00000000 00000000 B609 00000005 00000003 01 9503 030401 FE92 0002 3F3A 8D00"
    "9300 7100";

TEST(Fs40, IsReadFromBytesLaidOutByTheBook) {
    const ioca::Image image = read_hex(space(10, 3, 40), fs40_from_the_book);
    EXPECT_EQ(codes_of(image), Codes{});
    EXPECT_EQ(bitmap_of(image), art({"#####.....", "#...#..##.", ".###...##."}));
    EXPECT_EQ(image.tiles, (std::vector<ioca::Area>{{6, 1, 4, 2}, {0, 0, 5, 3}}));
    EXPECT_EQ(image.parts.size(), 1U) << "like tiles are joined";
}

TEST(Fs40, IsListedFieldByField) {
    const codecs::Bytes bytes = hex(fs40_from_the_book);
    const auto fields = ioca::list_segment(bytes);
    ASSERT_EQ(fields.size(), 20U);
    EXPECT_EQ(fields[2].values[13].name, "DATAPOS2");
    EXPECT_EQ(fields[2].values[13].text, std::to_string(fields[6].offset));
    EXPECT_EQ(fields[3].values[0].text, "X'82' (G4 MMR)");
    EXPECT_EQ(fields[9].code + " " + fields[9].title, "FE92 Image Data");
    EXPECT_EQ(fields[9].depth, 3);
    EXPECT_EQ(fields.back().offset + fields.back().size, bytes.size());
    EXPECT_EQ(ioca::list_descriptor(hex(space(1, 1) + "F604 0000 0009")).back().values[1].text,
              "X'0009' (dark-blue)");
}

TEST(Bilevel, IbmMmrVectorsDecodeAndAreBuiltAgain) {
    SKIP_WITHOUT_SHARED();
    for (const std::string name : {"1371x84", "2067x3", "3x144"}) {
        const codecs::Bytes file = codecs::read_file(shared_path("vectors/ibm-mmr/mmr-" + name + ".ioca"));
        const codecs::Bitmap picture = load_pbm(shared_path("vectors/ibm-mmr/mmr-" + name + ".pbm"));
        ASSERT_TRUE(ioca::looks_like_segment(file));
        const ioca::Image image = ioca::read_image(std::nullopt, file);
        EXPECT_EQ(codes_of(image), Codes{});
        EXPECT_EQ(bitmap_of(image), picture);
        const auto built = ioca::build_image(picture, {ioca::FunctionSet::fs10, ioca::Compression::ibm_mmr});
        // The vectors state BITORDR, and so have one byte more before their data.
        EXPECT_EQ(codecs::to_hex(codecs::tail(built.segment, 23)), codecs::to_hex(codecs::tail(file, 24)));
    }
}

TEST(Bilevel, EveryCodingGivesThePicture) {
    using codecs::FaxCoding;
    const codecs::Bitmap picture = art({"..###.....#", "#.........."});
    const std::vector<std::pair<std::string, std::string>> codings{
        {"9502 0301", "3820 8000"},
        {"9503 030101", "1C04 0100"},
        {"9502 0304", "383000"},
        {"9502 0303", "80000000 38200000"},
        {"9502 0C01", "013820 008000 00"},
        {"9502 0D01", "80 0E 04 08 00 04 04"},  // clear, X'38', X'20', X'80', X'00', end
                                                // White 2, black 3, white 5, black 1; then white 0, black 1.
        {"9502 0601", "0001 0007 1240 FF  0002 0007 FE0F FF"},
        {"9502 0801", codecs::to_hex(codecs::encode_abic(codecs::with_size(picture, 16, 2)))},
        {"9502 0804", codecs::to_hex(codecs::encode_abic(picture))},
        {"9502 0101", fax_of(picture, 16, FaxCoding::ibm_mmr)},
        {"9502 0901", fax_of(picture, 16, FaxCoding::tiff2)},
        {"9502 8001", fax_of(picture, 16, FaxCoding::mh)},
        {"9502 8104", fax_of(picture, 11, FaxCoding::mr)},
        {"9502 8203", fax_of(art({"#..........", "..###.....#"}), 32)},
        {"9502 03FE 9F05 0000 C00300",
         "80000000 00000000 40000000 40000000 40000000 00000000 00000000 00000000 00000000 00000000 "
         "40000000"},
    };
    for (const auto& [encoding, data] : codings) {
        const ioca::Image image = read_untiled(11, 2, encoding, data);
        EXPECT_EQ(codes_of(image), Codes{}) << encoding;
        EXPECT_EQ(bitmap_of(image), picture) << encoding;
    }
}

TEST(Bilevel, TheDataMayTellTheSize) {
    const codecs::Bitmap picture = random_bitmap(24, 9, 1);
    for (const std::string& content :
         {image_size(0, 0) + "9502 0101" + image_data(fax_of(picture, 24, codecs::FaxCoding::ibm_mmr)),
          image_size(24, 0) + "9502 8201" + image_data(fax_of(picture, 24)),
          image_size(24, 0) + image_data(codecs::to_hex(picture.to_packed()))}) {
        const ioca::Image image = ioca::read_image(std::nullopt, hex(segment(content)));
        EXPECT_EQ(codes_of(image), Codes{});
        EXPECT_EQ(bitmap_of(image), picture);
    }
}

TEST(Bilevel, G4CodedWithoutItsPaddingIsDrawnAndReported) {
    for (const int width : {3, 13, 61, 100}) {
        const codecs::Bitmap picture = random_bitmap(width, 20, width, 0.3);
        const ioca::Image image = read_untiled(width, 20, "9502 8201", fax_of(picture, width));
        EXPECT_EQ(codes_of(image), Codes{"EC-9511"});
        EXPECT_TRUE(loses_nothing(image));
        EXPECT_EQ(bitmap_of(image), picture);
    }
}

TEST(Bilevel, G4WithoutAProperEndGivesAllRows) {
    // Three rows of H, white 1, black 2, V0 and its repeats: 18 bits.
    for (const std::string data : {"23FFC0", "23FFC0 001001"}) {
        const ioca::Image image = read_untiled(8, 3, "9502 8201", data);
        EXPECT_EQ(codes_of(image), Codes{"IOCA-END-MARK"});
        EXPECT_EQ(bitmap_of(image), art({".##.....", ".##.....", ".##....."}));
        EXPECT_FALSE(image.parts.at(0).coded);
    }
}

TEST(Bilevel, G4CutInARowGivesTheRowsSoFar) {
    const codecs::Bitmap picture = random_bitmap(64, 40, 5);
    const std::string data = fax_of(picture, 64);
    const ioca::Image image = read_untiled(64, 40, "9502 8201", data.substr(0, data.size() / 4 * 2));
    EXPECT_EQ(codes_of(image), Codes{"EC-9511"});
    EXPECT_FALSE(loses_nothing(image));
    EXPECT_EQ(image.faults.at(0).place.field, "Image Data");
    EXPECT_EQ(codecs::with_size(bitmap_of(image), 64, 17), codecs::with_size(picture, 64, 17));
}

TEST(Bilevel, SoundG4IsKeptForPassingOn) {
    const std::string data = fax_of(random_bitmap(13, 5, 2), 16);
    const ioca::Part part = read_untiled(13, 5, "9502 8201", data).parts.at(0);
    ASSERT_TRUE(part.coded);
    EXPECT_EQ(part.coded->bytes, hex(data));
    EXPECT_EQ(part.coded->coded_width, 16);
    const std::string overhanging = segment(image_size(13, 5) + "9502 8201" + image_data(data));
    EXPECT_FALSE(read_hex(space(12, 5), overhanging).parts.at(0).coded);
}

TEST(Bilevel, BrokenFramingIsStillDrawn) {
    const std::string head = "7000 9101FF" + image_size(16, 2);
    for (const std::string rest :
         {"FE92 0000 F00F0FF0 9300 7100", "FE92 0000 F00F0FF0 9300", "FE92 0000 F00F0FF0",
          "CEFE 0004 0102 0101 FE92 0004 F00F0FF0 9300 7100", "FE92 0004 F00F0FF0 7100 9300",
          "FE92 0004 F00F0FF0", "FE92 0002 F00F 7100 FE92 0002 0FF0 9300",
          "FE92 0004 F00F0FF0 9300 0000 0000 00"}) {
        const ioca::Image image = read_hex(space(16, 2), head + rest);
        EXPECT_FALSE(image.faults.empty()) << rest;
        EXPECT_TRUE(loses_nothing(image)) << rest;
        EXPECT_EQ(bitmap_of(image), art({"####........####", "....########...."})) << rest;
    }
}

TEST(Bilevel, ACutSegmentNeverLosesPelsUnreported) {
    const codecs::Bitmap picture = random_bitmap(20, 12, 9);
    for (const bool listed : {false, true}) {
        const auto built =
            ioca::build_image(picture, {.tile_width = 10, .tile_height = 6, .list_tiles = listed});
        for (std::size_t size = 1; size < built.segment.size(); ++size) {
            const ioca::Image image =
                ioca::read_image(built.descriptor, std::span(built.segment).first(size));
            ASSERT_FALSE(image.faults.empty()) << size;
            ASSERT_TRUE(!loses_nothing(image) || bitmap_of(image) == picture) << size;
        }
    }
}

TEST(Bilevel, MasksAndIncludedTilesCombine) {
    ioca::ReadOptions options;
    options.find_tile = [](std::uint32_t) {
        return hex(tile(99, 99, 8, 1, mask(8, 1, "FC") + image_data("EF")));
    };
    const std::string caller = "8C00 B508 00000002 00000001 FEB8 0004 00000007" + mask(8, 1, "7F") + "8D00";
    const std::string solid = tile(0, 0, 8, 1, "9502 2001" + mask(8, 1, "A5"));
    const ioca::Image image = read_hex(space(10, 2, 45), segment(empty_toc + solid + caller), options);
    EXPECT_EQ(codes_of(image), Codes{});
    EXPECT_EQ(bitmap_of(image), art({"#.#..#.#..", "...##.##.."}));
}

TEST(Bilevel, HalfResolutionDoublesEachPel) {
    const ioca::Image image =
        read_hex(space(5, 2), segment(empty_toc + tile(0, 0, 3, 1, image_data("A0"), 2)));
    EXPECT_EQ(codes_of(image), Codes{"EC-A902"});
    EXPECT_EQ(bitmap_of(image), art({"##..#", "##..#"}));
}

TEST(Bilevel, LimitsHoldForAllTilesTogether) {
    const auto built = ioca::build_image(codecs::Bitmap(20, 20), {.tile_width = 10, .tile_height = 10});
    const auto read_within = [&](std::uint64_t pels, std::uint64_t tiles) {
        return ioca::read_image(built.descriptor, built.segment,
                                {.limits = {.image_pels = pels, .tiles = tiles}});
    };
    EXPECT_EQ(codes_of(read_within(400, 4)), Codes{});
    EXPECT_THROW((void)read_within(399, 4), codecs::Error);
    EXPECT_THROW((void)read_within(400, 3), codecs::Error);
    EXPECT_THROW((void)read_untiled(0x7FFF, 0x7FFF, "9502 8201", "FF"), codecs::Error);
}

}  // namespace
}  // namespace platen::test::segments
