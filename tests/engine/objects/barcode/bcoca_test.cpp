#include <gmock/gmock.h>

#include <algorithm>

#include "tests/engine/objects/barcode/bar_code_rig.hpp"

namespace platen::test {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;

class Bcoca : public testing::Test, public BarCodeRig {
protected:
    /// The bars in our raster as Full, Ascending, Descending or Tracker.
    std::string states(BarCode code) {
        code.flags = "80";
        const codecs::Bitmap page = bilevel(draw(code), 300);
        const auto is_blank = [&](int y) {
            return std::ranges::all_of(page.row(y), [](auto word) { return word == 0; });
        };
        constexpr int top = 150;
        int bottom = top;
        while (!is_blank(bottom + 1)) ++bottom;
        std::string letters;
        const int band = code.kind.starts_with("18") ? bottom : (top + bottom) / 2;
        for (int x = 0; x < page.width(); ++x) {
            if (!page.get(x, band) || page.get(x - 1, band)) continue;
            letters += "TDAF"[(page.get(x, top) ? 2 : 0) + (page.get(x, bottom) ? 1 : 0)];
        }
        return letters;
    }

    /// The bars alone, as wide and narrow.
    std::string bar_widths(const BarCode& code) {
        const render::BarSymbol symbol = bars(code);
        std::string letters;
        for (std::size_t at = 0; at < symbol.column_widths.size(); at += 2) {
            letters += symbol.column_widths[at] > symbol.module ? 'W' : 'n';
        }
        return letters;
    }

