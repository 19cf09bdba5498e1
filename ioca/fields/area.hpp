// A rectangle of image points.
#pragma once

#include <algorithm>
#include <cstdint>

namespace platen::ioca {

struct Area {
    std::int64_t x = 0;
    std::int64_t y = 0;
    std::int64_t width = 0;
    std::int64_t height = 0;

    [[nodiscard]] constexpr std::int64_t right() const { return x + width; }
    [[nodiscard]] constexpr std::int64_t bottom() const { return y + height; }
    [[nodiscard]] constexpr bool empty() const { return width <= 0 || height <= 0; }
    [[nodiscard]] constexpr Area united(const Area& other) const {
        const std::int64_t left = std::min(x, other.x);
        const std::int64_t top = std::min(y, other.y);
        return {left, top, std::max(right(), other.right()) - left, std::max(bottom(), other.bottom()) - top};
    }
    bool operator==(const Area&) const = default;
};

}  // namespace platen::ioca
