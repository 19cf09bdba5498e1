// What ACIF's parameters do to a job's options and definitions, and the sample statement.
#include <gmock/gmock.h>

#include <filesystem>

#include "tests/engine/linedata/acif/indexed_job.hpp"
#include "tests/engine/linedata/page_definitions.hpp"
#include "tests/support/process.hpp"

namespace platen::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

codecs::Bytes acif_page_definition(int width) {
    return pagedef::definition({{.lines = pagedef::print_lines(9), .width = width}});
}

codecs::Bytes acif_form_definition(std::string_view name, std::string_view map) {
    return afp::object(0xCD, name,
                       {afp::object(0xCC, map,
                                    {afp::field(0xD3B1AF, hex("01 0A 000000 000000 0000 00")),
                                     afp::field(0xD3A688, hex("0000 0960 0960 000000 000000 00")),
                                     afp::field(0xD3A288, hex("0001 0001 00 01")),
                                     afp::field(0xD3A788, hex("01FF F401"))})});
}

TEST(AcifJob, TheCommandLineOutranksTheParameters) {
    EXPECT_EQ(IndexedJob("CC=NO", "1a\n1b\n").pages.size(), 1);
    EXPECT_EQ(IndexedJob("CC=NO", "1a\n1b\n", {.line_data = {.control = engine::CarriageControl::ansi}})
                  .pages.size(),
              2);
}

TEST(AcifJob, ControlsAreAnsiByDefaultWhereTheyFit) {
    EXPECT_EQ(IndexedJob("TRC=NO", "1a\n1b\n").pages.size(), 2);
    EXPECT_EQ(IndexedJob("TRC=NO", "1 egg\n1 pear\nsome flour\n").pages.size(), 1);
}

TEST(AcifJob, ANamedLineEndIsInTheDataEncoding) {
    const codecs::Bytes ebcdic = join({afp::ebcdic("1one"), hex("25"), afp::ebcdic("1two"), hex("25")});
    EXPECT_EQ(IndexedJob("CC=YES\nFILEFORMAT=STREAM,(NEWLINE=LF)", ebcdic).pages.size(), 2);
    EXPECT_EQ(IndexedJob("CC=YES\nFILEFORMAT=STREAM,(NEWLINE=LF)", "1100%1\n1two\n").pages.size(), 2);
}

TEST(AcifJob, DefinitionsAreSoughtInlineAndThenBesideTheParameters) {
    const std::map<std::string, codecs::Bytes> beside{{"p1test.pde", acif_page_definition(1000)},
                                                      {"F1TWO", acif_form_definition("F1TWO", "BESIDE")},
                                                      {"TEST.txt", pagedef::ascii("not a definition")}};
    const codecs::Bytes records = pagedef::ascii("1text\n");
    const codecs::Bytes with_own =
        join({afp::resources({acif_form_definition("F1ONE", "ONE"), acif_form_definition("F1TWO", "TWO"),
                              acif_page_definition(2000)}),
              records});
    for (const char* parameters :
         {"CC=YES\nPAGEDEF=P1TEST\nFORMDEF=F1TWO", "CC=YES\nPAGEDEF=test\nFORMDEF=two"}) {
        const IndexedJob bare(parameters, records, {}, beside);
        EXPECT_THAT(bare.widths, ElementsAre(1000));
        EXPECT_THAT(bare.media, ElementsAre("BESIDE"));
        const IndexedJob own(parameters, with_own, {}, beside);
        EXPECT_THAT(own.widths, ElementsAre(2000));
        EXPECT_THAT(own.media, ElementsAre("TWO"));
    }
    const IndexedJob first("CC=YES\nPAGEDEF=DUMMY\nFORMDEF=DUMMY", with_own, {}, beside);
    EXPECT_THAT(first.media, ElementsAre("ONE"));
    EXPECT_THAT(first.codes, testing::IsEmpty());
}

TEST(AcifJob, FormdefHoldsForComposedPagesUnlessTheCommandLineHasOne) {
    const std::map<std::string, codecs::Bytes> beside{{"F1TWO", acif_form_definition("F1TWO", "BESIDE")}};
    const codecs::Bytes job = afp::document({afp::page({})});
    EXPECT_THAT(IndexedJob("FORMDEF=F1TWO", job, {}, beside).media, ElementsAre("BESIDE"));
    const Scratch scratch;
    codecs::write_file(scratch / "given", acif_form_definition("F1GIVEN", "GIVEN"));
    EXPECT_THAT(IndexedJob("FORMDEF=F1TWO", job, {.form_definition = scratch / "given"}, beside).media,
                ElementsAre("GIVEN"));
}

