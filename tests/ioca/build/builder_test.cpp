#include "ioca/build/builder.hpp"

#include <gtest/gtest.h>

#include <random>

#include "codecs/base/error.hpp"
#include "tests/ioca/segments.hpp"

namespace platen::test::segments {
namespace {

using ioca::BuildOptions;
using ioca::Compression;
using ioca::FunctionSet;

ioca::Image read_built(const ioca::BuiltImage& built) {
    return ioca::read_image(built.descriptor, built.segment);
}

template <typename T>
T one_of(std::mt19937& random, std::initializer_list<T> choices) {
    return choices.begin()[random() % choices.size()];
}

ioca::Ink random_ink(std::mt19937& random) {
    using ioca::ColorSpace;
    const auto below = [&](unsigned bound) { return static_cast<std::uint16_t>(random() % bound); };
    ioca::Ink ink{one_of(random, {ColorSpace::rgb, ColorSpace::cmyk, ColorSpace::cielab,
                                  ColorSpace::highlight, ColorSpace::oca})};
    if (ink.space == ColorSpace::oca) return ioca::Ink::named(below(17));
    if (ink.space == ColorSpace::highlight)
        return {ink.space, {16, 8, 8, 0}, {below(256), below(101), below(101), 0}};
    for (int i = 0; i < (ink.space == ColorSpace::cmyk ? 4 : 3); ++i) {
        ink.bits[i] = static_cast<std::uint8_t>(1 + below(8));
        ink.values[i] = below(1U << ink.bits[i]);
    }
    return ink;
}

TEST(Builder, WritesTheBytesOfTheBook) {
    const auto built = ioca::build_image(art({"####........####"}), {.compression = Compression::none,
                                                                     .resolution = {240, 240},
                                                                     .tile_width = 8,
                                                                     .ink = ioca::Ink::of({0, 0xB7, 0x61})});
    EXPECT_EQ(built.descriptor, hex(space(16, 1, 40) + "F40D 00 01 00000000 08080800 00B761"));
    EXPECT_EQ(built.segment,
              hex(segment("FEBB 0036 0000"
                          "00000000 00000000 00000008 00000001 01 03 0000000000000046"
                          "00000008 00000000 00000008 00000001 01 03 0000000000000064"
                          "9502 0301 960101" +
                          tile(0, 0, 8, 1, image_data("F0"), 1) + tile(8, 0, 8, 1, image_data("0F"), 1))));
}

TEST(Builder, WhatItBuildsValidatesAndReadsBack) {
    std::mt19937 random(40);
    const auto up_to = [&](int most) { return 1 + static_cast<int>(random() % most); };
    for (unsigned trial = 0; trial < 600; ++trial) {
        const codecs::Bitmap picture =
            random_bitmap(up_to(140), up_to(30), trial, one_of(random, {0.0, 0.1, 0.5, 1.0}));
        BuildOptions options{
            one_of(random, {FunctionSet::fs10, FunctionSet::fs11, FunctionSet::fs14, FunctionSet::fs40,
                            FunctionSet::fs40, FunctionSet::fs42, FunctionSet::fs45, FunctionSet::fs48}),
            one_of(random, {Compression::none, Compression::g4, Compression::ibm_mmr})};
        if (options.function_set != FunctionSet::fs10) {
            if (up_to(4) == 1) options.compression = Compression::abic;
            options.bit_order =
                one_of(random, {ioca::BitOrder::left_to_right, ioca::BitOrder::right_to_left});
        }
        if (options.function_set >= FunctionSet::fs40) {
            options.recording = one_of(random, {ioca::Recording::ridic, ioca::Recording::unpadded});
            options.tile_width = up_to(100) - 1;
            options.tile_height = up_to(20) - 1;
            options.list_tiles = up_to(2) == 1;
        }
        if (up_to(3) > 1) options.ink = random_ink(random);
        const ioca::Image image = read_built(ioca::build_image(picture, options));
        ASSERT_EQ(codes_of(image), Codes{}) << trial << ": " << image.faults.at(0).complaint.message;
        ASSERT_EQ(bitmap_of(image), picture) << trial;
        ASSERT_EQ(ioca::flatten(image).ink, options.ink) << trial;
    }
}

TEST(Builder, MoreTilesThanTheTocHoldsGoUnlisted) {
    for (const int count : {1260, 1261}) {
        const auto built = ioca::build_image(random_bitmap(count, 1, 1), {.tile_width = 1});
        EXPECT_EQ(codecs::u16(built.segment, 7), count == 1260 ? 2 + 26 * 1260 : 2);
        EXPECT_EQ(codes_of(read_built(built)), Codes{});
    }
}

TEST(Builder, TilesKeepTheirOwnInksAndCompressions) {
    const ioca::Ink cyan = ioca::parse_ink("cmyk:100,0,0,0");
    const ioca::Ink green = ioca::parse_ink("lab:66,-52,33");
    const std::vector<ioca::TileSource> tiles{{3, 0, art({"##"}), green, Compression::solid_fill},
                                              {0, 0, art({"#.#"}), cyan, Compression::abic}};
    const ioca::Image image = read_built(ioca::build_image(5, 1, tiles, {FunctionSet::fs42}));
    EXPECT_EQ(codes_of(image), Codes{});
    ASSERT_EQ(image.parts.size(), 2U);
    EXPECT_EQ(image.parts[0].ink, cyan);
    EXPECT_EQ(*image.parts[0].picture->bitmap(), art({"#.#"}));
    EXPECT_EQ(image.parts[1].ink, green);
    EXPECT_FALSE(image.parts[1].picture);
    EXPECT_THROW((void)ioca::build_image(5, 1, tiles, {FunctionSet::fs40}), codecs::Error);
}

TEST(Builder, PixmapsReadBack) {
    std::mt19937 random(11);
    for (const auto model : {codecs::ColorModel::grey, codecs::ColorModel::rgb, codecs::ColorModel::cmyk}) {
        codecs::Pixmap pixmap(211, 160, model);
        for (std::uint8_t& sample : pixmap.samples()) sample = static_cast<std::uint8_t>(random());
        const bool cmyk = model == codecs::ColorModel::cmyk;
        const ioca::Image image =
            read_built(ioca::build_image(pixmap, {cmyk ? FunctionSet::fs45 : FunctionSet::fs11}));
        EXPECT_EQ(codes_of(image), Codes{});
        EXPECT_TRUE(*image.parts.at(0).picture->pixmap() == pixmap);
    }
}

TEST(Builder, RefusesWhatTheFunctionSetLacks) {
    const codecs::Bitmap picture = random_bitmap(9, 9, 1);
    const std::vector<BuildOptions> refused{
        {FunctionSet::fs10, Compression::abic},
        {FunctionSet::fs10, Compression::g4, ioca::Recording::unpadded},
        {FunctionSet::fs14, Compression::g4, ioca::Recording::unpadded},
        {.function_set = FunctionSet::fs10, .bit_order = ioca::BitOrder::right_to_left},
        {.function_set = FunctionSet::fs10, .tile_width = 4},
        {FunctionSet::fs11, Compression::jpeg},
        {FunctionSet::fs42, Compression::solid_fill},
        {.resolution = {0, 300}},
        {.ink = ioca::Ink::named(0x0011)},
    };
    for (const BuildOptions& options : refused)
        EXPECT_THROW((void)ioca::build_image(picture, options), codecs::Error);
    EXPECT_THROW((void)ioca::build_image(codecs::Bitmap(32768, 1)), codecs::Error);
    EXPECT_THROW((void)ioca::build_image(9, 17, {{{0, 0, picture}, {0, 8, picture}}}, {}), codecs::Error);
    EXPECT_THROW((void)ioca::build_image(codecs::Pixmap(1, 1, codecs::ColorModel::rgb), {}), codecs::Error);
}

}  // namespace
}  // namespace platen::test::segments
