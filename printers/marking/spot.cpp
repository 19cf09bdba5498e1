#include "printers/marking/spot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "codecs/base/error.hpp"

namespace platen::printers {

Spot::Spot(double diameter, Writing writing) : diameter_(diameter), writing_(writing) {
    if (!(diameter > 0 && diameter <= widest)) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            fmt::format("the spot is {:g} pels wide; the model takes up to {:g}", diameter, widest));
    }
    const double radius = diameter * grid / 2;
    radius_squared_ = static_cast<int>(radius * radius + 1e-6);  // a sample on the rim is covered
    const int most = static_cast<int>(diameter / 2) + 1;
    for (int sample = 0; sample < samples; ++sample) {
        for (int row = -most; row <= most; ++row) {
            Run run{row, most, -most};
            for (int column = -most; column <= most; ++column) {
                const int dx = column * grid - (sample % grid - grid / 2);
                const int dy = row * grid - (sample / grid - grid / 2);
                if (dx * dx + dy * dy > radius_squared_) continue;
                run.first = std::min(run.first, column);
                run.last = std::max(run.last, column);
                reach_ = std::max(reach_, std::abs(column));
            }
            if (run.first <= run.last) covering_[sample].push_back(run);
        }
    }
}

}  // namespace platen::printers
