#include <gmock/gmock.h>

#include "codecs/base/files.hpp"
#include "engine/tasks/batch/inputs.hpp"
#include "tests/engine/linedata/records/reading.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

namespace platen::test::records {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(LineOptions, APlainConvertSaysWhatItChose) {
    const Scratch scratch;
    codecs::write_file(scratch / "in", in_fixed(in_ebcdic({"1THE TITLE", " one line", "1NEXT PAGE"}), 133));
    const Outcome outcome = platen({"convert", scratch / "in", "-o", scratch / "out.pdf"});
    EXPECT_EQ(outcome.exit, 0);
    EXPECT_THAT(
        outcome.err,
        HasSubstr("note: read as line data: EBCDIC (ibm-37) fixed records of 133 bytes, ANSI control"));
    EXPECT_EQ(run({"pdftotext", "-raw", scratch / "out.pdf", "-"}).out,
              "THE TITLE\none line\n\fNEXT PAGE\n\f");

    EXPECT_THAT(platen({"validate", scratch / "in", "--records", "fixed:57", "--cc", "none", "--encoding",
                        "500", "--trc", "--prmode", "sosi2"})
                    .out,
                HasSubstr("EBCDIC (ibm-500) fixed records of 57 bytes, no carriage control, table reference "
                          "characters, shift-out and shift-in as SOSI2"));
}

TEST(LineOptions, AWrongValueIsWrongUsage) {
    for (const auto& [option, value] : {std::pair("--cc", "asa"),
                                        {"--records", "fixed"},
                                        {"--records", "fixed:0"},
                                        {"--chars", "A,B,C,D,E"},
                                        {"--chars", "GT15,"},
                                        {"--encoding", "klingon"},
                                        {"--encoding", "utf-32"},
                                        {"--prmode", "sosi5"},
                                        {"--pagedef", ""}}) {
        const Outcome outcome = platen({"validate", "-", option, value});
        EXPECT_EQ(outcome.exit, 2) << option << " " << value;
        EXPECT_THAT(outcome.err, HasSubstr(option));
    }
}

TEST(LineOptions, AFoldersPlainTextIsTakenOnlyWithOne) {
    const Scratch scratch;
    const Bytes text = bytes_of("1TITLE\n one line\n");
    for (const char* name : {"a.txt", "b.lst", "c", "parameters"}) codecs::write_file(scratch / name, text);
    codecs::write_file(scratch / "job.txt", afp::document({afp::page({})}));
    codecs::write_file(scratch / "mixed", join({text, invocation(), text}));
    codecs::write_file(scratch / "report.json", bytes_of("{\n\"a\": 1}\n"));
    const auto names = [](const engine::InputList& list) {
        std::vector<std::string> all;
        all.reserve(list.inputs.size());
        for (const engine::Input& input : list.inputs) all.push_back(input.name);
        return all;
    };
    EXPECT_THAT(names(engine::list_inputs({scratch.folder()})), ElementsAre("job.txt", "mixed"));
    EXPECT_THAT(names(engine::list_inputs({scratch.folder()}, {}, {.acif = scratch / "parameters"})),
                ElementsAre("a.txt", "b.lst", "c", "job.txt", "mixed"));
}

TEST(LineOptions, AFoldersTextUnderAnAfpNameIsReported) {
    const Scratch scratch;
    const Scratch out;
    codecs::write_file(scratch / "good.afp", afp::document({afp::page({})}));
    codecs::write_file(scratch / "lost.AFP", bytes_of("The transfer failed.\nTry again later.\n"));
    for (const Outcome& outcome : {platen({"convert", scratch.folder(), "-o", out.folder()}),
                                   platen({"validate", scratch.folder()})}) {
        EXPECT_EQ(outcome.exit, 3);
        EXPECT_THAT(outcome.err, HasSubstr("lost.AFP: error: this is not AFP"));
        EXPECT_THAT(outcome.err, HasSubstr("--records stream"));
    }
    EXPECT_EQ(platen({"validate", scratch.folder(), "--records", "stream"}).exit, 0);
}

}  // namespace
}  // namespace platen::test::records
