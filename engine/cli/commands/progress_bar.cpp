#include "engine/cli/commands/progress_bar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "engine/report/report.hpp"

namespace platen::engine {
namespace {

constexpr std::string_view erase_line = "\r\x1B[K";

}  // namespace

ProgressBar::~ProgressBar() {
    if (!console_.err_is_terminal) return;
    if (pages_ == 0) {
        console_.err << erase_line;
        return;
    }
    show();
    console_.err << '\n';
}

void ProgressBar::advance(std::uint64_t pages, std::uint64_t bytes) {
    if (!console_.err_is_terminal) return;
    const std::scoped_lock lock(mutex_);
    pages_ += pages;
    bytes_ += bytes;
    if (Clock::now() - shown_ > std::chrono::milliseconds(100)) show();
}

void ProgressBar::say(std::string_view lines) {
    if (lines.empty()) return;
    const std::scoped_lock lock(mutex_);
    console_.err << (console_.err_is_terminal ? erase_line : "") << lines;
}

void ProgressBar::show() {
    constexpr int width = 30;
    shown_ = Clock::now();
    std::string bar;
    if (total_bytes_ != 0) {
        const double share = std::min(1.0, static_cast<double>(bytes_) / static_cast<double>(total_bytes_));
        bar = fmt::format("[{:<{}}] {:3.0f}%  ", std::string(static_cast<std::size_t>(share * width), '#'),
                          width, share * 100);
    }
    const double seconds = std::max(std::chrono::duration<double>(shown_ - started_).count(), 1e-6);
    console_.err << fmt::format("{}{}{}, {:.0f} pages/s", erase_line, bar, counted(pages_, "page"),
                                static_cast<double>(pages_) / seconds)
                 << std::flush;
}

}  // namespace platen::engine
