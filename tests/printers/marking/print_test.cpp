#include "printers/marking/print.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "codecs/base/error.hpp"
#include "printers/press/press.hpp"
#include "tests/printers/crops.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;

/// The marking model a disc at a time.
Bitmap plainly_printed(const Spot& spot, const Bitmap& raster) {
    const bool writes_black = spot.writing() == Writing::black;
    Bitmap paper(raster.width() * 5, raster.height() * 5);
    if (!writes_black) paper.invert();
    const double radius = spot.diameter() * 2.5;
    const int most = static_cast<int>(radius);
    for (int y = 0; y < raster.height(); ++y) {
        for (int x = 0; x < raster.width(); ++x) {
            if (raster.get(x, y) != writes_black) continue;
            for (int dy = -most; dy <= most; ++dy) {
                for (int dx = -most; dx <= most; ++dx) {
                    if (std::hypot(dx, dy) <= radius) paper.set(x * 5 + 2 + dx, y * 5 + 2 + dy, writes_black);
                }
            }
        }
    }
    return paper;
}

void expect_like_plain_print(const Spot& spot, const Bitmap& raster) {
    const Bitmap paper = plainly_printed(spot, raster);
    EXPECT_EQ(print_magnified(spot, raster), paper);

    codecs::Pixmap expected(raster.width(), raster.height(), codecs::ColorModel::grey);
    std::uint64_t wrong = 0;
    for (int y = 0; y < raster.height(); ++y) {
        for (int x = 0; x < raster.width(); ++x) {
            int black = 0;
            for (int i = 0; i < 25; ++i) black += paper.get(x * 5 + i % 5, y * 5 + i / 5) ? 1 : 0;
            expected.row(y)[x] = static_cast<std::uint8_t>(std::lround(255 - black * 10.2));
            wrong += raster.get(x, y) ? 25 - black : black;
        }
    }
    codecs::Pixmap grey;
    print_in_grey(spot, raster, grey);
    EXPECT_TRUE(grey == expected);
    EXPECT_EQ(wrong_samples(spot, raster, raster), wrong);
}

TEST(MarkingModel, AgreesWithDiscsDrawnOneByOne) {
    unsigned seed = 0;
    for (const double diameter : {0.3, 1.0, 2.0, 2.16, 3.0, 6.5}) {
        for (const int width : {1, 64, 70}) {
            SCOPED_TRACE(testing::Message() << diameter << " pels on a width of " << width);
            Bitmap raster = test::random_bitmap(width, 30, ++seed, 0.08);
            raster.fill(0, 6, width, 22, false);  // rows that repeat
            raster.fill(width / 2, 0, width / 2 + 1, 22);
            expect_like_plain_print(Spot(diameter, Writing::black), raster);
            raster.invert();
            expect_like_plain_print(Spot(diameter, Writing::white), raster);
        }
    }
}

TEST(MarkingModel, GivesTheKnownPrintErrors) {
    struct Case {
        int page, x, y;
        std::array<double, 4> errors;  // Delphax none and table, HP none and table
    };
    for (const Case& known :
         {Case{1, 300, 100, {0.458, 0.134, 0.287, 0.196}}, Case{2, 400, 400, {0.268, 0.065, 0.162, 0.114}},
          Case{4, 200, 400, {0.629, 0.200, 0.383, 0.268}}}) {
        const Bitmap artwork = test::ccitt_crop(known.page, known.x, known.y);
        for (std::size_t i = 0; i < known.errors.size(); ++i) {
            const Press press(load_profile(i < 2 ? "delphax" : "hp2680"),
                              i % 2 == 0 ? Compensation::none : Compensation::table);
            Bitmap raster = artwork;
            press.compensate(raster);
            EXPECT_NEAR(press.print_error(artwork, raster), known.errors[i], 0.0006)
                << "page " << known.page << ", column " << i;
        }
    }
}

TEST(MarkingModel, RefusesWhatItCannotMeasure) {
    EXPECT_THROW(Spot(0, Writing::black), codecs::Error);
    EXPECT_THROW(Spot(33, Writing::black), codecs::Error);
    EXPECT_THROW((void)print_error(Spot(3, Writing::black), Bitmap(4, 4), Bitmap(4, 5)), codecs::Error);
    EXPECT_EQ(print_error(Spot(3, Writing::black), Bitmap(), Bitmap()), 0);
}

}  // namespace
}  // namespace platen::printers
