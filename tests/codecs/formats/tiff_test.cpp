// libtiff reads what we write, and writes what we read.
#include <gtest/gtest.h>
#include <tiffio.h>

#include <array>
#include <functional>

#include "codecs/base/error.hpp"
#include "codecs/formats/orientation.hpp"
#include "codecs/formats/picture_file.hpp"
#include "codecs/formats/tiff_writer.hpp"
#include "tests/codecs/formats/sample_pictures.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::codecs {
namespace {

using OpenTiff = std::unique_ptr<TIFF, void (*)(TIFF*)>;

OpenTiff open_tiff(const std::string& path, const char* mode) {
    return {TIFFOpen(path.c_str(), mode), TIFFClose};
}

template <typename Value>
Value tiff_tag(TIFF* tiff, std::uint32_t tag) {
    Value value{};
    EXPECT_EQ(TIFFGetField(tiff, tag, &value), 1) << tag;
    return value;
}

Bytes samples_by_libtiff(TIFF* tiff) {
    const std::size_t row_bytes = TIFFScanlineSize(tiff);
    Bytes samples(row_bytes * tiff_tag<std::uint32_t>(tiff, TIFFTAG_IMAGELENGTH));
    for (std::uint32_t y = 0; y < samples.size() / row_bytes; ++y)
        EXPECT_EQ(TIFFReadScanline(tiff, &samples[y * row_bytes], y), 1);
    return samples;
}

Bytes samples_of(const Picture& picture) {
    if (picture.bitmap() != nullptr) return picture.bitmap()->to_packed();
    return {picture.pixmap()->samples().begin(), picture.pixmap()->samples().end()};
}

class TiffFiles : public testing::Test {
protected:
    /// Writes the pages, checks them through libtiff, and tells whether the file is BigTIFF.
    bool write_and_check(const std::vector<Picture>& pages, std::uint64_t classic_bytes) {
        OutputFile file(path_, OutputFile::Access::random);
        TiffWriter writer(file, classic_bytes);
        for (const Picture& page : pages) writer.add(encode_tiff_page(page));
        writer.finish();
        file.commit();
        const OpenTiff tiff = open_tiff(path_, "r");
        EXPECT_EQ(TIFFNumberOfDirectories(tiff.get()), pages.size());
        for (const Picture& page : pages) {
            EXPECT_EQ(TIFFCurrentDirOffset(tiff.get()) % 2, 0U);
            EXPECT_EQ(samples_by_libtiff(tiff.get()), samples_of(page));
            EXPECT_EQ(tiff_tag<std::uint16_t>(tiff.get(), TIFFTAG_RESOLUTIONUNIT),
                      page.resolution ? RESUNIT_INCH : RESUNIT_NONE);
            EXPECT_EQ(tiff_tag<float>(tiff.get(), TIFFTAG_YRESOLUTION),
                      page.resolution ? page.resolution->y : 1);
            if (page.bitmap() != nullptr) {
                EXPECT_EQ(tiff_tag<std::uint16_t>(tiff.get(), TIFFTAG_PHOTOMETRIC), PHOTOMETRIC_MINISWHITE);
                EXPECT_EQ(tiff_tag<std::uint16_t>(tiff.get(), TIFFTAG_COMPRESSION), COMPRESSION_CCITTFAX4);
            }
            TIFFReadDirectory(tiff.get());
        }
        EXPECT_EQ(TIFFIsBigTIFF(tiff.get()) != 0, writer.is_big());
        return writer.is_big();
    }

    using Tags = std::vector<std::pair<std::uint32_t, unsigned>>;

