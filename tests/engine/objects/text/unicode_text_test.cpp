// Glyph runs and complex text in TrueType fonts.
#include <gmock/gmock.h>

#include "render/font/font.hpp"
#include "tests/engine/fonts/text_job.hpp"
#include "tests/support/afp.hpp"

namespace platen::test {
namespace {

using render::Rect;
using testing::ElementsAre;
using testing::IsEmpty;

struct UnicodeText : testing::Test {
    engine::FontCatalog catalog;
    const engine::FontFile& sans = catalog.standard({engine::Family::sans});
    TextJob job{{true_type_resource(u"Own", *sans.bytes), map_true_type(u"Own")}, catalog};

    Bytes glyph(char32_t unicode) const {
        return afp::number(sans.font->glyph_by_unicode(unicode).value_or(0), 2);
    }
    static Bytes complex_text(std::u16string_view text, std::string_view flags_to_glyph_control,
                              int alternate = 0) {
        return join({hex("2BD3 106A 0100"), afp::number(static_cast<std::int64_t>(text.size()) * 2, 2),
                     hex(flags_to_glyph_control), hex("00000000"), afp::number(alternate, 2), utf16(text)});
    }
    Bytes glyph_chain() const {
        const Bytes meaning = complex_text(u"xy", "00 00 20 20");
        return join({hex("2BD3 0A6D 0020 0000 00000000 088B0000"),
                     glyph('x'),
                     glyph('y'),
                     hex("088D0000 0000 0009 088F0000 0000 0003"),
                     {meaning.begin() + 2, meaning.end()}});
    }
};

TEST_F(UnicodeText, AGlyphRunPlacesItsGlyphsAndDoesNotDrawItsText) {
    const auto& glyphs = job.draw({move_to(10, 20), glyph_chain(), utf16(u"z")});
    EXPECT_EQ(job.unicode(), U"xyz");
    EXPECT_THAT(job.xs(), ElementsAre(10, 19, 42));
    EXPECT_EQ(glyphs[1].y, 17);
    EXPECT_THAT(job.codes(), IsEmpty());
}

TEST_F(UnicodeText, AGlyphRunInASubstituteIsSetFromItsText) {
    TextJob absent({map_true_type(u"Absent")}, catalog);
    absent.draw({move_to(10, 20), glyph_chain()});
    EXPECT_EQ(absent.unicode(), U"xy");
    EXPECT_THAT(absent.codes(), ElementsAre("FONT-SUBSTITUTED"));
}

TEST_F(UnicodeText, ComplexTextIsOrderedComposedAndKerned) {
    job.draw({move_to(10, 20), complex_text(u"אב cd", "00 00 05 20")});
    EXPECT_EQ(job.unicode(), U"cd בא");
    job.draw({move_to(10, 20), complex_text(u"e\u0301", "00 00 04 20")});
    EXPECT_EQ(job.unicode(), U"é");
    const float plain = job.draw({complex_text(u"AV", "00 00 20 20")})[1].x;
    EXPECT_LT(job.draw({complex_text(u"AV", "00 00 20 01")})[1].x, plain - 0.5);
}

TEST_F(UnicodeText, ARightToLeftParagraphEndsAtTheAlternatePosition) {
    job.draw({move_to(10, 20), complex_text(u"אב", "40 00 05 01", 150), utf16(u"z")});
    EXPECT_GT(job.xs()[0], 130);
    EXPECT_EQ(job.xs()[2], 150);
}

TEST_F(UnicodeText, ComplexTextHasVariableSpacesThatAnUnderscoreCanBypass) {
    for (const char* controls : {"00 00 04 01", "00 00 04 20"}) {
        job.draw(
            {move_to(10, 20), control(0xC4, "001E"), control(0x76, "02"), complex_text(u"x x", controls)});
        EXPECT_THAT(job.xs(), ElementsAre(10, 15, 45));
        const std::vector<Rect> lines = job.rules();
        ASSERT_EQ(lines.size(), 2);
        EXPECT_THAT((std::array{lines[0].x0, lines[0].x1, lines[1].x0, lines[1].x1}),
                    ElementsAre(10, 15, 45, 50));
    }
}

// PTOCA, table 14: turned twice, the text is upright again and ends where the other starts.
TEST_F(UnicodeText, ComplexTextIsWrittenFromTheRightAtARotationOf180) {
    TextJob turned({true_type_resource(u"Own", *sans.bytes), map_true_type(u"Own", {}, 180)}, catalog);
    for (const char* controls : {"00 00 05 01", "00 00 05 20"}) {
        const Bytes text = complex_text(u"אב cd", controls);
        const auto upright = job.draw({move_to(10, 20), text});
        const double end = job.environment.carry.position.value().inline_position;
        const auto& glyphs = turned.draw({control(0xF6, "5A00 2D00"), move_to(50, 20), text});
        EXPECT_EQ(turned.unicode(), U"cd בא");
        EXPECT_EQ(turned.runs().at(0).em, job.runs().at(0).em);
        for (std::size_t n = 0; n < upright.size(); ++n)
            EXPECT_NEAR(glyphs.at(n).x - 150, upright[n].x - end, 1e-3);
    }
}

// MO:DCA, appendix F.
TEST_F(UnicodeText, AGlyphRunFindsItsLinkedFontByTheSizeInItsIdentifier) {
    const engine::FontFile& serif = catalog.standard({engine::Family::serif});
    const auto chain = [](std::size_t size) {
        const auto part = [size](int shift, int more) {
            return static_cast<std::uint8_t>((size >> shift & 0x7F) | more);
        };
        return join({hex("2BD3 1A6D 0020 1000 00000000 060E 2B1200040105 8101"),
                     {part(14, 0x80), part(7, 0x80), part(0, 0)},
                     hex("000000 068B0000 0030 068C0000 0000")});
    };
    TextJob linked({true_type_resource(u"Own", *sans.bytes, qualified_name(0x7E, utf16(u"Other"))),
                    true_type_resource(u"Other", *serif.bytes), map_true_type(u"Own")},
                   catalog);
    linked.draw({move_to(10, 20), chain(serif.bytes->size())});
    EXPECT_EQ(linked.runs().at(0).font->name(), serif.font->name());
    EXPECT_THAT(linked.codes(), IsEmpty());
    linked.draw({move_to(10, 20), chain(1234)});
    EXPECT_THAT(linked.codes(), ElementsAre("TEXT-GLYPH-RUN"));
}

TEST_F(UnicodeText, AnOddStringIsNotRepeated) {
    job.draw({control(0xEE, "0006 004100")});
    EXPECT_EQ(job.unicode(), U"");
    EXPECT_THAT(job.codes(), ElementsAre("FONT-BROKEN-STRING"));
}

TEST_F(UnicodeText, ABrokenStringKeepsItsStart) {
    job.draw({control(0xDA, "0041 DC00 0042"), control(0xDA, "0043 00")});
    EXPECT_EQ(job.unicode(), U"AC");
    EXPECT_THAT(job.codes(), ElementsAre("FONT-BROKEN-STRING", "FONT-BROKEN-STRING"));
}

}  // namespace
}  // namespace platen::test
