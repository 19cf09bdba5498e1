#include "printers/profile/profile.hpp"

#include <gmock/gmock.h>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "printers/assets.hpp"
#include "tests/support/places.hpp"

namespace platen::printers {
namespace {

using codecs::ErrorKind;
using testing::HasSubstr;
using testing::Pair;

std::pair<ErrorKind, std::string> refusal_of(const std::string& name_or_path) {
    try {
        return {ErrorKind::limit, "accepted as " + load_profile(name_or_path).name};
    } catch (const codecs::Error& error) {
        return {error.kind(), error.describe()};
    }
}

TEST(Profile, TheBuiltInPrintersHaveTheirFigures) {
    EXPECT_THAT(built_in_profile_names(), testing::ElementsAre("delphax", "hp2680"));
    EXPECT_EQ(load_profile("delphax"),
              (Profile{"delphax", "Delphax 2460", 240, Writing::black, 12.5, {}, 70, Compensation::model}));
    EXPECT_EQ(load_profile("hp2680"),
              (Profile{"hp2680", "HP 2680", 180, Writing::white, 12, {}, 45, Compensation::model}));
}

TEST(Profile, TheBuiltInPrintersAreThoseOfTheInstalledFiles) {
    for (const std::string_view name : built_in_profile_names()) {
        const std::string file = std::string(name) + ".xml";
        EXPECT_EQ(load_profile(std::string(name)), parse_profile(asset(file), file));
    }
}

TEST(Profile, AUsersFileIsReadLikewise) {
    const test::Scratch scratch;
    codecs::write_file(scratch / "own.xml", codecs::as_bytes(R"(<printer name="own">
        <compensation default="table"/> <spot mils=" +.5 " writes="white"/>
        <margins left="0.25" bottom="1"/> <resolution pels-per-inch="600"/> </printer>)"));
    EXPECT_EQ(load_profile(scratch / "own.xml"),
              (Profile{"own", "own", 600, Writing::white, 0.5, {0.25, 0, 0, 1}, 0, Compensation::table}));
}

TEST(Profile, FaultsAreToldWithTheirPlace) {
    const test::Scratch scratch;
    const auto refusal = [&](const std::string& attributes, const std::string& spot) {
        codecs::write_file(scratch / "p.xml",
                           codecs::as_bytes("<printer " + attributes + ">\n" + spot +
                                            "\n<resolution pels-per-inch='300'/></printer>"));
        return refusal_of(scratch / "p.xml");
    };
    const auto at_line = [](const char* line) {
        return Pair(ErrorKind::damaged, HasSubstr(std::string("p.xml: line ") + line));
    };
    const std::string sound = "<spot writes='black' mils='9'/>";
    EXPECT_THAT(refusal("name='p'", sound).second, "accepted as p");
    EXPECT_THAT(refusal("name='p' version='2'", sound), at_line("1"));
    EXPECT_THAT(refusal("name='../p'", sound), at_line("1"));
    EXPECT_THAT(refusal("name='p'", "<spot writes='grey' mils='9'/>"), at_line("2"));
    EXPECT_THAT(refusal("name='p'", "<spot writes='black' mils='0'/>"), at_line("2"));
    EXPECT_THAT(refusal("name='p'", "<spot writes='black' mils='200'/>"), at_line("2"));
    EXPECT_THAT(refusal("name='p'", ""), at_line("3"));
    EXPECT_THAT(refusal_of("delfax"), Pair(ErrorKind::usage, HasSubstr("delphax, hp2680")));
    EXPECT_THAT(refusal_of(scratch / "absent.xml"), Pair(ErrorKind::unreadable, HasSubstr("absent.xml")));
}

}  // namespace
}  // namespace platen::printers
