// The words of real jobs, as a reader of our PDF finds them.
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

namespace platen::test {
namespace {

std::string searchable_text(const std::string& job, const Scratch& scratch) {
    const Outcome outcome = platen({"convert", shared_path("corpus/" + job), "-o", scratch / "out.pdf"});
    EXPECT_EQ(outcome.exit, 0) << outcome.err;
    return run({"pdftotext", scratch / "out.pdf", "-"}).out;
}

// FOP wrote X'3F' for what code page 500 lacks, so a word with such a character is not in its AFP at all.
std::map<std::string, int> latin_words(const std::string& text) {
    std::map<std::string, int> counts;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        const auto beyond_latin_1 = [](char byte) { return static_cast<unsigned char>(byte) > 0xC3; };
        if (std::ranges::none_of(word, beyond_latin_1)) ++counts[word];
    }
    return counts;
}

TEST(CorpusText, OurPdfHasTheWordsOfFops) {
    SKIP_WITHOUT_SHARED();
    const Scratch scratch;
    for (const std::string name : {"simple", "normal", "fonts", "readme", "list", "images"}) {
        auto ours = latin_words(searchable_text("fop-pairs/" + name + ".afp", scratch));
        const std::string theirs =
            run({"pdftotext", shared_path("corpus/fop-pairs/" + name + ".pdf"), "-"}).out;
        int found = 0;
        int all = 0;
        for (const auto& [word, count] : latin_words(theirs)) {
            found += std::min(count, ours[word]);
            all += count;
        }
        EXPECT_GT(all, 100) << name;
        EXPECT_GE(found, 0.95 * all) << name;
    }
}

TEST(CorpusText, EachKindOfInlineFontIsSearchable) {
    SKIP_WITHOUT_SHARED();
    const Scratch scratch;
    for (const auto& [job, words] :
         std::map<std::string, std::string>{{"xafp/Bank_Statement_REF.afp", "Your wealth advisor"},  // raster
                                            {"xafp/original.afp", "Continued on back…"},             // Type 1
                                            {"xafp/ttf_courier.afp", "the free encyclopedia"}}) {  // TrueType
        EXPECT_THAT(searchable_text(job, scratch), testing::HasSubstr(words));
    }
}

}  // namespace
}  // namespace platen::test
