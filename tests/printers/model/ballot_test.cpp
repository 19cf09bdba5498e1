#include "printers/model/ballot.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "printers/model/recipe.hpp"
#include "tests/printers/crops.hpp"
#include "tests/printers/vector_targets.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;

bool adjacent(Offset a, Offset b) {
    return std::abs(a.x - b.x) <= 1 && std::abs(a.y - b.y) <= 1;
}

/// Whether there are places, and they are joined by sides or corners.
bool are_one_group(std::vector<Offset> places) {
    auto joined = places.begin() + (places.empty() ? 0 : 1);
    for (auto next = places.begin(); next < joined; ++next) {
        joined = std::partition(joined, places.end(), [&](Offset place) { return adjacent(place, *next); });
    }
    return !places.empty() && joined == places.end();
}

/// A ballot a pel at a time.
class PlainBallot {
public:
    PlainBallot(const Ballot& ballot, Writing writing, const Bitmap& artwork, const Bitmap& fixed,
                Bitmap raster)
        : ballot_(ballot),
          white_(writing == Writing::white),
          artwork_(artwork),
          fixed_(fixed),
          raster_(std::move(raster)) {}

    Bitmap result() {
        for (y_ = 2; y_ < raster_.height() - 2; ++y_) {
            std::vector<int> wishes;
            for (x_ = 2; x_ < raster_.width() - 2; ++x_) {
                if (wishes_to_change()) wishes.push_back(x_);
            }
            for (const int x : wishes) {
                const auto goes_first = [x](int other) {
                    return std::abs(other - x) < 3 && other % 3 < x % 3;
                };
                if (std::ranges::none_of(wishes, goes_first)) raster_.set(x, y_, !raster_.get(x, y_));
            }
        }
        return raster_;
    }

private:
    bool written(Offset by) const { return raster_.get(x_ + by.x, y_ + by.y) != white_; }
    bool meant(Offset by) const {
        return artwork_.get(x_ + by.x, std::clamp(y_ + by.y, 0, artwork_.height() - 1)) != white_;
    }

    bool wishes_to_change() const {
        if (!meant({}) || fixed_.get(x_, y_)) return false;
        if (written({})) return may_drop() && vote() < ballot_.drop_below;
        const bool has_neighbour = std::ranges::any_of(std::span(probe_neighbours).first(8),
                                                       [this](Offset by) { return written(by); });
        return has_neighbour && (!white_ || may_whiten()) && ballot_.adds && vote() > 0;
    }

    int vote() const {
        int sum = 0;
        for (Probe probe : ballot_.probes) {
            for (int turn = 0; turn < 4; ++turn, probe.turn()) {
                if (std::ranges::none_of(probe.covers, [this](Offset by) { return written(by); })) {
                    sum += meant(probe.pel) ? 1 : -1;
                }
            }
        }
        return sum;
    }

    bool may_drop() const {
        if (written({1, 0}) && written({0, 1}) && written({-1, 0}) && written({0, -1})) return false;
        std::vector<Offset> ring;
        const auto neighbours = std::span(probe_neighbours).first(8);
        std::ranges::copy_if(neighbours, std::back_inserter(ring), [this](Offset by) { return written(by); });
        const auto depends = [&](Offset by) {
            return meant(by) &&
                   std::ranges::none_of(ring, [by](Offset other) { return adjacent(by, other); });
        };
        return are_one_group(ring) &&
               ((ballot_.goes_deep && ring.size() >= 3) || std::ranges::none_of(neighbours, depends));
    }

