#include "codecs/formats/picture_file.hpp"

#include <utility>

#include "codecs/base/error.hpp"
#include "codecs/formats/orientation.hpp"
#include "codecs/formats/readers.hpp"
#include "codecs/formats/tiff_writer.hpp"
#include "codecs/jpeg/jpeg.hpp"

namespace platen::codecs {
namespace {

class OnePageReader final : public PictureReader {
public:
    using Read = DecodedPicture (*)(ByteView, const Limits&);

    OnePageReader(Read read, ByteView bytes, const Limits& limits)
        : read_(read), bytes_(bytes), limits_(limits) {}

    std::optional<DecodedPicture> next() override {
        if (read_ == nullptr) return std::nullopt;
        return std::exchange(read_, nullptr)(bytes_, limits_);
    }

private:
    Read read_;
    ByteView bytes_;
    Limits limits_;
};

DecodedPicture read_jpeg_file(ByteView bytes, const Limits& limits) {
    try {
        DecodedJpeg jpeg = decode_jpeg(bytes, limits);
        DecodedPicture page{{std::move(jpeg.pixmap), jpeg.info.resolution}, std::move(jpeg.fault)};
        make_upright(page.picture, jpeg.info.orientation);
        return page;
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::damaged) throw;
        return {{}, error.what()};
    }
}

Bytes encode_opaque(const Picture& picture, PictureFormat format) {
    if (format == PictureFormat::tiff) return encode_tiff(encode_tiff_page(picture));
    if (format == PictureFormat::pnm) {
        return std::visit([](const auto& pels) { return encode_pnm(pels); }, picture.pels);
    }
    if (const Bitmap* bitmap = picture.bitmap()) return encode_jpeg(as_grey(*bitmap), picture.resolution);
    return encode_jpeg(*picture.pixmap(), picture.resolution);
}

void show_paper(Bitmap& bitmap, const Pixmap& alpha) {
    for (int y = 0; y < bitmap.height(); ++y) {
        const ByteView opacity = alpha.row(y);
        for (int x = 0; x < bitmap.width(); ++x) {
            if (opacity[x] < 128) bitmap.set(x, y, false);
        }
    }
}

void show_paper(Pixmap& pixmap, const Pixmap& alpha) {
    const int paper = pixmap.model() == ColorModel::cmyk ? 0 : 255;
    const int components = pixmap.components();
    std::uint8_t* pel = pixmap.samples().data();
    for (const int opacity : alpha.samples()) {
        for (int c = 0; opacity != 255 && c < components; ++c) {
            pel[c] = static_cast<std::uint8_t>((pel[c] * opacity + paper * (255 - opacity) + 127) / 255);
        }
        pel += components;
    }
}

}  // namespace

std::optional<PictureFormat> sniff_picture(ByteView bytes) {
    using namespace std::string_view_literals;
    const std::string_view text = as_text(bytes);
    if (text.starts_with("\x89PNG")) return PictureFormat::png;
    if (text.starts_with("\xFF\xD8\xFF")) return PictureFormat::jpeg;
    for (const std::string_view start : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
        if (text.starts_with(start)) return PictureFormat::tiff;
    }
    const bool is_pnm = text.size() > 2 && text[0] == 'P' && text[1] >= '1' && text[1] <= '7' &&
                        " \t\r\n#"sv.find(text[2]) != std::string_view::npos;
    return is_pnm ? std::optional(PictureFormat::pnm) : std::nullopt;
}

std::unique_ptr<PictureReader> read_pictures(ByteView bytes, const Limits& limits) {
    const std::optional<PictureFormat> format = sniff_picture(bytes);
    if (!format) throw Error(ErrorKind::unreadable, "this is no PNG, TIFF, JPEG or PNM file");
    if (format == PictureFormat::tiff) return read_tiff(bytes, limits);
    if (format == PictureFormat::pnm) return read_pnm(bytes, limits);
    return std::make_unique<OnePageReader>(format == PictureFormat::png ? read_png : read_jpeg_file, bytes,
                                           limits);
}

Picture decode_picture(ByteView bytes, const Limits& limits) {
    std::optional<DecodedPicture> page = read_pictures(bytes, limits)->next();
    if (!page) throw Error(ErrorKind::damaged, "the file holds no picture");
    if (!page->fault.empty()) throw Error(ErrorKind::damaged, page->fault);
    return std::move(page->picture);
}

Bytes encode_picture(const Picture& picture, PictureFormat format) {
    if (format == PictureFormat::png) return encode_png(picture);
    return picture.alpha ? encode_opaque(on_white(picture), format) : encode_opaque(picture, format);
}

Pixmap as_grey(const Bitmap& bitmap) {
    Pixmap grey(bitmap.width(), bitmap.height(), ColorModel::grey);
    for (int y = 0; y < bitmap.height(); ++y) {
        std::size_t left = 0;
        for (Bitmap::Word word : bitmap.row(y)) {
            for (; word != 0; word &= word - 1) grey.row(y)[left + std::countr_zero(word)] = 0;
            left += 64;
        }
    }
    return grey;
}

Picture on_white(Picture picture) {
    if (!picture.alpha) return picture;
    const Pixmap& alpha = *picture.alpha;
    std::visit([&alpha](auto& pels) { show_paper(pels, alpha); }, picture.pels);
    picture.alpha.reset();
    return picture;
}

}  // namespace platen::codecs
