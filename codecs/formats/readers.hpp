// Private to this folder: the reader of each format, and what they share.
#pragma once

#include <span>

#include "codecs/formats/picture_file.hpp"

namespace platen::codecs {

[[nodiscard]] DecodedPicture read_png(ByteView bytes, const Limits& limits);
[[nodiscard]] std::unique_ptr<PictureReader> read_pnm(ByteView bytes, const Limits& limits);
[[nodiscard]] std::unique_ptr<PictureReader> read_tiff(ByteView bytes, const Limits& limits);

/// A white, opaque picture, once its size has passed the limits.
[[nodiscard]] Picture blank_picture(std::uint32_t width, std::uint32_t height, ColorModel model,
                                    bool with_alpha, const Limits& limits);

/// Sets a row of a Pixmap picture from samples in which alpha, if it has any, follows each pel's colour.
void set_interleaved_row(Picture& picture, int y, ByteView samples);

/// Of a palette of black and white, the index of black; nothing for any other palette.
[[nodiscard]] std::optional<int> black_index(std::span<const Rgb> palette);

/// Grey if every entry is, else RGB.
[[nodiscard]] ColorModel model_of_palette(std::span<const Rgb> palette);

}  // namespace platen::codecs
