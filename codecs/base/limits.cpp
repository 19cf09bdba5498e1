#include "codecs/base/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"

namespace platen::codecs {

void check_limit(std::string_view name, std::uint64_t amount, std::uint64_t bound) {
    if (amount <= bound) return;
    throw Error(ErrorKind::limit, fmt::format("{} passes the {} limit of {}; raise it with --limit {}=N",
                                              amount, name, bound, name));
}

void check_image_size(std::uint64_t width, std::uint64_t height, const Limits& limits) {
    constexpr std::uint64_t longest_side = 1U << 24;
    if (std::max(width, height) > longest_side) {
        throw Error(ErrorKind::limit, fmt::format("a picture of {} x {} pels passes the longest side of {}",
                                                  width, height, longest_side));
    }
    check_limit("image-pels", width * height, limits.image_pels);
}

}  // namespace platen::codecs
