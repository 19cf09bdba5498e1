#include "render/ops/retouch.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <functional>
#include <random>

#include "codecs/fax/fax.hpp"
#include "render/ops/edit.hpp"
#include "render/ops/patterns.hpp"
#include "render/ops/rotate.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::render {
namespace {

using codecs::Bitmap;
using test::art;

Bitmap after(void (*edit)(Bitmap&), Bitmap bitmap) {
    edit(bitmap);
    return bitmap;
}

Bitmap negative_of(Bitmap bitmap) {
    bitmap.invert();
    return bitmap;
}

/// Where the two differ.
Bitmap differences(Bitmap a, const Bitmap& b) {
    for (int y = 0; y < a.height(); ++y) {
        std::ranges::transform(a.row(y), b.row(y), a.row(y).begin(), std::bit_xor<>());
    }
    return a;
}

/// Twelve shapes of growing size, given whether a point is inside the one of that radius.
Bitmap sheet_of(const std::function<bool(double, double, double)>& inside) {
    Bitmap sheet(624, 504);
    for (int index = 0; index < 12; ++index) {
        const double radius = 20.4 + 4.7 * index;
        for (int y = -77; y <= 77; ++y) {
            for (int x = -77; x <= 77; ++x) {
                if (inside(x + 0.1 * (index % 5), y, radius))
                    sheet.set(78 + index % 4 * 156 + x, 84 + index / 4 * 168 + y);
            }
        }
    }
    return sheet;
}

/// Adds bumps and dents of one and two pels, lying along the edge or standing out from it, and specks.
Bitmap spoil(const Bitmap& sound, unsigned seed) {
    constexpr std::array<std::array<int, 2>, 4> sides{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    std::mt19937 random(seed);
    Bitmap spoilt = sound;
    Bitmap crowded(sound.width(), sound.height());
    for (int flaws = 0; flaws < 300;) {
        const int x = 5 + static_cast<int>(random() % (sound.width() - 10));
        const int y = 5 + static_cast<int>(random() % (sound.height() - 10));
        if (crowded.get(x, y)) continue;
        const bool black = sound.get(x, y);
        if (flaws % 5 == 0) {
            if (chop(sound, {x - 3, y - 3, x + 4, y + 4}).count_black() % 49 != 0) continue;
        } else if (std::ranges::all_of(
                       sides, [&](auto side) { return sound.get(x + side[0], y + side[1]) == black; })) {
            continue;
        }
        const auto [dx, dy] = sides.at(random() % 4);
        const bool pair = flaws % 2 == 1;
        if (pair && sound.get(x + dx, y + dy) != black) continue;
        spoilt.set(x, y, !black);
        if (pair) spoilt.set(x + dx, y + dy, !black);
        crowded.fill(x - 6, y - 6, x + 7, y + 7);
        ++flaws;
    }
    return spoilt;
}

void expect_restored(const char* name, const Bitmap& sound, double least_mended,
                     double most_harmed_per_flaw) {
    const Bitmap spoilt = spoil(sound, 5);
    const Bitmap edited = after(autoedit, spoilt);
    EXPECT_EQ(after(autoedit, negative_of(spoilt)), negative_of(edited));
    const auto flawed = static_cast<double>(differences(sound, spoilt).count_black());
    const auto flipped = static_cast<double>(differences(spoilt, edited).count_black());
    const auto wrong = static_cast<double>(differences(sound, edited).count_black());
    const double mended = (flawed + flipped - wrong) / 2;
    const double harmed = flipped - mended;
    std::printf("%s: %.0f of %.0f spoilt pels mended (%.1f %%), %.0f sound pels harmed (%.4f %%)\n", name,
                mended, flawed, 100 * mended / flawed, harmed, 100 * harmed / (624 * 504 - flawed));
    EXPECT_GE(mended / flawed, least_mended);
    EXPECT_LE(harmed / flawed, most_harmed_per_flaw);
}

TEST(Autoedit, RestoresStraightEdges) {
    const Bitmap boxes =
        sheet_of([](double x, double y, double r) { return std::max(std::abs(x), std::abs(y)) < r; });
    EXPECT_EQ(after(autoedit, boxes), boxes);
    expect_restored("straight edges", boxes, 0.98, 0.01);
}

TEST(Autoedit, RestoresDiagonals) {
    const Bitmap diamonds =
        sheet_of([](double x, double y, double r) { return std::abs(x) + std::abs(y) < r; });
    EXPECT_EQ(after(autoedit, diamonds), diamonds);
    expect_restored("diagonals", diamonds, 0.9, 0.02);
}

TEST(Autoedit, RestoresDiscs) {
    const Bitmap discs = sheet_of([](double x, double y, double r) { return std::hypot(x, y) < r; });
    EXPECT_EQ(after(autoedit, discs), discs);
    expect_restored("discs", discs, 0.7, 0.08);
}

TEST(Autoedit, LeavesCornersAndLinesOnePelWide) {
    Bitmap drawing(200, 120);
    for (int step = 0; step < 40; ++step) {
        drawing.set(5 + step, 5);          // level
        drawing.set(5, 5 + step);          // upright, from the same corner
        drawing.set(25, 5 + step / 2);     // a tee
        drawing.set(50 + step, 5 + step);  // crossing diagonals
        drawing.set(89 - step, 5 + step);
        drawing.set(100 + step, 5 + step / 3);              // shallow
        drawing.set(150 + step / 2, 5 + step);              // steep
        drawing.fill(10, 60 + step, 11 + step, 61 + step);  // a right triangle
    }
    drawing.fill(60, 60, 90, 70);  // an ell, with a line leaving its side
    drawing.fill(60, 60, 70, 100);
    drawing.fill(70, 85, 95, 86);
    drawing.fill(110, 60, 112, 62);  // the smallest square, and the shortest line
    drawing.fill(120, 60, 123, 61);
    for (const int degrees : {0, 90, 180, 270}) {
        const Bitmap turned = rotate(drawing, degrees);
        EXPECT_EQ(differences(after(autoedit, turned), turned).count_black(), 0U) << degrees;
        EXPECT_EQ(after(autoedit, negative_of(turned)), negative_of(turned)) << degrees;
    }
}

// The legible rows of figure E-3 of the E-COM graphics report. A kernel is three columns from west to east,
// each from the top, and "+" is its first bit; a window is the next column.
TEST(Autoedit, FlipsWhatTheReportsTableFlips) {
    struct Row {
        int kernel;
        int east_window;
    };
    for (const Row row : {Row{52, 4}, {166, 6}, {208, 0}, {232, 0}, {239, 7}, {54, 4}, {54, 0}, {217, 1}}) {
        const int columns = (256 + row.kernel) << 3 | row.east_window;
        const auto black_at = [columns](int x, int y) {
            return (columns >> (11 - 3 * std::clamp(x - 4, 0, 3) - std::clamp(y - 4, 0, 2)) & 1) != 0;
        };
        Bitmap bitmap(12, 11);
        for (int y = 0; y < 11; ++y) {
            for (int x = 0; x < 12; ++x) bitmap.set(x, y, black_at(x, y));
        }
        EXPECT_NE(after(autoedit, bitmap).get(5, 5), bitmap.get(5, 5))
            << row.kernel << "+, " << row.east_window << " E";
    }
}

TEST(Patterns, AgreeWithAPlainSearch) {
    const std::array<std::string_view, 1> speck{"?.? .X. ?.?"};
    for (const int width : {1, 2, 57, 58, 64, 130}) {
        const Bitmap noise = test::random_bitmap(width, 9, width, 0.2);
        const auto mirrored = [](int at, int size) {
            return std::clamp(at < 0 ? -at : std::min(at, 2 * size - 2 - at), 0, size - 1);
        };
        const auto is_alone = [&](const Bitmap& in, int x, int y) {
            const auto other = [&](int dx, int dy) {
                return in.get(mirrored(x + dx, width), mirrored(y + dy, 9)) != in.get(x, y);
            };
            return other(-1, 0) && other(1, 0) && other(0, -1) && other(0, 1);
        };
        Bitmap expected = noise;
        for (int y = 0; y < 9; ++y) {
            for (int x = 0; x < width; ++x) {
                if (is_alone(noise, x, y) && is_alone(expected, x, y)) expected.set(x, y, !noise.get(x, y));
            }
        }
        Bitmap edited = noise;
        EXPECT_EQ(flip_pels(edited, PatternSet(speck)), expected != noise);
        EXPECT_EQ(edited, expected) << width;
    }
}

TEST(Clean, TakesNoiseAndLeavesLinesAndCorners) {
    const Bitmap noisy = art({"#...........", "......#.....", "...######...", "...##.###.#.", "...######...",
                              "...###.##...", "............", "..########..", "............"});
    const Bitmap sound = art({"............", "............", "...######...", "...######...", "...######...",
                              "...######...", "............", "..########..", "............"});
    EXPECT_EQ(after(clean, sound), sound);
    EXPECT_EQ(after(clean, noisy), sound);
    EXPECT_EQ(after(clean, negative_of(noisy)), negative_of(sound));
}

TEST(Clean, MakesTheCcittPagesCodeSmaller) {
    double before = 0;
    double cleaned = 0;
    for (int number = 1; number <= 8; ++number) {
        const Bitmap& page = test::ccitt_page(number);
        const std::size_t from = encode_fax(page, codecs::FaxCoding::g4).size();
        const std::size_t to = encode_fax(after(clean, page), codecs::FaxCoding::g4).size();
        std::printf("CCITT %d: G4 %zu bytes, %zu after clean\n", number, from, to);
        EXPECT_LT(to, from);
        before += static_cast<double>(from);
        cleaned += static_cast<double>(to);
    }
    std::printf("in all: %.1f %% smaller\n", 100 * (1 - cleaned / before));
    EXPECT_LT(cleaned, 0.9 * before);
}

}  // namespace
}  // namespace platen::render