    std::string readable_line(const BarCode& code) {
        std::string text;
        for (const render::Glyph& glyph : draw(code).list.glyphs) text += static_cast<char>(glyph.unicode);
        return text;
    }
};

// The expected bars in this test and the next were measured from the figures of the BCOCA reference.
TEST_F(Bcoca, PostalCodesMatchTheReferencesFigures) {
    EXPECT_EQ(states({"1801", "123456789"}), "FDDDFFDDFDFDDFFDDFDDFDFDFDDFFDDFDDDFFDDFDFDFDDDFDFDF");
    EXPECT_EQ(states({"1804", "00123456789"}),
              "FDDFFFDDFFFFFFDDFFDFDFFDDFFDFFDFDFDFFDDFFDFFFDDFFDFDFDFFFDFDFF");
    EXPECT_EQ(states({"2203", "0123456709498765432101234567891"}),
              "AADTFFDFTDADTAADAATFDTDDAAADDTDTTDAFADADDDTFFFDDTTTADFAAADFTDAADA");
    EXPECT_EQ(states({"1A00", "SN34RD1A"}), "AFTFTFDTADTAFDTFAFTADTFADTDAFDADAADDAF");
    EXPECT_EQ(states({"1A01", "2500GG30250"}), "TDFADDAATTFFTTFFDAFTDAFTDTAFTTFFTDFADDAATTFF");
    EXPECT_EQ(states({"1B00", "154-0023-3-16-4"}),
              "FDFFTFTFFADFTTFTTFDADFADFATFTFFTDAFTFTFADTDATDATDATDATDATDATDAFTFDF");
    EXPECT_EQ(states({"1F03", "56439111ABA 9"}), "ATADTFADDFAAAFTFFAFAFAFFFFFAFFFFFTTDDTTAFADAFFFTTAAT");
    EXPECT_EQ(codes(), "");
}

TEST_F(Bcoca, TwoLevelCodesMatchTheReferencesFigures) {
    EXPECT_EQ(bar_widths({"0201", "80523"}), "WWnnnnnnnnWnWnnWnnnWWnn");
    EXPECT_EQ(bar_widths({"0A01", "54321068"}), "WWnWnWnnnnWnWWWnnnnWnnWWnnnWnnWWnnWWnnWnnWnWnW");
    EXPECT_EQ(bar_widths({"0B01", "54321068"}), "WnnWWnnWWWnnnnWWnWnWnnWnWnnWnn");
}

TEST_F(Bcoca, MsiCheckDigitsFollowTable19) {
    // For 1234567 the NCR sum is 112 and the IBM sum 106, which leave 2 and 7.
    const std::array<std::string, 8> checks{"4", "41", "25", "74", "90", "41", "90", "41"};
    for (int modifier = 2; modifier <= 9; ++modifier) {
        EXPECT_EQ(bar_widths({"020" + std::to_string(modifier), "1234567"}),
                  bar_widths({"0201", "1234567" + checks[modifier - 2]}))
            << modifier;
    }
}

TEST_F(Bcoca, IntelligentMailKeepsItsPitchAtEachResolution) {
    for (const int pels_per_inch : {180, 240, 300, 600}) {
        const auto page =
            bilevel(draw({.kind = "2200", .data = "01234567094987654321", .flags = "80"}), pels_per_inch);
        int right = page.width();
        while (right > 0 && !page.get(right, pels_per_inch * 572 / 1000)) --right;
        const double bars_per_inch = 64.5 / (static_cast<double>(right) / pels_per_inch - 0.5);
        EXPECT_THAT(bars_per_inch, testing::AllOf(testing::Gt(20), testing::Lt(24))) << pels_per_inch;
    }
}

TEST_F(Bcoca, SizesComeFromTheDescriptor) {
    const render::BarSymbol given = bars({.kind = "0101", .data = "A", .sizes = "14 02D0 02 00E1"});
    EXPECT_DOUBLE_EQ(given.module, 1.44);
    EXPECT_DOUBLE_EQ(given.column_widths[1], 1.44 * 2.25);
    EXPECT_THAT(given.row_heights, ElementsAre(DoubleEq(72)));
    EXPECT_THAT(bars({"0101", "A"}).row_heights, ElementsAre(DoubleEq(18)));
    EXPECT_NEAR(sum(bars({.kind = "1102", .data = "ABC", .symbol_width = "0B40"}).column_widths), 144, 1e-9);
}

TEST_F(Bcoca, MatrixSymbolsTakeTheirSizeOrGrow) {
    const auto size_of = [&](const BarCode& code) {
        const codecs::Bitmap cells = bars(code).cells;
        return std::array{cells.width(), cells.height()};
    };
    EXPECT_THAT(size_of({"1C00", "1", "00 0024 000C 00 00 0000 00"}), ElementsAre(36, 12));
    EXPECT_THAT(size_of({"1C00", "12345678901234", "00 0012 0008 00 00 0000 00"}), ElementsAre(32, 8));
    EXPECT_THAT(size_of({"2002", "1", "00 00 05 00 00 00 00 00 00"}), ElementsAre(37, 37));
    EXPECT_THAT(size_of({"2002", "more than one", "00 00 01 03 00 00 00 00 00"}), ElementsAre(25, 25));
    EXPECT_THAT(size_of({"1E00", "A", "00 03 0D 02 0000"}), ElementsAre(120, 13));
    EXPECT_THAT(size_of({"1E00", "More than three rows", "00 01 03 00 0000"}),
                ElementsAre(86, testing::Gt(3)));
    EXPECT_THAT(size_of({"2602", "{", "00 00 00 FF 00 00 00 00 00 00"}), ElementsAre(11, 11));
    EXPECT_THAT(size_of({"2700", "A", "00 00 02 01 00 00 00"}), ElementsAre(25, 25));
    EXPECT_EQ(codes(), "");
}

TEST_F(Bcoca, ReadableLinesAreThoseOfTheReference) {
    EXPECT_EQ(readable_line({.kind = "0102", .data = "39OR93", .flags = "10"}), "*39OR93W*");
    EXPECT_EQ(readable_line({"0203", "80523"}), "80523");
    EXPECT_EQ(readable_line({"0701", "0982772112321826"}), "09827721123621826");
    EXPECT_EQ(readable_line({"1104", "~019061414100768715001230"}), "(01)90614141007687(15)001230");
    EXPECT_EQ(readable_line({"1105", "~99M123456-----ABC1234"}),
              "USPS SCAN REQUIRED99  M  123456  -----ABC1234");
    EXPECT_EQ(readable_line({"2201", "0123456709498765432101234"}), "01 234 567094 987654321 01234");
    EXPECT_EQ(readable_line({"1800", "12345"}), "");
    EXPECT_EQ(readable_line({.kind = "0900", .data = "541234567890", .flags = "80"}), "");
}

TEST_F(Bcoca, LongLineStaysWithinThePresentationSpace) {
    EXPECT_GE(draw({"2412", "01988987654321063202012345159912311012345678901234"}).list.glyphs.at(0).x, 0);
}

TEST_F(Bcoca, DigitsStayClearOfTheGuardBars) {
    for (const int pels_per_inch : {240, 300, 600}) {
        for (const BarCode& code : {BarCode{"0300", "88888888888"}, BarCode{"0900", "888888888888"}}) {
            render::Drawing both = draw(code);
            const auto together = bilevel(both, pels_per_inch).count_black();
            both.list.items.erase(both.list.items.begin());
            const auto digits = bilevel(both, pels_per_inch).count_black();
            EXPECT_EQ(bilevel(draw({.kind = code.kind, .data = code.data, .flags = "80"}), pels_per_inch)
                          .count_black(),
                      together - digits)
                << code.kind << " at " << pels_per_inch;
        }
    }
}

TEST_F(Bcoca, FlagsPlaceTheLineOrSuppressTheBars) {
    const auto baseline = [&](const std::string& flags) {
        return draw({.kind = "0101", .data = "A", .flags = flags}).list.glyphs.at(0).y;
    };
    EXPECT_GT(baseline("00"), 36 + 18);
    EXPECT_LT(baseline("40"), 36);
    EXPECT_EQ(baseline("04"), 36);
    EXPECT_THAT(draw({.kind = "0101", .data = "A", .flags = "84"}).list.items, testing::IsEmpty());
}

TEST_F(Bcoca, SymbolThatCannotBeRightIsLeftOutWithAnError) {
    const std::vector<std::pair<BarCode, std::string>> faults{
        {{"0400", "1"}, "BCOCA-TYPE"},
        {{"0109", "1"}, "BCOCA-TYPE"},
        {{"0101", "lower"}, "BCOCA-DATA"},
        {{"0101", ""}, "BCOCA-DATA"},
        {{"0204", "5"}, "BCOCA-DATA"},
        {{"0500", "1234567890"}, "BCOCA-DATA"},
        {{"0900", "123"}, "BCOCA-DATA"},
        {{"1103", "~01123"}, "BCOCA-DATA"},
        {{"1C00", "", "00"}, "BCOCA-DATA"},
        {{"1C00", "\\12", "00 0000 0000 00 00 0000 00"}, "BCOCA-DATA"},
        {{"1C00", "too long for it", "20 000A 000A 00 00 0000 00"}, "BCOCA-DATA"},
        {{"1C00", "1", "00 000B 000B 00 00 0000 00"}, "BCOCA-FUNCTION"},
        {{"2002", "1", "00 00 00 00 03 02 00 00 00"}, "BCOCA-FUNCTION"}};
    for (const auto& [code, expected] : faults) {
        findings = engine::Findings();
        EXPECT_THAT(draw(code).list.items, testing::IsEmpty()) << code.kind;
        EXPECT_EQ(codes(), expected) << code.kind << ' ' << code.data;
    }
}

TEST_F(Bcoca, AsciiDataAndAnOverhangAreDrawnAndReported) {
    EXPECT_EQ(bars({"0101", "BC12", "41"}).column_widths, bars({"0101", "ABC12"}).column_widths);
    EXPECT_EQ(bar_widths({.kind = "0101", .data = "A", .sizes = "FE FFFF 01 FFFF"}).size(), 15U);
    EXPECT_EQ(codes(), "BCOCA-VALUE BCOCA-PLACE");
}

}  // namespace
}  // namespace platen::test
