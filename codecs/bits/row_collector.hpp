// Builds a decoder's result, whose height may be unknown until the stream ends.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "codecs/base/limits.hpp"
#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

class RowCollector {
public:
    /// A `height` of 0 is unknown. Throws Error (usage) for a width below 1, and Error (limit).
    RowCollector(int width, int height, const Limits& limits);

    /// Whether row `y` lies within a known height, or the height is unknown.
    [[nodiscard]] bool wants(int y) const { return height_ == 0 || y < height_; }
    /// The picture, made tall enough to hold a wanted row `y`; throws Error (limit).
    [[nodiscard]] Bitmap& through(int y) {
        if (y >= drawn_) extend(y + 1);
        return result_.bitmap;
    }
    [[nodiscard]] std::span<Bitmap::Word> row(int y) { return through(y).row(y); }

    /// Only the first fault is kept.
    void fault(int row, std::uint64_t bit, std::string_view reason);
    /// The result, with a fault at `bit` if `rows` is short of a known height, or is none at all.
    [[nodiscard]] DecodedBitmap finish(int rows, std::uint64_t bit, StreamEnd end);
    /// The result where the first row should have given the width, and does not.
    [[nodiscard]] static DecodedBitmap without_width();

private:
    void extend(int rows);

    int height_;
    int drawn_ = 0;
    Limits limits_;
    DecodedBitmap result_;
};

}  // namespace platen::codecs
