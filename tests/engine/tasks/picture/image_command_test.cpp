#include <gmock/gmock.h>

#include <filesystem>
#include <iterator>
#include <sstream>

#include "codecs/base/files.hpp"
#include "codecs/formats/picture_file.hpp"
#include "engine/cli/parser/run.hpp"
#include "engine/tasks/picture/step_table.hpp"
#include "printers/table/thinning.hpp"
#include "render/ops/edit.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

namespace platen::engine {
namespace {

using codecs::Bitmap;
using testing::HasSubstr;

class ImageCommand : public testing::Test {
protected:
    ImageCommand() { save("a.pbm", logo_); }

    void save(const std::string& name, const Bitmap& bitmap) {
        codecs::write_file(folder_ / name, encode_pnm(bitmap));
    }
    Bitmap load(const std::string& name) { return test::load_pbm(folder_ / name); }
    codecs::Picture picture(const std::string& name) {
        return codecs::decode_picture(codecs::read_file(folder_ / name));
    }

    /// Runs a line in the folder, where `image` is `platen image`, and gives what it said.
    std::string run(const std::string& line, int exit = 0) {
        const test::Outcome outcome =
            test::shell("cd " + folder_.folder() + "; image() { $PLATEN image \"$@\"; }; " + line);
        EXPECT_EQ(outcome.exit, exit) << line << '\n' << outcome.err;
        return outcome.err;
    }

    /// The same for one `platen image` whose words have no blanks, without the cost of a process.
    std::string image(const std::string& line, int exit = 0) {
        std::istringstream text("image " + line);
        const std::vector<std::string> words(std::istream_iterator<std::string>(text), {});
        std::ostringstream out;
        std::ostringstream err;
        Console console{out, err};
        const std::filesystem::path before = std::filesystem::current_path();
        std::filesystem::current_path(folder_.folder());
        EXPECT_EQ(static_cast<int>(run_command_line(words, console)), exit) << line << '\n' << err.str();
        std::filesystem::current_path(before);
        return err.str();
    }

    /// pages.tif: the logo, then two other pages.
    void make_pages() {
        save("b.pbm", test::random_bitmap(90, 40, 2));
        save("c.pbm", test::random_bitmap(200, 60, 3));
        run("cat a.pbm b.pbm c.pbm | image - -o pages.tif");
    }

