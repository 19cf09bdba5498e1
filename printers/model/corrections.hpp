// What a spot calls for in marks that are drawn to suit it, rather than thinned or thickened afterwards.
#pragma once

#include <optional>

#include "printers/marking/spot.hpp"
#include "render/halftone/halftone.hpp"

namespace platen::printers {

/// For each tone, the coverage whose halftone prints nearest to it, between the print's own paper and solid.
/// It never falls. Nothing if halftones print within 2 % of their tones as they are.
[[nodiscard]] std::optional<render::ToneCurve> derive_tone_curve(const Spot& spot, double pels_per_inch);

/// The whole pels to add to a bar so that it prints nearest to its width.
[[nodiscard]] int derive_bar_adjustment(const Spot& spot);

}  // namespace platen::printers
