// The marking model: the engine writes a disc on the centre of each black pel, or clears one on each white
// pel. The paper is sampled on a 5 x 5 grid in each pel.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "printers/profile/profile.hpp"

namespace platen::printers {

class Spot {
public:
    static constexpr int grid = 5;
    static constexpr int samples = grid * grid;
    /// The greatest diameter, in pels.
    static constexpr double widest = Profile::widest_spot_pels;

    /// The pels from `first` to `last` columns to the right, `row` rows down.
    struct Run {
        int row = 0;
        int first = 0;
        int last = 0;

        bool operator==(const Run&) const = default;
    };

    /// Throws Error (usage) unless the diameter, in pels, is above 0 and at most `widest`.
    Spot(double diameter, Writing writing);
    explicit Spot(const Profile& profile) : Spot(profile.spot_pels(), profile.writing) {}

    [[nodiscard]] double diameter() const { return diameter_; }
    [[nodiscard]] Writing writing() const { return writing_; }
    /// In steps of the grid: a disc covers the samples whose squared distance is no more.
    [[nodiscard]] int radius_squared() const { return radius_squared_; }
    /// How many pels away a disc can change the paper.
    [[nodiscard]] int reach() const { return reach_; }
    /// The pels whose discs cover a sample, seen from the sample's own pel. Samples count along rows.
    [[nodiscard]] const std::vector<Run>& covering(int sample) const { return covering_[sample]; }

private:
    double diameter_;
    Writing writing_;
    int radius_squared_ = 0;
    int reach_ = 0;
    std::array<std::vector<Run>, samples> covering_;
};

}  // namespace platen::printers
