#include "ioca/check/overlaps.hpp"

#include <map>
#include <numeric>

namespace platen::ioca {

std::vector<Overlap> find_overlaps(std::span<const Area> areas) {
    std::vector<std::size_t> order(areas.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return areas[a].y < areas[b].y; });

    // Sweeping down: the latest area over each stretch of the x axis, by its right edge. They are disjoint.
    std::map<std::int64_t, std::size_t> skyline;
    std::vector<Overlap> overlaps;
    for (const std::size_t index : order) {
        const Area& area = areas[index];
        if (area.empty()) continue;
        auto above = skyline.upper_bound(area.x);
        const auto meets = [&] { return above != skyline.end() && areas[above->second].x < area.right(); };
        while (meets() && areas[above->second].bottom() <= area.y) above = skyline.erase(above);
        if (meets()) {
            overlaps.push_back({std::min(index, above->second), std::max(index, above->second)});
        } else {
            skyline.emplace(area.right(), index);
        }
    }
    return overlaps;
}

}  // namespace platen::ioca
