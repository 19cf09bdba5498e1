#include "tests/render/raster/scenes.hpp"

#include <limits>

#include "codecs/base/files.hpp"
#include "render/raster/bilevel_device.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test {

using namespace render;
using codecs::Bitmap;
using codecs::Pixmap;

std::shared_ptr<const Font> font_at(const std::string& path) {
    return Font::from_outlines(codecs::read_file(path));
}

std::shared_ptr<const Font> raster_font() {
    constexpr double pels_per_em = 10 * 240.0 / 72;
    const auto outlines = font_at(truetype_path());
    codecs::Cache cache;
    BilevelDevice device({.pels_per_inch = 72}, cache);
    std::vector<RasterGlyph> glyphs(400);
    for (char32_t character = ' '; character < glyphs.size(); ++character) {
        Drawing cell{{}, {40, 40}};
        add_text(cell.list, outlines, {&character, 1}, {3, 30}, Matrix::scaling(pels_per_em, pels_per_em));
        glyphs[character] = {{}, -3, -30, outlines->advance(cell.list.glyphs[0].index)};
        if (character != ' ') device.draw(cell, glyphs[character].pels);
    }
    return Font::from_rasters("Serif 10", std::move(glyphs), {pels_per_em, pels_per_em});
}

void add_text(DisplayList& list, const std::shared_ptr<const Font>& font, std::u32string_view text,
              Point origin, const Matrix& em, Rgb color) {
    list.items.emplace_back(GlyphRun{font, em, color, list.glyphs.size(), text.size()});
    for (const char32_t character : text) {
        const std::uint32_t index =
            font->pels_per_em() ? character : font->glyph_by_unicode(character).value_or(0);
        list.glyphs.push_back({index, character, static_cast<float>(origin.x), static_cast<float>(origin.y)});
        origin = origin + em.apply(Point{font->advance(index), 0});
    }
}

std::shared_ptr<Image> image_of(codecs::Picture picture) {
    codecs::Digest id = picture.bitmap() != nullptr ? codecs::Digest::of(picture.bitmap()->to_packed())
                                                    : codecs::Digest::of(picture.pixmap()->samples());
    if (picture.alpha) id = id.with(picture.alpha->samples());
    return std::make_shared<Image>(Image{id.with_integer(picture.width()), std::move(picture), {}});
}

Matrix onto(const Rect& area) {
    return {area.width(), 0, 0, area.height(), area.x0, area.y0};
}

Path polygon(const std::vector<Point>& corners, bool closed) {
    Path path;
    path.move_to(corners.front());
    for (const Point corner : std::span(corners).subspan(1)) path.line_to(corner);
    if (closed) path.close();
    return path;
}

