// What model compensation does to strokes: the print error that it reaches, and what it must keep.
#include <gtest/gtest.h>

#include <map>
#include <set>
#include <utility>

#include "printers/marking/print.hpp"
#include "printers/press/press.hpp"
#include "tests/printers/crops.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;

Bitmap compensated(const Press& press, Bitmap page) {
    press.compensate(page);
    return page;
}

Bitmap inverse_of(Bitmap bitmap) {
    bitmap.invert();
    return bitmap;
}

Profile with_spot(Writing writing, double pels) {
    return {.name = "trial", .pels_per_inch = 250, .writing = writing, .spot_mils = 4 * pels};
}

std::vector<Bitmap> crops_of_all_pages(int width, int height) {
    constexpr int places[8][2] = {{300, 100}, {400, 400}, {300, 500}, {200, 400},
                                  {300, 600}, {500, 600}, {400, 500}, {500, 900}};
    std::vector<Bitmap> crops(8);
    for (int i = 0; i < 8; ++i) crops[i] = test::ccitt_crop(i + 1, places[i][0], places[i][1], width, height);
    return crops;
}

/// The summed error of `model` over that of `other`.
double error_ratio(const Profile& profile, Compensation other, const std::vector<Bitmap>& crops) {
    const auto summed_error = [&](Compensation compensation) {
        const Press press(profile, compensation);
        double sum = 0;
        for (const Bitmap& crop : crops) {
            sum +=
                press.print_error(crop, compensated(press, crop)) * static_cast<double>(crop.count_black());
        }
        return sum;
    };
    return summed_error(Compensation::model) / summed_error(other);
}

TEST(ModelStrokes, BeatTheTableOnCropsOfAllEightPages) {
    const std::vector<Bitmap> crops = crops_of_all_pages(616, 496);
    EXPECT_LT(error_ratio(load_profile("delphax"), Compensation::table, crops), 0.64);
    EXPECT_LT(error_ratio(load_profile("hp2680"), Compensation::table, crops), 0.82);
}

TEST(ModelStrokes, BeatBothNoneAndTableForOtherSpots) {
    const std::vector<Bitmap> crops{test::ccitt_crop(2, 400, 400, 300, 300),
                                    test::ccitt_crop(4, 200, 480, 300, 100)};
    for (const Writing writing : {Writing::black, Writing::white}) {
        for (const double pels : {2.0, 2.4, 3.6, 6.0}) {
            SCOPED_TRACE(testing::Message() << pels << " pels, writing " << static_cast<int>(writing));
            EXPECT_LT(error_ratio(with_spot(writing, pels), Compensation::table, crops), 0.9);
            EXPECT_LT(error_ratio(with_spot(writing, pels), Compensation::none, crops), 0.9);
        }
    }
}

TEST(ModelStrokes, StayAsTheyAreUnderASmallSpot) {
    const Bitmap artwork = test::ccitt_crop(4, 200, 480, 300, 100);
    for (const Writing writing : {Writing::black, Writing::white}) {
        for (const double pels : {0.1, 1.0, 1.2, 1.5}) {
            const Press press(with_spot(writing, pels), Compensation::model);
            EXPECT_EQ(compensated(press, artwork), artwork) << pels;
            EXPECT_EQ(press.device_setup().bar_adjustment, 0) << pels;
        }
        EXPECT_FALSE(Press(with_spot(writing, 1), Compensation::model).device_setup().tone_curve);
    }
}

/// The groups of black pels that are joined by sides or corners. Pels are numbered along the rows.
class Pieces {
public:
    explicit Pieces(const Bitmap& bitmap) : bitmap_(bitmap), starts_(bitmap.height() + 1) {
        for (int y = 0; y < bitmap.height(); ++y) {
            add_runs(y);
            starts_[y + 1] = static_cast<int>(runs_.size());
            if (y > 0) join_to_row_above(y);
        }
    }

