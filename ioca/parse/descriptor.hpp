// The Image Data Descriptor: the presentation space, the function set and the bilevel colour (appendix D).
#pragma once

#include <optional>

#include "codecs/image/picture.hpp"
#include "ioca/check/checker.hpp"
#include "ioca/color/ink.hpp"

namespace platen::ioca {

struct Descriptor {
    std::int64_t width = 0;  ///< 0 if unknown
    std::int64_t height = 0;
    std::optional<codecs::Resolution> resolution;
    std::optional<FunctionSet> function_set;
    std::optional<Ink> ink;
};

[[nodiscard]] Descriptor parse_descriptor(ByteView bytes, Checker& checker);

/// The resolution in a descriptor or an Image Size, whose first parameters are alike; nothing if it has none.
[[nodiscard]] std::optional<codecs::Resolution> resolution_in(const SegmentField& field);

}  // namespace platen::ioca
