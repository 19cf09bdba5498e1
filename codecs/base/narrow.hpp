// Checked conversions between number types.
#pragma once

#include <cmath>
#include <concepts>
#include <utility>

#include "codecs/base/error.hpp"

namespace platen::codecs {

/// `value` as a `To`; throws Error (limit) if it does not fit.
template <std::integral To, std::integral From>
[[nodiscard]] constexpr To narrow(From value) {
    if (!std::in_range<To>(value)) {
        throw Error(ErrorKind::limit, "the number " + std::to_string(value) + " is too large for its field");
    }
    return static_cast<To>(value);
}

/// The greatest integer not above `value`, held within 2^29 either way so that sums cannot overflow.
[[nodiscard]] inline int floor_to_int(double value) {
    constexpr int bound = 1 << 29;
    if (!(value > -bound)) return -bound;  // NaN too
    if (value >= bound) return bound;
    const int whole = static_cast<int>(value);
    return whole - (value < whole ? 1 : 0);
}

/// The nearest integer, bounded likewise. Halves round up, also when arithmetic left them a hair short.
[[nodiscard]] inline int round_to_int(double value) {
    return floor_to_int(value + 0.500001);
}

}  // namespace platen::codecs
