#include "ioca/color/ink.hpp"

#include <gtest/gtest.h>

#include "codecs/base/error.hpp"
#include "tests/ioca/segments.hpp"

namespace platen::test::segments {
namespace {

std::string rgb_text(codecs::Rgb color) {
    return codecs::to_hex(codecs::Bytes{color.red, color.green, color.blue});
}

TEST(Ink, EachSpaceAndSizeHasItsColour) {
    const std::vector<std::array<std::string, 3>> colors{
        {"01", "08080800 00B761", "00B761"},   {"01", "05050500 00160B", "00B55A"},
        {"01", "01020300 010207", "FFAAFF"},   {"04", "01020408 00000080", "7F7F7F"},
        {"04", "01010101 01000000", "00AEEF"}, {"06", "10000000 0002", "FF0000"},
        {"06", "10080000 000232", "FF8080"},   {"06", "10080800 00023232", "800000"},
        {"06", "10080000 000019", "BFBFBF"},   {"08", "08080800 FF0000", "FFFFFF"},
        {"08", "01010100 000000", "000000"},   {"40", "10000000 000A", "FF8000"},
        {"40", "10000000 FF08", "FFFFFF"},     {"40", "10000000 FF07", "000000"},
    };
    for (const auto& [space, bytes, expected] : colors) {
        const codecs::Bytes specification = join({hex("00"), hex(space), hex("00000000"), hex(bytes)});
        const ioca::InkReading reading = ioca::read_color_specification(specification);
        ASSERT_TRUE(reading.ink) << bytes;
        EXPECT_EQ(rgb_text(to_rgb(*reading.ink)), expected) << bytes;
        codecs::Bytes written;
        put_color_specification(written, *reading.ink);
        EXPECT_EQ(written, specification);
    }
}

TEST(Ink, ShortChromaIsSigned) {
    EXPECT_EQ(to_string(ioca::read_ink(0x08, hex("04040400 0F 09 07")).ink.value()), "lab:100,-127,127");
    EXPECT_EQ(to_string(ioca::read_ink(0x08, hex("08080800 A8 CC 21")).ink.value()), "lab:66,-52,33");
}

TEST(Ink, BadBytesSayWhatWasExpected) {
    for (const std::string bytes :
         {"02 08080800 000000", "01 08000800 0000", "01 09080800 00000000", "01 05050500 200000",
          "04 08080808 000000", "06 08000000 01", "06 10040000 000101", "06 10080000 000165",
          "40 10000000 0011", "40 1000"}) {
        const codecs::Bytes coded = hex(bytes);
        const ioca::InkReading reading = ioca::read_ink(coded[0], codecs::tail(coded, 1));
        EXPECT_FALSE(reading.ink || reading.expected.empty() || reading.found.empty()) << bytes;
    }
}

TEST(Ink, TextGoesBothWays) {
    for (const std::string text : {"rgb:0,70,160", "cmyk:100,50,0,12.5", "lab:50,-128,127", "highlight:2",
                                   "highlight:1,40", "highlight:300,40,10", "dark-blue", "medium"}) {
        EXPECT_EQ(to_string(ioca::parse_ink(text)), text);
    }
    EXPECT_EQ(ioca::parse_ink("Dark Blue"), ioca::Ink::named(9));
    for (const std::string text : {"", "rgb:1,2", "rgb:1,2,256", "rgb:1,2,x", "rgb:1,2,nan", "cmyk:101,0,0,0",
                                   "highlight:1,101", "mauve", "red:1"}) {
        EXPECT_THROW((void)ioca::parse_ink(text), codecs::Error) << text;
    }
}

TEST(Ink, TheLastSoundFieldOfTheDescriptorWins) {
    const std::string blue = "F604 0000 0001";
    const std::string green = "F40D 00 01 00000000 08080800 00B761";
    const std::string bad = "F40D 00 03 00000000 08080800 00B761";
    const auto ink_after = [](const std::string& fields, const std::string& depth = "") {
        const auto ink = read_hex(space(1, 1) + fields, segment(image_size(1, 1) + depth + image_data("80")))
                             .parts.at(0)
                             .ink;
        return ink ? to_string(*ink) : "none";
    };
    EXPECT_EQ(ink_after(blue + green), "rgb:0,183,97");
    EXPECT_EQ(ink_after(green + blue), "blue");
    EXPECT_EQ(ink_after(blue + bad), "blue");
    EXPECT_EQ(ink_after(bad), "none");
    EXPECT_EQ(ink_after(blue, "960108"), "none");
}

}  // namespace
}  // namespace platen::test::segments
