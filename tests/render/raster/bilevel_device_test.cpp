#include "render/raster/bilevel_device.hpp"

#include <gtest/gtest.h>

#include <random>

#include "codecs/base/error.hpp"
#include "render/raster/color_device.hpp"
#include "tests/render/raster/scenes.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::render {
namespace {

using codecs::Bitmap;
using test::art;

/// At 72 pels an inch, a point is a pel.
Bitmap bilevel(const Drawing& drawing, double pels_per_inch = 72) {
    codecs::Cache cache;
    Bitmap page;
    BilevelDevice({.pels_per_inch = pels_per_inch}, cache).draw(drawing, page);
    return page;
}

Drawing page_with(Size size, std::vector<Item> items) {
    return {{std::move(items), {}}, size};
}

/// The plain twin of every blit.
void stamp(Bitmap& page, const Bitmap& pels, int left, int top, bool black = true) {
    for (int y = 0; y < pels.height(); ++y) {
        for (int x = 0; x < pels.width(); ++x) {
            if (pels.get(x, y)) page.set(left + x, top + y, black);
        }
    }
}

Bitmap turned_clockwise(const Bitmap& bitmap) {
    Bitmap turned(bitmap.height(), bitmap.width());
    for (int y = 0; y < turned.height(); ++y) {
        for (int x = 0; x < turned.width(); ++x) turned.set(x, y, bitmap.get(y, bitmap.height() - 1 - x));
    }
    return turned;
}

/// The lengths of the black runs that begin on a line.
std::vector<int> black_runs(const Bitmap& bitmap, int x, int y, int dx, int dy) {
    std::vector<int> runs;
    for (; x < bitmap.width() && y < bitmap.height(); x += dx, y += dy) {
        if (!bitmap.get(x, y)) continue;
        if (!bitmap.get(x - dx, y - dy)) runs.push_back(0);
        ++runs.back();
    }
    return runs;
}

double black_share(const Bitmap& bitmap) {
    return static_cast<double>(bitmap.count_black()) / bitmap.width() / bitmap.height();
}

TEST(BilevelDevice, DrawsRasterGlyphsPelForPelAndClipsThemAtEveryEdge) {
    std::mt19937 random(1);
    std::vector<RasterGlyph> glyphs;
    for (int width = 1; width <= 70; ++width)
        glyphs.push_back({test::random_bitmap(width, 1 + width % 13, width), -2, -9, 1});
    const auto font = Font::from_rasters("noise", glyphs, {100 / 3.0, 100 / 3.0});
    for (int trial = 0; trial < 60; ++trial) {
        const bool black = trial % 3 != 0;
        Drawing page =
            page_with({60, 12}, {Rule{{0, 0, 60, 12}, black ? codecs::white_rgb : codecs::black_rgb}});
        Bitmap expected(200, 40);
        if (!black) expected.invert();
        page.list.items.emplace_back(
            GlyphRun{font, Matrix::scaling(10, 10), black ? Rgb{} : codecs::white_rgb, 0, 12});
        for (int count = 0; count < 12; ++count) {
            const auto index = static_cast<std::uint32_t>(random() % glyphs.size());
            const int x = static_cast<int>(random() % 260) - 50;
            const int y = static_cast<int>(random() % 60) - 5;
            page.list.glyphs.push_back({index, 0, static_cast<float>(x * 0.3), static_cast<float>(y * 0.3)});
            stamp(expected, glyphs[index].pels, x - 2, y - 9, black);
        }
        ASSERT_EQ(bilevel(page, 240), expected) << trial;
    }
}

TEST(BilevelDevice, DrawsAnImageAtItsOwnResolutionPelForPel) {
    for (int width = 1; width <= 131; width += 5) {
        const Bitmap pels = test::random_bitmap(width, 9, width);
        for (const double left : {-7.0, 0.0, 13.4, 63.5, 150.0}) {
            const Matrix placement = test::onto({left, 2, left + width, 11}).then(Matrix::scaling(0.3, 0.3));
            Bitmap expected(200, 10);
            stamp(expected, pels, static_cast<int>(std::lround(left)), 2);
            ASSERT_EQ(bilevel(page_with({60, 3}, {PlacedImage{test::image_of({pels}), placement, {}}}), 240),
                      expected);
        }
    }
}

TEST(BilevelDevice, TurnsImagesTextRulesAndBarsWithTheirGroup) {
    const auto inner = std::make_shared<DisplayList>();
    const auto font = Font::from_rasters("f", {{art({"###", "#..", "##."}), 1, -3, 1}}, {4, 4});
    inner->items = {
        PlacedImage{test::image_of({test::random_bitmap(20, 7, 3)}), test::onto({3, 2, 23, 9}), {}},
        Rule{{1, 30, 9, 32}, {}},
        BarSymbol{art({"#.#"}), {2, 2, 4}, {5}, 2, false, Matrix::translation({20, 30}), {}}};
    for (int turn = 0; turn < 4; ++turn) {
        inner->items.emplace_back(GlyphRun{
            font, Matrix::scaling(4, 4).then(Matrix::rotation(90 * turn)), {}, inner->glyphs.size(), 1});
        inner->glyphs.push_back({0, 0, static_cast<float>(6 + 9 * turn), 20});
    }
    Bitmap expected = bilevel({*inner, {40, 40}});
    EXPECT_EQ(black_runs(expected, 0, 17, 1, 0).front(), 3);
    for (int turn = 1; turn < 4; ++turn) {
        expected = turned_clockwise(expected);
        const Matrix about_centre = Matrix::translation({-20, -20})
                                        .then(Matrix::rotation(90 * turn))
                                        .then(Matrix::translation({20, 20}));
        EXPECT_EQ(bilevel(page_with({40, 40}, {Group{inner, about_centre, {}, {}}})), expected) << turn;
    }
}

TEST(BilevelDevice, MirrorsImages) {
    const auto image = test::image_of({art({"##.", "#.."})});
    EXPECT_EQ(bilevel(page_with({3, 2}, {PlacedImage{image, test::onto({3, 0, 0, 2}), {}}})),
              art({".##", "..#"}));
    EXPECT_EQ(bilevel(page_with({3, 2}, {PlacedImage{image, test::onto({0, 2, 3, 0}), {}}})),
              art({"#..", "##."}));
}

TEST(BilevelDevice, LeavesNoSeamBetweenStripsAndNoDriftAlongALine) {
    const auto block =
        Font::from_rasters("block", {{art({"######", "######"}), 0, -2, 0.39}}, {100 / 3.0, 100 / 3.0});
    for (const double resolution : {180.0, 300.0, 600.0}) {
        Drawing strips{{}, {12, 96}};
        for (int top = 0, height = 1; top < 320; top += height, height = height % 7 + 1) {
            Bitmap pels(40, height);
            pels.fill(0, 0, 30, height);
            strips.list.items.emplace_back(PlacedImage{
                test::image_of({pels}), test::onto({0, top * 0.3, 12, (top + height) * 0.3}), {}});
        }
        const Bitmap drawn = bilevel(strips, resolution);
        EXPECT_EQ(black_runs(drawn, 5, 0, 0, 1), std::vector{drawn.height()}) << resolution;

        Drawing line{{}, {600, 6}};
        test::add_text(line.list, block, std::u32string(150, 0), {3, 3}, Matrix::scaling(10, 10));
        const Bitmap text = bilevel(line, resolution);
        const int row = static_cast<int>(std::lround(3 * resolution / 72)) - 1;
        const std::vector<int> widths = black_runs(text, 0, row, 1, 0);
        ASSERT_EQ(widths, std::vector(150, widths.at(0)));
        int last = text.width() - 1;
        while (!text.get(last, row)) --last;
        EXPECT_NEAR(last + 1, (10 + 149 * 13 + 6) * resolution / 240, 1);
    }
}

TEST(RasterDevices, LeaveNoSeamBetweenGlyphsThatFillTheirCells) {
    Bitmap block(13, 7);
    block.invert();
    const auto font = Font::from_rasters("block", {{block, 0, -5, 0.39}}, {100 / 3.0, 100 / 3.0});
    Drawing page{{}, {36, 18}};
    for (int line = 0; line < 10; ++line) {
        test::add_text(page.list, font, std::u32string(11, 0), {-0.9, 0.6 + 2.1 * line},
                       Matrix::scaling(10, 10));
    }
    codecs::Cache cache;
    for (const double resolution : {180.0, 300.0, 600.0}) {
        EXPECT_EQ(black_share(bilevel(page, resolution)), 1) << resolution;
        codecs::Pixmap smooth;
        ColorDevice(resolution, cache).draw(page, smooth);
        EXPECT_EQ(std::ranges::max(smooth.samples()), 0) << resolution;
    }
}

TEST(BilevelDevice, KeepsTheStemsOfAnEnlargedRasterGlyphEqual) {
    const std::string stems = "###....###......###...###";
    const auto font =
        Font::from_rasters("m", {{art({stems, stems, stems}), 1, -3, 1}}, {100 / 3.0, 100 / 3.0});
    Drawing page{{}, {12, 3}};
    test::add_text(page.list, font, std::u32string(1, 0), {1, 2.4}, Matrix::scaling(10, 10));
    EXPECT_EQ(black_runs(bilevel(page, 300), 0, 8, 1, 0), std::vector(4, 4));
    EXPECT_EQ(black_runs(bilevel(page, 600), 0, 16, 1, 0), std::vector(4, 8));
}

TEST(BilevelDevice, ShrinkingKeepsEveryThinLine) {
    Bitmap grid(300, 300);
    for (int at = 7; at < 300; at += 19) {
        grid.fill(at, 0, at + 1, 300);
        grid.fill(0, at, 300, at + 1);
    }
    for (const double side : {240.0, 180.0, 150.0, 90.0}) {
        const Bitmap small = bilevel(page_with(
            {side, side}, {PlacedImage{test::image_of({grid}), test::onto({0, 0, side, side}), {}}}));
        EXPECT_EQ(black_runs(small, 0, 0, 1, 0), std::vector(16, 1)) << side;
        EXPECT_EQ(black_runs(small, 0, 0, 0, 1), std::vector(16, 1)) << side;
    }
}

TEST(BilevelDevice, ShrinkingKeepsTheToneOfADitheredImage) {
    for (const double tone : {0.05, 0.5, 0.8}) {
        const auto image = test::image_of({test::random_bitmap(200, 200, 5, tone)});
        EXPECT_NEAR(
            black_share(bilevel(page_with({80, 80}, {PlacedImage{image, test::onto({0, 0, 80, 80}), {}}}))),
            tone, 0.02);
    }
}

TEST(BilevelDevice, ShrinkingDoesNotMagnifySpecks) {
    Bitmap logo = test::random_bitmap(400, 400, 6, 0.004);
    logo.fill(100, 100, 300, 300);
    Bitmap expected(40, 40);
    expected.fill(10, 10, 30, 30);
    EXPECT_EQ(
        bilevel(page_with({40, 40}, {PlacedImage{test::image_of({logo}), test::onto({0, 0, 40, 40}), {}}})),
        expected);
}

TEST(BilevelDevice, DrawsOnlyTheVisiblePartOfAnEnlargedImage) {
    const auto image = test::image_of({art({"#.", ".#"})});
    EXPECT_EQ(bilevel(page_with({4, 2},
                                {PlacedImage{image, test::onto({2 - 1e8, 1 - 1e8, 2 + 1e8, 1 + 1e8}), {}}})),
              art({"##..", "..##"}));
}

TEST(BilevelDevice, OutlineTextHasItsTrueWeight) {
    for (const std::string& path : {test::truetype_path(), test::type1_path()}) {
        Drawing page{{}, {240, 14}};
        test::add_text(page.list, test::font_at(path), U"The quick brown fox jumps over the lazy dog 0123",
                       {2, 10}, Matrix::scaling(10, 10));
        const double true_share = black_share(bilevel(page, 2400));
        for (const double resolution : {180.0, 240.0, 300.0}) {
            EXPECT_NEAR(black_share(bilevel(page, resolution)) / true_share, 1, 0.1)
                << path << " at " << resolution;
        }
    }
}

TEST(BilevelDevice, SmallOutlineTextDropsNoStroke) {
    const auto font = test::font_at(test::type1_path());
    for (int tenths = 90; tenths < 260; tenths += 7) {
        const double pels = tenths / 10.0;
        Drawing page{{}, {30, 30}};
        test::add_text(page.list, font, U"o", {3, 25}, Matrix::scaling(pels, pels));
        const Bitmap o = bilevel(page);
        EXPECT_EQ(black_runs(o, 0, 25 - static_cast<int>(pels * 0.23 + 1), 1, 0).size(), 2U) << pels;
        EXPECT_EQ(black_runs(o, 3 + static_cast<int>(pels * 0.25), 0, 0, 1).size(), 2U) << pels;
    }
}

TEST(BilevelDevice, FillsThePelsWhoseCentresAreInsideAndKeepsSlivers) {
    const Path triangle = test::polygon({{1, 0}, {5.2, 0}, {1, 4.2}});
    EXPECT_EQ(bilevel(page_with({6, 4}, {FilledPath{triangle}})),
              art({".####.", ".###..", ".##...", ".#...."}));
    const Path sliver = test::polygon({{0, 1.1}, {6, 1.1}, {6, 1.3}, {0, 1.3}});
    EXPECT_EQ(bilevel(page_with({6, 3}, {FilledPath{sliver}})), art({"......", "######", "......"}));
}

TEST(BilevelDevice, DrawsEqualLinesEquallyThickAndDashesInPhase) {
    Drawing page{{}, {20, 100}};
    for (int line = 0; line < 12; ++line) {
        const double y = 4 + 7.13 * line;
        page.list.items.emplace_back(
            StrokedPath{test::polygon({{-6e6, y}, {20, y}}, false), 1.6, {}, {}, {4, 2}, {}});
    }
    const Bitmap drawn = bilevel(page);
    EXPECT_EQ(black_runs(drawn, 1, 0, 0, 1), std::vector(12, 2));
    EXPECT_EQ(black_runs(drawn, 0, 4, 1, 0), (std::vector{4, 4, 4, 2}));
}

TEST(BilevelDevice, MakesModulesWholeAndAdjustsBars) {
    const BarSymbol symbol{art({"#.#.#"}), {2.6, 2.6, 5.2, 2.6, 2.6},     {3}, 2.6,
                           false,          Matrix::translation({4.3, 1}), {}};
    codecs::Cache cache;
    Bitmap page;
    for (const int adjustment : {0, -1, 1, -9}) {
        BilevelDevice device({72, {}, adjustment, true}, cache);
        device.draw(page_with({40, 5}, {symbol}), page);
        const int more = std::max(adjustment, -2);
        EXPECT_EQ(black_runs(page, 0, 2, 1, 0), (std::vector{3 + more, 6 + more, 3 + more}));
        EXPECT_TRUE(device.protected_pels()->get(8, 2));
        EXPECT_FALSE(device.protected_pels()->get(30, 2));
    }
    // Modules of three pels would not fit.
    EXPECT_EQ(black_runs(bilevel(page_with({20, 5}, {symbol})), 0, 2, 1, 0), (std::vector{2, 4, 2}));

    const BarSymbol matrix{art({"##", "#."}), {2, 2}, {2, 2}, 2, true, {}, {}};
    BilevelDevice({72, {}, -1}, cache).draw(page_with({4, 4}, {matrix}), page);
    EXPECT_EQ(page, art({"###.", "#...", "#...", "...."}));
}

TEST(BilevelDevice, ATintIsAHalftoneAndASaturatedInkIsSolid) {
    Bitmap half(96, 48);
    half.fill(0, 0, 48, 48);
    const auto share_of = [&](Rgb ink) {
        const PlacedImage logo{test::image_of({half}), test::onto({0, 0, 28.8, 14.4}), ink};
        return 2 * black_share(bilevel(page_with({28.8, 14.4}, {logo}), 240));
    };
    EXPECT_NEAR(share_of({191, 191, 191}), 0.25, 0.01);
    EXPECT_NEAR(share_of({179, 255, 255}), 0.30, 0.01);
    for (const Rgb ink : {Rgb{255, 255, 0}, Rgb{0, 255, 255}, Rgb{0, 70, 160}, Rgb{255, 0, 0}})
        EXPECT_EQ(share_of(ink), 1);
}

TEST(BilevelDevice, PaleLinesAndLightTextStayVisible) {
    for (int row = 0; row < 6; ++row) {
        const Rule line{{0, row * 0.3, 30, row * 0.3 + 0.1}, {220, 220, 220}};
        EXPECT_EQ(bilevel(page_with({30, 3}, {line}), 240).count_black(), 50U);
    }
    const auto font = test::font_at(test::truetype_path());
    const auto text_on = [&](Rgb ground, Rgb ink) {
        Drawing page = page_with({30, 12}, {Rule{{0, 0, 30, 12}, ground}});
        test::add_text(page.list, font, U"Sale", {2, 10}, Matrix::scaling(10, 10), ink);
        return bilevel(page, 240);
    };
    EXPECT_EQ(text_on(codecs::white_rgb, {255, 255, 0}), text_on(codecs::white_rgb, codecs::black_rgb));
    EXPECT_EQ(text_on({0, 0, 90}, {255, 255, 0}), text_on({0, 0, 90}, codecs::white_rgb));
}

TEST(BilevelDevice, TintsAndGreyImagesShareOneScreenAndAreProtected) {
    codecs::Pixmap grey(5, 5, codecs::ColorModel::grey);
    std::ranges::fill(grey.samples(), 150);
    const auto image = test::image_of({grey});
    const Rgb tint{150, 150, 150};
    codecs::Cache cache;
    BilevelDevice device({.pels_per_inch = 72, .track_protected_pels = true}, cache);
    Bitmap page;
    device.draw(
        page_with({200, 20},
                  {Rule{{0, 0, 200, 10}, {}}, PlacedImage{image, test::onto({0, 0, 71, 10}), {}},
                   PlacedImage{image, test::onto({71, 0, 142, 10}), {}}, Rule{{142, 0, 200, 10}, tint}}),
        page);
    EXPECT_EQ(page, bilevel(page_with({200, 20}, {Rule{{0, 0, 200, 10}, tint}})));
    EXPECT_EQ(*device.protected_pels(), bilevel(page_with({200, 20}, {Rule{{0, 0, 200, 10}, {}}})));
    device.draw(page_with({200, 20}, {Rule{{0, 0, 200, 10}, {}}}), page);
    EXPECT_EQ(device.protected_pels(), nullptr);
}

TEST(BilevelDevice, AMultipliedTintProtectsNoStrokeUnderIt) {
    constexpr Rgb tint{150, 150, 150};
    const auto form = std::make_shared<DisplayList>(DisplayList{{Rule{{0, 0, 40, 10}, tint}}});
    codecs::Cache cache;
    BilevelDevice device({.pels_per_inch = 72, .track_protected_pels = true}, cache);
    Bitmap page;
    device.draw(page_with({60, 20}, {Rule{{0, 0, 10, 10}, {}}, Rule{{30, 0, 60, 10}, tint},
                                     Group{.list = form, .multiplies = true}}),
                page);
    EXPECT_EQ(page, bilevel(page_with({60, 20}, {Rule{{0, 0, 60, 10}, tint}, Rule{{0, 0, 10, 10}, {}}})));
    EXPECT_EQ(*device.protected_pels(), bilevel(page_with({60, 20}, {Rule{{10, 0, 60, 10}, {}}})));
}

TEST(Screen, CoversWhatIsAskedForAndFollowsTheToneCurve) {
    ToneCurve halved{};
    for (int at = 0; at < 256; ++at) halved[at] = static_cast<std::uint8_t>(at / 2);
    codecs::Pixmap grey(72, 24, codecs::ColorModel::grey);
    for (const double resolution : {100.0, 180.0, 400.0, 600.0, 1200.0}) {
        const Screen plain(resolution);
        const Screen lighter(resolution, halved);
        for (int coverage = 0; coverage < 256; coverage += 15) {
            std::ranges::fill(grey.samples(), 255 - coverage);
            EXPECT_NEAR(black_share(halftone(grey, plain)), coverage / 255.0, 0.001);
            EXPECT_NEAR(black_share(halftone(grey, lighter)), coverage == 255 ? 1 : coverage / 510.0, 0.003);
        }
    }
}

TEST(Screen, ScreensARowAsItWouldEachPelAlone) {
    const Screen screen(240);
    std::mt19937 random(2);
    codecs::Bytes greys(150);
    for (int trial = 0; trial < 30; ++trial) {
        for (std::uint8_t& grey : greys) grey = static_cast<std::uint8_t>(random());
        Bitmap row(150, 1);
        screen.screen_row(greys, 7 * trial, trial, row.row(0));
        for (int x = 0; x < 150; ++x) {
            Bitmap::Word alone = 0;
            screen.screen_row(std::span(greys).subspan(x, 1), 7 * trial + x, trial, {&alone, 1});
            ASSERT_EQ(Bitmap::Word{row.get(x, 0)}, alone);
        }
    }
}

TEST(BilevelDevice, AgreesInToneWithTheColourDevice) {
    Drawing page = test::sampler();
    const auto blacken = [](auto& item) {
        if constexpr (requires { item.color; }) item.color = {};
        if constexpr (requires { item.ink; }) item.ink = {};
    };
    for (Item& item : page.list.items) std::visit(blacken, item);
    codecs::Cache cache;
    codecs::Pixmap smooth;
    ColorDevice(300, cache).draw(page, smooth);
    const Bitmap sharp = bilevel(page, 300);
    for (int top = 0; top + 24 <= sharp.height(); top += 24) {
        for (int left = 0; left + 24 <= sharp.width(); left += 24) {
            int excess = 0;
            for (int y = top; y < top + 24; ++y) {
                const std::uint8_t* pel = &smooth.row(y)[3 * left];
                for (int x = left; x < left + 24; ++x, pel += 3)
                    excess += Rgb{pel[0], pel[1], pel[2]}.luma() - (sharp.get(x, y) ? 0 : 255);
            }
            ASSERT_LT(std::abs(excess) / (24 * 24), 25) << left << "," << top;
        }
    }
}

TEST(BilevelDevice, APageDoesNotDependOnThoseBeforeItOrOnTheCache) {
    const Drawing page = test::sampler();
    const Drawing moved =
        page_with(page.size,
                  {Group{std::make_shared<DisplayList>(page.list), Matrix::translation({0.4, 1.1}), {}, {}}});
    const Bitmap expected = bilevel(page, 180);
    for (const std::size_t capacity : {0, 1 << 26}) {
        codecs::Cache cache(capacity);
        Bitmap drawn;
        BilevelDevice({.pels_per_inch = 180, .tone_curve = ToneCurve{}}, cache).draw(page, drawn);
        BilevelDevice device({.pels_per_inch = 180}, cache);
        device.draw(moved, drawn);
        device.draw(page, drawn);
        EXPECT_EQ(drawn, expected);
    }
}

TEST(BilevelDevice, DrawsALogoHeldInARasterFontPelForPel) {
    const Bitmap logo = test::random_bitmap(400, 200, 7);
    Drawing page{{}, {120, 60}};
    const auto font = Font::from_rasters("logo", {{logo, -10, -190, 1}}, {100 / 3.0, 100 / 3.0});
    test::add_text(page.list, font, std::u32string(1, 0), {3, 57}, Matrix::scaling(10, 10));
    EXPECT_EQ(bilevel(page, 240), logo);
}

TEST(BilevelDevice, LeavesTheOffWhiteOfAnImageClean) {
    codecs::Pixmap scan(1, 1, codecs::ColorModel::grey);
    scan.samples()[0] = 250;
    EXPECT_EQ(
        bilevel(page_with({48, 48}, {PlacedImage{test::image_of({scan}), test::onto({0, 0, 48, 48}), {}}}))
            .count_black(),
        0U);
}

TEST(BilevelDevice, DrawsAGlyphFarBiggerThanThePage) {
    Drawing page{{}, {4, 2}};
    const auto font = Font::from_rasters("f", {{art({"#."}), -1, 0, 1}}, {1, 1});
    test::add_text(page.list, font, std::u32string(1, 0), {2, 1}, Matrix::scaling(1e7, 1e7));
    EXPECT_EQ(bilevel(page), art({"....", "##.."}));
    // The page lies on the foot of the stem.
    page.list = {};
    test::add_text(page.list, test::font_at(test::type1_path()), U"I", {-1.6e6, 1},
                   Matrix::scaling(1e7, 1e7));
    EXPECT_EQ(bilevel(page), art({"####", "...."}));
}

TEST(RasterDevices, SurviveHostileGeometryAndRefuseAHugePage) {
    Drawing page = test::hostile_drawing();
    page.list.items.emplace_back(Rule{{0, 0, 40, 30}, codecs::white_rgb});
    codecs::Cache cache;
    codecs::Pixmap smooth;
    ColorDevice color(100, cache);
    color.draw(page, smooth);
    EXPECT_EQ(smooth, codecs::Pixmap(56, 42, codecs::ColorModel::rgb));
    EXPECT_EQ(bilevel(page, 100), Bitmap(56, 42));
    for (const Size size : {Size{1e5, 1e5}, Size{1e8, 1}, Size{1e300, 1e300}}) {
        EXPECT_THROW(bilevel({{}, size}), codecs::Error);
        EXPECT_THROW(color.draw({{}, size}, smooth), codecs::Error);
    }
}

TEST(ColorDevice, CopiesAnImageAtItsOwnResolutionAndBlendsEdgesAndAlpha) {
    codecs::Pixmap photo(2, 1, codecs::ColorModel::rgb);
    std::ranges::copy(test::hex("102030 405060"), photo.samples().begin());
    codecs::Pixmap alpha(2, 1, codecs::ColorModel::grey);
    std::ranges::copy(test::hex("00 80"), alpha.samples().begin());
    codecs::Cache cache;
    codecs::Pixmap page;
    ColorDevice(72, cache).draw(
        page_with({7, 1},
                  {PlacedImage{test::image_of({photo}), test::onto({0, 0, 2, 1}), {}},
                   PlacedImage{test::image_of({photo, {}, alpha}), test::onto({2, 0, 4, 1}), {}},
                   PlacedImage{test::image_of({photo}), test::onto({4, 0, 5, 1}), {}},
                   FilledPath{test::polygon({{5.75, 0}, {7, 0}, {7, 1}, {5.75, 1}}), {}, {255, 0, 0}}}),
        page);
    EXPECT_EQ(codecs::to_hex(page.samples()), "102030405060FFFFFF9FA7AF283848FFBFBFFF0000");
}

}  // namespace
}  // namespace platen::render
