// Files that other software wrote.
#include <fstream>
#include <map>
#include <sstream>

#include "tests/engine/tasks/convert/job_folder.hpp"

namespace platen::test {
namespace {

using namespace afp;
using testing::ElementsAre;
using testing::HasSubstr;

class Corpus : public JobFolder {
protected:
    void SetUp() override { SKIP_WITHOUT_SHARED(); }

    static std::map<std::string, int> words_in(const std::string& text) {
        std::map<std::string, int> counts;
        std::istringstream words(text);
        for (std::string word; words >> word;) ++counts[word];
        return counts;
    }
};

TEST_F(Corpus, EveryDocumentGivesItsPagesInEveryFormat) {
    std::ifstream manifest(shared_path("corpus/manifest.tsv"));
    int documents = 0;
    std::string line;
    std::getline(manifest, line);
    while (std::getline(manifest, line)) {
        std::string file;
        int pages = 0;
        std::istringstream(line) >> file >> pages;
        if (pages == 0) continue;
        SCOPED_TRACE(file);
        ++documents;
        const std::string count = std::to_string(pages) + "\n";
        const std::string convert = "platen convert " + shared_path("corpus/" + file);
        EXPECT_EQ(output_of(convert +
                            " --printer delphax -o out.tif && tiffinfo out.tif | grep -c 'TIFF Directory'"),
                  count);
        EXPECT_EQ(output_of("rm -f *.png && " + convert + " --color --dpi 20 -o %d.png && ls *.png | wc -l"),
                  count);
        EXPECT_EQ(output_of(convert +
                            " -o out.pdf && qpdf --check out.pdf > /dev/null && qpdf --show-npages out.pdf"),
                  count);
    }
    EXPECT_EQ(documents, 14);
}

TEST_F(Corpus, AnImageResourceIsOnePageAndAFontIsNone) {
    for (const std::string file :
         {"afplib/bim.afp", "afplib/IPDSpan.afp", "fop-resources/resource_any_name.afp"}) {
        output_of("platen convert " + shared_path("corpus/" + file) + " -o out.pbm");
        EXPECT_THAT(pages_in("out.pbm"),
                    ElementsAre(testing::Property(&codecs::Bitmap::count_black, testing::Gt(1000))))
            << file;
    }
    EXPECT_THAT(sh("platen convert " + shared_path("corpus/afplib/C0X00006.afp") + " -o font.tif").err,
                HasSubstr("holds no pages"));
}

// fonts.afp is left out: its producer wrote X'3F' for every character beyond code page 500.
TEST_F(Corpus, OurPdfHasTheWordsOfTheProducersPdf) {
    for (const std::string stem : {"images", "list", "normal", "readme", "simple"}) {
        const std::string pair = shared_path("corpus/fop-pairs/" + stem);
        std::map<std::string, int> ours =
            words_in(output_of("platen convert " + pair + ".afp --format pdf -o - | pdftotext - -"));
        double all = 0;
        double found = 0;
        for (const auto& [word, count] : words_in(output_of("pdftotext " + pair + ".pdf -"))) {
            all += count;
            found += std::min(count, ours[word]);
        }
        EXPECT_GE(found / all, 0.95) << stem;
    }
}

}  // namespace
}  // namespace platen::test
