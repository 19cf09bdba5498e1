#include "printers/table/thinning.hpp"

#include <gtest/gtest.h>

#include <array>

#include "tests/printers/crops.hpp"
#include "tests/printers/vector_targets.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;
using test::art;

/// The table a pel at a time. Neighbours count clockwise from the left: W = 1, NW = 2 ... SW = 128.
Bitmap plainly_thinned(const Bitmap& original) {
    enum Entry { kept, removed, starred };
    std::array<Entry, 256> table{};
    for (const int code :
         {1,   2,   3,   4,   6,   8,   12,  14,  16,  23,  24,  28,  29,  30,  32,  39,  48,  56,
          60,  62,  64,  71,  87,  92,  96,  112, 113, 114, 116, 120, 124, 126, 128, 129, 131, 192,
          193, 195, 197, 201, 209, 224, 225, 240, 241, 243, 247, 248, 249, 251, 252, 253, 254}) {
        table[code] = removed;
    }
    for (const int code : {7, 15, 31, 63, 93, 117, 135, 143, 159, 191, 199, 207, 213, 227, 231, 239}) {
        table[code] = starred;
    }
    Bitmap result = original;
    for (int y = 1; y < original.height() - 1; ++y) {
        for (int x = 1; x < original.width() - 1; ++x) {
            if (!original.get(x, y)) continue;
            const auto at = [&](int dx, int dy) { return original.get(x + dx, y + dy); };
            const Entry entry = table[at(-1, 0) * 1 + at(-1, -1) * 2 + at(0, -1) * 4 + at(1, -1) * 8 +
                                      at(1, 0) * 16 + at(1, 1) * 32 + at(0, 1) * 64 + at(-1, 1) * 128];
            const bool last_of_stroke = (at(0, -1) && !at(0, 1) && !result.get(x, y - 1)) ||
                                        (at(-1, 0) && !at(1, 0) && !result.get(x - 1, y));
            if (entry == removed || (entry == starred && !last_of_stroke)) result.set(x, y, false);
        }
    }
    return result;
}

void expect_like_plain_twin(const Bitmap& original) {
    const Bitmap thinned = plainly_thinned(original);
    Bitmap thickened = original;
    thickened.invert();
    thickened = plainly_thinned(thickened);
    thickened.invert();
    test::for_each_vector_target([&] {
        Bitmap bitmap = original;
        thin(bitmap);
        EXPECT_EQ(bitmap, thinned);
        bitmap = original;
        thicken(bitmap);
        EXPECT_EQ(bitmap, thickened);
    });
}

TEST(Thinning, StrokesOfOneTwoAndThreePelsEndOnePelWide) {
    Bitmap strokes(13, 20);
    strokes.fill(1, 0, 2, 20);
    strokes.fill(4, 0, 6, 20);
    strokes.fill(8, 0, 11, 20);
    thin(strokes);
    std::string row;
    for (int x = 0; x < strokes.width(); ++x) row += strokes.get(x, 10) ? '#' : '.';
    EXPECT_EQ(row, ".#...#...#...");
}

TEST(Thinning, LeavesTheOutermostRowsAndColumns) {
    Bitmap bitmap = art({"###..", "###..", "###..", ".....", "....."});
    thin(bitmap);
    EXPECT_EQ(bitmap, art({"###..", "##...", "#.#..", ".....", "....."}));
}

TEST(Thinning, AgreesWithItsPlainTwinAtEveryWidth) {
    for (int width = 1; width <= 130; ++width) {
        expect_like_plain_twin(test::random_bitmap(width, 1 + width % 23, width, 0.3 + width % 5 * 0.1));
    }
    for (const int width : {511, 512, 513, 1030}) {
        expect_like_plain_twin(test::random_bitmap(width, 80, width, 0.6));
    }
    expect_like_plain_twin(test::random_bitmap(16'500, 6, 1, 0.6));
}

TEST(Thinning, AgreesWithItsPlainTwinAcrossBlankRows) {
    Bitmap bitmap = test::random_bitmap(600, 120, 7, 0.7);
    for (int y = 0, gap = 1; y < bitmap.height(); y += gap + 1 + gap % 4, gap = gap % 7 + 1) {
        bitmap.fill(0, y, bitmap.width(), y + gap, false);
    }
    expect_like_plain_twin(bitmap);
}

TEST(Thinning, AgreesWithItsPlainTwinOnAScannedPage) {
    expect_like_plain_twin(test::ccitt_crop(1, 0, 100, 1700, 300));
}

}  // namespace
}  // namespace platen::printers
