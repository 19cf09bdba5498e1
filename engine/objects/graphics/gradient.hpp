// Linear and radial gradients (GOCA, "Gradients").
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "codecs/base/digest.hpp"
#include "engine/objects/graphics/orders.hpp"
#include "ioca/color/ink.hpp"

namespace platen::engine::goca {

class Gradient {
public:
    /// Colours at even steps from the start to the end.
    using Ramp = std::array<codecs::Rgb, 512>;

    /// From a Linear Gradient or a Radial Gradient; nothing, and a finding, if it cannot be used.
    [[nodiscard]] static std::optional<Gradient> read(const Order& order, const render::Matrix& arc,
                                                      const Reporter& reporter);

    [[nodiscard]] const codecs::Digest& id() const { return id_; }
    [[nodiscard]] Ramp ramp() const;
    /// From 0 at the start to 1 at the end, for a point of the graphics presentation space; nothing where the
    /// gradient does not paint.
    [[nodiscard]] std::optional<double> offset_at(render::Point point) const;

private:
    enum class Outside : std::uint8_t { none, pad, repeat, reflect };
    struct Stop {
        double offset = 0;
        ioca::Ink ink;
    };

    bool read_colors(const Order& order, ByteView data, const Reporter& reporter);
    [[nodiscard]] std::optional<double> folded(double offset) const;
    [[nodiscard]] std::optional<double> radial_offset(render::Point from_start) const;

    codecs::Digest id_;
    bool radial_ = false;
    render::Matrix to_circles_;  ///< to a space whose origin is the start, and in which the arcs are circles
    render::Point span_;         ///< in that space, from the start to the end
    double start_radius_ = 0;
    double end_radius_ = 0;
    Outside before_ = Outside::none;
    Outside after_ = Outside::none;
    std::vector<Stop> stops_;
};

}  // namespace platen::engine::goca
