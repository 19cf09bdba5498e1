#include "engine/cli/manual/manual.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

namespace platen::test {
namespace {

using engine::Command;
using Count = engine::Option::Count;
using testing::HasSubstr;

std::vector<Command> sample_commands() {
    const Command add{.name = "add", .summary = "Adds one.", .options = {{"--force", "", "Even so."}}};
    return {{.name = "convert",
             .summary = "Converts.",
             .options = {{"IN", "", "The job.", Count::one_or_more},
                         {"-o,--output", "OUT", ".tif or C:\\out", Count::required},
                         {"--printer", "delphax|hp2680|PROFILE.xml", "Its profile."}}},
            {.name = "logo", .summary = "Keeps logos.", .subcommands = {add}}};
}

TEST(Manual, GroffSetsThePageWithoutWarnings) {
    const Scratch scratch;
    std::ofstream(scratch / "platen.1") << engine::manual_page(sample_commands(), "1.2.3");
    const Outcome outcome = run({"groff", "-man", "-ww", "-Tascii", "-P-cbou", scratch / "platen.1"});
    EXPECT_EQ(outcome.err, "");
    EXPECT_THAT(outcome.out, HasSubstr("platen convert [options] IN... -o OUT"));
    EXPECT_THAT(outcome.out, HasSubstr("-o, --output OUT"));
    EXPECT_THAT(outcome.out, HasSubstr(".tif or C:\\out"));
    EXPECT_THAT(outcome.out, HasSubstr("platen logo add"));
}

TEST(Manual, BashCompletesCommandsOptionsAndChoices) {
    const Scratch scratch;
    std::ofstream(scratch / "platen") << engine::bash_completion(sample_commands());
    const auto offered = [&](const std::string& words) {
        return shell(". " + scratch / "platen" + "; COMP_WORDS=(platen " + words +
                     "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _platen; echo -n \"${COMPREPLY[*]}\"")
            .out;
    };
    EXPECT_EQ(offered("''"), "convert logo");
    EXPECT_EQ(offered("logo ''"), "add");
    EXPECT_EQ(offered("logo add --f"), "--force");
    EXPECT_EQ(offered("convert job.afp --"), "--help --output --printer");
    EXPECT_EQ(offered("convert --printer ''"), "delphax hp2680");
    EXPECT_EQ(offered("convert -o ''"), "");
}

}  // namespace
}  // namespace platen::test