    [[nodiscard]] std::vector<int> black_pels() const {
        std::vector<int> pels;
        for (const Run& run : runs_) {
            for (int pel = run.first; pel < run.end; ++pel) pels.push_back(pel);
        }
        return pels;
    }

    /// A number that stands for the pel's piece; -1 for white.
    int piece_of(int pel) {
        const int y = pel / bitmap_.width();
        const Run* runs = runs_.data();
        int low = starts_[y];
        for (int high = starts_[y + 1]; low < high;) {
            const int middle = (low + high) / 2;
            if (pel < runs[middle].first) {
                high = middle;
            } else if (pel >= runs[middle].end) {
                low = middle + 1;
            } else {
                return root_of(middle);
            }
        }
        return -1;
    }

private:
    struct Run {
        int first, end, parent;
    };

    void add_runs(int y) {
        const Bitmap::Word* row = bitmap_.row(y).data();
        bool inside = false;
        for (int i = 0; i <= static_cast<int>(bitmap_.words_per_row()); ++i) {
            for (auto edges = row[i] ^ (row[i] << 1 | row[i - 1] >> 63); edges != 0; edges &= edges - 1) {
                const int pel = y * bitmap_.width() + 64 * i + std::countr_zero(edges);
                if (!inside) runs_.push_back({pel, pel, static_cast<int>(runs_.size())});
                runs_.back().end = pel;
                inside = !inside;
            }
        }
    }

    void join_to_row_above(int y) {
        const int width = bitmap_.width();
        for (int above = starts_[y - 1], here = starts_[y]; above < starts_[y] && here < starts_[y + 1];) {
            const Run upper = runs_[above];
            const Run lower = runs_[here];
            if (upper.first + width <= lower.end && lower.first <= upper.end + width) {
                runs_[root_of(here)].parent = root_of(above);
            }
            ++(upper.end + width < lower.end ? above : here);
        }
    }

    int root_of(int run) {
        Run* runs = runs_.data();
        while (runs[run].parent != run) run = runs[run].parent = runs[runs[run].parent].parent;
        return run;
    }

    const Bitmap& bitmap_;
    std::vector<int> starts_;  // of each row in `runs_`
    std::vector<Run> runs_;
};

/// How many strokes of `artwork` show in `before` but not in `after`, and how many stretches of them lie in
/// one piece of `before` but in several of `after`. The artwork's pels are `scale` times as wide as theirs.
int strokes_lost(const Bitmap& artwork, int scale, const Bitmap& before, const Bitmap& after) {
    Pieces strokes(artwork);
    Pieces old_pieces(before);
    Pieces new_pieces(after);
    std::set<int> old_strokes;
    std::set<int> new_strokes;
    std::map<std::pair<int, int>, std::set<int>> heirs;
    for (const int pel : strokes.black_pels()) {
        const int stroke = strokes.piece_of(pel);
        const int first = (pel / artwork.width() * before.width() + pel % artwork.width()) * scale;
        std::pair last(-1, -1);
        for (int k = 0; k < scale * scale; ++k) {
            const int sample = first + k / scale * before.width() + k % scale;
            const std::pair pieces(old_pieces.piece_of(sample), new_pieces.piece_of(sample));
            if (std::exchange(last, pieces) == pieces) continue;
            if (pieces.first >= 0) old_strokes.insert(stroke);
            if (pieces.second >= 0) new_strokes.insert(stroke);
            if (pieces.first >= 0 && pieces.second >= 0) heirs[{stroke, pieces.first}].insert(pieces.second);
        }
    }
    return static_cast<int>(
        std::ranges::count_if(old_strokes, [&](int stroke) { return !new_strokes.contains(stroke); }) +
        std::ranges::count_if(heirs, [](const auto& entry) { return entry.second.size() > 1; }));
}

