#include "render/font/font.hpp"

#include <gmock/gmock.h>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "render/font/subset.hpp"
#include "tests/render/raster/scenes.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::render {
namespace {

Rect bounds_of(const Path& path) {
    Rect bounds = Rect::between(path.points.at(0), path.points.at(0));
    for (const Point point : path.points) bounds = bounds.united(Rect::between(point, point));
    return bounds;
}

TEST(Font, GivesTheMetricsOfTimesFromEachFormat) {
    for (const std::string& path : {test::truetype_path(), test::type1_path(), test::opentype_path()}) {
        const auto font = test::font_at(path);
        const std::uint32_t h = font->glyph_by_unicode('H').value_or(0);
        EXPECT_EQ(font->glyph_by_name("H"), h);
        EXPECT_EQ(font->unicode_of(h), U'H');
        EXPECT_NEAR(font->advance(h), 0.722, 0.001);
        EXPECT_NEAR(bounds_of(font->outline(h)).y0, -0.66, 0.01);
        EXPECT_EQ(bounds_of(font->outline(h)).y1, 0);
        EXPECT_EQ(font->glyph_by_unicode(U'漢'), std::nullopt);
        EXPECT_EQ(font->advance(70'000), 0);
        EXPECT_TRUE(font->outline(70'000).verbs.empty());
    }
    EXPECT_THAT(test::font_at(test::truetype_path())->full_names(), testing::Contains(u"Liberation Serif"));
}

TEST(Font, RefusesWhatIsNoFont) {
    EXPECT_THROW((void)Font::from_outlines({}), codecs::Error);
    EXPECT_THROW((void)Font::from_outlines(codecs::Bytes(500, 'x')), codecs::Error);
    EXPECT_THROW((void)Font::from_outlines(codecs::read_file(test::truetype_path()), 3), codecs::Error);
    EXPECT_THROW((void)Font::from_rasters("f", {}, {0, 10}), codecs::Error);
}

TEST(Font, ARasterFontsIdFollowsItsContent) {
    const auto id_of = [](const char* row, int left, double advance) {
        return Font::from_rasters("f", {{test::art({row}), left, 0, advance}}, {10, 10})->id();
    };
    EXPECT_EQ(id_of("#.", 0, 1), id_of("#.", 0, 1));
    EXPECT_NE(id_of("#.", 0, 1), id_of(".#", 0, 1));
    EXPECT_NE(id_of("#.", 0, 1), id_of("#.", 1, 1));
    EXPECT_NE(id_of("#.", 0, 1), id_of("#.", 0, 2));
}

TEST(FontSubset, KeepsOnlyTheCharactersAskedFor) {
    const auto font = test::font_at(test::truetype_path());
    const auto subset =
        Font::from_outlines(subset_by_characters(*font, std::u32string(U"a€")).value_or(codecs::Bytes{}));
    EXPECT_LT(subset->program().size(), font->program().size() / 20);
    EXPECT_EQ(subset->glyph_by_unicode('b'), std::nullopt);
    EXPECT_EQ(subset->outline(subset->glyph_by_unicode(U'€').value_or(0)).points,
              font->outline(font->glyph_by_unicode(U'€').value_or(0)).points);
    EXPECT_EQ(subset_by_characters(*test::font_at(test::type1_path()), std::u32string(U"a")), std::nullopt);
}

TEST(FontSubset, FreeTypeReadsTheSameGlyphsFromOurCff) {
    const auto font = test::font_at(test::type1_path());
    const std::vector<std::uint32_t> glyphs{5, 40, 41, 300};
    const auto subset = Font::from_outlines(subset_as_cff(*font, glyphs, "Subset"));
    EXPECT_EQ(subset->name(), "Subset");
    for (const std::uint32_t cid : glyphs) {
        const std::uint32_t glyph = subset->glyph_by_cid(cid).value_or(0);
        EXPECT_EQ(subset->outline(glyph).points, font->outline(cid).points);
        EXPECT_EQ(subset->advance(glyph), font->advance(cid));
    }
    EXPECT_TRUE(subset->outline(42).verbs.empty());
}

}  // namespace
}  // namespace platen::render