    /// Adds a page to `tiff`. `samples` are its rows, a plane after another if it has planes.
    static void add_by_libtiff(TIFF* tiff, int width, int height, const Tags& tags, Bytes samples,
                               const std::function<void(TIFF*)>& more = {}) {
        TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, width);
        TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, height);
        TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
        for (const auto& [tag, value] : tags) ASSERT_EQ(TIFFSetField(tiff, tag, value), 1) << tag;
        if (more) more(tiff);
        const std::size_t row_bytes = TIFFScanlineSize(tiff);
        if (TIFFIsTiled(tiff) == 0) {
            for (std::uint32_t row = 0; row < samples.size() / row_bytes; ++row) {
                ASSERT_EQ(TIFFWriteScanline(tiff, &samples[row * row_bytes], row % height,
                                            static_cast<std::uint16_t>(row / height)),
                          1);
            }
        } else {
            constexpr std::uint32_t side = 16;
            const std::size_t tile_bytes = TIFFTileRowSize(tiff);
            const std::uint32_t across = (width + side - 1) / side;
            samples.resize(samples.size() + side * (row_bytes + tile_bytes));
            for (std::uint32_t index = 0; index < TIFFNumberOfTiles(tiff); ++index) {
                Bytes tile;
                for (std::size_t y = 0; y < side; ++y) {
                    append(tile, slice(samples,
                                       (index / across * side + y) * row_bytes + index % across * tile_bytes,
                                       tile_bytes));
                }
                ASSERT_GT(TIFFWriteEncodedTile(tiff, index, tile.data(), std::ssize(tile)), 0);
            }
        }
        TIFFWriteDirectory(tiff);
    }

    Picture through_libtiff(int width, int height, const Tags& tags, const Bytes& samples,
                            const std::function<void(TIFF*)>& more = {}, const char* mode = "w") {
        add_by_libtiff(open_tiff(path_, mode).get(), width, height, tags, samples, more);
        return decode_picture(read_file(path_));
    }

    test::Scratch scratch_;
    const std::string path_ = scratch_ / "pages.tif";
};

TEST_F(TiffFiles, BecomeBigWhenAndOnlyWhenTheyMust) {
    const std::vector<Picture> pages{{test::random_bitmap(67, 9, 1), Resolution{240, 240}},
                                     {test::streaky_pixmap(31, 7, ColorModel::rgb, 2), Resolution{204, 97.5}},
                                     {test::random_bitmap(1, 1, 3)},
                                     {test::streaky_pixmap(5, 5, ColorModel::grey, 4)},
                                     {test::streaky_pixmap(9, 3, ColorModel::cmyk, 5)}};
    EXPECT_FALSE(write_and_check(pages, TiffWriter::largest_classic_file));
    const std::size_t size = read_file(path_).size();
    EXPECT_FALSE(write_and_check(pages, size));
    for (const std::size_t bound : {size - 1, size / 2, size / 4, std::size_t{0}})
        EXPECT_TRUE(write_and_check(pages, bound));
}

TEST_F(TiffFiles, KeepAPageOfManyStripsWhenTheyBecomeBig) {
    const Picture large{test::streaky_pixmap(900, 800, ColorModel::rgb, 6)};
    EXPECT_EQ(encode_tiff_page(large).strip_sizes.size(), 3U);
    EXPECT_TRUE(write_and_check({large, large}, encode_tiff(encode_tiff_page(large)).size() + 1));
}

TEST_F(TiffFiles, NeedAPage) {
    OutputFile file(path_, OutputFile::Access::random);
    EXPECT_THROW(TiffWriter(file).finish(), Error);
}

