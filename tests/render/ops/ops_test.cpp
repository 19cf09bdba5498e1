#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>
#include <random>

#include "codecs/base/error.hpp"
#include "render/ops/edit.hpp"
#include "render/ops/rotate.hpp"
#include "render/ops/scale.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::render {
namespace {

using codecs::Bitmap;
using codecs::ColorModel;
using codecs::Pixmap;
using test::art;
using test::random_bitmap;

Bitmap pel_by_pel(int width, int height, const std::function<bool(int, int)>& is_black) {
    Bitmap out(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) out.set(x, y, is_black(x, y));
    }
    return out;
}

Pixmap grey_rows(int width, const codecs::Bytes& samples) {
    Pixmap out(width, static_cast<int>(samples.size()) / width, ColorModel::grey);
    std::ranges::copy(samples, out.samples().begin());
    return out;
}

TEST(Edit, ChopAndMergeAgreeWithPlainLoops) {
    std::mt19937 random(1);
    const auto between = [&](int low, int high) {
        return low + static_cast<int>(random() % (high - low + 1));
    };
    for (unsigned round = 0; round < 60; ++round) {
        const Bitmap under = random_bitmap(between(1, 200), between(1, 6), round);
        const Bitmap piece = random_bitmap(between(1, 150), between(1, 4), round + 100);
        const int left = between(-100, 190);
        const int top = between(-2, 4);
        EXPECT_EQ(chop(under, {left, top, left + piece.width(), top + piece.height()}),
                  pel_by_pel(piece.width(), piece.height(),
                             [&](int x, int y) { return under.get(x + left, y + top); }));
        for (const MergeMode mode : {MergeMode::overlay, MergeMode::replace}) {
            Bitmap merged = under;
            merge(merged, piece, left, top, mode);
            EXPECT_EQ(merged, pel_by_pel(under.width(), under.height(), [&](int x, int y) {
                          const bool covered =
                              x >= left && x < left + piece.width() && y >= top && y < top + piece.height();
                          return piece.get(x - left, y - top) ||
                                 (under.get(x, y) && !(covered && mode == MergeMode::replace));
                      }));
        }
    }
}

TEST(Edit, TrimsToTheInk) {
    Bitmap page(192, 20);
    EXPECT_TRUE(ink_box(page).empty());
    EXPECT_EQ(trim(page), page);
    page.set(70, 9);
    page.set(191, 3);
    EXPECT_EQ(ink_box(page), (PelBox{70, 3, 192, 10}));
    EXPECT_EQ(trim(art({"#..", "...", "..."}), 1), art({"...", ".#.", "..."}));
}

TEST(Edit, ChopsTonesAndPadsWithWhite) {
    EXPECT_EQ(chop(grey_rows(2, {1, 2, 3, 4}), {1, -1, 3, 2}), grey_rows(2, {255, 255, 2, 255, 4, 255}));
}

TEST(Scale, EnlargingRepeatsTheNearestPel) {
    const Bitmap small = random_bitmap(70, 13, 2);
    EXPECT_EQ(scale(small, 70, 13), small);
    EXPECT_EQ(scale(small, 211, 40), pel_by_pel(211, 40, [&](int x, int y) {
                  return small.get(static_cast<int>((x + 0.5) * 70 / 211),
                                   static_cast<int>((y + 0.5) * 13 / 40));
              }));
    EXPECT_THROW((void)scale(small, 0, 5), codecs::Error);
}

TEST(Scale, ShrinkingKeepsALineWhereverItLies) {
    for (int at = 0; at < 70; ++at) {
        const Bitmap cross = pel_by_pel(70, 70, [at](int x, int y) { return x == at || y == at; });
        const auto place = [at](int size) { return (2 * at + 1) * size / 140; };
        const Bitmap expected =
            pel_by_pel(9, 23, [&](int x, int y) { return x == place(9) || y == place(23); });
        EXPECT_EQ(scale(cross, 9, 23), expected) << at;
        if (at < 16 || at > 53) continue;  // a white line needs black to spare on both sides
        Bitmap negative = cross;
        negative.invert();
        Bitmap shrunk = scale(negative, 9, 23);
        shrunk.invert();
        EXPECT_EQ(shrunk, expected) << at;
    }
}

TEST(Scale, ShrinkingLeavesADiagonalUnbrokenAndStrokesTheirWeight) {
    const Bitmap shrunk = scale(pel_by_pel(200, 200, [](int x, int y) { return x == y; }), 31, 31);
    for (int step = 0; step < 31; ++step) EXPECT_TRUE(shrunk.get(step, step)) << step;
    EXPECT_LE(shrunk.count_black(), 62U);
    const Bitmap bars = pel_by_pel(420, 8, [](int x, int) { return x % 21 < 8; });
    EXPECT_EQ(scale(bars, 105, 2).count_black(), bars.count_black() / 16);
}

