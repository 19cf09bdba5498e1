#include "printers/model/chart.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "render/list/geometry.hpp"

namespace platen::printers {
namespace {

using render::Point;

class ChartPen {
public:
    ChartPen(codecs::Bitmap& chart, double boldest, int cell)
        : chart_(chart), boldest_(boldest), cell_(cell) {}

    /// A bowl or a slant, with a stem or a bar, in the cell at x0,y0.
    void draw_figure(int x0, int y0) {
        const double half_width = between(1.2, boldest_) / 2;
        const double roughness = between(0, 1) < 0.5 ? 0 : 0.3;
        const double low = 2 + half_width;
        const double high = cell_ - low;

        const bool bowl = between(0, 1) < 0.5;
        const Point centre{cell_ / 2.0 + between(-1, 1), cell_ / 2.0 + between(-1, 1)};
        const double radius = between(0.6, 1) * (high - low) / 2;
        const Point slant_from{between(low, high), low};
        const Point slant_to{between(low, high), high};
        const double place = between(low, high);
        const bool stem = between(0, 1) < 0.6;
        const Point straight_from = stem ? Point{place, low} : Point{low, place};
        const Point straight_to = stem ? Point{place, high} : Point{high, place};

        for (int y = 0; y < cell_; ++y) {
            for (int x = 0; x < cell_; ++x) {
                const Point pel{x + 0.5, y + 0.5};
                const double first =
                    bowl ? std::abs(length(pel - centre) - radius) : distance(pel, slant_from, slant_to);
                const double nearest = std::min(first, distance(pel, straight_from, straight_to));
                if (nearest < half_width + between(-roughness, roughness)) chart_.set(x0 + x, y0 + y);
            }
        }
    }

private:
    static double length(Point p) { return std::sqrt(p.x * p.x + p.y * p.y); }

    static double distance(Point p, Point from, Point to) {
        const Point along = to - from;
        const Point out = p - from;
        const double share = (out.x * along.x + out.y * along.y) / (along.x * along.x + along.y * along.y);
        return length(out - along * std::clamp(share, 0.0, 1.0));
    }

    /// The standard fixes the generator's numbers, but not those of its distributions.
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(random_()) / std::minstd_rand::modulus;
    }

    codecs::Bitmap& chart_;
    double boldest_;
    int cell_;
    std::minstd_rand random_;
};

}  // namespace

codecs::Bitmap trial_chart(double boldest) {
    constexpr int width = 512;
    constexpr int least_height = 72;
    const int cell = 6 + static_cast<int>(3 * boldest);
    codecs::Bitmap chart(width, (least_height + cell - 1) / cell * cell);
    ChartPen pen(chart, boldest, cell);
    for (int y = 0; y < chart.height(); y += cell) {
        for (int x = 0; x + cell <= width; x += cell) pen.draw_figure(x, y);
    }
    return chart;
}

}  // namespace platen::printers