TEST_F(TiffFiles, GiveTheSameLogoHoweverItIsStored) {
    const Bitmap logo = test::random_bitmap(45, 37, 7, 0.3);
    Bitmap negative = logo;
    negative.invert();
    for (const unsigned compression : {COMPRESSION_NONE, COMPRESSION_CCITTFAX3, COMPRESSION_CCITTFAX4,
                                       COMPRESSION_PACKBITS, COMPRESSION_LZW}) {
        for (const Tags& layout :
             {Tags{{TIFFTAG_FILLORDER, FILLORDER_LSB2MSB}}, Tags{{TIFFTAG_ROWSPERSTRIP, 3}},
              Tags{{TIFFTAG_TILEWIDTH, 16}, {TIFFTAG_TILELENGTH, 16}}}) {
            for (const unsigned photometric : {PHOTOMETRIC_MINISWHITE, PHOTOMETRIC_MINISBLACK}) {
                Tags tags{{TIFFTAG_BITSPERSAMPLE, 1},
                          {TIFFTAG_COMPRESSION, compression},
                          {TIFFTAG_PHOTOMETRIC, photometric}};
                tags.insert(tags.end(), layout.begin(), layout.end());
                const Picture read = through_libtiff(
                    45, 37, tags, (photometric == PHOTOMETRIC_MINISWHITE ? logo : negative).to_packed());
                EXPECT_EQ(std::get<Bitmap>(read.pels), logo)
                    << compression << ' ' << layout[0].first << ' ' << photometric;
            }
        }
    }
}

TEST_F(TiffFiles, GiveTonesOfAnyDepthAndLayout) {
    const Tags grey{{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK}, {TIFFTAG_BITSPERSAMPLE, 16}};
    EXPECT_EQ(samples_of(through_libtiff(2, 1, grey, test::hex("0080 ffff"), {}, "wb")), test::hex("80 ff"));
    const Tags nibbles{{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE}, {TIFFTAG_BITSPERSAMPLE, 4}};
    EXPECT_EQ(samples_of(through_libtiff(3, 2, nibbles, test::hex("0f30 1200"))), test::hex("ff00cc eeddff"));

    Tags rgb{
        {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB}, {TIFFTAG_BITSPERSAMPLE, 8}, {TIFFTAG_SAMPLESPERPIXEL, 3}};
    Tags planar = rgb;
    planar.emplace_back(TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE);
    EXPECT_EQ(samples_of(through_libtiff(2, 1, planar, test::hex("0102 0304 0506"))),
              test::hex("010305 020406"));
    Tags tiled = rgb;
    tiled.insert(tiled.end(), {{TIFFTAG_TILEWIDTH, 16},
                               {TIFFTAG_TILELENGTH, 16},
                               {TIFFTAG_COMPRESSION, COMPRESSION_LZW},
                               {TIFFTAG_PREDICTOR, 2}});
    const Bytes photo = samples_of({test::streaky_pixmap(35, 20, ColorModel::rgb, 8)});
    EXPECT_EQ(samples_of(through_libtiff(35, 20, tiled, photo)), photo);

    rgb.emplace_back(TIFFTAG_SAMPLESPERPIXEL, 4);
    const Picture veiled = through_libtiff(1, 1, rgb, test::hex("33 11 00 33"), [](TIFF* tiff) {
        const std::uint16_t kind = EXTRASAMPLE_ASSOCALPHA;
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &kind);
    });
    EXPECT_EQ(samples_of(veiled), test::hex("ff 55 00"));
    EXPECT_EQ(samples_of(on_white(veiled)), test::hex("ff dd cc"));

    const Tags palette{{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_PALETTE}, {TIFFTAG_BITSPERSAMPLE, 1}};
    const Picture red_on_blue = through_libtiff(2, 1, palette, {0x80}, [](TIFF* tiff) {
        const std::array<std::uint16_t, 6> levels{0, 0xFFFF, 0, 0, 0x8000, 0};
        TIFFSetField(tiff, TIFFTAG_COLORMAP, levels.data(), &levels[2], &levels[4]);
    });
    EXPECT_EQ(samples_of(red_on_blue), test::hex("ff0000 000080"));
}

