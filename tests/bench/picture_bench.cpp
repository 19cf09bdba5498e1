// Each step of `platen image` on a logo of 624 x 504, and the writing of picture files.
#include <benchmark/benchmark.h>
#include <malloc.h>
#include <png.h>
#include <tiffio.h>

#include "codecs/color/color.hpp"
#include "codecs/formats/picture_file.hpp"
#include "codecs/formats/tiff_writer.hpp"
#include "printers/table/thinning.hpp"
#include "render/font/font.hpp"
#include "render/ops/retouch.hpp"
#include "render/ops/rotate.hpp"
#include "render/ops/scale.hpp"
#include "render/raster/lettering.hpp"
#include "render/scan/acquire.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen {
namespace {

using codecs::Bitmap;
using codecs::Picture;
using codecs::Pixmap;

/// Dense, crooked type: far more edges than a real logo has.
const Bitmap& busy_logo() {
    static const Bitmap logo = render::chop(render::rotate(test::ccitt_page(4), 1.5), {300, 400, 924, 904});
    return logo;
}

/// The logo in colour, under uneven light.
const Picture& scanned_logo() {
    static const Picture scan = [] {
        Pixmap pixmap = to_rgb(as_grey(busy_logo()));
        for (int y = 0; y < pixmap.height(); ++y) {
            for (std::uint8_t& sample : pixmap.row(y))
                sample = static_cast<std::uint8_t>((20 + sample * 7 / 8) * (500 + y) / 1004);
        }
        return Picture{pixmap};
    }();
    return scan;
}

constexpr double step_target_ms = 5;

/// The time includes copying the logo.
void logo_step(benchmark::State& state, void (*step)(Bitmap&)) {
    Bitmap logo = busy_logo();
    step(logo);
    for ([[maybe_unused]] auto turn : state) {
        logo = busy_logo();
        step(logo);
        benchmark::DoNotOptimize(logo);
    }
    state.counters["target_ms"] = step_target_ms;
}

void write_a_line(Bitmap& logo) {
    static const auto font =
        render::Font::from_outlines(codecs::read_file(test::liberation_path("Mono-Regular")));
    render::write_text(logo, 10, 10, U"Acme Supply, 1 Main St, Springfield", 24,
                       [](char32_t) { return font; });
}

#define LOGO_STEP(name, ...)                                              \
    BENCHMARK_CAPTURE(logo_step, name, [](Bitmap& logo) { __VA_ARGS__; }) \
        ->Name("step_" #name "/platen")                                   \
        ->Unit(benchmark::kMillisecond)

LOGO_STEP(chop, logo = render::chop(logo, {3, 5, 611, 500}));
LOGO_STEP(scale_down, logo = render::scale(logo, 468, 301));
LOGO_STEP(scale_up, logo = render::scale(logo, 1000, 1000));
LOGO_STEP(merge, render::merge(logo, busy_logo(), 7, 3, render::MergeMode::replace));
LOGO_STEP(clean, render::clean(logo));
LOGO_STEP(autoedit, render::autoedit(logo));
LOGO_STEP(thin, printers::thin(logo));
LOGO_STEP(thicken, printers::thicken(logo));
LOGO_STEP(minify_2, logo = render::minify(logo, 2));
LOGO_STEP(minify_5, logo = render::minify(logo, 5));
LOGO_STEP(invert, logo.invert());
LOGO_STEP(fill, logo.fill(3, 5, 611, 500));
LOGO_STEP(trim, logo = render::trim(logo));
LOGO_STEP(rotate_90, logo = render::rotate(logo, 90));
LOGO_STEP(rotate_30, logo = render::rotate(logo, 30));
LOGO_STEP(deskew, logo = render::acquire({logo}, {.deskew = true}));
LOGO_STEP(text, write_a_line(logo));
LOGO_STEP(threshold_fixed, logo = render::acquire(scanned_logo(), {render::Binarization::fixed}));
LOGO_STEP(threshold_auto, logo = render::acquire(scanned_logo()));
LOGO_STEP(halftone, logo = render::acquire(scanned_logo(), {render::Binarization::halftone}));
LOGO_STEP(scale_color, (void)logo,
          benchmark::DoNotOptimize(render::scale(*scanned_logo().pixmap(), 468, 301)));
LOGO_STEP(rotate_color, (void)logo, benchmark::DoNotOptimize(render::rotate(*scanned_logo().pixmap(), 1.5)));

Picture letter_page(bool color) {
    return color ? Picture{to_rgb(as_grey(test::ccitt_page(1)))} : Picture{test::ccitt_page(1)};
}

void png_by_platen(benchmark::State& state, bool color) {
    const Picture page = letter_page(color);
    for ([[maybe_unused]] auto turn : state)
        state.counters["bytes"] = static_cast<double>(encode_png(page).size());
}

/// At libpng's fastest settings for a page.
void png_by_libpng(benchmark::State& state, bool color) {
    const Picture page = letter_page(color);
    const codecs::Bytes packed = test::ccitt_page(1).to_packed();
    const codecs::ByteView rows = color ? page.pixmap()->samples() : packed;
    for ([[maybe_unused]] auto turn : state) {
        std::size_t bytes = 0;
        png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
        png_infop info = png_create_info_struct(png);
        png_set_write_fn(
            png, &bytes,
            [](png_structp to, png_bytep, std::size_t count) {
                *static_cast<std::size_t*>(png_get_io_ptr(to)) += count;
            },
            nullptr);
        png_set_IHDR(png, info, page.width(), page.height(), color ? 8 : 1,
                     color ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY, 0, 0, 0);
        png_set_compression_level(png, 1);
        png_set_filter(png, 0, PNG_FILTER_NONE);
        png_write_info(png, info);
        for (int y = 0; y < page.height(); ++y) png_write_row(png, &rows[rows.size() / page.height() * y]);
        png_write_end(png, info);
        png_destroy_write_struct(&png, &info);
        state.counters["bytes"] = static_cast<double>(bytes);
    }
}

BENCHMARK_CAPTURE(png_by_platen, bilevel, false)->Name("png_bilevel/platen")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(png_by_libpng, bilevel, false)->Name("png_bilevel/libpng")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(png_by_platen, color, true)->Name("png_color/platen")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(png_by_libpng, color, true)->Name("png_color/libpng")->Unit(benchmark::kMillisecond);

double heap_kilobytes() {
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd) / 1024;
}

/// The pages are tiny, so that the bookkeeping is what shows.
void tiff_by_platen(benchmark::State& state, int pages) {
    const test::Scratch scratch;
    const codecs::TiffPage page = encode_tiff_page(Bitmap(64, 64), codecs::Resolution{240, 240});
    for ([[maybe_unused]] auto turn : state) {
        const double before = heap_kilobytes();
        codecs::OutputFile file(scratch / "pages.tif", codecs::OutputFile::Access::random);
        codecs::TiffWriter writer(file);
        for (int number = 0; number < pages; ++number) writer.add(page);
        state.counters["heap_kB"] = heap_kilobytes() - before;
        writer.finish();
    }
}

void tiff_by_libtiff(benchmark::State& state, int pages) {
    const test::Scratch scratch;
    codecs::TiffPage page = encode_tiff_page(Bitmap(64, 64), std::nullopt);
    for ([[maybe_unused]] auto turn : state) {
        const double before = heap_kilobytes();
        TIFF* tiff = TIFFOpen((scratch / "pages.tif").c_str(), "w");
        for (int number = 0; number < pages; ++number) {
            for (const std::uint32_t tag : {TIFFTAG_IMAGEWIDTH, TIFFTAG_IMAGELENGTH, TIFFTAG_ROWSPERSTRIP})
                TIFFSetField(tiff, tag, 64);
            for (const std::uint32_t tag : {TIFFTAG_XRESOLUTION, TIFFTAG_YRESOLUTION})
                TIFFSetField(tiff, tag, 240.0);
            TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_CCITTFAX4);
            TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE);
            TIFFWriteRawStrip(tiff, 0, page.strips.data(), std::ssize(page.strips));
            TIFFWriteDirectory(tiff);
        }
        state.counters["heap_kB"] = heap_kilobytes() - before;
        TIFFClose(tiff);
    }
}

BENCHMARK_CAPTURE(tiff_by_platen, few, 10'000)
    ->Name("tiff_10000_pages/platen")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(tiff_by_libtiff, few, 10'000)
    ->Name("tiff_10000_pages/libtiff")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(tiff_by_platen, many, 100'000)
    ->Name("tiff_100000_pages/platen")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(tiff_by_libtiff, many, 100'000)
    ->Name("tiff_100000_pages/libtiff")
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace platen
