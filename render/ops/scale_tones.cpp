#include <algorithm>
#include <array>

#include "codecs/base/error.hpp"
#include "render/ops/scale.hpp"

namespace platen::render {

using codecs::Pixmap;

namespace {

constexpr int tap_bits = 16;
constexpr std::uint32_t whole_tap = 1U << tap_bits;

/// For each new pel along an axis, the weights of the old pels from `first` on. They add up to `whole_tap`.
class AxisTaps {
public:
    AxisTaps(std::int64_t from, std::int64_t to) {
        for (std::int64_t index = 0; index < to; ++index) {
            // In steps of 1 / (2 * to) of an old pel: a box about the new pel's centre, as wide as the new
            // pel or the old, whichever is more. A box of one old pel interpolates linearly.
            const std::int64_t centre = (2 * index + 1) * from;
            const std::int64_t start = std::max<std::int64_t>(centre - std::max(from, to), 0);
            const std::int64_t end = std::min(centre + std::max(from, to), 2 * from * to);
            firsts_.push_back(static_cast<int>(start / (2 * to)));
            std::int64_t given = 0;
            for (std::int64_t pel = firsts_.back(); pel * 2 * to < end; ++pel) {
                const std::int64_t due =
                    (std::min((pel + 1) * 2 * to, end) - start) * whole_tap / (end - start);
                weights_.push_back(static_cast<std::uint32_t>(due - given));
                given = due;
            }
            bounds_.push_back(weights_.size());
        }
    }

    [[nodiscard]] int first(int index) const { return firsts_[index]; }
    [[nodiscard]] std::span<const std::uint32_t> weights(int index) const {
        return {&weights_[bounds_[index]], bounds_[index + 1] - bounds_[index]};
    }

private:
    std::vector<int> firsts_;
    std::vector<std::size_t> bounds_{0};
    std::vector<std::uint32_t> weights_;
};

template <int components>
void scale_row(codecs::ByteView from, const AxisTaps& taps, std::span<std::uint8_t> to) {
    for (int x = 0; x < static_cast<int>(to.size()) / components; ++x) {
        std::array<std::uint32_t, components> sums{};
        const std::uint8_t* sample = &from[taps.first(x) * components];
        for (const std::uint32_t weight : taps.weights(x)) {
            for (std::uint32_t& sum : sums) sum += weight * *sample++;
        }
        for (int c = 0; c < components; ++c) {
            to[x * components + c] = static_cast<std::uint8_t>((sums[c] + whole_tap / 2) >> tap_bits);
        }
    }
}

Pixmap resample_width(const Pixmap& pixmap, int width) {
    if (width == pixmap.width()) return pixmap;
    const AxisTaps taps(pixmap.width(), width);
    const auto scale_one = pixmap.components() == 1   ? scale_row<1>
                           : pixmap.components() == 3 ? scale_row<3>
                                                      : scale_row<4>;
    Pixmap out(width, pixmap.height(), pixmap.model());
    for (int y = 0; y < out.height(); ++y) scale_one(pixmap.row(y), taps, out.row(y));
    return out;
}

Pixmap resample_height(const Pixmap& pixmap, int height) {
    const AxisTaps taps(pixmap.height(), height);
    Pixmap out(pixmap.width(), height, pixmap.model());
    std::vector<std::uint32_t> sums(pixmap.bytes_per_row());
    for (int y = 0; y < height; ++y) {
        std::ranges::fill(sums, whole_tap / 2);
        int old_y = taps.first(y);
        for (const std::uint32_t weight : taps.weights(y)) {
            std::ranges::transform(
                sums, pixmap.row(old_y++), sums.begin(),
                [weight](std::uint32_t sum, std::uint8_t sample) { return sum + weight * sample; });
        }
        std::ranges::transform(sums, out.row(y).begin(),
                               [](std::uint32_t sum) { return static_cast<std::uint8_t>(sum >> tap_bits); });
    }
    return out;
}

}  // namespace

Pixmap scale(const Pixmap& pixmap, int width, int height) {
    if (width < 1 || height < 1 || pixmap.empty()) {
        throw codecs::Error(codecs::ErrorKind::usage, "a picture cannot be scaled from or to nothing");
    }
    // Rows are the slower to resample, so that is done while there are fewest.
    if (height < pixmap.height()) return resample_width(resample_height(pixmap, height), width);
    return resample_height(resample_width(pixmap, width), height);
}

}  // namespace platen::render
