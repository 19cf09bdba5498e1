// Masking, clipping and joining the parts of an image.
#pragma once

#include <span>

#include "ioca/read/image.hpp"

namespace platen::ioca {

/// Makes background of the points at which `mask` is white. Beyond the mask, nothing changes.
void apply_mask(Part& part, const codecs::Bitmap& mask);

/// Drops what lies at or beyond `right` and `bottom`, and tells whether any of it was marked.
bool clip(Part& part, std::int64_t right, std::int64_t bottom);

/// Joins like parts that lie close, so that no device can leave a seam between them. They do not overlap.
[[nodiscard]] std::vector<Part> join_like_parts(std::vector<Part> parts, const codecs::Limits& limits);

}  // namespace platen::ioca