    bool may_whiten() const {
        std::vector<Offset> own;
        std::vector<Offset> around;
        for (int y = -2; y < 2; ++y) {
            for (int x = -2; x < 2; ++x) {
                if (written({x, y}) || written({x + 1, y}) || written({x, y + 1}) || written({x + 1, y + 1}))
                    continue;
                (x == -2 || x == 1 || y == -2 || y == 1 ? around : own).push_back({x, y});
            }
        }
        for (const Offset pel : std::span(probe_neighbours).first(8)) {
            const auto of_pel = [pel](Offset corner) {
                return (corner.x == pel.x || corner.x == pel.x - 1) &&
                       (corner.y == pel.y || corner.y == pel.y - 1);
            };
            if (!meant(pel) && std::ranges::any_of(own, of_pel) && std::ranges::none_of(around, of_pel))
                return false;
        }
        const auto share_a_side = [](Offset a, Offset b) {
            return std::abs(a.x - b.x) + std::abs(a.y - b.y) == 1;
        };
        return own.empty() ||
               (are_one_group(around) && std::ranges::find_first_of(own, around, share_a_side) != own.end());
    }

    const Ballot& ballot_;
    bool white_;
    const Bitmap& artwork_;
    const Bitmap& fixed_;
    Bitmap raster_;
    int x_ = 0;
    int y_ = 0;
};

/// Gives the number of pels that changed.
int expect_like_plain_ballot(const Ballot& ballot, Writing writing, const Bitmap& artwork,
                             const Bitmap& fixed, const Bitmap& start) {
    const Bitmap expected = PlainBallot(ballot, writing, artwork, fixed, start).result();
    test::for_each_vector_target([&] {
        Bitmap raster = start;
        hold_ballot(ballot, writing, artwork, fixed.empty() ? nullptr : &fixed, raster);
        EXPECT_EQ(raster, expected);
    });
    int changed = 0;
    for (int y = 0; y < start.height(); ++y) {
        for (std::size_t i = 0; i < start.words_per_row(); ++i)
            changed += std::popcount(start.row(y)[i] ^ expected.row(y)[i]);
    }
    return changed;
}

TEST(Ballot, AgreesWithItsPlainTwinOnNoise) {
    const Probe side{{1, 0}, {{1, 0}, {1, 1}, {2, 0}}};
    const Probe corner{{1, 1}, {{1, 0}, {1, 1}, {0, 1}, {2, 0}, {0, 2}}};
    const std::vector<Ballot> ballots{
        {{side}, false, 3},
        {{side, corner, {{0, 0}, {{1, 0}, {0, 1}}}}, true, -1},
        {{side, corner, {{2, 1}}, {{16, 6}}, {{3, 0}}, {{0, 0}}, {{1, 1}}}, true, 4, true}};
    int changed = 0;
    unsigned seed = 0;
    for (const int width : {4, 5, 63, 64, 65, 129, 193, 515}) {
        for (const Ballot& ballot : ballots) {
            for (const Writing writing : {Writing::black, Writing::white}) {
                SCOPED_TRACE(testing::Message() << "width " << width << ", seed " << seed);
                const bool black = writing == Writing::black;
                Bitmap artwork = test::random_bitmap(width, 22, ++seed, black ? 0.7 : 0.3);
                Bitmap start = test::random_bitmap(width, 22, ++seed, black ? 0.3 : 0.75);
                for (Bitmap* bitmap : {&artwork, &start}) bitmap->fill(0, 9, width, 14, false);
                const Bitmap fixed = width % 2 == 0 ? Bitmap() : test::random_bitmap(width, 22, ++seed, 0.1);
                changed += expect_like_plain_ballot(ballot, writing, artwork, fixed, start);
            }
        }
    }
    EXPECT_GT(changed, 1000);
}

TEST(Ballot, AgreesWithItsPlainTwinOnType) {
    const Bitmap artwork = test::ccitt_crop(4, 200, 480, 300, 60);
    for (const Spot& spot : {Spot(3, Writing::black), Spot(2.16, Writing::white)}) {
        Recipe recipe = derive_recipe(spot);
        const Ballot ballot = recipe.ballots.at(0);
        recipe.ballots.clear();
        Bitmap start = artwork;
        RecipeScratch scratch;
        follow_recipe(recipe, start, nullptr, scratch);
        EXPECT_GT(expect_like_plain_ballot(ballot, spot.writing(), artwork, {}, start), 100);
    }
}

}  // namespace
}  // namespace platen::printers
