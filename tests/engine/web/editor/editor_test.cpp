#include <gmock/gmock.h>

#include "codecs/base/files.hpp"
#include "engine/web/editor/edit_session.hpp"
#include "render/ops/edit.hpp"
#include "tests/engine/mail/compose/composed.hpp"
#include "tests/engine/web/editor/browser.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/process.hpp"

namespace platen::test {
namespace {

using testing::HasSubstr;

class Editor : public testing::Test {
protected:
    Editor() {
        write_text(folder / "art.pbm", "P4\n48 32\n" + std::string(6, '\xFF') + std::string(6 * 31, 0));
        library.add({.name = "art", .path = folder / "art.pbm"});
    }

    void start() {
        editor.emplace(std::vector<std::string>{build_path("platen"), "logo", "edit", "art", "--library",
                                                library.folder()});
        const std::string site = "http://127.0.0.1:";
        address = editor->line_from(site);
        port = std::stoi(address.substr(site.size()));
        root = address.substr(address.find('/', site.size()));
    }

    // The art: a rule along the top of 48 x 32 pels.
    static codecs::Bitmap artwork() {
        codecs::Bitmap pels(48, 32);
        pels.fill(0, 0, 48, 1);
        return pels;
    }

    Scratch folder;
    engine::LogoLibrary library{folder / "logos"};
    std::optional<Companion> editor;
    std::string address;
    std::string root;
    int port = 0;
};

TEST_F(Editor, EditsInTheBrowserReachAComposedLetter) {
    if (!Browser::is_installed()) GTEST_SKIP() << "chromium and chromium-driver are not installed";
    start();
    Browser browser;
    browser.open(address);
    browser.wait_for_text("#status", "Saved");
    ASSERT_EQ(browser.text("#zoom"), "12×");
    const auto drag = [&](int x0, int y0, int x1, int y1) {  // between the middles of two pels
        browser.drag("#canvas", (x0 - 24) * 12 + 6, (y0 - 16) * 12 + 6, (x1 - 24) * 12 + 6,
                     (y1 - 16) * 12 + 6);
    };
    codecs::Bitmap expected = artwork();

    drag(4, 4, 19, 13);
    browser.click("#fill-black");
    expected.fill(4, 4, 20, 14);
    drag(29, 9, 10, 8);
    browser.click("#invert");
    expected.fill(10, 8, 20, 10, false);
    expected.fill(20, 8, 30, 10);
    browser.click("#draw");
    drag(2, 20, 30, 20);
    expected.fill(2, 20, 31, 21);
    drag(2, 24, 30, 26);
    browser.click("#undo");
    browser.click("#erase");
    drag(6, 6, 6, 6);
    expected.set(6, 6, false);
    browser.click("#box");
    drag(0, 0, 39, 29);
    browser.click("#crop");
    expected = render::chop(expected, {0, 0, 40, 30});
    browser.wait_for_text("#status", "Not saved");
    EXPECT_EQ(library.master("art").pels, artwork());
    browser.click("#save");
    browser.wait_for_text("#status", "Saved");
    browser.click("#finish");
    browser.wait_for_text("#alert", "The editor has finished");
    EXPECT_EQ(editor->wait(), 0);

    write_text(folder / "job.xml",
               "<job library='logos'><message logo='art'><to>Al</to><text/></message></job>");
    ASSERT_EQ(platen({"compose", folder / "job.xml", "--dpi", "240", "-o", folder / "page%d.pbm"}).exit, 0);
    // The logo area's top right corner is at 8 and 0.4 inches.
    EXPECT_EQ(render::chop(load_pbm(folder / "page1.pbm"), {1880, 96, 1920, 126}), expected);
    EXPECT_EQ(library.original("art").pels, artwork());
}

TEST_F(Editor, RefusesRequestsWithoutTheTokenOrFromElsewhere) {
    start();
    const std::string own = "127.0.0.1:" + std::to_string(port);
    const std::string step = "invert";
    std::string wrong = root;
    wrong[wrong.size() - 2] ^= 1;
    for (const std::string& path :
         std::vector<std::string>{"/", "/state", "/editor.js", wrong, wrong + "master", root.substr(0, 9)}) {
        EXPECT_EQ(http(port, path).status, 403) << path;
    }
    EXPECT_EQ(http(port, "/steps", {}, &step).status, 403);
    for (const std::string& origin :
         std::vector<std::string>{"http://other.example", "null", "http://127.0.0.1", "https://" + own}) {
        EXPECT_EQ(http(port, root + "master", {{"Origin", origin}}).status, 403) << origin;
        EXPECT_EQ(http(port, root + "steps", {{"Origin", origin}}, &step).status, 403) << origin;
    }
    EXPECT_EQ(http(port, root, {{"Host", "other.example:" + std::to_string(port)}}).status, 403);
    EXPECT_THAT(http(port, root + "state").body, HasSubstr(R"("unsaved":false)"));

    EXPECT_EQ(http(port, root + "steps", {{"Origin", "http://" + own}}, &step).status, 200);
    EXPECT_THAT(http(port, root + "state").body, HasSubstr(R"("unsaved":true)"));
    EXPECT_EQ(http(port, root + "job.xsd").status, 404);
    const std::string reads_a_file = "merge=" + folder / "art.pbm" + ",0,0";
    EXPECT_EQ(http(port, root + "steps", {}, &reads_a_file).status, 400);
}

TEST_F(Editor, ListensOnLoopbackAloneAndSharesItsPortWithNobody) {
    start();
    const std::string in_hex =
        codecs::to_hex(codecs::Bytes{static_cast<std::uint8_t>(port >> 8), static_cast<std::uint8_t>(port)});
    const std::string listening = R"(awk '$4 == "0A" && $2 ~ /:)" + in_hex + "$/ {print $2}' /proc/net/tcp*";
    EXPECT_EQ(shell(listening).out, "0100007F:" + in_hex + "\n");
    EXPECT_EQ(
        platen({"logo", "edit", "art", "--library", library.folder(), "--port", std::to_string(port)}).exit,
        3);
}

TEST_F(Editor, DoesNotSaveOverSomeoneElsesChangeUnasked) {
    engine::EditSession mine(library, "art");
    mine.apply(std::vector<std::string>{"fill=0,5,9,9,black"});
    library.edit("art", [](engine::Logo& logo) { logo.pels.invert(); });
    EXPECT_FALSE(mine.save(engine::EditSession::IfChanged::refuse));
    EXPECT_FALSE(library.master("art").pels.get(0, 0));
    EXPECT_TRUE(mine.save(engine::EditSession::IfChanged::overwrite));
    EXPECT_EQ(library.master("art").pels, mine.logo().pels);
}

TEST_F(Editor, ShowsTheThinnedVersionOverTheMasterInTwoColours) {
    engine::EditSession session(library, "art");
    session.apply(std::vector<std::string>{"fill=10,10,30,25,black"});
    const codecs::Pixmap changes = session.changes("delphax");
    const auto color = [&](int x, int y) { return codecs::to_hex(changes.row(y).subspan(3 * x, 3)); };
    EXPECT_EQ(color(20, 17), "141E46");
    EXPECT_EQ(color(20, 10), "FF8C00");
    EXPECT_EQ(color(20, 6), "FFFFFF");
    session.undo();
    EXPECT_EQ(session.logo().pels, artwork());
    session.redo();
    EXPECT_TRUE(session.logo().pels.get(20, 17));
}

}  // namespace
}  // namespace platen::test
