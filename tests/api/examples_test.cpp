// The manual's examples are the programs of samples/library, which tests/install.sh builds and runs.
#include <gmock/gmock.h>

#include <filesystem>

#include "engine/platen.hpp"
#include "tests/support/places.hpp"

namespace platen::test {
namespace {

std::string text_of(const std::string& path) {
    return std::string(codecs::as_text(codecs::read_file(path)));
}

TEST(Examples, TheManualShowsEachSampleProgramWhole) {
    const std::string manual = text_of(source_path("docs/library.md"));
    int programs = 0;
    for (const auto& file : std::filesystem::directory_iterator(source_path("samples/library"))) {
        if (file.path().extension() != ".cpp") continue;
        ++programs;
        EXPECT_THAT(manual, testing::HasSubstr("```cpp\n" + text_of(file.path()) + "```\n")) << file.path();
    }
    EXPECT_GE(programs, 3);
}

}  // namespace
}  // namespace platen::test
