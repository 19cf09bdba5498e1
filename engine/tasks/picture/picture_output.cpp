#include "engine/tasks/picture/picture_output.hpp"

#include "codecs/base/error.hpp"
#include "codecs/color/color.hpp"
#include "codecs/image/painted.hpp"
#include "codecs/jpeg/jpeg.hpp"
#include "engine/objects/image/image_writer.hpp"
#include "engine/tasks/picture/image_document.hpp"
#include "ioca/check/function_sets.hpp"
#include "render/ops/edit.hpp"
#include "render/ops/rows.hpp"
#include "render/scan/acquire.hpp"

namespace platen::engine {

using codecs::Bitmap;
using codecs::Error;
using codecs::ErrorKind;
using codecs::Picture;
using codecs::Pixmap;

namespace {

/// The only place for a colour in a bare segment is on each tile.
ioca::BuiltImage build_with_inked_tiles(const Bitmap& bitmap, const ioca::BuildOptions& options) {
    const int width = options.tile_width > 0 ? options.tile_width : bitmap.width();
    const int height = options.tile_height > 0 ? options.tile_height : bitmap.height();
    std::vector<ioca::TileSource> tiles;
    for (int y = 0; y < bitmap.height(); y += height) {
        for (int x = 0; x < bitmap.width(); x += width) {
            const render::PelBox box{x, y, std::min(x + width, bitmap.width()),
                                     std::min(y + height, bitmap.height())};
            tiles.push_back({x, y, render::chop(bitmap, box), options.ink});
            codecs::check_limit("tiles", tiles.size(), codecs::Limits{}.tiles);
        }
    }
    return ioca::build_image(bitmap.width(), bitmap.height(), tiles, options);
}

}  // namespace

PictureOutput::PictureOutput(PictureOutputOptions options, std::vector<std::string> inputs, Tell tell)
    : options_(std::move(options)), name_(options_.path), inputs_(std::move(inputs)), tell_(std::move(tell)) {
    const ioca::Compression compression = options_.compression.value_or(ioca::Compression::g4);
    if (options_.kind == FileKind{RasterFile::tiff} && compression != ioca::Compression::none &&
        compression != ioca::Compression::g4) {
        throw Error(ErrorKind::usage, "TIFF takes --compression none or g4");
    }
    options_.build.compression = compression;
    if (name_.names_parts())
        throw Error(ErrorKind::usage, "%s in a name is for convert's --split-by", {options_.path});
    if (!name_.numbers_pages()) open(name_.path(1, {}));
}

void PictureOutput::open(const std::string& path) {
    for (const std::string& input : inputs_) codecs::refuse_overwriting(input, path);
    const bool is_tiff = options_.kind == FileKind{RasterFile::tiff};
    file_.emplace(path, is_tiff ? codecs::OutputFile::Access::random : codecs::OutputFile::Access::in_order);
    if (is_tiff) tiff_.emplace(*file_);
    if (options_.kind == FileKind{IocaFile::document}) file_->write(begin_image_document(options_.name));
    pages_in_file_ = 0;
}

bool PictureOutput::takes_many_pages() const {
    // Netpbm's programs take pictures end to end from a pipe, but most others read only a file's first.
    const auto* raster = std::get_if<RasterFile>(&options_.kind);
    return tiff_ || options_.kind == FileKind{IocaFile::document} ||
           (raster != nullptr && *raster <= RasterFile::pnm && options_.path == "-");
}

bool PictureOutput::takes_tones() const {
    const bool bilevel_coding =
        options_.compression.value_or(ioca::Compression::none) != ioca::Compression::none;
    if (const auto* raster = std::get_if<RasterFile>(&options_.kind)) {
        return *raster != RasterFile::pbm && !(*raster == RasterFile::tiff && bilevel_coding);
    }
    using enum ioca::FunctionSet;
    const ioca::FunctionSet set = options_.build.function_set;
    return std::holds_alternative<IocaFile>(options_.kind) && !bilevel_coding && set != fs10 && set != fs40 &&
           set != fs42;
}

void PictureOutput::add(InkedPicture page, std::uint64_t number) {
    if (name_.numbers_pages()) open(name_.path(number, {}));
    if (++pages_in_file_ > 1 && !takes_many_pages()) {
        throw Error(
            ErrorKind::usage,
            "the input has several pages and this file holds one; put %d in its name, choose one with "
            "--pages, or write .tif",
            {options_.path});
    }
    Picture& picture = page.picture;
    if (options_.kind != FileKind{RasterFile::png}) picture = on_white(std::move(picture));
    if (picture.pixmap() != nullptr && !takes_tones()) picture.pels = render::acquire(picture);
    std::visit([&](auto kind) { write(kind, page); }, options_.kind);
    if (name_.numbers_pages()) finish();
}

void PictureOutput::write(RasterFile kind, InkedPicture& page) {
    Picture& picture = page.picture;
    if (options_.show_ink && page.ink && picture.bitmap() != nullptr && takes_tones()) {
        picture.pels = painted(*picture.bitmap(), ioca::to_rgb(*page.ink));
    }
    const bool needs_tones = kind == RasterFile::pgm || kind == RasterFile::ppm || kind == RasterFile::jpeg;
    if (kind == RasterFile::pgm || (needs_tones && picture.bitmap() != nullptr))
        picture.pels = render::grey_of(picture);
    if (kind == RasterFile::ppm) picture.pels = to_rgb(*picture.pixmap());
    if (tiff_) {
        tiff_->add(encode_tiff_page(picture, options_.compression != ioca::Compression::none));
    } else if (kind == RasterFile::jpeg) {
        file_->write(encode_jpeg(*picture.pixmap(), picture.resolution, options_.jpeg_quality));
    } else {
        using codecs::PictureFormat;
        file_->write(
            encode_picture(picture, kind == RasterFile::png ? PictureFormat::png : PictureFormat::pnm));
    }
}

void PictureOutput::write(IocaFile kind, InkedPicture& page) {
    const Bitmap* bitmap = page.picture.bitmap();
    ioca::BuildOptions build = options_.build;
    build.ink = page.ink;
    build.resolution = page.picture.resolution.value_or(build.resolution);
    if (bitmap == nullptr && (build.ink || build.tile_width != 0)) {
        tell_(Severity::warning,
              "a grey or colour image is written without ink or tiles; a threshold step makes it bilevel");
    }
    if (kind == IocaFile::segment && build.ink && bitmap != nullptr) {
        if (build.function_set >= ioca::FunctionSet::fs42 && is_tile_color_of_function_sets(*build.ink)) {
            file_->write(build_with_inked_tiles(*bitmap, build).segment);
            return;
        }
        tell_(Severity::warning,
              "the ink is left out: .psg and .afp keep any, a bare segment only cmyk or lab with "
              "--function-set 42");
    }
    const ioca::BuiltImage image = build_image(page.picture, build);
    Bytes out;
    switch (kind) {
        case IocaFile::segment: out = image.segment; break;
        case IocaFile::page_segment: put_page_segment(out, options_.name, image); break;
        case IocaFile::document: put_image_page(out, options_.name, image, pages_in_file_); break;
    }
    file_->write(out);
}

void PictureOutput::write(codecs::BareStream kind, InkedPicture& page) {
    file_->write(encode_bare_stream(*page.picture.bitmap(), kind, options_.coders));
}

void PictureOutput::finish() {
    if (!file_) return;
    if (tiff_) tiff_->finish();
    if (options_.kind == FileKind{IocaFile::document}) file_->write(end_image_document(options_.name));
    file_->commit();
    tiff_.reset();
    file_.reset();
}

}  // namespace platen::engine
