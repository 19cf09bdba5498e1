#include "codecs/jpeg/jpeg.hpp"

#include <gtest/gtest.h>

#include <cstdio>
#include <cstdlib>
#include <functional>

// After <cstdio>, which it needs.
#include <jpeglib.h>

#include "codecs/base/error.hpp"
#include "codecs/formats/picture_file.hpp"
#include "tests/codecs/formats/sample_pictures.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::codecs {
namespace {

using JpegSetup = std::function<void(j_compress_ptr)>;

/// The samples go in as they are.
Bytes jpeg_by_libjpeg(Pixmap pixmap, J_COLOR_SPACE stored, const JpegSetup& setup = {}) {
    jpeg_error_mgr errors{};
    jpeg_compress_struct coder{};
    coder.err = jpeg_std_error(&errors);
    jpeg_create_compress(&coder);
    Bytes out(1 << 18);
    std::uint8_t* start = out.data();
    unsigned long size = out.size();
    jpeg_mem_dest(&coder, &start, &size);
    coder.image_width = pixmap.width();
    coder.image_height = pixmap.height();
    coder.input_components = pixmap.components();
    coder.in_color_space = pixmap.components() == 1   ? JCS_GRAYSCALE
                           : pixmap.components() == 3 ? JCS_RGB
                                                      : JCS_CMYK;
    jpeg_set_defaults(&coder);
    jpeg_set_colorspace(&coder, stored);
    jpeg_set_quality(&coder, 100, TRUE);
    if (setup) setup(&coder);
    jpeg_start_compress(&coder, TRUE);
    for (int y = 0; y < pixmap.height(); ++y) {
        std::uint8_t* row = pixmap.row(y).data();
        jpeg_write_scanlines(&coder, &row, 1);
    }
    jpeg_finish_compress(&coder);
    jpeg_destroy_compress(&coder);
    out.resize(size);
    return out;
}

Pixmap flat_color(const Bytes& color) {
    Pixmap pixmap(16, 16, static_cast<ColorModel>(color.size()));
    for (std::size_t index = 0; index < pixmap.samples().size(); ++index)
        pixmap.samples()[index] = color[index % color.size()];
    return pixmap;
}

void expect_color(const DecodedJpeg& decoded, const Bytes& color) {
    EXPECT_EQ(decoded.fault, "");
    ASSERT_EQ(decoded.pixmap.components(), std::ssize(color));
    for (std::size_t index = 0; index < color.size(); ++index)
        EXPECT_NEAR(decoded.pixmap.row(9)[index], color[index], 2);
}

TEST(Jpeg, DecodesEachColourSpace) {
    expect_color(decode_jpeg(jpeg_by_libjpeg(flat_color({77}), JCS_GRAYSCALE), {}), {77});
    for (const J_COLOR_SPACE space : {JCS_YCbCr, JCS_RGB}) {
        expect_color(decode_jpeg(jpeg_by_libjpeg(flat_color({200, 40, 90}), space), {}), {200, 40, 90});
    }
    for (const J_COLOR_SPACE space : {JCS_YCCK, JCS_CMYK}) {
        const Bytes adobe = jpeg_by_libjpeg(flat_color({255, 55, 155, 205}), space);
        expect_color(decode_jpeg(adobe, {}), {0, 200, 100, 50});
        expect_color(decode_jpeg(adobe, {}, {.inverted = false}), {255, 55, 155, 205});
    }
}

TEST(Jpeg, TakesTheCallersWordForAnUnmarkedSpace) {
    const Bytes unmarked = jpeg_by_libjpeg(flat_color({10, 200, 100, 50}), JCS_YCCK,
                                           [](j_compress_ptr coder) { coder->write_Adobe_marker = FALSE; });
    EXPECT_FALSE(read_jpeg_info(unmarked).space_is_marked);
    expect_color(decode_jpeg(unmarked, {}, {.space = JpegSpace::ycck}), {10, 200, 100, 50});
    EXPECT_EQ(decode_jpeg(unmarked, {}, {.space = JpegSpace::rgb}).info.space, JpegSpace::cmyk);
}

TEST(Jpeg, WritesWhatItReads) {
    for (const Bytes& color : {Bytes{30}, Bytes{200, 40, 90}, Bytes{0, 200, 100, 50}}) {
        const DecodedJpeg decoded = decode_jpeg(encode_jpeg(flat_color(color), Resolution{240, 120}), {});
        expect_color(decoded, color);
        EXPECT_EQ(decoded.info.resolution, (Resolution{240, 120}));
    }
    EXPECT_THROW((void)encode_jpeg(Pixmap(70'000, 1, ColorModel::grey)), Error);
}

class JpegDamage : public testing::Test {
protected:
    const Pixmap noise_ = as_grey(test::random_bitmap(64, 160, 1));
    Bytes stream_ = jpeg_by_libjpeg(noise_, JCS_GRAYSCALE);
    const Pixmap whole_ = decode_jpeg(stream_, {}).pixmap;
};

TEST_F(JpegDamage, ACutStreamGivesTheRowsSoFar) {
    stream_.resize(stream_.size() / 2);
    const DecodedJpeg cut = decode_jpeg(stream_, {});
    EXPECT_NE(cut.fault, "");
    EXPECT_EQ(cut.fault_offset, stream_.size());
    EXPECT_EQ(cut.rows, 72);
    EXPECT_EQ(test::equal_rows(cut.pixmap, whole_), 72);
    EXPECT_TRUE(
        std::ranges::all_of(cut.pixmap.samples().subspan(72 * 64), [](int sample) { return sample == 255; }));
}

TEST_F(JpegDamage, AMissingEndMarkerLosesNothing) {
    stream_.resize(stream_.size() - 2);
    const DecodedJpeg decoded = decode_jpeg(stream_, {});
    EXPECT_NE(decoded.fault, "");
    EXPECT_EQ(decoded.rows, 160);
    EXPECT_EQ(decoded.pixmap, whole_);
}

TEST_F(JpegDamage, PaddingAndWhatFollowsAreNoFault) {
    stream_.insert(stream_.end() - 2, 40, 0);
    const DecodedJpeg decoded = decode_jpeg(test::join({stream_, stream_}), {});
    EXPECT_EQ(decoded.fault, "");
    EXPECT_EQ(decoded.bytes_used, stream_.size());
}

TEST_F(JpegDamage, RestartMarkersSaveTheRowsBelow) {
    Bytes stream =
        jpeg_by_libjpeg(noise_, JCS_GRAYSCALE, [](j_compress_ptr coder) { coder->restart_in_rows = 1; });
    stream.erase(stream.begin() + 3000, stream.begin() + 3200);
    const DecodedJpeg decoded = decode_jpeg(stream, {});
    EXPECT_NE(decoded.fault, "");
    EXPECT_LT(decoded.rows, 60);
    EXPECT_TRUE(std::ranges::equal(decoded.pixmap.row(159), whole_.row(159)));
}

TEST_F(JpegDamage, ACutProgressiveStreamStillHasEveryRow) {
    Bytes stream = jpeg_by_libjpeg(noise_, JCS_GRAYSCALE, jpeg_simple_progression);
    EXPECT_EQ(decode_jpeg(stream, {}).pixmap, whole_);
    stream.resize(stream.size() / 2);
    EXPECT_NE(decode_jpeg(stream, {}).fault, "");
    EXPECT_EQ(decode_jpeg(stream, {}).rows, 160);
}

TEST_F(JpegDamage, TheHeightMayFollowTheScan) {
    stream_.at(as_text(stream_).find("\xFF\xC0") + 6) = 0;  // the frame header's height
    EXPECT_THROW((void)decode_jpeg(stream_, {}), Error);
    const Bytes number_of_lines = test::hex("ffdc 0004 00a0");
    stream_.insert(stream_.end() - 2, number_of_lines.begin(), number_of_lines.end());
    EXPECT_EQ(decode_jpeg(stream_, {}).pixmap, whole_);
    EXPECT_THROW((void)decode_jpeg(stream_, {.image_pels = 10'000}), Error);
}

TEST(Jpeg, AFileIsTurnedAsItsExifSays) {
    const Bytes plain = jpeg_by_libjpeg(as_grey(test::art({"##.", "#.."})), JCS_GRAYSCALE);
    for (const char* exif : {"4d4d002a 00000008 0001 0112 0003 00000001 00060000",
                             "49492a00 08000000 0100 1201 0300 01000000 06000000"}) {
        const Picture turned =
            decode_picture(test::join({test::hex("ffd8 ffe1 001e 457869660000"), test::hex(exif),
                                       Bytes(plain.begin() + 2, plain.end())}));
        const Pixmap expected = as_grey(test::art({"##", ".#", ".."}));
        ASSERT_EQ(turned.width(), 2);
        for (int index = 0; index < 6; ++index)
            EXPECT_NEAR(turned.pixmap()->samples()[index], expected.samples()[index], 3);
    }
}

}  // namespace
}  // namespace platen::codecs
