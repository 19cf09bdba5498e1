// Programs that run beside a test, and headless Chromium driven through ChromeDriver.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "tests/support/places.hpp"

namespace platen::test {

/// A program in a process group of its own, which ends with this object.
class Companion {
public:
    explicit Companion(std::vector<std::string> words);
    ~Companion();
    Companion(const Companion&) = delete;
    Companion& operator=(const Companion&) = delete;

    /// Waits for the line of its standard output that holds `marker`, and gives it from there on.
    [[nodiscard]] std::string line_from(const std::string& marker) const;
    /// Waits for it to end, and gives its exit code.
    int wait();

private:
    pid_t id_ = 0;
    int output_ = -1;
};

struct Reply {
    int status = 0;
    std::string body;
};

/// One request to 127.0.0.1. A body makes it a POST.
Reply http(int port, const std::string& path,
           const std::vector<std::pair<std::string, std::string>>& headers = {},
           const std::string* body = nullptr);

/// Each call throws if the browser fails it.
class Browser {
public:
    [[nodiscard]] static bool is_installed();
    Browser();
    ~Browser();
    Browser(const Browser&) = delete;
    Browser& operator=(const Browser&) = delete;

    void open(const std::string& address);
    void click(const std::string& selector);
    /// Drags with the mouse; the points are pixels from the element's centre.
    void drag(const std::string& selector, int x0, int y0, int x1, int y1);
    [[nodiscard]] std::string text(const std::string& selector);
    void wait_for_text(const std::string& selector, const std::string& wanted);

private:
    std::string find(const std::string& selector);
    std::string call(const std::string& path, const std::string& json);

    Scratch profile_;
    Companion driver_;
    int port_;
    std::string session_;
};

}  // namespace platen::test