TEST(AcifJob, ResumeSeesADefinitionBesideTheParameters) {
    const Scratch scratch;
    codecs::write_file(scratch / "job.acif", codecs::as_bytes("CC=YES\nPAGEDEF=P1TEST"));
    codecs::write_file(scratch / "in", codecs::as_bytes("1text\n"));
    const auto converted = [&](int width) {
        codecs::write_file(scratch / "P1TEST", acif_page_definition(width));
        EXPECT_EQ(platen({"convert", scratch / "in", "--acif", scratch / "job.acif", "--resume", "-o",
                          scratch / "out.pdf"})
                      .exit,
                  0);
        return codecs::read_file(scratch / "out.pdf");
    };
    const codecs::Bytes narrow = converted(1000);
    EXPECT_NE(converted(2000), narrow);
}

TEST(AcifJob, WrongSyntaxStopsTheRunBeforeAnyOutput) {
    const Scratch scratch;
    codecs::write_file(scratch / "job.acif", codecs::as_bytes("CC=YES\nCCTYPE=Q"));
    for (const char* name : {"a", "b"}) codecs::write_file(scratch / name, codecs::as_bytes("1text\n"));
    const Outcome outcome = platen({"convert", scratch / "a", scratch / "b", "--acif", scratch / "job.acif",
                                    "--format", "pdf", "-o", scratch / "out/"});
    EXPECT_EQ(outcome.exit, 2);
    EXPECT_THAT(outcome.err, HasSubstr("job.acif:2:8: expected one of Z, A, M, found Q"));
    EXPECT_FALSE(exists(scratch / "out/a.pdf"));
}

TEST(SampleStatement, ItsFilesAreWhatItsScriptMakes) {
    const Scratch scratch;
    ASSERT_EQ(run({"python3", source_path("samples/statement/make.py"), scratch.folder()}).exit, 0);
    int files = 0;
    for (const auto& made : std::filesystem::directory_iterator(scratch.folder())) {
        EXPECT_EQ(codecs::read_file(made.path()),
                  codecs::read_file(source_path("samples/statement") / made.path().filename()))
            << made.path();
        ++files;
    }
    EXPECT_EQ(files, 5);
}

TEST(SampleStatement, ComesOutAsOnePdfForEachAccount) {
    const Scratch scratch;
    const std::string folder = source_path("samples/statement");
    const std::string job =
        folder + "/statements.txt --acif " + folder + "/statement.acif --resources " + folder;
    const Outcome checked = shell("$PLATEN validate " + job);
    EXPECT_EQ(checked.exit, 0) << checked.out;
    const Outcome converted = shell("$PLATEN convert " + job + " --font-map " + folder +
                                    "/fonts.map --split-by account -o " + scratch / "%s.pdf");
    ASSERT_EQ(converted.exit, 0) << converted.err;
    EXPECT_THAT(converted.err, testing::Not(HasSubstr("warning")));
    EXPECT_EQ(shell("ls " + scratch.folder()).out, "4410027731.pdf\n4410058816.pdf\n4410093350.pdf\n");

    const auto text_of = [&](const std::string& account) {
        return run({"pdftotext", "-layout", scratch / (account + ".pdf"), "-"}).out;
    };
    const std::string single = text_of("4410027731");
    EXPECT_EQ(std::ranges::count(single, '\f'), 1);
    EXPECT_THAT(single, HasSubstr("Maria Okafor"));
    EXPECT_THAT(single, testing::ContainsRegex("Mar 03 +Deposit, Mill Street branch +396.63 +2,196.97"));
    EXPECT_THAT(single, testing::ContainsRegex("Closing balance +2,681.89"));
    const std::string several = text_of("4410058816");
    EXPECT_EQ(std::ranges::count(several, '\f'), 3);
    EXPECT_THAT(several, testing::ContainsRegex(
                             "Alder Creek Savings.*Summary.*\f.*Page +2 +of +3.*Transactions, continued"));
    EXPECT_THAT(several, testing::Not(HasSubstr("4410027731")));
    EXPECT_THAT(several, testing::Not(HasSubstr("4410093350")));

    ASSERT_EQ(run({"pdftoppm", "-r", "300", "-H", "1200", "-W", "1200", "-gray", "-singlefile",
                   scratch / "4410093350.pdf", scratch / "page"})
                  .exit,
              0);
    EXPECT_EQ(run({"zbarimg", "-q", "--nodbus", scratch / "page.pgm"}).out, "CODE-128:4410093350\n");
}

}  // namespace
}  // namespace platen::test
