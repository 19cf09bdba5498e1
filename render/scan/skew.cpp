// The picture is cut into upright strips. At the true angle their level edges line up, and the sum of the
// strips' profiles is at its sharpest.
#include "render/scan/skew.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <vector>

#include "codecs/base/narrow.hpp"
#include "codecs/image/black_runs.hpp"

namespace platen::render {
namespace {

double slope_of(double degrees) {
    return std::tan(degrees * std::numbers::pi / 180);
}

class StripProfiles {
public:
    explicit StripProfiles(const codecs::Bitmap& bitmap)
        : width_(bitmap.width()),
          height_(bitmap.height()),
          strip_bits_(std::max(3, static_cast<int>(std::bit_width(static_cast<unsigned>(width_))) - 6)),
          strips_(((width_ - 1) >> strip_bits_) + 1),
          edges_(static_cast<std::size_t>(strips_) * height_) {
        for (int y = 0; y < height_; ++y) {
            codecs::for_each_black_run(bitmap.row(y), [&](int first, int end) {
                for (int x = first; x < end;) {
                    const int next = std::min(end, ((x >> strip_bits_) + 1) << strip_bits_);
                    strip(x >> strip_bits_)[y] += next - x;
                    x = next;
                }
            });
        }
        // The picture's own top and bottom are always level, and so do not count as edges.
        for (int index = 0; index < strips_; ++index) {
            const std::span<int> ink = strip(index);
            for (int y = height_ - 1; y > 0; --y) ink[y] -= ink[y - 1];
            ink[0] = 0;
        }
    }

    double sharpness(double degrees) {
        const double slope = slope_of(degrees);
        const int margin = codecs::round_to_int(std::abs(slope) * (width_ / 2.0 + (1 << strip_bits_))) + 1;
        sums_.assign(height_ + 2 * margin, 0);
        for (int index = 0; index < strips_; ++index) {
            const double centre = (index + 0.5) * (1 << strip_bits_) - width_ / 2.0;
            int* const sums = &sums_[margin - codecs::round_to_int(slope * centre)];
            std::transform(sums, sums + height_, strip(index).begin(), sums, std::plus<>());
        }
        // Adding neighbours keeps a stepped edge from scoring best where its steps happen to be level.
        double total = 0;
        for (std::size_t y = 1; y < sums_.size(); ++y) {
            const double edge = sums_[y - 1] + sums_[y];
            total += edge * edge;
        }
        return total;
    }

private:
    std::span<int> strip(int index) {
        return std::span(edges_).subspan(static_cast<std::size_t>(index) * height_, height_);
    }

    int width_;
    int height_;
    int strip_bits_;
    int strips_;
    std::vector<int> edges_;  // for each strip and row, how much more ink it has than the row above
    std::vector<int> sums_;
};

}  // namespace

double measure_skew(const codecs::Bitmap& bitmap) {
    if (bitmap.empty()) return 0;
    constexpr double coarse_step = 0.25;
    constexpr int coarse_steps = static_cast<int>(greatest_skew / coarse_step);
    StripProfiles profiles(bitmap);
    std::vector<double> scores;
    for (int step = -coarse_steps; step <= coarse_steps; ++step)
        scores.push_back(profiles.sharpness(step * coarse_step));
    const auto best = std::ranges::max_element(scores);
    const double peak = *best;
    const double coarse = static_cast<double>(best - scores.begin() - coarse_steps) * coarse_step;
    const double level = scores[coarse_steps];
    std::ranges::nth_element(scores, scores.begin() + coarse_steps);
    if (peak <= 2 * scores[coarse_steps]) return 0;  // no angle stands out from the median

    // Whole-pel shifts make the peak flat and ragged, so take the middle of its top.
    constexpr int fine_steps = 20;
    constexpr double fine_step = 0.025;
    scores.clear();
    for (int step = -fine_steps; step <= fine_steps; ++step)
        scores.push_back(profiles.sharpness(coarse + step * fine_step));
    const double top = std::ranges::max(scores);
    if (level >= 0.98 * top) return 0;
    double moment = 0;
    double weight = 0;
    for (int step = -fine_steps; step <= fine_steps; ++step) {
        const double excess = std::max(scores[step + fine_steps] - 0.9 * top, 0.0);
        moment += excess * step;
        weight += excess;
    }
    return coarse + moment / weight * fine_step;
}

}  // namespace platen::render
