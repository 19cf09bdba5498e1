#include "engine/fonts/foca/cmap.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <string_view>
#include <vector>

namespace platen::engine {
namespace {

// The next word or <hexadecimal string>, without its closing bracket; empty at the end.
std::string_view take_cmap_token(std::string_view& text) {
    const auto skip_to = [&text](std::size_t at) { text.remove_prefix(std::min(at, text.size())); };
    while (true) {
        skip_to(text.find_first_not_of(" \t\r\n>"));
        if (!text.starts_with('%')) break;
        skip_to(text.find_first_of("\r\n"));
    }
    const std::string_view token = text.substr(0, text.find_first_of(" \t\r\n<>%", 1));
    text.remove_prefix(token.size());
    return token;
}

std::optional<std::uint32_t> cmap_number(std::string_view token) {
    const bool hexadecimal = token.starts_with('<');
    if (hexadecimal) token.remove_prefix(1);
    std::uint32_t value = 0;
    const auto result =
        std::from_chars(token.data(), token.data() + token.size(), value, hexadecimal ? 16 : 10);
    return result.ec == std::errc{} ? std::optional(value) : std::nullopt;
}

}  // namespace

void Cmap::read(codecs::ByteView file) {
    std::string_view text = codecs::as_text(file);
    std::size_t wanted = 0;  // numbers in each entry of the block being read
    std::vector<std::uint32_t> entry;
    for (auto token = take_cmap_token(text); !token.empty(); token = take_cmap_token(text)) {
        const auto number = cmap_number(token);
        if (!number) {
            wanted = token == "begincidrange" ? 3 : token == "begincidchar" ? 2 : 0;
            entry.clear();
        } else if (wanted != 0) {
            entry.push_back(*number);
            if (entry.size() < wanted) continue;
            add(entry.front(), {entry[wanted - 2], entry.back()});
            entry.clear();
        }
    }
}

std::optional<std::uint32_t> Cmap::find(std::uint32_t code) const {
    const auto after = ranges_.upper_bound(code);
    if (after == ranges_.begin()) return std::nullopt;
    const auto& [first, range] = *std::prev(after);
    return code <= range.last ? std::optional(range.cid + (code - first)) : std::nullopt;
}

void Cmap::add(std::uint32_t first, const Range& range) {
    if (range.last < first) return;
    split_at(first);
    if (range.last != std::numeric_limits<std::uint32_t>::max()) split_at(range.last + 1);
    ranges_.erase(ranges_.lower_bound(first), ranges_.upper_bound(range.last));
    ranges_.emplace(first, range);
}

void Cmap::split_at(std::uint32_t code) {
    const auto after = ranges_.lower_bound(code);
    if (after == ranges_.begin()) return;
    auto& [first, range] = *std::prev(after);
    if (range.last < code) return;
    ranges_.emplace(code, Range{range.last, range.cid + (code - first)});
    range.last = code - 1;
}

}  // namespace platen::engine
