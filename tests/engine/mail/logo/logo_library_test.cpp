#include <gmock/gmock.h>

#include <filesystem>

#include "codecs/base/error.hpp"
#include "codecs/formats/picture_file.hpp"
#include "engine/mail/logo/library.hpp"
#include "render/ops/edit.hpp"
#include "tests/engine/mail/compose/composed.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/process.hpp"

namespace platen::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Logos : public testing::Test {
protected:
    Outcome logo(std::vector<std::string> words) {
        words.insert(words.begin(), "logo");
        words.insert(words.end(), {"--library", library.folder()});
        return platen(words);
    }
    Outcome in_folder(const std::string& line) {
        return shell("cd " + folder.folder() + " && export PLATEN_LOGOS=lib ART=" + sample + " && " + line);
    }
    std::vector<std::string> stored_files() {
        std::vector<std::string> files;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(library.folder())) {
            if (entry.is_regular_file()) files.push_back(entry.path().lexically_relative(library.folder()));
        }
        std::sort(files.begin(), files.end());
        return files;
    }
    codecs::Bitmap sample_pels() {
        EXPECT_EQ(in_folder("pngtopnm $ART > art.pbm").exit, 0);
        return load_pbm(folder / "art.pbm");
    }

    Scratch folder;
    engine::LogoLibrary library{folder / "lib"};
    std::string sample = source_path("samples/logo.png");
};

TEST_F(Logos, KeepsOriginalMasterAndVersions) {
    ASSERT_EQ(logo({"add", "Acme", sample, "--ink", "rgb:0,70,160"}).exit, 0);
    EXPECT_THAT(stored_files(),
                ElementsAre(".platen/lock", ".platen/records/ACME.json", "ACME.psg", "delphax/ACME.psg",
                            "hp2680/ACME.psg", "originals/ACME.original.png"));
    EXPECT_EQ(library.master("acme").pels, sample_pels());
    EXPECT_LT(library.version("acme", "delphax")->pels.count_black(),
              library.master("acme").pels.count_black());
    EXPECT_EQ(library.version("acme", "hp2680")->pels.width(), 468);
    EXPECT_EQ(in_folder("$PLATEN validate --function-set 40 lib/*.psg lib/*/*.psg").exit, 0);
    EXPECT_THAT(logo({"list"}).out,
                testing::ContainsRegex("Acme +624 x 504 +2.60 x 2.10 +[0-9]{4}-[0-9]{2}-[0-9]{2}"));

    ASSERT_EQ(logo({"edit", "ACME", "chop=0,0,100,80", "invert"}).exit, 0);
    EXPECT_EQ(library.version("acme", "hp2680")->pels.width(), 75);
    EXPECT_EQ(library.record("acme").ink, "rgb:0,70,160");
    EXPECT_TRUE(codecs::read_file(folder / "lib/originals/ACME.original.png") == codecs::read_file(sample));
    ASSERT_EQ(logo({"edit", "acme", "original"}).exit, 0);
    EXPECT_EQ(library.master("acme").pels, sample_pels());

    ASSERT_EQ(logo({"remove", "acme"}).exit, 0);
    EXPECT_THAT(stored_files(), ElementsAre(".platen/lock"));
}

TEST_F(Logos, ChangesNothingUnasked) {
    library.add({.name = "acme", .path = sample});
    EXPECT_THAT(logo({"add", "ACME", sample}).err, HasSubstr("--replace"));
    EXPECT_EQ(logo({"add", "../acme", sample}).exit, 2);
    EXPECT_EQ(logo({"edit", "acme", "invert", "chop=5,5,5,5"}).exit, 2);
    EXPECT_EQ(logo({"show", "acme", "-o", folder / "lib/originals/ACME.original.png"}).exit, 2);
    ASSERT_EQ(logo({"protect", "acme"}).exit, 0);
    EXPECT_THAT(logo({"list"}).out, HasSubstr("protected"));
    EXPECT_THAT(logo({"remove", "acme"}).err, HasSubstr("is protected"));
    EXPECT_THAT(logo({"edit", "acme", "invert"}).err, HasSubstr("is protected"));
    EXPECT_THAT(logo({"add", "acme", sample, "--replace"}).err, HasSubstr("is protected"));
    EXPECT_EQ(library.master("acme").pels, sample_pels());
    ASSERT_EQ(logo({"protect", "acme", "--off"}).exit, 0);
    EXPECT_EQ(logo({"add", "acme", folder / "art.pbm", "--replace"}).exit, 0);
    EXPECT_FALSE(exists(folder / "lib/originals/ACME.original.png"));
}

