#include "codecs/abic/abic.hpp"

#include "codecs/abic/q_coder.hpp"
#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "tests/codecs/coders/coder_support.hpp"
#include "tests/support/places.hpp"

namespace platen::codecs {
namespace {

Bytes abic_vector(const std::string& name) {
    return read_file(test::shared_path("vectors/abic/" + name));
}

void expect_abic_vector(const Bitmap& picture, const std::string& name, AbicEdge edge) {
    SCOPED_TRACE(name);
    const Bytes coded = abic_vector(name + (edge == AbicEdge::wrap ? ".wrap.abic" : ".zero.abic"));
    EXPECT_TRUE(encode_abic(picture, edge) == coded);
    const DecodedBitmap decoded = decode_abic(coded, picture.width(), picture.height(), edge);
    EXPECT_TRUE(decoded_as(decoded, picture));
    EXPECT_EQ(decoded.end, StreamEnd::marked);
}

/// The plain twin: one pel at a time, each context gathered afresh.
Bytes abic_pel_by_pel(const Bitmap& bitmap, AbicEdge edge) {
    const int width = bitmap.width();
    Bytes out;
    abic::QEncoder coder(out);
    std::vector contexts(128, abic::first_estimate);
    for (int at = 0; at < width * bitmap.height(); ++at) {
        unsigned context = 0;
        for (const auto& [right, up] :
             {std::pair{-2, 1}, {-1, 1}, {0, 1}, {1, 1}, {2, 1}, {-2, 0}, {-1, 0}}) {
            const int wrapped = at - up * width + right;
            const bool black = edge == AbicEdge::zero ? bitmap.get(at % width + right, at / width - up)
                                                      : wrapped >= 0 && wrapped < at &&
                                                            bitmap.get(wrapped % width, wrapped / width);
            context = context << 1 | (black ? 1 : 0);
        }
        coder.put(contexts[context], bitmap.get(at % width, at / width) ? 1 : 0);
    }
    coder.flush();
    return out;
}

TEST(Abic, TheQCoderGivesTheTestSequence) {
    SKIP_WITHOUT_SHARED();
    Bytes out;
    abic::QEncoder coder(out);
    abic::Estimate estimate = abic::first_estimate;
    for (const std::uint8_t byte : abic_vector("qcoder-seq256.in")) {
        for (int bit = 7; bit >= 0; --bit) coder.put(estimate, byte >> bit & 1);
    }
    coder.flush();
    EXPECT_EQ(to_hex(out), to_hex(abic_vector("qcoder-seq256.out")));
}

TEST(Abic, VectorsDecodeAndEncodeAgain) {
    SKIP_WITHOUT_SHARED();
    const auto picture = [](const std::string& name) {
        return test::load_pbm(test::shared_path("vectors/abic/" + name + ".pbm"));
    };
    for (const AbicEdge edge : {AbicEdge::wrap, AbicEdge::zero}) {
        for (const char* name : {"black64", "checker32", "frame40x24", "sparse256", "white64"}) {
            expect_abic_vector(picture(name), name, edge);
        }
        expect_abic_vector(picture("noise61x47"), "noise61x47.unpadded", edge);
        expect_abic_vector(with_size(picture("noise61x47"), 64, 47), "noise61x47.padded", edge);
    }
    for (int page = 1; page <= 8; ++page) {
        expect_abic_vector(test::ccitt_page(page), "ccitt" + std::to_string(page), AbicEdge::wrap);
    }
}

TEST(Abic, CcittPagesComeToThePublishedTotal) {
    std::size_t bytes = 0;
    for (int page = 1; page <= 8; ++page) bytes += encode_abic(test::ccitt_page(page)).size();
    EXPECT_EQ(8 * bytes, 1'747'008);
}

TEST(Abic, AgreesWithItsPlainTwinAtEveryWidth) {
    for (int width = 1; width <= 130 && !HasFailure(); ++width) {
        for (const Bitmap& bitmap :
             {test::random_bitmap(width, 6, width), wandering_bitmap(width, 16, width, 40)}) {
            for (const AbicEdge edge : {AbicEdge::wrap, AbicEdge::zero}) {
                const Bytes plain = abic_pel_by_pel(bitmap, edge);
                EXPECT_EQ(encode_abic(bitmap, edge), plain) << width;
                EXPECT_TRUE(decoded_as(decode_abic(plain, width, bitmap.height(), edge), bitmap));
            }
        }
    }
}

TEST(Abic, AgreesWithItsPlainTwinLongAfterTheFirstRowsAreForgotten) {
    for (const int width : {1, 3, 64, 67, 40'000}) {
        const Bitmap bitmap = test::random_bitmap(width, 4 + 80'000 / width, width);
        for (const AbicEdge edge : {AbicEdge::wrap, AbicEdge::zero}) {
            const Bytes plain = abic_pel_by_pel(bitmap, edge);
            EXPECT_TRUE(encode_abic(bitmap, edge) == plain) << width;
            EXPECT_TRUE(decoded_as(decode_abic(plain, width, bitmap.height(), edge), bitmap));
        }
    }
}

TEST(Abic, DamageGivesTheRowsSoFar) {
    const Bitmap bitmap = wandering_bitmap(300, 100, 1);
    const Bytes whole = encode_abic(bitmap);
    const Bytes cut(whole.data(), whole.data() + whole.size() / 2);
    for (const Bytes& data : {cut, test::join({cut, {0xFF, 0xD9}, whole})}) {
        const DecodedBitmap decoded = decode_abic(data, 300, 100);
        ASSERT_TRUE(decoded.fault);
        EXPECT_EQ(decoded.fault->bit, 8 * cut.size());
        EXPECT_GT(decoded.rows, 40);
        EXPECT_EQ(decoded.bitmap, with_size(with_size(bitmap, 300, decoded.rows), 300, 100));
    }
    EXPECT_EQ(decode_abic(whole, 300, 50).end, StreamEnd::more_data);
    EXPECT_TRUE(decode_abic({}, 1, 1).fault);
    EXPECT_THROW((void)decode_abic(whole, 300, 0), Error);
}

}  // namespace
}  // namespace platen::codecs