namespace {

constexpr Rgb scene_red{200, 0, 0};
constexpr Rgb scene_blue{0, 70, 160};

Path star_at(Point centre) {
    std::vector<Point> corners(5);
    for (int at = 0; at < 5; ++at) corners[at] = centre + Matrix::rotation(144 * at).apply(Point{0, -22});
    return polygon(corners);
}

void add_sampler_text(DisplayList& list) {
    const Matrix em = Matrix::scaling(14, 14);
    add_text(list, font_at(truetype_path()), U"TrueType “quoted” – 5 € (net)", {10, 20}, em);
    add_text(list, font_at(type1_path()), U"Type one — it’s here", {10, 38}, em, scene_blue);
    add_text(list, font_at(opentype_path()), U"OpenType slanted", {200, 38}, Matrix{1, 0, -0.25, 1}.then(em));
    add_text(list, raster_font(), U"Raster glyphs from Łódź make words", {10, 56}, em);
    add_text(list, font_at(type1_path()), U"Downwards", {340, 10}, em.then(Matrix::rotation(90)), scene_red);
}

void add_sampler_paths(DisplayList& list) {
    list.items.emplace_back(Rule{{12, 66, 108, 72}, scene_red});
    list.items.emplace_back(FilledPath{star_at({32, 104}), FillRule::even_odd, scene_blue});
    list.items.emplace_back(FilledPath{star_at({82, 104}), FillRule::non_zero, {110, 110, 110}});
    const auto stripes = std::make_shared<Pattern>(Pattern{art({"###.", "##..", "#...", "...."}), 0.96});
    list.items.emplace_back(
        FilledPath{polygon({{112, 84}, {160, 84}, {150, 124}}), FillRule::even_odd, {}, stripes});
    const auto hook = [](double x) { return polygon({{x, 120}, {x + 10, 90}, {x + 24, 120}}, false); };
    list.items.emplace_back(StrokedPath{hook(172), 7, LineCap::butt, LineJoin::miter, {}, {}});
    list.items.emplace_back(StrokedPath{hook(212), 7, LineCap::round, LineJoin::round, {}, scene_red});
    list.items.emplace_back(StrokedPath{hook(252), 7, LineCap::square, LineJoin::bevel, {}, scene_blue});
    Path loop;
    loop.move_to({290, 125});
    loop.curve_to({380, 70}, {260, 70}, {345, 125});
    list.items.emplace_back(StrokedPath{loop, 3, LineCap::butt, LineJoin::miter, {9, 4, 2}, {}});
}

void add_sampler_images(DisplayList& list) {
    const auto flag = image_of({art({"#####", "#....", "###..", "#....", "#...."})});
    Pixmap ramp(40, 30, codecs::ColorModel::rgb);
    Pixmap fade(40, 30, codecs::ColorModel::grey);
    for (int y = 0; y < 30; ++y) {
        for (int x = 0; x < 40; ++x) {
            ramp.row(y)[3 * x] = static_cast<std::uint8_t>(6 * x);
            ramp.row(y)[3 * x + 1] = static_cast<std::uint8_t>(8 * y);
            fade.row(y)[x] = static_cast<std::uint8_t>(x < 30 ? 255 - 4 * y : 0);
        }
    }
    const Matrix size = Matrix::scaling(36, 36);
    list.items.emplace_back(PlacedImage{flag, onto({12, 144, 48, 180}), scene_blue});
    list.items.emplace_back(
        PlacedImage{flag, size.then(Matrix::rotation(90)).then(Matrix::translation({96, 144})), {}});
    list.items.emplace_back(
        PlacedImage{flag, size.then(Matrix::rotation(30)).then(Matrix::translation({125, 138})), {}});
    list.items.emplace_back(PlacedImage{image_of({ramp}), onto({168, 144, 216, 180}), {}});
    list.items.emplace_back(PlacedImage{image_of({ramp, {}, fade}), onto({276, 180, 228, 144}), {}});
    list.items.emplace_back(BarSymbol{art({"#.#.#.#", "#.#...#"}),
                                      {4.8, 2.4, 2.4, 7.2, 9.6, 2.4, 2.4},
                                      {24, 12},
                                      2.4,
                                      false,
                                      Matrix::translation({288, 144}),
                                      {}});
}

void add_sampler_groups(DisplayList& list) {
    const auto inner = std::make_shared<DisplayList>();
    inner->items.emplace_back(Rule{{-10, -10, 90, 8}, scene_blue});
    add_text(*inner, font_at(truetype_path()), U"Overlay", {2, 24}, Matrix::scaling(16, 16));
    const Rect clip{0, 0, 60, 30};
    list.items.emplace_back(
        Group{inner, Matrix::translation({12, 204}), clip, codecs::Digest::of("overlay")});
    list.items.emplace_back(
        Group{inner, Matrix::rotation(180).then(Matrix::translation({156, 234})), clip, {}});
    list.items.emplace_back(
        Group{inner, Matrix::rotation(-15).then(Matrix::translation({180, 212})), clip, {}});
}

}  // namespace