TEST_F(Logos, LosesNoEditWhenProcessesWriteAtOnce) {
    write_text(folder / "dot.pbm", "P4\n8 2\n\x80" + std::string(1, 0));
    library.add({.name = "dot", .path = folder / "dot.pbm"});
    ASSERT_EQ(
        in_folder("seq 0 7 | xargs -P 8 -I@ sh -c '$PLATEN logo edit dot fill=@,1,$((@ + 1)),2,black'").exit,
        0);
    EXPECT_EQ(library.master("dot").pels, art({"#       ", "########"}));
}

TEST_F(Logos, FinishesWhatAKilledWriterCommittedAndForgetsTheRest) {
    library.add({.name = "old", .path = sample});
    engine::LogoLibrary(folder / "next").add({.name = "new", .path = sample});
    ASSERT_EQ(in_folder("mkdir -p lib/.platen/{committed/remove/.platen/records,pending/write} && rm "
                        "next/.platen/lock && "
                        "mv next/NEW.psg lib && mv next lib/.platen/committed/write && "
                        "touch lib/.platen/committed/remove/{OLD.psg,.platen/records/OLD.json} "
                        "lib/.platen/pending/write/HALF.psg")
                  .exit,
              0);
    const engine::LogoListing listing = library.list();
    ASSERT_EQ(listing.logos.size(), 1);
    EXPECT_EQ(listing.logos[0].name, "new");
    EXPECT_TRUE(library.version("new", "delphax"));
    library.protect("new", true);
    EXPECT_FALSE(exists(folder / "lib/OLD.psg") || exists(folder / "lib/HALF.psg"));
}

TEST_F(Logos, ListsTheOthersWhenARecordIsOfALaterVersion) {
    library.add({.name = "acme", .path = sample});
    write_text(folder / "lib/.platen/records/LATER.json", R"({"version": 2})");
    const Outcome listed = logo({"list"});
    EXPECT_EQ(listed.exit, 1);
    EXPECT_THAT(listed.out, HasSubstr("acme"));
    EXPECT_THAT(listed.err, HasSubstr("version 2"));
}

TEST_F(Logos, AreCompensatedOnceByEitherWay) {
    library.add({.name = "acme", .path = sample});
    write_text(folder / "job.xml", "<job><message logo='acme'><to>Al</to><text/></message></job>");
    ASSERT_EQ(in_folder("$PLATEN compose job.xml --printer delphax -o page%d.pbm && "
                        "$PLATEN compose job.xml --printer delphax --compensate none -o stored%d.pbm")
                  .exit,
              0);
    const codecs::Bitmap version = library.version("acme", "delphax")->pels;
    const render::PelBox area{1296, 96, 1920, 600};
    EXPECT_TRUE(render::chop(load_pbm(folder / "stored1.pbm"), area) == version);
    // A few pels depend on where the logo lies on the page. Thinning twice would take thousands.
    EXPECT_NEAR(static_cast<double>(render::chop(load_pbm(folder / "page1.pbm"), area).count_black()),
                static_cast<double>(version.count_black()), 100);
    EXPECT_THAT(logo({"add", "twice", folder / "lib/delphax/ACME.psg"}).err, HasSubstr("compensated twice"));
}

TEST_F(Logos, ShowWritesAPictureAndAComparisonSheet) {
    library.add({.name = "acme", .path = sample});
    const Outcome shown =
        logo({"show", "acme", "-o", folder / "master.pbm", "--sheet", folder / "sheet.png"});
    ASSERT_EQ(shown.exit, 0) << shown.err;
    EXPECT_THAT(shown.out, testing::ContainsRegex("delphax.*print error 0\\.[0-9]+"));
    EXPECT_EQ(load_pbm(folder / "master.pbm"), sample_pels());
    EXPECT_GT(codecs::decode_picture(codecs::read_file(folder / "sheet.png")).width(), 2 * 624);
}

TEST_F(Logos, AreTheSameFromAnyKindOfFile) {
    const codecs::Bitmap clean = sample_pels();
    library.add({.name = "acme", .path = sample});
    for (const std::string making :
         {"cat art.pbm", "cat lib/ACME.psg",
          "pnmtotiff -g4 -rowsperstrip 7 -xresolution 240 -yresolution 240 art.pbm",
          "pamdepth 65535 art.pbm | pnmtopng -force",
          "pamdepth 255 art.pbm | pnmtojpeg -quality 95 -density 72x72dpi",
          "pnminvert art.pbm | pamdepth 255 > a.pgm && ppmmake navy 624 504 | pnmtopng -alpha a.pgm"}) {
        ASSERT_EQ(in_folder("(" + making + ") > file").exit, 0) << making;
        const engine::Logo made = engine::import_logo(codecs::read_file(folder / "file"), "file");
        EXPECT_TRUE(made.pels == clean) << making;
        EXPECT_EQ(made.pels_per_inch, 240) << making;
    }
}

}  // namespace
}  // namespace platen::test
