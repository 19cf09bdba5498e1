#include <gtest/gtest.h>

#include "codecs/abic/abic.hpp"
#include "codecs/jpeg/jpeg.hpp"
#include "tests/ioca/segments.hpp"

namespace platen::test::segments {
namespace {

using codecs::ColorModel;
using codecs::Pixmap;

const std::string rgb_structure = " 960118 9B08 00 01 000000 080808 ";
const std::string cmyk_bands = " 960120 9805 04 08080808 9B09 00 04 000000 08080808 ";

// Left of `edge` it is `left`, and from there on `right`.
std::string jpeg_of(int width, int height, const codecs::Bytes& left, int edge = 0,
                    const codecs::Bytes& right = {}) {
    Pixmap pixmap(width, height, static_cast<ColorModel>(left.size()));
    for (std::size_t i = 0; i < pixmap.samples().size(); ++i) {
        const bool is_right = !right.empty() && static_cast<int>(i / left.size()) % width >= edge;
        pixmap.samples()[i] = (is_right ? right : left)[i % left.size()];
    }
    return codecs::to_hex(codecs::encode_jpeg(pixmap, std::nullopt, 100));
}

void expect_near(codecs::ByteView found, const codecs::Bytes& expected) {
    ASSERT_GE(found.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) EXPECT_NEAR(found[i], expected[i], 3) << i;
}

TEST(Contone, EveryLayoutOfTheIdeGivesItsSamples) {
    struct Layout {
        int width, height;
        std::string fields, samples;
    };
    // Gray code 0000 0001 0011 1000 is 0, 1, 2, 15; concatenated ABIC has the bit planes one under another.
    const auto bit_planes = codecs::encode_abic(art({"...#", "....", "..#.", ".##."}));
    const std::vector<Layout> layouts{
        {3, 1, "960108" + image_data("00 80 FF"), "00 80 FF"},
        {3, 2, "960104" + image_data("0F80 1230"), "00 FF 88 11 22 33"},
        {3, 2, "9502 0304 960104" + image_data("0F8123"), "00 FF 88 11 22 33"},
        {2, 1, "960110" + image_data("1234 FFFF"), "12 FF"},
        {2, 1, "960108 9B06 80 12 000000 08" + image_data("00 F0"), "FF 0F"},
        {4, 1, "9502 0A01 960104 9B06 40 12 000000 04" + image_data(codecs::to_hex(bit_planes)),
         "00 11 22 FF"},
        {2, 1, rgb_structure + image_data("102030 405060"), "102030 405060"},
        {2, 1,
         rgb_structure + "9804 03 080808" + band_data(1, "1040") + band_data(2, "2050") +
             band_data(3, "3060"),
         "102030 405060"},
        {1, 1, "960110 9B08 00 01 000000 050605" + image_data("F81F"), "FF00FF"},
        {1, 1, "960118 9B08 00 12 000000 080808" + image_data("4C 55 FF"), "FE0000"},
        {1, 1, "960118 9B08 00 02 000000 080808" + image_data("4C FF 55"), "FE0000"},
        {3, 1,
         "960118 9B08 00 02 000000 080808 FECE 0008 0106 0201 0101 0101" + image_data("10208080 4C00FF55"),
         "101010 202020 FE0000"},
        {2, 1, "960104 9B09 00 04 000000 01010101" + image_data("81"), "FF000000 000000FF"},
        {2, 1,
         "960104 9805 04 01010101 9B09 00 04 000000 01010101" + band_data(1, "80") + band_data(2, "") +
             band_data(3, "C0") + band_data(4, "40"),
         "FF00FF00 0000FFFF"},
        {2, 1, cmyk_bands + band_data(1, "") + band_data(2, "") + band_data(3, "") + band_data(4, "00F0"),
         "FF 0F"},
        // Clear, X'38', X'20', X'80', X'00', end: the first with its predictor, the second ending early.
        {4, 1, "9502 0E01 960108" + image_data("800E0408000404"), "38 58 D8 D8"},
        {3, 2, "9502 0D01 960108" + image_data("800E0408000404"), "38 20 80 00 00 00"},
    };
    for (const auto& [width, height, fields, samples] : layouts) {
        const ioca::Image image = read_hex(space(width, height), segment(image_size(width, height) + fields));
        EXPECT_EQ(codes_of(image), Codes{}) << fields;
        EXPECT_EQ(samples_of(image), hex(samples)) << fields;
    }
}

TEST(Contone, AMaskBecomesAlpha) {
    const ioca::Image image = read_hex(
        space(3, 1, 14), segment(image_size(3, 1) + "960108" + mask(3, 1, "A0") + image_data("102030")));
    EXPECT_EQ(codes_of(image), Codes{});
    EXPECT_EQ(codecs::to_hex(image.parts.at(0).picture->alpha.value().samples()), "FF00FF");
}

TEST(Contone, RowsThatAreLackingAreNotPaintedBlack) {
    const ioca::Image image =
        read_hex(space(2, 2), segment(image_size(2, 2) + "960108" + image_data("102030")));
    EXPECT_EQ(codes_of(image), Codes{"EC-9511"});
    EXPECT_EQ(samples_of(image), hex("1020 FFFF"));
}

TEST(Contone, TilesOfDifferentKindsShareThePicture) {
    const std::string tiles = tile(0, 0, 1, 1, "9502 2001 B70B 01 000000 08080800 00B761") +
                              tile(1, 0, 2, 1, image_data("80")) +
                              tile(3, 0, 1, 1, "960108" + image_data("40"));
    const ioca::Image image = read_hex(space(4, 1) + "F604 0000 0002", segment(empty_toc + tiles));
    EXPECT_EQ(codes_of(image), Codes{});
    EXPECT_EQ(samples_of(image), hex("00B761 FF0000 FFFFFF 404040"));
    EXPECT_EQ(codecs::to_hex(ioca::flatten(image).picture.alpha.value().samples()), "FFFF00FF");
}

TEST(Contone, InterleavedJpegIsDecodedAndKept) {
    const std::string data = jpeg_of(16, 8, {200, 40, 90});
    for (const std::string format : {"01", "02", "12"}) {
        const ioca::Image image =
            read_hex(space(16, 8, 11), segment(image_size(16, 8) + "9502 8301 960118 9B08 00" + format +
                                               "000000 080808" + image_data(data)));
        EXPECT_EQ(codes_of(image), Codes{});
        expect_near(samples_of(image), {200, 40, 90});
        EXPECT_EQ(image.parts.at(0).coded.value().bytes, hex(data));
    }
}

TEST(Contone, JpegMayCallItsRecordingExternal) {
    const auto read_with = [](const std::string& specification) {
        return ioca::read_image(std::nullopt, hex(segment(image_size(16, 8) + "9502 83FE 960108" +
                                                          specification + image_data(jpeg_of(16, 8, {99})))));
    };
    const ioca::Image specified = read_with("9F0A 10 00 83 00 00 00 C0 000000");
    EXPECT_EQ(codes_of(specified), Codes{});
    expect_near(samples_of(specified), {99});
    EXPECT_EQ(codes_of(read_with("")), Codes{"EC-9F01"});
    expect_near(samples_of(read_with("")), {99});
}

TEST(Contone, JpegOfAnotherSizeIsDrawnAtItsOwn) {
    const ioca::Image image = ioca::read_image(
        std::nullopt,
        hex(segment(image_size(10, 8) + "9502 8301 960108" + image_data(jpeg_of(16, 8, {99})))));
    EXPECT_EQ(codes_of(image), Codes{"EC-9401"});
    EXPECT_EQ(image.width, 16);
}

// The example under Tile Size: at 21,36 and half resolution, two pels of padding lie to the left and above.
TEST(Contone, BandedJpegTilesLoseTheirPadding) {
    std::string bands;
    for (int band = 1; band <= 4; ++band) {
        bands += band_data(band, jpeg_of(56, 112, {static_cast<std::uint8_t>(50 * band)}, 8, {0}));
    }
    const ioca::Image image = read_hex(
        space(121, 246, 45), segment(empty_toc + tile(21, 36, 50, 105, "9502 8301" + cmyk_bands + bands, 2)));
    EXPECT_EQ(codes_of(image), Codes{});
    const ioca::Part& part = image.parts.at(0);
    EXPECT_EQ(part.area, (ioca::Area{21, 36, 100, 210}));
    expect_near(part.picture->pixmap()->row(0).subspan(4 * 5), {50, 100, 150, 200, 0, 0, 0, 0});
}

}  // namespace
}  // namespace platen::test::segments
