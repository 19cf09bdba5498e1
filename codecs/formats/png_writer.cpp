// PNG by ISO/IEC 15948. Every row takes the Up filter, which turns what repeats on a page into zeros.
#include <zlib.h>

#include <algorithm>
#include <array>

#include "codecs/base/narrow.hpp"
#include "codecs/color/color.hpp"
#include "codecs/formats/picture_file.hpp"
#include "codecs/formats/run_deflater.hpp"

namespace platen::codecs {
namespace {

enum PngColorType : std::uint8_t { png_grey = 0, png_with_color = 2, png_with_alpha = 4 };

struct PngHeader {
    int width;
    int height;
    int depth;
    int color_type;
    std::optional<Resolution> resolution;
};

void put_chunk(Bytes& out, std::string_view type, ByteView data) {
    put(out, static_cast<std::int64_t>(data.size()), 4);
    const std::size_t start = out.size();
    append(out, as_bytes(type));
    append(out, data);
    put(out, static_cast<std::int64_t>(crc32_z(0, &out[start], out.size() - start)), 4);
}

Bytes png_file(const PngHeader& header, ByteView coded) {
    Bytes out;
    out.reserve(coded.size() + 128);
    append(out, as_bytes("\x89PNG\r\n\x1A\n"));
    Bytes fields;
    put(fields, header.width, 4);
    put(fields, header.height, 4);
    put(fields, header.depth, 1);
    put(fields, header.color_type, 1);
    put(fields, 0, 3);  // the only compression and filter methods; no interlace
    put_chunk(out, "IHDR", fields);
    if (header.resolution) {
        constexpr double metres_per_inch = 0.0254;
        fields.clear();
        put(fields, round_to_int(header.resolution->x / metres_per_inch), 4);
        put(fields, round_to_int(header.resolution->y / metres_per_inch), 4);
        put(fields, 1, 1);  // a metre
        put_chunk(out, "pHYs", fields);
    }
    constexpr std::size_t chunk_bytes = 1 << 20;
    for (std::size_t at = 0; at < coded.size(); at += chunk_bytes) {
        put_chunk(out, "IDAT", coded.subspan(at, std::min(chunk_bytes, coded.size() - at)));
    }
    put_chunk(out, "IEND", {});
    return out;
}

/// `row_at(y, spare)` gives a row's bytes, for which it may use `spare`.
template <typename RowAt>
Bytes write_png(const PngHeader& header, std::size_t row_bytes, const RowAt& row_at) {
    if (header.width == 0 || header.height == 0) throw Error(ErrorKind::usage, "a PNG cannot be empty");
    constexpr std::array<std::uint8_t, 1> up_filter{2};
    std::array<Bytes, 2> spares{Bytes(row_bytes), Bytes(row_bytes)};
    ByteView above = spares[1];
    Bytes coded;
    RunDeflater deflater(coded);
    for (int y = 0; y < header.height; ++y) {
        const ByteView row = row_at(y, spares[y % 2]);
        deflater.add(up_filter);
        deflater.add_differences(row, above);
        above = row;
    }
    deflater.finish();
    return png_file(header, coded);
}

PngHeader header_for(const Pixmap& pixmap, std::optional<Resolution> resolution) {
    return {pixmap.width(), pixmap.height(), 8,
            pixmap.model() == ColorModel::grey ? png_grey : png_with_color, resolution};
}

Bytes encode_png_with_alpha(const Pixmap& pixmap, const Pixmap& alpha, std::optional<Resolution> resolution) {
    PngHeader header = header_for(pixmap, resolution);
    header.color_type |= png_with_alpha;
    const int components = pixmap.components();
    return write_png(header, pixmap.bytes_per_row() + alpha.bytes_per_row(), [&](int y, Bytes& spare) {
        const std::uint8_t* from = pixmap.row(y).data();
        std::uint8_t* to = spare.data();
        for (const std::uint8_t opacity : alpha.row(y)) {
            for (int c = 0; c < components; ++c) *to++ = *from++;
            *to++ = opacity;
        }
        return ByteView(spare);
    });
}

}  // namespace

Bytes encode_png(const Bitmap& bitmap, std::optional<Resolution> resolution) {
    const std::size_t row_bytes = (static_cast<std::size_t>(bitmap.width()) + 7) / 8;
    return write_png({bitmap.width(), bitmap.height(), 1, png_grey, resolution}, bitmap.words_per_row() * 8,
                     [&](int y, Bytes& spare) {
                         std::uint8_t* to = spare.data();
                         for (const Bitmap::Word word : bitmap.row(y)) {
                             const Bitmap::Word light = ~reverse_bits_in_bytes(word);
                             to =
                                 std::copy_n(reinterpret_cast<const std::uint8_t*>(&light), sizeof light, to);
                         }
                         return ByteView(spare).first(row_bytes);
                     });
}

Bytes encode_png(const Pixmap& pixmap, std::optional<Resolution> resolution) {
    if (pixmap.model() == ColorModel::cmyk) return encode_png(to_rgb(pixmap), resolution);
    return write_png(header_for(pixmap, resolution), pixmap.bytes_per_row(),
                     [&](int y, Bytes&) { return pixmap.row(y); });
}

Bytes encode_png(const Picture& picture) {
    if (!picture.alpha) {
        return std::visit([&](const auto& pels) { return encode_png(pels, picture.resolution); },
                          picture.pels);
    }
    if (const Bitmap* bitmap = picture.bitmap()) {
        return encode_png_with_alpha(as_grey(*bitmap), *picture.alpha, picture.resolution);
    }
    const Pixmap& pixmap = *picture.pixmap();
    return encode_png_with_alpha(pixmap.model() == ColorModel::cmyk ? to_rgb(pixmap) : pixmap, *picture.alpha,
                                 picture.resolution);
}

}  // namespace platen::codecs
