// A picture with 8 bits a component, components interleaved and rows unpadded.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

/// An sRGB colour.
struct Rgb {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    /// Whether it needs a colour printer. CMYK's black, and a grey that has been through JPEG, do not.
    [[nodiscard]] constexpr bool is_tinged() const {
        constexpr int most_tinge_of_grey = 12;
        return std::max({red, green, blue}) - std::min({red, green, blue}) > most_tinge_of_grey;
    }
    /// 0 for black to 255 for white, by the weights of ITU-R BT.601.
    [[nodiscard]] constexpr std::uint8_t luma() const {
        return static_cast<std::uint8_t>((77 * red + 150 * green + 29 * blue + 128) >> 8);
    }
    bool operator==(const Rgb&) const = default;
};

inline constexpr Rgb black_rgb{0, 0, 0};
inline constexpr Rgb white_rgb{255, 255, 255};

/// The value is the number of components. Grey and RGB measure light (255 is white); CMYK measures ink.
enum class ColorModel : std::uint8_t { grey = 1, rgb = 3, cmyk = 4 };

class Pixmap {
public:
    Pixmap() = default;
    /// All white. The caller has checked the size against its Limits.
    Pixmap(int width, int height, ColorModel model) { reset(width, height, model); }

    /// Makes it all white at this size, reusing its memory.
    void reset(int width, int height, ColorModel model) {
        width_ = width;
        height_ = height;
        model_ = model;
        samples_.assign(bytes_per_row() * static_cast<std::size_t>(height),
                        model == ColorModel::cmyk ? 0 : 255);
    }

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int height() const { return height_; }
    [[nodiscard]] bool empty() const { return width_ == 0 || height_ == 0; }
    [[nodiscard]] ColorModel model() const { return model_; }
    [[nodiscard]] int components() const { return static_cast<int>(model_); }
    [[nodiscard]] std::size_t bytes_per_row() const {
        return static_cast<std::size_t>(width_) * components();
    }
    [[nodiscard]] std::size_t memory_bytes() const { return samples_.capacity(); }

    [[nodiscard]] std::span<std::uint8_t> samples() { return samples_; }
    [[nodiscard]] ByteView samples() const { return samples_; }
    [[nodiscard]] std::span<std::uint8_t> row(int y) {
        return samples().subspan(y * bytes_per_row(), bytes_per_row());
    }
    [[nodiscard]] ByteView row(int y) const {
        return samples().subspan(y * bytes_per_row(), bytes_per_row());
    }

    bool operator==(const Pixmap&) const = default;

private:
    int width_ = 0;
    int height_ = 0;
    ColorModel model_ = ColorModel::grey;
    Bytes samples_;
};

}  // namespace platen::codecs
