// Whole listings, and the commands on them.
#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "engine/tasks/validate/validator.hpp"
#include "tests/engine/datastream/job/printing.hpp"
#include "tests/engine/linedata/layout/laying.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

namespace platen::test::laying {
namespace {

std::string file_text(const std::string& path) {
    return std::string(codecs::as_text(codecs::read_file(path)));
}

TEST(Listing, TheTapeMapLiesOnTheBaselinesOfEachRealDefinition) {
    SKIP_WITHOUT_SHARED();
    struct Real {
        const char* name;
        int lines;
        int first;
        int step;
        bool is_turned;  // by 270 degrees, so that baselines are measured from the left
    };
    const std::string listing = file_text(shared_path("ibm/tape-map.lst"));
    for (const Real& real : {Real{"P1A06462", 64, 30, 40, false}, Real{"P1A08682", 86, 24, 29, false},
                             Real{"P1B0446B", 44, 30, 40, true}}) {
        SCOPED_TRACE(real.name);
        std::vector<std::set<int>> wanted(1);
        int line = -1;
        std::istringstream records(listing);
        for (std::string record; std::getline(records, record);) {
            const char control = record.empty() ? ' ' : record[0];
            const bool is_first = line < 0;
            line += control == '0' ? 2 : control == '-' ? 3 : 1;
            if ((control == '1' && !is_first) || line >= real.lines) {
                wanted.emplace_back();
                line = 0;
            }
            if (record.find_first_not_of(' ', 1) != std::string::npos)
                wanted.back().insert(real.first + line * real.step);
        }

        const Laid laid =
            lay_out(ascii(listing), {.line_data = {.page_definition = shared_path("ibm/") + real.name}});
        std::vector<std::set<int>> found;
        for (const LaidPage& page : laid.pages) {
            found.emplace_back();
            for (const LaidWord& word : page.words) found.back().insert(real.is_turned ? word.x : word.y);
        }
        EXPECT_EQ(found, wanted);
    }
}

TEST(Listing, FindingsNameTheRecordAndTheByteInTheUsersFile) {
    std::vector<Lnd> lines = print_lines(3);
    lines[1].flags |= flag::include;
    lines[1].triplets = segment_at("S1GONE", 0, 0);
    const Bytes missing = afp::include_overlay("O1GONE", 0, 0);
    const Bytes before = mixed({afp::resources({definition_of(lines)}), "1A", "1A"});
    const Bytes file = join({before, mixed({" B", "1C", afp::page({missing})})});
    const std::uint64_t second_line = afp::split(afp::resources({definition_of(lines)})).size() + 3;
    const std::vector<Bytes> composed = afp::split(afp::page({missing}));
    const auto include_record = second_line + 2 + (std::ranges::find(composed, missing) - composed.begin());
    const auto include_offset =
        static_cast<std::uint64_t>(std::ranges::search(file, missing).begin() - file.begin());

    codecs::MemorySource source(file);
    for (const engine::FileReport& report :
         {print(file, {.input = stated()}).report,
          engine::Validator({.input = stated(), .jobs = 1}).validate(source, "in")}) {
        std::vector<std::array<std::uint64_t, 3>> places;
        for (const engine::Finding& finding : report.findings.all()) {
            if (finding.code == "RESOURCE-MISSING")
                places.push_back({finding.page, finding.record, finding.offset});
        }
        using Place = std::array<std::uint64_t, 3>;
        EXPECT_THAT(places, testing::ElementsAre(Place{2, second_line, before.size() + 2},
                                                 Place{4, include_record, include_offset}));
    }
}

class ListingCommands : public testing::Test {
protected:
    ListingCommands() {
        Strings records;
        for (int page = 1; page <= 6; ++page)
            records.insert(records.end(), {"1PAGE" + std::to_string(page), "0TEXT", " MORE"});
        codecs::write_file(listing, text_lines(records));
    }

    // The pages' first words.
    std::string converted(std::vector<std::string> words, const std::string& input = "/dev/null") const {
        words.insert(words.begin(), {"convert", "-o", pdf});
        const Outcome outcome = platen(words, input);
        EXPECT_EQ(outcome.exit, 0) << outcome.err;
        return shell("pdftotext " + pdf + " - | grep -o 'PAGE.' | tr -d '\\n'").out;
    }

    Scratch scratch;
    std::string listing = scratch / "listing.txt";
    std::string pdf = scratch / "out.pdf";
};

TEST_F(ListingCommands, APlainConvertSaysWhatLayoutItChose) {
    EXPECT_THAT(platen({"convert", listing, "-o", pdf}).err, testing::HasSubstr("portrait letter, 66 lines"));
}

TEST_F(ListingCommands, PagesAndShardsPickFromTheListing) {
    EXPECT_EQ(converted({listing, "--pages", "2-3"}), "PAGE2PAGE3");
    const std::string first = converted({listing, "--shard", "1/2"});
    EXPECT_EQ(first + converted({listing, "--shard", "2/2"}), "PAGE1PAGE2PAGE3PAGE4PAGE5PAGE6");
}

TEST_F(ListingCommands, StandardInputAndThreadsChangeNoByte) {
    EXPECT_EQ(converted({listing, "--jobs", "1"}), "PAGE1PAGE2PAGE3PAGE4PAGE5PAGE6");
    const std::string one_thread = file_text(pdf);
    converted({"-", "--jobs", "2"}, listing);
    EXPECT_EQ(file_text(pdf), one_thread);
}

TEST_F(ListingCommands, ExtractGivesTheText) {
    ASSERT_EQ(platen({"extract", listing, "-o", scratch / "parts"}).exit, 0);
    EXPECT_THAT(file_text(scratch / "parts/text.txt"), testing::StartsWith("PAGE1\nTEXT\nMORE\n\fPAGE2"));
}

}  // namespace
}  // namespace platen::test::laying
