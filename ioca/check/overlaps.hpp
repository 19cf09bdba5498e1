// Finds tiles that overlap, in n log n.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ioca/fields/area.hpp"

namespace platen::ioca {

struct Overlap {
    std::size_t earlier = 0;
    std::size_t later = 0;
};

/// Empty only if no two overlap. An area found to overlap is not compared with those below it.
[[nodiscard]] std::vector<Overlap> find_overlaps(std::span<const Area> areas);

}  // namespace platen::ioca