TEST(Scale, TonesAreAveragedAndInterpolated) {
    EXPECT_EQ(scale(grey_rows(4, {0, 100, 10, 10, 100, 200, 30, 30}), 2, 1), grey_rows(2, {100, 20}));
    EXPECT_EQ(scale(grey_rows(3, {0, 90, 180}), 2, 1), grey_rows(2, {30, 150}));
    EXPECT_EQ(scale(grey_rows(2, {0, 200}), 4, 1), grey_rows(4, {0, 50, 150, 200}));
    EXPECT_EQ(scale(Pixmap(37, 11, ColorModel::rgb), 5, 90), Pixmap(5, 90, ColorModel::rgb));
}

TEST(Minify, TakesTheMajorityOfEachBlock) {
    for (const int factor : {1, 2, 3, 5, 70}) {
        const Bitmap large = random_bitmap(131, 23, factor);
        const auto majority = [&](int x, int y) {
            const PelBox block{x * factor, y * factor, std::min((x + 1) * factor, 131),
                               std::min((y + 1) * factor, 23)};
            return 2 * static_cast<int>(chop(large, block).count_black()) >= block.width() * block.height();
        };
        EXPECT_EQ(minify(large, factor), pel_by_pel(130 / factor + 1, 22 / factor + 1, majority)) << factor;
    }
    for (const int black : {12, 13}) {
        EXPECT_EQ(minify(pel_by_pel(5, 5, [black](int x, int y) { return 5 * y + x < black; }), 5).get(0, 0),
                  black == 13);
    }
}

TEST(Rotate, QuarterTurnsAreExactAndClockwise) {
    const Bitmap flag = art({"##.", "#.."});
    EXPECT_EQ(rotate(flag, 90), art({"##", ".#", ".."}));
    EXPECT_EQ(rotate(flag, 180), art({"..#", ".##"}));
    EXPECT_EQ(rotate(flag, -90), art({"..", "#.", "##"}));
    EXPECT_EQ(rotate(flag, 270), rotate(flag, -90));
    EXPECT_EQ(rotate(flag, 360), flag);
    EXPECT_EQ(rotate(grey_rows(2, {1, 2, 3, 4}), 90), grey_rows(2, {3, 1, 4, 2}));
}

TEST(Rotate, OtherAnglesKeepEveryPelAndPutItInItsPlace) {
    for (const double degrees : {0.7, -12.0, 30.0, 45.0, 100.0, -150.0}) {
        const Bitmap noise = random_bitmap(97, 40, 3, 0.9);
        EXPECT_EQ(rotate(noise, degrees).count_black(), noise.count_black()) << degrees;

        // A mark 40 pels to the right of the centre.
        Bitmap mark(101, 41);
        mark.set(90, 20);
        const Bitmap turned = rotate(mark, degrees);
        const double radians = degrees * std::numbers::pi / 180;
        EXPECT_NEAR(ink_box(turned).x0 + 0.5, turned.width() / 2.0 + 40 * std::cos(radians), 1.3) << degrees;
        EXPECT_NEAR(ink_box(turned).y0 + 0.5, turned.height() / 2.0 + 40 * std::sin(radians), 1.3) << degrees;

        Pixmap dot(101, 41, ColorModel::grey);
        dot.row(20)[90] = 0;
        const Pixmap smooth = rotate(dot, degrees);
        const auto darkest =
            static_cast<int>(std::ranges::min_element(smooth.samples()) - smooth.samples().begin());
        EXPECT_NEAR(darkest % smooth.width(), ink_box(turned).x0, 1) << degrees;
        EXPECT_NEAR(std::div(darkest, smooth.width()).quot, ink_box(turned).y0, 1) << degrees;
    }
}

TEST(Rotate, ColoursAgreeWithTheirComponentsTurnedAlone) {
    std::mt19937 random(5);
    for (const ColorModel model : {ColorModel::rgb, ColorModel::cmyk}) {
        Pixmap colors(23, 17, model);
        for (std::uint8_t& sample : colors.samples()) sample = static_cast<std::uint8_t>(random());
        const auto component = [](const Pixmap& pixmap, int which) {
            codecs::Bytes samples;
            for (std::size_t at = which; at < pixmap.samples().size(); at += pixmap.components())
                samples.push_back(pixmap.samples()[at]);
            return grey_rows(pixmap.width(), samples);
        };
        for (int which = 0; which < colors.components(); ++which) {
            EXPECT_EQ(component(rotate(colors, 17, Canvas::keep), which),
                      rotate(component(colors, which), 17, Canvas::keep));
        }
    }
    EXPECT_EQ(rotate(Pixmap(5, 5, ColorModel::cmyk), 45), Pixmap(10, 10, ColorModel::cmyk));
}

TEST(Rotate, RefusesAResultPastTheLimit) {
    EXPECT_THROW((void)rotate(Bitmap(1000, 2), 45, Canvas::grow, {.image_pels = 10'000}), codecs::Error);
}

}  // namespace
}  // namespace platen::render
