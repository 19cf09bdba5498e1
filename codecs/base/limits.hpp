// Bounds on what one input may ask for. Passing one throws Error (limit) before the work is begun.
#pragma once

#include <cstdint>
#include <string_view>

namespace platen::codecs {

struct Limits {
    std::uint64_t image_pels = 400'000'000;  ///< in one image; a US letter page at 1200 has 135 million
    std::uint64_t page_pels = 600'000'000;   ///< in one output page
    std::uint64_t tiles = 100'000;           ///< in one image
    std::uint64_t nesting = 16;              ///< includes within includes
    std::uint64_t includes = 1'000'000;      ///< objects that one page includes, at any depth
    std::uint64_t resource_bytes = 1ULL
                                   << 30;  ///< inline resources in scope; also one page or file held whole
    std::uint64_t findings = 10'000;       ///< listed for one file; more are only counted
    std::uint64_t cache_bytes = 128ULL << 20;  ///< decoded fonts, glyphs, images and overlays kept for reuse
};

/// Throws Error (limit) if `amount` passes `bound`. `name` is the limit as `--limit` spells it: "image-pels".
void check_limit(std::string_view name, std::uint64_t amount, std::uint64_t bound);

/// Checks a picture's area, and each side, against `limits.image_pels`.
void check_image_size(std::uint64_t width, std::uint64_t height, const Limits& limits);

}  // namespace platen::codecs
