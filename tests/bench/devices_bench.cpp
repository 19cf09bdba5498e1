// The devices on a page like the reference letters: 50 lines of 80 glyphs, and a logo of 624 x 504 pels.
#include <benchmark/benchmark.h>

#include <random>

#include "codecs/base/files.hpp"
#include "render/font/font.hpp"
#include "render/pdf/pdf_writer.hpp"
#include "render/raster/bilevel_device.hpp"
#include "render/raster/color_device.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::render {
namespace {

Drawing letter_page() {
    const auto font = Font::from_outlines(codecs::read_file(test::liberation_path("Mono-Regular")));
    const auto logo =
        std::make_shared<Image>(Image{codecs::Digest::of("logo"), {test::random_bitmap(624, 504, 1)}, {}});
    Drawing page{{{PlacedImage{logo, {187.2, 0, 0, 151.2, 36, 36}, {}}}, {}}, {612, 792}};
    std::mt19937 random(1);
    for (int line = 0; line < 50; ++line) {
        page.list.items.emplace_back(
            GlyphRun{font, Matrix::scaling(10, 10), {}, page.list.glyphs.size(), 80});
        for (int column = 0; column < 80; ++column) {
            const auto character = static_cast<char32_t>(random() % 6 == 0 ? ' ' : 'a' + random() % 26);
            page.list.glyphs.push_back({font->glyph_by_unicode(character).value_or(0), character,
                                        static_cast<float>(36 + 6 * column),
                                        static_cast<float>(200 + 11 * line)});
        }
    }
    return page;
}

template <typename Page, typename Device>
void time_letter(benchmark::State& state, Device device) {
    const Drawing letter = letter_page();
    Page page;
    for ([[maybe_unused]] const auto iteration : state) {
        device.draw(letter, page);
        benchmark::ClobberMemory();
    }
}

void draw_letter_bilevel(benchmark::State& state) {
    codecs::Cache cache;
    time_letter<codecs::Bitmap>(state, BilevelDevice({.pels_per_inch = 240}, cache));
}

void draw_letter_color(benchmark::State& state) {
    codecs::Cache cache;
    time_letter<codecs::Pixmap>(state, ColorDevice(240, cache));
}

void prepare_letter_pdf(benchmark::State& state) {
    const Drawing letter = letter_page();
    codecs::Cache cache;
    for ([[maybe_unused]] const auto iteration : state)
        benchmark::DoNotOptimize(prepare_pdf_page(letter, cache));
}

BENCHMARK(draw_letter_bilevel)->Name("letter_bilevel/platen")->Unit(benchmark::kMicrosecond);
BENCHMARK(draw_letter_color)->Name("letter_color/platen")->Unit(benchmark::kMicrosecond);
BENCHMARK(prepare_letter_pdf)->Name("letter_pdf/platen")->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace platen::render