Drawing sampler() {
    Drawing page{{}, {360, 252}};
    add_sampler_text(page.list);
    add_sampler_paths(page.list);
    add_sampler_images(page.list);
    add_sampler_groups(page.list);
    return page;
}

Drawing hostile_drawing() {
    Drawing page{{}, {40, 30}};
    auto& items = page.list.items;
    const auto outlines = font_at(truetype_path());
    const auto dots = Font::from_rasters("dots", {{art({"#.", ".#"}), 0, -2, 1}}, {2, 2});
    const auto stencil = image_of({random_bitmap(70, 50, 1)});
    const auto photo = image_of({Pixmap(3, 2, codecs::ColorModel::rgb)});
    const auto inner = std::make_shared<DisplayList>(DisplayList{{Rule{{0, 0, 9, 9}, {90, 90, 90}}}, {}});
    inner->items.emplace_back(StrokedPath{polygon({{-1e12, 1}, {1e12, 2}}), 1, {}, {}, {2, 2}, {}});
    constexpr double infinity = std::numeric_limits<double>::infinity();
    for (const double n :
         {0.0, 1e-300, 1e-7, 1e5, -1e5, 3e9, -3e9, 1e38, 1e300, infinity, -infinity, std::nan("")}) {
        Path wild = polygon({{n, 3}, {20, -n}, {n, n}, {5, 5}});
        wild.curve_to({n, 0}, {0, n}, {9, 9});
        items.emplace_back(Rule{{-n, 2, n, n}, {128, 128, 128}});
        items.emplace_back(
            FilledPath{wild, FillRule::even_odd, {}, std::make_shared<Pattern>(Pattern{art({"#."}), n})});
        items.emplace_back(StrokedPath{wild, 1, LineCap::round, LineJoin::round, {1, 1}, {}});
        items.emplace_back(
            StrokedPath{polygon({{1, 1}, {30, 20}}), n, LineCap::round, LineJoin::miter, {2, 1}, {}});
        items.emplace_back(
            StrokedPath{polygon({{-1e9, 1}, {1e9, 20}}), 1, LineCap::square, LineJoin::miter, {n, 0, n}, {}});
        for (const Matrix& m :
             {Matrix{n, 0, 0, n, 1, 20}, Matrix{0, n, 9, 0, 1, 1}, Matrix{n, n, -9, 9, 5, 5},
              Matrix{9, 0, 0, 9, n, -n}, Matrix{n, 0, 0, 9, -n / 2, 0}}) {
            const auto near = [](double v) { return std::abs(v) > 1e38 ? v * infinity : v; };
            add_text(page.list, outlines, U"g", {near(m.e), near(m.f)}, {m.a, m.b, m.c, m.d, 0, 0});
            items.emplace_back(GlyphRun{dots, m, {}, page.list.glyphs.size(), 2});
            page.list.glyphs.insert(page.list.glyphs.end(), {{0, 0, 5, 5}, {0xFFFFFFFF, 0x7FFFFFFF, 5, 5}});
            items.emplace_back(PlacedImage{stencil, m, {}});
            items.emplace_back(PlacedImage{photo, m, {}});
            items.emplace_back(BarSymbol{art({"#.#"}), {1, n, 1, 1}, {n}, 1, true, m, {}});
            items.emplace_back(BarSymbol{art({"#.#"}), {1, 1}, {1, 1}, n, false, m, {}});
            items.emplace_back(Group{inner, m, Rect{0, 0, 5, 5}, {}});
            items.emplace_back(Group{inner, m, {}, {}});
        }
    }
    items.emplace_back(GlyphRun{outlines, {}, {}, 1'000'000, 5});
    items.emplace_back(FilledPath{Path{{Path::Verb::close, Path::Verb::line, Path::Verb::curve}, {{1, 1}}}});
    items.insert(items.end(), {GlyphRun{}, PlacedImage{}, Group{}, BarSymbol{}, StrokedPath{}});
    return page;
}

}  // namespace platen::test
