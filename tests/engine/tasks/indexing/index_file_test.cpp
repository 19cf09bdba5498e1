// --index-file: what a document is, the three formats, and batches.
#include "engine/tasks/indexing/csv_cell.hpp"
#include "engine/tasks/indexing/document_log.hpp"
#include "tests/engine/pages/sheet/form_maps.hpp"
#include "tests/engine/tasks/convert/job_folder.hpp"
#include "tests/engine/tasks/indexing/indexed_jobs.hpp"

namespace platen::test::indexed {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Bytes tagged_group(const std::vector<Bytes>& tags, int pages = 1) {
    return afp::group("G", {join(tags), join(std::vector(pages, leaf({})))});
}

TEST(Documents, AreTheInnermostGroupsThatHaveTags) {
    const Bytes sections = join({afp::group("PART", {leaf({afp::tag("PAGE", "1")})}),
                                 afp::group("PART", {leaf({afp::tag("PAGE", "2")})})});
    const Bytes job = afp::document(
        {afp::group("RUN", {afp::tag("RUN", "7"), afp::group("G", {afp::tag("ID", "1"), sections}),
                            tagged_group({afp::tag("ID", "2"), afp::tag("ID", "3"), afp::tag("RUN", "8")})}),
         leaf({}), leaf({})});
    EXPECT_THAT(list_documents(job).documents,
                ElementsAre("out.pdf 1+2 PAGE=1 ID=1 RUN=7", "out.pdf 3+1 ID=2 ID=3 RUN=8", "out.pdf 4+2"));
}

TEST(Documents, CountOutputPagesAndMayShareOne) {
    const Bytes two_up =
        forms::map("M", {forms::pgp({forms::place(0)}), forms::mdd(), forms::subgroups({"FC02"})});
    const Bytes job = forms::job_under(
        {two_up}, {tagged_group({afp::tag("ID", "1")}, 3), tagged_group({afp::tag("ID", "2")}, 2)});
    EXPECT_THAT(list_documents(job).documents, ElementsAre("out.pdf 1+2 ID=1", "out.pdf 2+2 ID=2"));
}

TEST(Documents, ALongListComesBackWholeButForFilesThatWereDropped) {
    engine::DocumentLog log("index.csv", "");
    std::vector<std::string> expected;
    for (int number = 0; number < 900; ++number) {
        engine::Unit page;
        page.tags.push_back({"ID", std::to_string(number) + std::string(1000, 'x')});
        log.begin_file("out.pdf");
        log.add_page(std::array<const engine::Unit*, 1>{&page}, 1, {});
        log.end_job();
        if (number % 400 == 7) {
            log.drop_file();
        } else {
            log.keep_file();
            expected.push_back(page.tags.front().value);
        }
    }
    std::vector<std::string> values;
    log.for_each(
        [&](const engine::ListedDocument& document) { values.push_back(document.tags.at(0).second); });
    EXPECT_TRUE(values == expected);
}

TEST(CsvCell, StaysTextInASpreadsheet) {
    const std::vector<std::pair<std::string, std::string>> cells{
        {"Ann Lee", "Ann Lee"},
        {"9 Elm St", "9 Elm St"},
        {"", ""},
        {"Lee, \"Ann\"\r\n", "\"Lee, \"\"Ann\"\"\r\n\""},
        {"00042", R"("=""00042""")"},
        {"12345678901234567890", R"("=""12345678901234567890""")"},
        {"12E3", R"("=""12E3""")"},
        {"1-Mar", R"("=""1-Mar""")"},
        {"TRUE", R"("=""TRUE""")"},
        {"1\"&2&\"", R"("1""&2&""")"},
        {std::string(256, '1'), "'" + std::string(256, '1')},
        {"=1+2", "'=1+2"},
        {" @SUM(A1)", "' @SUM(A1)"},
        {"\t+1", "\"'\t+1\""},
        {"x;=1+2;\n @y", "\"x;'=1+2;\n '@y\""},
        {"-12.50", "'-12.50"},
        {"'t Hooft", "''t Hooft"}};
    for (const auto& [value, cell] : cells) EXPECT_EQ(engine::csv_text_cell(value), cell);
}

class IndexFileCommand : public JobFolder {
protected:
    void put_two(const std::string& name, std::string_view first_name = "Ann") const {
        put(name, afp::document(
                      {tagged_group({afp::tag("ID", "007"), utf8_tag("NAME", first_name)}, 2),
                       tagged_group({afp::tag("ID", "x8"), afp::tag("id", "x9"), afp::tag("file", "f")})}));
    }
    std::vector<std::string> listed_in(const std::string& name) const {
        return documents_in(output_of("cat " + name));
    }
    void expect_refusal(const std::string& arguments, const std::string& words) const {
        const Outcome outcome = sh("platen convert " + arguments);
        EXPECT_EQ(outcome.exit, 2) << arguments;
        EXPECT_THAT(outcome.err, HasSubstr(words));
    }
};

TEST_F(IndexFileCommand, WritesCsv) {
    put_two("job.afp");
    EXPECT_EQ(output_of("platen convert job.afp -o all.pdf --index-file i.csv && cat i.csv"),
              "file,first_page,pages,ID,NAME,id (2),file (tag)\r\n"
              "all.pdf,1,2,\"=\"\"007\"\"\",Ann,,\r\n"
              "all.pdf,3,1,x8,,x9,f\r\n");
    put_two("job.afp", "Jürgen");
    EXPECT_THAT(output_of("platen convert job.afp -o all.pdf --index-file i.csv && cat i.csv"),
                testing::AllOf(testing::StartsWith("\xEF\xBB\xBF"
                                                   "file,"),
                               HasSubstr(",Jürgen,")));
}

TEST_F(IndexFileCommand, WritesJsonWithExactValues) {
    put_two("job.afp", "=\"a\"\nb");
    output_of("platen convert job.afp -o 'p%d.pdf' --index-file i.json");
    EXPECT_THAT(output_of("cat i.json"), testing::StartsWith(R"({"version": 1, )"));
    EXPECT_THAT(listed_in("i.json"),
                ElementsAre("p1.pdf 1+1 ID=007 NAME==\"a\"\nb", "p2.pdf 1+1 ID=007 NAME==\"a\"\nb",
                            "p3.pdf 1+1 ID=x8 id=x9 file=f"));
}

TEST_F(IndexFileCommand, WritesTheGenericIndex) {
    const std::string line =
        "platen convert job.afp --split-by ID -o 'out/%s.pdf' --index-file out/i.ind && cat out/i.ind";
    put_two("job.afp", "ü\nGROUP_FILENAME:x\u2028\u0085.");
    EXPECT_EQ(output_of(line),
              "CODEPAGE:819\n"
              "GROUP_FIELD_NAME:ID\nGROUP_FIELD_VALUE:007\n"
              "GROUP_FIELD_NAME:NAME\nGROUP_FIELD_VALUE:\xFC GROUP_FILENAME:x  .\n"
              "GROUP_FIELD_NAME:file\nGROUP_FIELD_VALUE:\n"
              "GROUP_OFFSET:0\nGROUP_LENGTH:0\nGROUP_FILENAME:out/007.pdf\n"
              "GROUP_FIELD_NAME:ID\nGROUP_FIELD_VALUE:x8\n"
              "GROUP_FIELD_NAME:NAME\nGROUP_FIELD_VALUE:\n"
              "GROUP_FIELD_NAME:id\nGROUP_FIELD_VALUE:x9\n"
              "GROUP_FIELD_NAME:file\nGROUP_FIELD_VALUE:f\n"
              "GROUP_OFFSET:0\nGROUP_LENGTH:0\nGROUP_FILENAME:out/x8.pdf\n");
    put_two("job.afp", "Łódź");
    EXPECT_THAT(output_of(line),
                testing::AllOf(testing::StartsWith("CODEPAGE:1208\n"), HasSubstr(":Łódź\n")));
}

TEST_F(IndexFileCommand, RefusesWhatItCannotDoAndWritesNothing) {
    put_two("job.afp");
    put_two("job.csv");
    output_of("ln -s out.pdf link.csv");
    expect_refusal("job.afp -o out.pdf --index-file i.ind", "add --split-by");
    expect_refusal("job.afp -o - --format pdf --pages 1 --index-file i.ind", "standard output");
    expect_refusal("job.afp -o out.pdf --index-file i.txt", ".csv, .json or .ind");
    expect_refusal("job.csv -o out.pdf --index-file ./job.csv", "overwrite");
    expect_refusal("job.afp -o out.pdf --index job.csv --index-file job.csv", "overwrite");
    expect_refusal("job.afp -o out.pdf --index-file link.csv --report link.csv", "same file");
    expect_refusal("job.afp -o out.pdf --shard 1/2 --index-file r%d.json --report r1.json", "--report");
    expect_refusal("job.afp -o %s.csv --format pdf --split-by ID --index-file 007.csv", "names an output");
    expect_refusal("job.afp job.csv -o out.pdf --index job.afp", "--index is for one input");
    EXPECT_EQ(output_of("ls"), "job.afp\njob.csv\nlink.csv\n");
}

TEST_F(IndexFileCommand, ListsOnlyFilesThatWereCompleted) {
    put_two("a.afp");
    put("b.afp", afp::document({tagged_group({afp::tag("ID", "b")}), afp::page({}, 30000, 30000)}));
    put_two("c.afp");
    const std::string convert =
        "platen convert a.afp b.afp c.afp --dpi 30 --limit page-pels=100000 --index-file i.json";
    EXPECT_EQ(sh(convert + " -o all.tif").exit, 3);
    EXPECT_FALSE(exists(scratch / "i.json"));
    EXPECT_EQ(sh(convert + " -o out/").exit, 3);
    EXPECT_THAT(listed_in("i.json"), ElementsAre(HasSubstr("a.tif 1+2"), HasSubstr("a.tif 3+1"),
                                                 HasSubstr("c.tif 1+2"), HasSubstr("c.tif 3+1")));
}

TEST_F(IndexFileCommand, JoinedInputsAreNumberedOnAndStayApart) {
    put("a.afp", afp::document({tagged_group({afp::tag("ID", "1")}, 2)}));
    output_of("platen convert a.afp a.afp -o all.pdf --index-file i.json");
    EXPECT_THAT(listed_in("i.json"), ElementsAre("all.pdf 1+2 ID=1", "all.pdf 3+2 ID=1"));
}

TEST_F(IndexFileCommand, AResumedRunsIndexIsWhole) {
    put_two("a.afp");
    put_two("b.afp", "Bob");
    const std::string convert = "platen convert a.afp b.afp -o out/ --format pdf --resume --report r.json";
    const std::string resumed = " && grep -c '\"resumed\": true' r.json";
    output_of(convert);
    const std::string whole = output_of(convert + " -j 1 --index-file i.csv && cat i.csv");
    EXPECT_THAT(whole, HasSubstr("out/b.pdf,1,2"));
    EXPECT_EQ(output_of("rm i.csv out/b.pdf && " + convert + " -j 3 --index-file i.csv" + resumed), "1\n");
    EXPECT_EQ(output_of("cat i.csv"), whole);
    EXPECT_EQ(output_of(convert + " --index-file j.csv" + resumed), "2\n");
    EXPECT_EQ(output_of("cat j.csv"), whole);
    EXPECT_EQ(output_of("truncate -s 9 out/.platen-resume/*.documents && " + convert +
                        " --index-file k.csv && cat k.csv"),
              whole);
}

TEST_F(IndexFileCommand, ResumingNoticesAChangedDocumentIndex) {
    put("job.afp", afp::document({tagged_group({})}));
    for (const std::string value : {"a", "b"}) {
        put("job.idx",
            afp::object(0xA7, "INDEX", {element(fully_qualified(0x0D, "G")), afp::tag("ID", value)}));
        output_of("platen convert job.afp --index job.idx -o out.pdf --resume --index-file i.json");
        EXPECT_THAT(listed_in("i.json"), ElementsAre("out.pdf 1+1 ID=" + value));
    }
}

TEST_F(IndexFileCommand, ShardsWithOneNameFillItTogether) {
    put("job.afp", statements({"A1", "B2", "C3", "D4", "E5", "F6"}));
    const std::string convert =
        "platen convert job.afp --tag " + account_area + " --split-by ID -o out/%s.pdf --index-file ";
    output_of(convert + "whole.csv");
    output_of("for k in 3 1 2 1; do " + convert + "turns.csv --shard $k/3; done; cmp whole.csv turns.csv");
    output_of("for k in 1 2 3; do " + convert + "race.csv --shard $k/3 & done; wait; cmp whole.csv race.csv");

    // The next job has the same name and size.
    output_of("for k in 1 2; do " + convert + "i.json --shard $k/2; done");
    EXPECT_EQ(listed_in("i.json").size(), 6U);
    put("job.afp", statements({"G1", "G1", "G1", "G1", "H2", "H2"}));
    output_of(convert + "i.json --shard 1/2");
    EXPECT_THAT(listed_in("i.json"), ElementsAre("G1.pdf 1+4 ID=G1"));
}

TEST_F(IndexFileCommand, TheManualsFunctionGivesBackTheValuesOfACsv) {
    const std::vector<std::string> values{"0042", "-12.50", "'t Hooft", "=\"1\"", "1;-2", "a;'b;\"=c", "Ann"};
    std::vector<Bytes> groups;
    std::string expected;
    for (const std::string& value : values) {
        groups.push_back(tagged_group({utf8_tag("V", value)}));
        expected += value + "\n";
    }
    put("job.afp", afp::document(groups));
    output_of("platen convert job.afp -o all.pdf --index-file index.csv");
    EXPECT_EQ(output_of("sed -n '/^    import csv/,/^$/s/^    //p' " +
                        std::string(source_path("docs/indexing.md")) +
                        " > read.py; echo 'for row in rows: print(row[\"V\"])' >> read.py; python3 read.py"),
              expected);
}

TEST_F(IndexFileCommand, ShardsKeepMadeGroupsWholeAndBookmarksShowThem) {
    put("job.afp", statements({"A1", "A1", "A1", "A1", "B2", "C3"}));
    const std::string convert = "platen convert job.afp --tag " + account_area + " --break-on ID";
    output_of("for k in 1 2; do " + convert +
              " --shard $k/2 -o out/ --format pdf --index-file i%d.json; done");
    EXPECT_THAT(listed_in("i1.json"), ElementsAre("job.1-of-2.pdf 1+4 ID=A1"));
    EXPECT_THAT(listed_in("i2.json"), ElementsAre("job.2-of-2.pdf 1+1 ID=B2", "job.2-of-2.pdf 2+1 ID=C3"));
    EXPECT_EQ(output_of("qpdf --json --json-key=outlines out/job.2-of-2.pdf | grep -o '\"title.*\"'"),
              "\"title\": \"B2\"\n\"title\": \"C3\"\n");
}

}  // namespace
}  // namespace platen::test::indexed
