// The convert command's formats, names and exit codes.
#include "tests/engine/tasks/convert/job_folder.hpp"

namespace platen::test {
namespace {

using namespace afp;
using testing::ElementsAre;
using testing::HasSubstr;

using Convert = JobFolder;

TEST_F(Convert, TiffIsG4MinIsWhiteAtThePrintersResolutionAndLibtiffReadsIt) {
    put("job.afp", grouped_job(4));
    output_of(
        "platen convert job.afp --printer delphax --compensate none -o out.tif && tifftopnm out.tif > "
        "back.pbm");
    EXPECT_EQ(pages_in("back.pbm"), pictures(1, 4));
    EXPECT_THAT(output_of("platen convert job.afp --printer hp2680 -o hp.tif && tiffinfo hp.tif"),
                testing::AllOf(HasSubstr("Image Width: 180 Image Length: 180"),
                               HasSubstr("Resolution: 180, 180 pixels/inch"), HasSubstr("CCITT Group 4"),
                               HasSubstr("min-is-white")));
}

TEST_F(Convert, TheTableThinsForTheDelphaxAndThickensForTheHp) {
    put("job.afp", document({page({box(40, 40, 80, 40)})}));
    output_of(
        "platen convert job.afp --printer delphax --compensate table -o thin.pbm && platen convert job.afp "
        "--printer hp2680 --compensate table -o thick.pbm");
    // The last corner is a starred entry of the table, whose upper neighbour has been removed.
    EXPECT_EQ(pages_in("thin.pbm").at(0), boxes({{41, 41, 78, 38}, {119, 79, 1, 1}}));
    const codecs::Bitmap thick = pages_in("thick.pbm").at(0);
    EXPECT_TRUE(thick.get(29, 45) && thick.get(90, 45) && thick.get(60, 29) && thick.get(60, 60));
    EXPECT_FALSE(thick.get(28, 45) || thick.get(91, 45) || thick.get(60, 28) || thick.get(60, 61));
}

TEST_F(Convert, BytesDoNotDependOnThreadsOrPipes) {
    put("job.afp", grouped_job(22));
    for (const std::string options :
         {"--format tif --printer delphax", "--format pdf", "--format tif --color --dpi 60",
          "--format pdf --printer hp2680 --proof"}) {
        output_of(
            "set -- " + options +
            " && platen convert job.afp \"$@\" -j1 -o one && platen convert job.afp \"$@\" -j5 -o five && "
            "cat job.afp | platen convert - \"$@\" -j2 -o - | cat > piped && cmp one five && cmp one piped");
    }
}

TEST_F(Convert, PagesKeepTheirNumbersInFileNames) {
    put("job.afp", grouped_job(6));
    EXPECT_EQ(output_of("platen convert job.afp --dpi 240 --pages 3-4 -o p%02d.pbm && platen convert job.afp "
                        "--pages 6- -o q%d.png && ls *.p??"),
              "p03.pbm\np04.pbm\nq6.png\n");
    EXPECT_EQ(pages_in("p04.pbm"), pictures(4, 4));
    EXPECT_THAT(sh("platen convert job.afp --pages 7-9 -o none.tif").err, HasSubstr("the last page is 6"));
}

TEST_F(Convert, SeveralInputsJoinIntoOneOutputOrNone) {
    put("a.afp", grouped_job(2));
    put("b.afp", document({numbered_page(3)}));
    output_of(
        "platen convert a.afp b.afp --dpi 240 -o all.pbm && platen convert a.afp b.afp -o %d.png && test -f "
        "3.png");
    EXPECT_EQ(pages_in("all.pbm"), pictures(1, 3));
    EXPECT_EQ(sh("platen convert a.afp gone.afp -o part.tif").exit, 3);
    EXPECT_FALSE(exists(scratch / "part.tif"));
}

TEST_F(Convert, WrongUsageIsExitTwoAndWritesNothing) {
    put("job.afp", grouped_job(2));
    for (const std::string options :
         {"", "-o out.png", "-o out.doc", "-o out.tif --dpi 0", "-o out.tif --pages 3-1",
          "-o out.tif --pages x", "-o out.tif --proof", "-o out.tif --printer nosuch",
          "-o out.tif --shard 3/2", "-o out.tif --limit pels=1", "-o out.tif --wat", "-o %s.tif",
          "-o job.afp --format tif", "-o out.tif --report job.afp", "-o out.tif --report ./out.tif"}) {
        const Outcome outcome = sh("platen convert job.afp " + options);
        EXPECT_EQ(outcome.exit, 2) << options;
        EXPECT_THAT(outcome.err, testing::StartsWith("platen: ")) << options;
    }
    EXPECT_EQ(output_of("ls -A"), "job.afp\n");
    EXPECT_EQ(sh("ln job.afp link.tif && platen convert job.afp -o link.tif").exit, 2);
    EXPECT_EQ(codecs::read_file(scratch / "job.afp"), grouped_job(2));
}

TEST_F(Convert, AFullDiskOrAClosedPipeIsExitThreeAndKeepsTheOldFile) {
    put("job.afp", grouped_job(22));
    const Outcome full = sh("echo old > out.pbm && ulimit -f 8 && platen convert job.afp -o out.pbm");
    EXPECT_EQ(full.exit, 3);
    EXPECT_THAT(full.err, HasSubstr("cannot write"));
    EXPECT_EQ(output_of("cat out.pbm && ls -A"), "old\njob.afp\nout.pbm\n");
    EXPECT_EQ(sh("platen convert job.afp --format tif -o /dev/full").exit, 3);
    EXPECT_EQ(sh("platen convert job.afp --dpi 600 --format pbm -o - | head -c 1 > /dev/null").exit, 3);
}

TEST_F(Convert, SplitPartsGetSafeAndUniqueNames) {
    put("job.afp",
        document({group("A", {tag("ID", "../../evil"), numbered_page(1), group("SUB", {numbered_page(2)}),
                              numbered_page(3)}),
                  group("B", {tag("ID", "Same"), numbered_page(4)}),
                  group("C", {tag("ID", "same"), numbered_page(5)}), group("D", {numbered_page(6)}),
                  page({tag("ID", "Loose"), box(70, 20, 8, 30)}), numbered_page(8)}));
    EXPECT_EQ(
        output_of("platen convert job.afp --split-by id --dpi 240 --format pbm -o out && LC_ALL=C ls -A out"),
        "Loose.pbm\nSame.pbm\n_._.._evil.pbm\nsame-2.pbm\nuntagged.pbm\n");
    EXPECT_EQ(pages_in("out/_._.._evil.pbm"), pictures(1, 3));
    EXPECT_EQ(pages_in("out/same-2.pbm"), pictures(5, 5));
    EXPECT_EQ(pages_in("out/Loose.pbm"), pictures(7, 8));
}

TEST_F(Convert, AJobThatStopsLeavesNothingOpenForTheNext) {
    put("a.afp",
        document({group("A", {tag("ID", "Ann"), numbered_page(1), page({include_overlay("GONE", 0, 0)})})}));
    put("b.afp", document({group("B", {tag("ID", "Bob"), numbered_page(3)})}));
    sh("platen convert a.afp b.afp --strict --dpi 240 --split-by ID -o %s.pbm; platen convert a.afp b.afp "
       "--strict --dpi 240 -o %d.pbm");
    EXPECT_EQ(output_of("LC_ALL=C ls *.pbm"), "1.pbm\n3.pbm\nBob.pbm\n");
    EXPECT_EQ(pages_in("Bob.pbm"), pictures(3, 3));
    EXPECT_EQ(pages_in("1.pbm"), pictures(1, 1));
    EXPECT_EQ(sh("platen convert a.afp b.afp --shard 1/2 -o q%d.pbm").exit, 2);
}

TEST_F(Convert, TheTagsOfADocumentIndexAreNotThoseOfThePageAfterIt) {
    put("job.afp", join({object(0xA7, "INDEX", {tag("ID", "2")}), grouped_job(4)}));
    output_of("platen convert job.afp --dpi 240 --split-by ID -o %s.pbm");
    EXPECT_EQ(pages_in("1.pbm"), pictures(1, 2));
    EXPECT_EQ(pages_in("2.pbm"), pictures(3, 4));
}

TEST_F(Convert, AnOptionOverridesTheCodePageThatTagsDeclare) {
    const Bytes ascii_tag =
        field(0xD3A090, join({triplet(0x01, hex("FFFF 01F4")), triplet(0x02, {0x0B, 0, 'I', 'D'}),
                              triplet(0x36, {0, 0, 'M', 0xFC, 'l'})}));
    put("job.afp", document({group("A", {ascii_tag, numbered_page(1)})}));
    EXPECT_EQ(output_of("platen convert job.afp --split-by ID -o as-declared/ && ls as-declared"),
              "untagged.tif\n");
    EXPECT_EQ(output_of("platen convert job.afp --split-by ID --tag-code-page 819 -o out/ && ls out"),
              "Mül.tif\n");
    EXPECT_THAT(output_of("platen inspect job.afp --tag-code-page 819"), HasSubstr("value=\"Mül\""));
    EXPECT_EQ(output_of("platen extract job.afp --tag-code-page 819 -o parts > /dev/null && jq -r "
                        ".tags[0].value parts/tags.json"),
              "Mül\n");
}

TEST_F(Convert, PageGroupsBecomeBookmarks) {
    put("job.afp", document({numbered_page(1), group("OUTER", {tag("ID", "Smith"), numbered_page(2),
                                                               group("INNER", {numbered_page(3)})})}));
    EXPECT_EQ(
        output_of("platen convert job.afp -o out.pdf && qpdf --json --json-key=outlines out.pdf | jq -c "
                  "'[.outlines[] | .title, .destpageposfrom1, .kids[0].title, .kids[0].destpageposfrom1]'"),
        R"(["OUTER: Smith",2,"INNER",3])"
        "\n");
}

}  // namespace
}  // namespace platen::test