TEST_F(TiffFiles, ComeOutUprightWithTheirResolution) {
    const std::array<std::vector<std::string>, 8> upright{{{"##.", "#.."},
                                                           {".##", "..#"},
                                                           {"..#", ".##"},
                                                           {"#..", "##."},
                                                           {"##", "#.", ".."},
                                                           {"##", ".#", ".."},
                                                           {"..", ".#", "##"},
                                                           {"..", "#.", "##"}}};
    for (unsigned orientation = 1; orientation <= 8; ++orientation) {
        const Tags tags{{TIFFTAG_BITSPERSAMPLE, 1},
                        {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE},
                        {TIFFTAG_ORIENTATION, orientation}};
        const Picture read = through_libtiff(3, 2, tags, {0xC0, 0x80}, [](TIFF* tiff) {
            TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_CENTIMETER);
            TIFFSetField(tiff, TIFFTAG_XRESOLUTION, 118.11);
            TIFFSetField(tiff, TIFFTAG_YRESOLUTION, 59.0);
        });
        EXPECT_EQ(std::get<Bitmap>(read.pels), test::art(upright.at(orientation - 1))) << orientation;
        EXPECT_EQ(read.resolution, (orientation < 5 ? Resolution{300, 150} : Resolution{150, 300}));

        // The bit-matrix kernel against the loop over bytes.
        const Bitmap noise = test::random_bitmap(131, 70, orientation);
        const auto how = static_cast<Reorientation>(orientation);
        EXPECT_EQ(as_grey(reorient(noise, how)), reorient(as_grey(noise), how));
    }
}

TEST_F(TiffFiles, CountTheOverhangOfTilesAgainstTheLimit) {
    through_libtiff(512, 1, {{TIFFTAG_BITSPERSAMPLE, 1}, {TIFFTAG_TILEWIDTH, 16}, {TIFFTAG_TILELENGTH, 16}},
                    Bytes(64));
    EXPECT_THROW((void)decode_picture(read_file(path_), {.image_pels = 1000}), Error);
}

TEST_F(TiffFiles, GiveEveryPageButNoThumbnail) {
    {
        const OpenTiff tiff = open_tiff(path_, "w8");
        for (const auto& [width, kind] : {std::pair{8, 0U}, {2, 1U}, {5, 2U}, {5, 1U}}) {
            add_by_libtiff(tiff.get(), width, 1, {{TIFFTAG_BITSPERSAMPLE, 1}, {TIFFTAG_SUBFILETYPE, kind}},
                           {0x80});
        }
    }
    const Bytes file = read_file(path_);
    const auto reader = read_pictures(file);
    std::vector<int> widths;
    while (const auto page = reader->next()) widths.push_back(page->picture.width());
    EXPECT_EQ(widths, (std::vector{8, 5, 5}));
}

TEST_F(TiffFiles, CutShortGiveTheRowsSoFar) {
    for (const Picture& whole :
         {Picture{test::random_bitmap(200, 100, 9)}, {test::streaky_pixmap(300, 100, ColorModel::rgb, 9)}}) {
        Bytes file = encode_picture(whole, PictureFormat::tiff);
        file.resize(file.size() * 2 / 3);
        const DecodedPicture page = read_pictures(file)->next().value();
        EXPECT_NE(page.fault, "");
        std::visit(
            [&]<typename Pels>(const Pels& pels) {
                EXPECT_NEAR(test::equal_rows(pels, std::get<Pels>(whole.pels)), 62, 12);
                EXPECT_TRUE(std::ranges::all_of(
                    pels.row(99), [&](auto pel) { return pel == (whole.bitmap() != nullptr ? 0U : 255U); }));
            },
            page.picture.pels);
        EXPECT_THROW((void)decode_picture(file), Error);
    }
}

TEST_F(TiffFiles, TellOfALostOrLoopingDirectory) {
    constexpr std::size_t link = 16 + 2 + 13 * 12;
    for (const int next : {16, 250}) {
        Bytes file = encode_picture({Bitmap(8, 8)}, PictureFormat::tiff);
        file[link] = static_cast<std::uint8_t>(next);
        const auto reader = read_pictures(file);
        EXPECT_EQ(reader->next().value().fault, "");
        EXPECT_NE(reader->next().value().fault, "");
        EXPECT_FALSE(reader->next());
    }
}

}  // namespace
}  // namespace platen::codecs
