// libpng and zlib read what we write; what we read is laid out by hand from the specifications.
#include <gtest/gtest.h>
#include <png.h>
#include <zlib.h>

#include "codecs/base/error.hpp"
#include "codecs/formats/picture_file.hpp"
#include "codecs/formats/run_deflater.hpp"
#include "tests/codecs/formats/sample_pictures.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::codecs {
namespace {

using test::hex;

Bytes copy_of(ByteView bytes) {
    return {bytes.begin(), bytes.end()};
}

Bytes tones_in(const Picture& picture) {
    return copy_of(std::get<Pixmap>(picture.pels).samples());
}

TEST(RunDeflater, ZlibInflatesWhatItWrites) {
    Bytes every_run;
    for (std::size_t length = 1; length < 530; ++length)
        every_run.insert(every_run.end(), length, static_cast<std::uint8_t>(length));
    // Fibonacci's counts give Huffman's deepest tree.
    Bytes skewed;
    for (std::size_t symbol = 1, count = 1, before = 1; symbol < 20;
         ++symbol, count += std::exchange(before, count)) {
        for (std::size_t index = 0; index < count; ++index)
            skewed.insert(skewed.end(), {static_cast<std::uint8_t>(symbol), 0});
    }
    for (const Bytes& plain : {Bytes{}, Bytes{0}, Bytes(1'000'000, 255), every_run, skewed,
                               copy_of(test::streaky_pixmap(1000, 900, ColorModel::grey, 1).samples())}) {
        Bytes coded;
        RunDeflater deflater(coded);
        deflater.add(ByteView(plain).first(plain.size() / 3));
        deflater.add_differences(ByteView(plain).subspan(plain.size() / 3), Bytes(plain.size()));
        deflater.finish();
        Bytes inflated(plain.size() + 1);
        uLongf size = inflated.size();
        ASSERT_EQ(uncompress(inflated.data(), &size, coded.data(), coded.size()), Z_OK) << plain.size();
        inflated.resize(size);
        EXPECT_EQ(inflated, plain);
    }
}

Bytes read_by_libpng(const Bytes& file, png_uint_32 format) {
    png_image image{.version = PNG_IMAGE_VERSION};
    EXPECT_NE(png_image_begin_read_from_memory(&image, file.data(), file.size()), 0);
    EXPECT_EQ(image.format, format);
    Bytes samples(PNG_IMAGE_SIZE(image));
    EXPECT_NE(png_image_finish_read(&image, nullptr, samples.data(), 0, nullptr), 0) << image.message;
    return samples;
}

TEST(Png, LibpngReadsWhatWeWrite) {
    for (const int width : {1, 7, 8, 63, 64, 65, 300}) {
        const Bitmap bitmap = test::random_bitmap(width, 5, width);
        EXPECT_EQ(read_by_libpng(encode_png(bitmap), PNG_FORMAT_GRAY), copy_of(as_grey(bitmap).samples()));
        const Pixmap rgb = test::streaky_pixmap(width, 40, ColorModel::rgb, width);
        EXPECT_EQ(read_by_libpng(encode_png(rgb), PNG_FORMAT_RGB), copy_of(rgb.samples()));
    }
    const Picture veiled{test::art({"#."}), Resolution{240, 97}, as_grey(test::art({".#"}))};
    EXPECT_EQ(read_by_libpng(encode_png(veiled), PNG_FORMAT_GA), hex("00ff ff00"));
    EXPECT_EQ(decode_picture(encode_png(veiled)).resolution, veiled.resolution);
}

/// `form` is IHDR from the bit depth on; `rows` have their filter bytes.
Bytes png_by_hand(int width, int height, std::string_view form, std::string_view rows,
                  std::vector<std::pair<std::string, Bytes>> chunks = {}) {
    Bytes header;
    put(header, width, 4);
    put(header, height, 4);
    append(header, hex(form));
    const Bytes plain = hex(rows);
    Bytes coded(200);
    uLongf size = coded.size();
    compress(coded.data(), &size, plain.data(), plain.size());
    coded.resize(size);
    chunks.insert(chunks.begin(), {"IHDR", header});
    chunks.insert(chunks.end(), {{"IDAT", coded}, {"IEND", {}}});
    Bytes file = hex("89504e470d0a1a0a");
    for (const auto& [type, data] : chunks) {
        const Bytes body = test::join({copy_of(as_bytes(type)), data});
        put(file, std::ssize(data), 4);
        append(file, body);
        put(file, static_cast<std::int64_t>(crc32_z(0, body.data(), body.size())), 4);
    }
    return file;
}

TEST(Png, ReadsEveryColourType) {
    const Bitmap mark = test::art({"#.#"});
    EXPECT_EQ(std::get<Bitmap>(decode_picture(png_by_hand(3, 1, "01 00 000000", "00 40")).pels), mark);
    EXPECT_EQ(std::get<Bitmap>(
                  decode_picture(png_by_hand(3, 1, "01 03 000000", "00 a0", {{"PLTE", hex("ffffff 000000")}}))
                      .pels),
              mark);
    EXPECT_EQ(tones_in(decode_picture(png_by_hand(3, 1, "02 00 000000", "00 1c"))), hex("00 55 ff"));
    EXPECT_EQ(tones_in(decode_picture(png_by_hand(1, 1, "10 02 000000", "00 ffff 8080 0101"))),
              hex("ff 80 01"));
    EXPECT_EQ(tones_in(decode_picture(
                  png_by_hand(2, 1, "04 03 000000", "00 10", {{"PLTE", hex("111111 999999")}}))),
              hex("99 11"));
    EXPECT_EQ(tones_in(decode_picture(png_by_hand(2, 2, "08 00 000001", "00 01 00 02 00 0304"))),
              hex("0102 0304"));

    const auto flat = [](const Bytes& file) { return tones_in(on_white(decode_picture(file))); };
    EXPECT_EQ(
        flat(png_by_hand(2, 1, "01 03 000000", "00 40", {{"PLTE", hex("000000 0000ff")}, {"tRNS", {0}}})),
        hex("ffffff 0000ff"));
    EXPECT_EQ(flat(png_by_hand(2, 1, "10 04 000000", "00 0000 8080 0000 ffff")), hex("7f 00"));
    EXPECT_EQ(flat(png_by_hand(1, 1, "08 06 000000", "00 ff000033")), hex("ffcccc"));
}

TEST(Png, CutShortGivesTheRowsSoFar) {
    const Bitmap whole = test::random_bitmap(1600, 100, 2);
    Bytes file = encode_png(whole);
    file.resize(file.size() / 2);
    const DecodedPicture page = read_pictures(file)->next().value();
    EXPECT_EQ(page.fault, "the file ends early");
    const int rows = test::equal_rows(std::get<Bitmap>(page.picture.pels), whole);
    EXPECT_NEAR(rows, 46, 4);
    Bitmap expected = whole;
    expected.fill(0, rows, 1600, 100, false);
    EXPECT_EQ(std::get<Bitmap>(page.picture.pels), expected);
}

TEST(Pnm, ReadsEachKindFromOneStream) {
    using namespace std::string_view_literals;
    const auto reader = read_pictures(
        as_bytes("P1 # plain\n3 1 10\n1\n"
                 "P4\n3 1\n\xA0"
                 "P2 2 1 10 0 10\n"
                 "P5 1 1 65535\n\x80\x80"
                 "P6 1 1 255\n\x20\x0A\x23\n"
                 "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\0\x33"
                 "P5 1 2 255\n\x07"sv));
    for (int page = 0; page < 2; ++page)
        EXPECT_EQ(std::get<Bitmap>(reader->next().value().picture.pels), test::art({"#.#"}));
    for (const char* tones : {"00ff", "80", "200a23", "cc"})
        EXPECT_EQ(tones_in(on_white(reader->next().value().picture)), hex(tones));
    const DecodedPicture cut = reader->next().value();
    EXPECT_EQ(tones_in(cut.picture), hex("07ff"));
    EXPECT_EQ(cut.fault, "the file ends in row 1");
    EXPECT_FALSE(reader->next());
}

TEST(Pnm, WritesRawFiles) {
    EXPECT_EQ(as_text(encode_pnm(test::art({"#.#", "..#"}))), "P4\n3 2\n\xA0\x20");
    EXPECT_EQ(as_text(encode_pnm(Pixmap(1, 1, ColorModel::cmyk))), "P6\n1 1\n255\n\xFF\xFF\xFF");
}

TEST(PictureFile, SaysWhyItCannotRead) {
    const auto kind_of_failure = [](ByteView file) -> std::optional<ErrorKind> {
        try {
            (void)decode_picture(file);
            return std::nullopt;
        } catch (const Error& error) {
            return error.kind();
        }
    };
    EXPECT_EQ(kind_of_failure(as_bytes("GIF89a")), ErrorKind::unreadable);
    EXPECT_EQ(kind_of_failure(as_bytes("P4 0 0\n")), ErrorKind::damaged);
    EXPECT_EQ(kind_of_failure(hex("ffd8ffe0")), ErrorKind::damaged);
    EXPECT_EQ(kind_of_failure(hex("49492a00")), ErrorKind::damaged);
    EXPECT_EQ(kind_of_failure(as_bytes("P5 900000 900000 255\n")), ErrorKind::limit);
    EXPECT_EQ(kind_of_failure(png_by_hand(900'000, 900'000, "08 06 000000", "00")), ErrorKind::limit);
}

}  // namespace
}  // namespace platen::codecs