/// Lines of one and two pels at many slopes, and dots.
Bitmap hairline_chart() {
    Bitmap chart(250, 70);
    for (int k = 0; k < 16; ++k) {
        const int x0 = 5 + k % 8 * 30;
        const int y0 = 5 + k / 8 * 32;
        for (int t = 0; t < 24; ++t) {
            const int across = t * (k % 4) / 3;
            const int x = x0 + (k % 8 < 4 ? t : across);
            const int y = y0 + (k % 8 < 4 ? across : t);
            chart.fill(x, y, x + 1 + k / 8, y + 1 + k / 8);
        }
        const int x = x0 + (k % 8 < 4 ? 0 : 20);
        const int y = y0 + (k % 8 < 4 ? 20 : 0);
        chart.fill(x, y, x + 1 + k % 3, y + 1 + k % 4);
    }
    return chart;
}

void expect_strokes_kept(const Profile& profile, const std::vector<Bitmap>& artworks) {
    const Spot spot(profile);
    const Press by_table(profile, Compensation::table);
    const Press by_model(profile, Compensation::model);
    for (const Bitmap& artwork : artworks) {
        SCOPED_TRACE(testing::Message()
                     << spot.diameter() << " pels, artwork " << &artwork - artworks.data());
        const Bitmap table = compensated(by_table, artwork);
        const Bitmap model = compensated(by_model, artwork);
        EXPECT_EQ(strokes_lost(artwork, 1, table, model), 0);
        EXPECT_EQ(strokes_lost(artwork, 5, print_magnified(spot, table), print_magnified(spot, model)), 0);
        if (profile.writing == Writing::white) {
            EXPECT_EQ(strokes_lost(inverse_of(artwork), 1, inverse_of(table), inverse_of(model)), 0);
        }
    }
}

TEST(ModelStrokes, AreNeitherErasedNorBrokenAndGapsStayOpen) {
    std::vector<Bitmap> artworks{hairline_chart(), inverse_of(hairline_chart()),
                                 test::random_bitmap(90, 60, 1, 0.1)};
    for (const Profile& profile : {with_spot(Writing::black, 1.9), with_spot(Writing::black, 5),
                                   with_spot(Writing::white, 2.6), with_spot(Writing::white, 4)}) {
        expect_strokes_kept(profile, artworks);
    }
    artworks.push_back(test::ccitt_crop(4, 200, 480, 300, 100));
    artworks.push_back(test::ccitt_crop(7, 500, 600, 400, 300));
    expect_strokes_kept(load_profile("delphax"), artworks);
    expect_strokes_kept(load_profile("hp2680"), artworks);
}

TEST(ModelStrokes, TheConnectivityCheckSeesBreaksAndErasures) {
    const Bitmap whole = test::art({"#####", ".....", "..#.."});
    EXPECT_EQ(strokes_lost(whole, 1, whole, test::art({"##.##", ".....", "....."})), 2);
    EXPECT_EQ(strokes_lost(whole, 1, whole, test::art({"##.#.", "..#..", "..#.."})), 0);
}

/// The share of the artwork's pels that have black within a pel of them in the print.
double share_printed(const Press& press, const Bitmap& artwork) {
    const codecs::Pixmap print = press.proof_of_artwork(compensated(press, artwork));
    int printed = 0;
    for (int y = 1; y < artwork.height() - 1; ++y) {
        for (int x = 1; x < artwork.width() - 1; ++x) {
            if (!artwork.get(x, y)) continue;
            bool found = false;
            for (int k = 0; k < 9; ++k) found |= print.row(y - 1 + k / 3)[x - 1 + k % 3] < 255;
            printed += found ? 1 : 0;
        }
    }
    return printed / static_cast<double>(artwork.count_black());
}

TEST(ModelStrokes, HairlinesKeepTheirLength) {
    for (const char* name : {"delphax", "hp2680"}) {
        const Profile profile = load_profile(name);
        EXPECT_EQ(share_printed(Press(profile, Compensation::model), hairline_chart()),
                  share_printed(Press(profile, Compensation::table), hairline_chart()))
            << name;
    }
}

}  // namespace
}  // namespace platen::printers
