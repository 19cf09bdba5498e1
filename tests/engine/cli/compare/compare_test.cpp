#include <gmock/gmock.h>

#include "codecs/base/files.hpp"
#include "codecs/fax/fax.hpp"
#include "codecs/formats/picture_file.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

namespace platen::engine {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

TEST(Compare, GivesEachCodersSizeAndSpeed) {
    const test::Scratch scratch;
    codecs::write_file(scratch / "1.pbm", codecs::encode_pnm(test::ccitt_page(1)));
    codecs::write_file(scratch / "2.png", codecs::encode_png(test::ccitt_page(2)));
    const test::Outcome text =
        test::platen({"compare", scratch / "1.pbm", scratch / "2.png", "--each", "--runs", "1"});
    EXPECT_EQ(text.exit, 0) << text.err;
    EXPECT_THAT(
        text.out,
        ContainsRegex("1.pbm, page 1, 1728 x 2376\n.*\nG4 +18103 +28.3 .*2 pages in all.*\nG4 +28906 "));
    for (const std::string coder :
         {"modified Huffman", "modified READ", "IBM MMR", "ordering", "ABIC", "DACOM 450"}) {
        EXPECT_THAT(text.out, ContainsRegex("\n" + coder + "[ 0-9.%]+ exact\n"));
    }
    const test::Outcome json =
        test::platen({"compare", "-", "--format", "json", "--runs", "1"}, scratch / "1.pbm");
    EXPECT_THAT(json.out, ContainsRegex(R"("coder": "abic",[^}]*"bytes": 14969,[^}]*"exact": true)"));
}

TEST(Compare, TakesABareStreamOfAStatedSize) {
    const test::Scratch scratch;
    codecs::write_file(scratch / "1.g4", codecs::encode_fax(test::ccitt_page(1), codecs::FaxCoding::g4));
    EXPECT_THAT(test::platen({"compare", scratch / "1.g4", "--size", "1728", "--runs", "1"}).out,
                ContainsRegex("1728 x 2376\n.*\nABIC +14969 "));
    EXPECT_THAT(test::platen({"compare", scratch / "1.g4"}).err, HasSubstr("--size"));
}

TEST(Compare, SaysWhatACoderRefusesOrLoses) {
    const test::Scratch scratch;
    codecs::write_file(scratch / "wide.pbm", codecs::encode_pnm(test::random_bitmap(2000, 6, 1)));
    codecs::write_file(scratch / "narrow.pbm", codecs::encode_pnm(test::random_bitmap(20, 6, 1)));
    const test::Outcome outcome =
        test::platen({"compare", scratch / "wide.pbm", scratch / "narrow.pbm", "--coder", "mode=express"});
    EXPECT_EQ(outcome.exit, 0);
    EXPECT_THAT(outcome.out, ContainsRegex("DACOM 450[ 0-9.%]+ differs\n"));
    EXPECT_THAT(outcome.out, HasSubstr("DACOM 450 leaves out 1 of 2 pages"));
    EXPECT_EQ(test::platen({"compare", scratch / "wide.pbm", "--coder", "k=none"}).exit, 2);
    EXPECT_EQ(test::platen({"compare", scratch / "absent.pbm"}).exit, 3);
}

}  // namespace
}  // namespace platen::engine