    test::Scratch folder_;
    const Bitmap logo_ = test::random_bitmap(131, 125, 1, 0.3);
};

TEST_F(ImageCommand, RunsTheExampleOfRfc809) {
    const Bitmap background = test::random_bitmap(1726, 1200, 2, 0.1);
    save("b.pbm", background);
    EXPECT_EQ(image("a.pbm chop=30,40,100,120 scale=1000x1000 merge=b.pbm,100,100 -o c.pbm"), "");
    Bitmap expected = background;
    for (int y = 0; y < 1000; ++y) {
        for (int x = 0; x < 1000; ++x) {
            if (logo_.get(30 + (2 * x + 1) * 70 / 2000, 40 + (2 * y + 1) * 80 / 2000))
                expected.set(100 + x, 100 + y);
        }
    }
    EXPECT_EQ(load("c.pbm"), expected);
    run("image a.pbm chop=30,40,100,120 -o - | image - scale=1000x1000 --format vec -o - |"
        "image - --input-format vec merge=b.pbm,100,100 -o piped.pbm");
    EXPECT_EQ(load("piped.pbm"), expected);
}

TEST_F(ImageCommand, AppliesStepsInOrder) {
    save("a,b.pbm", test::art({"#.", ".#"}));
    image("a.pbm thin invert fill=0,0,9,9,black stamp=a,b.pbm,3,4,replace -o out.pbm");
    Bitmap expected = logo_;
    printers::thin(expected);
    expected.invert();
    expected.fill(0, 0, 9, 9);
    expected.set(4, 4, false);
    expected.set(3, 5, false);
    EXPECT_EQ(load("out.pbm"), expected);
}

TEST_F(ImageCommand, WritesTextBelowAndRightOfItsCorner) {
    save("blank.pbm", Bitmap(300, 100));
    EXPECT_EQ(run("image blank.pbm font=mono,40 'text=20,30,H,é H' -o out.pbm"), "");
    const render::PelBox ink = render::ink_box(load("out.pbm"));
    EXPECT_NEAR(ink.x0, 23, 3);
    EXPECT_NEAR(ink.x1, 20 + 5 * 24 - 3, 3);
    EXPECT_NEAR(ink.y0, 35, 5);
    EXPECT_THAT(image("blank.pbm text=290,0,long -o out.pbm"), HasSubstr("passes the edge"));
}

TEST_F(ImageCommand, KeepsThePelsThroughEveryFormat) {
    for (const std::string kind : {"png", "tif", "jpg", "pgm", "ppm", "ioca", "psg", "afp", "g3", "mr", "g4",
                                   "mmr", "abic", "ord", "dacom", "vec"}) {
        SCOPED_TRACE(kind);
        image("a.pbm -o x." + kind);
        image("x." + kind + " --size 131x125 -o back.pbm");
        EXPECT_EQ(load("back.pbm"), logo_);
    }
    run("image - --format g4 --size 131 -o piped.pbm < x.g4");
    EXPECT_EQ(load("piped.pbm"), logo_);
    run("image a.pbm --coder k=2,direction=forward -o y.ord && ! cmp -s x.ord y.ord");
}

TEST_F(ImageCommand, BuildsIocaAsAsked) {
    for (const std::string options :
         {"--function-set 10 --compression mmr", "--tile 64x50 --compression abic",
          "--compression none --recording unpadded --bit-order right-to-left"}) {
        run("image a.pbm resolution=240 " + options +
            " -o x.afp && $PLATEN validate x.afp && $PLATEN convert x.afp --dpi 240 -o page.pbm");
        EXPECT_EQ(load("page.pbm"), logo_) << options;
    }
    EXPECT_THAT(image("a.pbm --function-set 10 --tile 8x8 -o x.psg", 2), HasSubstr("no tiles"));
}

TEST_F(ImageCommand, CarriesTheInk) {
    save("dot.pbm", test::art({"#."}));
    run("image dot.pbm --ink rgb:0,70,160 -o x.psg && image x.psg invert -o y.afp && image y.afp --color -o "
        "out.png");
    EXPECT_THAT(std::get<codecs::Pixmap>(picture("out.png").pels).samples(),
                testing::ElementsAre(255, 255, 255, 0, 70, 160));
    EXPECT_THAT(image("x.psg -o x.ioca"), HasSubstr("the ink is left out"));
    EXPECT_EQ(image("dot.pbm --ink cmyk:0,0,0,100 --function-set 42 -o x.ioca"), "");
}

TEST_F(ImageCommand, ResamplesForAPrinter) {
    image("a.pbm resolution=120,60 resample=delphax -o out.png");
    EXPECT_EQ(picture("out.png").width(), 262);
    EXPECT_EQ(picture("out.png").height(), 500);
    EXPECT_EQ(picture("out.png").resolution, (codecs::Resolution{240, 240}));
}

TEST_F(ImageCommand, GoesPageByPageAndDropsNone) {
    make_pages();
    run("image pages.tif invert -o x.afp && image x.afp invert -o p%02d.pbm && cmp p01.pbm a.pbm && cmp "
        "p03.pbm c.pbm");
    run("image pages.tif -o - | cmp - <(cat a.pbm b.pbm c.pbm)");
    run("image pages.tif --pages 2 -o one.pbm && cmp one.pbm b.pbm");
    EXPECT_THAT(image("pages.tif -o one.png", 2), HasSubstr("%d"));
    EXPECT_FALSE(test::exists(folder_ / "one.png"));
    EXPECT_THAT(image("pages.tif --pages 4 -o one.png", 2), HasSubstr("the last page is 3"));
}

TEST_F(ImageCommand, WritesWhatDecodedOfADamagedFile) {
    make_pages();
    EXPECT_THAT(run("head -c -900 pages.tif | image - -o p%d.pbm", 1), HasSubstr("page 3"));
    EXPECT_EQ(load("p2.pbm"), load("b.pbm"));
    EXPECT_EQ(render::chop(load("p3.pbm"), {0, 0, 200, 30}), render::chop(load("c.pbm"), {0, 0, 200, 30}));
    for (const std::string kind : {"g4", "ioca"}) {
        image("a.pbm -o x." + kind);
        run("truncate -s -500 x." + kind);
        image("x." + kind + " --size 131x125 -o out.pbm", 1);
        EXPECT_EQ(render::chop(load("out.pbm"), {0, 0, 131, 60}), render::chop(logo_, {0, 0, 131, 60}));
    }
}

TEST_F(ImageCommand, NeverOverwritesAnInput) {
    save("p1.pbm", logo_);
    for (const char* line :
         {"image a.pbm invert -o ./a.pbm", "image - invert -o a.pbm < a.pbm",
          "image p1.pbm invert -o p%d.pbm", "image p1.pbm invert merge=a.pbm,0,0 -o a.pbm"}) {
        EXPECT_THAT(run(line, 2), HasSubstr("overwrite"));
    }
    EXPECT_EQ(load("a.pbm"), logo_);
    EXPECT_EQ(load("p1.pbm"), logo_);
}

TEST_F(ImageCommand, NamesABadStepAndShowsItsForm) {
    for (const auto& [step, form] : {std::pair<std::string, std::string>{"chop=1,2,3", "chop=X0,Y0,X1,Y1"},
                                     {"chop=9,9,2,20", "chop=X0"},
                                     {"chop=500,0,600,9", "chop=X0"},
                                     {"scale=0x5", "scale=WxH"},
                                     {"scale=5x5x5", "scale=WxH"},
                                     {"merge=a.pbm", "merge=FILE,X,Y[,replace]"},
                                     {"minify", "minify=N"},
                                     {"thin=2", "thin"},
                                     {"fill=0,0,1,1,red", "black|white"},
                                     {"threshold=300", "N|auto"},
                                     {"rotate=nan", "DEGREES"},
                                     {"text=1,2", "text=X,Y,STRING"},
                                     {"blur", "autoedit"}}) {
        EXPECT_THAT(image("a.pbm " + step + " -o out.pbm", 2),
                    testing::AllOf(HasSubstr("'" + step + "'"), HasSubstr(form)));
    }
    EXPECT_FALSE(test::exists(folder_ / "out.pbm"));
}

TEST_F(ImageCommand, SaysWhyItCannotRun) {
    EXPECT_THAT(run("echo words > x.txt; image x.txt -o out.pbm", 3), HasSubstr("x.txt"));
    EXPECT_THAT(image("a.pbm merge=none.png,0,0 -o out.pbm", 3), HasSubstr("none.png"));
    EXPECT_THAT(image("a.pbm scale=90000x90000 -o out.pbm", 3), HasSubstr("image-pels"));
    EXPECT_THAT(image("a.pbm scale=200x200 --limit image-pels=20000 -o out.pbm", 3), HasSubstr("image-pels"));
    EXPECT_THAT(image("a.pbm -o out.gif", 2), HasSubstr("--format"));
    EXPECT_THAT(run("image a.pbm -o x.g4; image x.g4 -o out.pbm", 2), HasSubstr("--size"));
}

TEST(Steps, AreAllInTheManual) {
    const codecs::Bytes manual = codecs::read_file(test::source_path("docs/pictures.md"));
    for (const StepKind& kind : step_kinds()) {
        EXPECT_THAT(std::string(codecs::as_text(manual)), HasSubstr("| `" + std::string(kind.name())));
    }
}

}  // namespace
}  // namespace platen::engine
