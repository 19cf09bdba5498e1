#include "tests/engine/web/editor/browser.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <httplib.h>
#include <spawn.h>
#include <sys/wait.h>

#include <nlohmann/json.hpp>

#include "tests/support/process.hpp"

namespace platen::test {
namespace {

constexpr int patience_seconds = 120;

}  // namespace

Companion::Companion(std::vector<std::string> words) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::runtime_error("no pipe");
    output_ = ends[0];
    std::vector<char*> arguments(words.size() + 1);
    std::transform(words.begin(), words.end(), arguments.begin(),
                   [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int failure = posix_spawnp(&id_, arguments[0], &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (failure != 0) throw std::runtime_error("cannot start " + words[0]);
}

Companion::~Companion() {
    if (id_ > 0) {
        kill(-id_, SIGKILL);
        wait();
    }
    close(output_);
}

std::string Companion::line_from(const std::string& marker) const {
    std::string line;
    for (char c = 0; read(output_, &c, 1) == 1;) {
        if (c != '\n') {
            line += c;
        } else if (const std::size_t at = line.find(marker); at != std::string::npos) {
            return line.substr(at);
        }
    }
    throw std::runtime_error("the program ended without printing " + marker);
}

int Companion::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

Reply http(int port, const std::string& path, const std::vector<std::pair<std::string, std::string>>& headers,
           const std::string* body) {
    std::signal(SIGPIPE, SIG_IGN);  // a server may refuse a request before its body is sent
    httplib::Client client("127.0.0.1", port);
    client.set_read_timeout(patience_seconds);
    const httplib::Headers all(headers.begin(), headers.end());
    const auto result =
        body != nullptr ? client.Post(path, all, *body, "application/json") : client.Get(path, all);
    return result ? Reply{result->status, result->body} : Reply{};
}

bool Browser::is_installed() {
    return shell("command -v chromium && command -v chromedriver").exit == 0;
}

Browser::Browser() : driver_({"chromedriver", "--port=0"}) {
    const std::string marker = "successfully on port ";
    port_ = std::stoi(driver_.line_from(marker).substr(marker.size()));
    std::vector<std::string> flags{"--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--disable-dev-shm-usage",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--no-proxy-server",
                                   "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                                   "--window-size=1280,900",
                                   "--user-data-dir=" + profile_.folder()};
    if (geteuid() == 0) flags.emplace_back("--no-sandbox");  // it does not start as root otherwise
    nlohmann::json wishes;
    wishes["capabilities"]["alwaysMatch"]["goog:chromeOptions"]["args"] = flags;
    session_ = "/" + nlohmann::json::parse(call("", wishes.dump())).at("sessionId").get<std::string>();
}

Browser::~Browser() {
    httplib::Client("127.0.0.1", port_).Delete("/session" + session_);
}

std::string Browser::call(const std::string& path, const std::string& json) {
    const Reply reply = http(port_, "/session" + session_ + path, {}, json.empty() ? nullptr : &json);
    if (reply.status != 200) throw std::runtime_error("ChromeDriver failed " + path + ": " + reply.body);
    const nlohmann::json value = nlohmann::json::parse(reply.body).at("value");
    return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string Browser::find(const std::string& selector) {
    const std::string found =
        call("/element", fmt::format(R"({{"using": "css selector", "value": "{}"}})", selector));
    return nlohmann::json::parse(found).front();
}

void Browser::open(const std::string& address) {
    call("/url", fmt::format(R"({{"url": "{}"}})", address));
}

void Browser::click(const std::string& selector) {
    call("/element/" + find(selector) + "/click", "{}");
}

void Browser::drag(const std::string& selector, int x0, int y0, int x1, int y1) {
    // The key is the one that the WebDriver standard gives to element references.
    const std::string origin =
        fmt::format(R"({{"element-6066-11e4-a52e-4f735466cecf": "{}"}})", find(selector));
    call("/actions", fmt::format(R"({{"actions": [{{"type": "pointer", "id": "mouse", "actions": [
        {{"type": "pointerMove", "origin": {0}, "x": {1}, "y": {2}}}, {{"type": "pointerDown", "button": 0}},
        {{"type": "pointerMove", "origin": {0}, "x": {3}, "y": {4}}}, {{"type": "pointerUp", "button": 0}}]}}]}})",
                                 origin, x0, y0, x1, y1));
}

std::string Browser::text(const std::string& selector) {
    return call("/element/" + find(selector) + "/text", "");
}

void Browser::wait_for_text(const std::string& selector, const std::string& wanted) {
    for (int tries = 20 * patience_seconds; !text(selector).starts_with(wanted); --tries) {
        if (tries == 0)
            throw std::runtime_error(
                fmt::format("{} never said {}; alert: {}", selector, wanted, text("#alert")));
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
}

}  // namespace platen::test
