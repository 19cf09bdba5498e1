#include "codecs/ordering/ordering.hpp"

#include "codecs/fax/fax.hpp"
#include "tests/codecs/coders/coder_support.hpp"

namespace platen::codecs {
namespace {

using enum OrderingDirection;

/// Bytes from bits in which E is an EOL, with the rest of the end of the message after them.
Bytes message(std::string_view digits) {
    std::string all;
    for (const char digit : std::string(digits) + "EEEEE")
        all += digit == 'E' ? "000000000001" : std::string(1, digit);
    return bits(all);
}

void expect_message(const Bitmap& bitmap, const OrderingOptions& options, std::string_view digits) {
    EXPECT_EQ(to_hex(encode_ordering(bitmap, options)), to_hex(message(digits)));
    EXPECT_TRUE(decoded_as(decode_ordering(message(digits), bitmap.width(), 0, options), bitmap));
}

TEST(Ordering, CodesARowAsWorkedOutFromThePaper) {
    // States 0 0 0 1 3 2 0 0 0 0: only 1 and 3 are bad. The errors are 0 0 1 0 1 0 0 0 0 0, and in order
    // 0 0 1 0 0 0 0 0 1 0. Without the first three that is five zeros, a one and a zero.
    expect_message(test::art({"..##......"}), {.direction = forward}, "E 1011 1 11 E");
    // In reverse they are 0 0 0 0 0 0 1 0 1 0, which is shorter.
    expect_message(test::art({"..##......"}), {.direction = reverse}, "E 11 1 11 E");
    expect_message(test::art({"..##......"}), {}, "E 1 11 1 11 E");
}

TEST(Ordering, SendsBothSpecialWords) {
    expect_message(test::art({".........#"}), {.direction = forward}, "E 101011 E");
    expect_message(Bitmap(10, 4), {.direction = forward}, "E E E E E");
    expect_message(Bitmap(10, 11), {.direction = forward}, "E E E E E 00110 E E E E E 00110 E E");
    expect_message(Bitmap(10, 5), {}, "E 0 E 0 E 0 E 0 E 0 00110 E");
}

TEST(Ordering, EveryKthRowIsModifiedHuffman) {
    const Bitmap row = test::art({"..###....."});
    expect_message(row, {.direction = forward, .k = 2}, "E 00110101 11 1100 E");
    expect_message(row, {.direction = forward, .k = 2, .drop_in_one_dimensional_rows = false},
                   "E 0111 10 1100 E");
}

TEST(Ordering, FillsShortRows) {
    expect_message(test::art({".........#"}), {.direction = forward, .least_row_bits = 24},
                   "E 101011 000000 E");
}

TEST(Ordering, AllVariantsComeBackAtAnyWidth) {
    for (const int width : {1, 2, 3, 15, 16, 17, 63, 64, 65, 128, 1728, 1793, 5500}) {
        Bitmap sparse(width, 14);
        for (const int y : {0, 3, 4, 13}) sparse.set(y == 4 ? width - 1 : 0, y);
        for (const Bitmap& bitmap :
             {sparse, test::random_bitmap(width, 5, width), wandering_bitmap(width, 12, width, 60)}) {
            for (const OrderingDirection direction : {forward, reverse, adaptive}) {
                for (const int k : {0, 1, 2, 4}) {
                    const OrderingOptions options{direction, k, k != 4, k == 2 ? 48 : 0};
                    const DecodedBitmap decoded =
                        decode_ordering(encode_ordering(bitmap, options), width, 0, options);
                    ASSERT_TRUE(decoded_as(decoded, bitmap)) << width << ' ' << k;
                    EXPECT_EQ(decoded.end, StreamEnd::marked);
                }
            }
        }
    }
}

TEST(Ordering, NoLongRunLooksLikeAnEol) {
    for (int width = 2990; width < 3600; width += 16) {
        Bitmap bitmap(width, 1);
        bitmap.set(0, 0);
        const OrderingOptions options{.direction = forward};
        EXPECT_TRUE(decoded_as(decode_ordering(encode_ordering(bitmap, options), width, 0, options), bitmap));
    }
}

TEST(Ordering, Saves41PercentOnTheCcittPages) {
    std::size_t ordered = 0;
    std::size_t huffman = 0;
    for (int page = 1; page <= 8; ++page) {
        ordered += encode_ordering(test::ccitt_page(page)).size();
        huffman += encode_fax(test::ccitt_page(page), FaxCoding::mh).size();
    }
    EXPECT_LE(100 * ordered, 59 * huffman);
}

TEST(Ordering, RecoversAtTheNextOneDimensionalRow) {
    const Bitmap bitmap = wandering_bitmap(400, 80, 9);
    for (const int k : {2, 4}) {
        const OrderingOptions options{.k = k};
        const Bytes sound = encode_ordering(bitmap, options);
        // A message of y rows is as long as the start of the whole one, with five EOLs more.
        const auto start_of = [&](int y) {
            return encode_ordering(with_size(bitmap, 400, y), options).size() - 8;
        };
        for (int y = 20; y < 36; ++y) {
            struct Damage {
                const char* what;
                std::size_t at;
                Bytes bytes;
            };
            for (const Damage& damage : {Damage{"within a row", start_of(y) + 4, {0xA5, 0x5A}},
                                         Damage{"an EOL lost", start_of(y) - 2, {0xFF, 0xFF}},
                                         Damage{"an EOL forged", start_of(y) + 4, {0x80, 0x01}}}) {
                Bytes data = sound;
                std::ranges::copy(damage.bytes, data.data() + damage.at);
                const DecodedBitmap decoded = decode_ordering(data, 400, 80, options);
                EXPECT_EQ(decoded.rows, 80);
                EXPECT_TRUE(same_rows(decoded.bitmap, bitmap, 0, y - 1));
                EXPECT_TRUE(same_rows(decoded.bitmap, bitmap, (y / k + 1) * k, 80))
                    << damage.what << ' ' << k << ' ' << y;
            }
        }
    }
}

TEST(Ordering, DamageInSeveralPlacesStaysInEach) {
    const Bitmap bitmap = wandering_bitmap(400, 240, 9);
    const OrderingOptions options{.k = 4};
    Bytes data = encode_ordering(bitmap, options);
    for (int y = 40; y < 240; y += 40) {
        const std::size_t eol = encode_ordering(with_size(bitmap, 400, y + 1), options).size() - 10;
        std::fill_n(data.data() + eol, 2, 0xFF);
    }
    const DecodedBitmap decoded = decode_ordering(data, 400, 240, options);
    for (int y = 0; y < 240; y += 40) EXPECT_TRUE(same_rows(decoded.bitmap, bitmap, y + 8, y + 40)) << y;
}

TEST(Ordering, WithKInfiniteAFaultEndsThePicture) {
    const Bitmap bitmap = wandering_bitmap(400, 40, 9);
    Bytes data = encode_ordering(bitmap);
    data.resize(data.size() / 2);
    const DecodedBitmap cut = decode_ordering(data, 400, 40);
    EXPECT_EQ(cut.fault->reason, "the data ends within a row");
    EXPECT_TRUE(cut.rows > 15 && same_rows(cut.bitmap, bitmap, 0, cut.rows));
    const DecodedBitmap narrow = decode_ordering(data, 100, 40);
    EXPECT_EQ(narrow.end, StreamEnd::broken);
    EXPECT_EQ(narrow.fault->row, 0);
}

}  // namespace
}  // namespace platen::codecs
