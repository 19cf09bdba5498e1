#include "codecs/color/color.hpp"

#include <gtest/gtest.h>

namespace platen::codecs {
namespace {

void expect_close(Rgb found, Rgb expected, int within) {
    EXPECT_NEAR(found.red, expected.red, within);
    EXPECT_NEAR(found.green, expected.green, within);
    EXPECT_NEAR(found.blue, expected.blue, within);
}

TEST(Color, BlackInkAloneIsNeutral) {
    for (int ink = 0; ink <= 255; ++ink) {
        const auto grey = static_cast<std::uint8_t>(255 - ink);
        ASSERT_EQ(to_rgb(Cmyk{0, 0, 0, static_cast<std::uint8_t>(ink)}), (Rgb{grey, grey, grey}));
    }
}

// The expected colours are Ghostscript's.
TEST(Color, ProcessInksLookAsInAViewer) {
    expect_close(to_rgb(Cmyk{255, 0, 0, 0}), {0, 174, 239}, 0);
    expect_close(to_rgb(Cmyk{0, 255, 255, 0}), {237, 28, 36}, 0);
    expect_close(to_rgb(Cmyk{0, 128, 0, 0}), {244, 154, 193}, 5);
    expect_close(to_rgb(Cmyk{128, 128, 128, 0}), {143, 128, 124}, 5);
    expect_close(to_rgb(Cmyk{255, 72, 158, 0}), {0, 136, 124}, 5);
}

TEST(Color, LabMeetsTheSrgbPrimaries) {
    expect_close(to_rgb(Lab{54.29, 80.80, 69.89}), {255, 0, 0}, 2);
    expect_close(to_rgb(Lab{29.57, 68.30, -112.03}), {0, 0, 255}, 2);
    expect_close(to_rgb(Lab{50, 0, 0}), {119, 119, 119}, 1);
}

TEST(Color, PixmapsAgreeWithSinglePels) {
    Pixmap inks(64, 2, ColorModel::cmyk);
    for (std::size_t i = 8; i < inks.samples().size(); ++i)
        inks.samples()[i] = static_cast<std::uint8_t>(i / 8 * (i % 4 * 37 + 5));
    const Pixmap rgb = to_rgb(inks);
    const Pixmap grey = to_grey(inks);
    for (std::size_t i = 0; i < 128; ++i) {
        const ByteView ink = inks.samples().subspan(4 * i);
        const Rgb color = to_rgb(Cmyk{ink[0], ink[1], ink[2], ink[3]});
        ASSERT_EQ((Rgb{rgb.samples()[3 * i], rgb.samples()[3 * i + 1], rgb.samples()[3 * i + 2]}), color);
        ASSERT_EQ(grey.samples()[i], color.luma());
    }
    EXPECT_TRUE(to_grey(rgb) == grey && to_grey(to_rgb(grey)) == grey);
}

}  // namespace
}  // namespace platen::codecs
