#include "codecs/formats/readers.hpp"

#include <algorithm>

namespace platen::codecs {

Picture blank_picture(std::uint32_t width, std::uint32_t height, ColorModel model, bool with_alpha,
                      const Limits& limits) {
    check_image_size(width, height, limits);
    Picture picture{Pixmap(static_cast<int>(width), static_cast<int>(height), model)};
    if (with_alpha) picture.alpha.emplace(picture.width(), picture.height(), ColorModel::grey);
    return picture;
}

void set_interleaved_row(Picture& picture, int y, ByteView samples) {
    auto& pixmap = std::get<Pixmap>(picture.pels);
    std::uint8_t* to = pixmap.row(y).data();
    const std::uint8_t* from = samples.data();
    if (!picture.alpha) {
        std::copy_n(from, pixmap.bytes_per_row(), to);
        return;
    }
    const int components = pixmap.components();
    for (std::uint8_t& alpha : picture.alpha->row(y)) {
        for (int c = 0; c < components; ++c) *to++ = *from++;
        alpha = *from++;
    }
}

std::optional<int> black_index(std::span<const Rgb> palette) {
    if (palette.size() != 2) return std::nullopt;
    if (palette[0] == black_rgb && palette[1] == white_rgb) return 0;
    if (palette[0] == white_rgb && palette[1] == black_rgb) return 1;
    return std::nullopt;
}

ColorModel model_of_palette(std::span<const Rgb> palette) {
    const auto is_grey = [](Rgb color) { return color.red == color.green && color.red == color.blue; };
    return std::ranges::all_of(palette, is_grey) ? ColorModel::grey : ColorModel::rgb;
}

}  // namespace platen::codecs
