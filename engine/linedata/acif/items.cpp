#include "engine/linedata/acif/items.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "engine/linedata/acif/rules.hpp"

namespace platen::engine::linedata {
namespace {

std::optional<int> whole_number(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    int number = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    return fault == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

class ItemParser {
public:
    explicit ItemParser(const Statement& statement) : statement_(statement) {}

    std::vector<Item> all() {
        std::vector<Item> items = list(0);
        if (peek() != end) {
            here().refuse(
                fmt::format("expected a comma or the end of {}, found \"{}\"; a line holds one parameter",
                            statement_.name, line().substr(at_, line().find_last_not_of(" \t") + 1 - at_)));
        }
        return items;
    }

private:
    static constexpr int end = -1;
    static constexpr int deepest = 4;

    [[nodiscard]] std::string_view line() const { return statement_.parts[part_].text; }
    [[nodiscard]] ParameterPlace here() const {
        ParameterPlace place = statement_.parts[part_].place;
        place.column += characters_in(line().substr(0, at_));
        return place;
    }

    // The next character that is no blank.
    int peek() {
        for (;; ++part_, at_ = 0) {
            if (const std::size_t next = line().find_first_not_of(" \t", at_);
                next != std::string_view::npos) {
                at_ = next;
                return static_cast<unsigned char>(line()[at_]);
            }
            if (part_ + 1 == statement_.parts.size()) return end;
        }
    }
    bool take(char sign) {
        if (peek() != sign) return false;
        ++at_;
        return true;
    }

    std::vector<Item> list(int depth) {
        std::vector<Item> items;
        do {
            Item item = value(depth);
            if (item.kind == Item::Kind::word && take('=')) {
                const Item key = std::exchange(item, value(depth));
                item.key = in_capitals(key.text);
                item.place = key.place;
            }
            items.push_back(std::move(item));
        } while (take(',') || peek() == '(');
        return items;
    }

    Item value(int depth) {
        const int first = peek();
        Item item{here()};
        if (take('(')) {
            if (depth == deepest) item.place.refuse("too many brackets are open");
            item.kind = Item::Kind::list;
            item.items = list(depth + 1);
            if (!take(')')) here().refuse("expected a comma or a closing bracket in " + statement_.name);
        } else if (first == '\'' || first == '"') {
            item.kind = Item::Kind::text;
            item.text = quoted();
        } else if ((first == 'X' || first == 'x') && line().substr(at_ + 1).starts_with('\'')) {
            ++at_;
            item.kind = Item::Kind::hex;
            item.text = bytes_of(quoted(), item.place);
        } else {
            item.text = word();
            while (item.text.ends_with(':') || peek() == ':') item.text += word();
        }
        return item;
    }

    std::string word() {
        const std::size_t stop =
            peek() == end ? at_ : std::min(line().find_first_of(" \t,()='\"", at_), line().size());
        if (stop == at_) here().refuse("a value is missing in " + statement_.name);
        const std::size_t start = std::exchange(at_, stop);
        return std::string(line().substr(start, stop - start));
    }

    std::string quoted() {
        const ParameterPlace start = here();
        const char quote = line()[at_];
        std::string text;
        for (;; text += quote) {
            const std::size_t close = line().find(quote, at_ + 1);
            if (close == std::string_view::npos) start.refuse("the string has no closing quote on its line");
            text += line().substr(at_ + 1, close - at_ - 1);
            at_ = close + 1;
            if (!line().substr(at_).starts_with(quote)) return text;
        }
    }

    static std::string bytes_of(std::string digits, const ParameterPlace& place) {
        std::erase(digits, ' ');
        if (digits.size() % 2 != 0 || digits.find_first_not_of("0123456789ABCDEFabcdef") != std::string::npos)
            place.refuse(fmt::format("expected pairs of hexadecimal digits, found X'{}'", digits));
        std::string bytes;
        for (std::size_t at = 0; at < digits.size(); at += 2)
            bytes += static_cast<char>(std::stoi(digits.substr(at, 2), nullptr, 16));
        return bytes;
    }

    const Statement& statement_;
    std::size_t part_ = 0;
    std::size_t at_ = 0;
};

}  // namespace

bool Item::is(std::string_view word) const {
    return kind == Kind::word && in_capitals(text) == word;
}

std::size_t Item::choice(std::initializer_list<std::string_view> words) const {
    const auto* found = std::ranges::find_if(words, [&](std::string_view word) { return is(word); });
    if (found == words.end()) refuse(fmt::format("one of {}", fmt::join(words, ", ")));
    return found - words.begin();
}

int Item::number(std::string_view what, int least, int most) const {
    const auto number = kind == Kind::word ? whole_number(text) : std::nullopt;
    if (!number || *number < least || *number > most)
        refuse(fmt::format("{} from {} to {}", what, least, most));
    return *number;
}

int Item::numbered(std::string_view stem, int most) const {
    const auto number = kind == Kind::word ? number_after(stem, in_capitals(text)) : std::nullopt;
    if (!number || *number < 1 || *number > most) refuse(fmt::format("{0}1 to {0}{1}", stem, most));
    return *number;
}

void Item::refuse(std::string_view what) const {
    const std::string found = kind == Kind::word   ? text
                              : kind == Kind::text ? "'" + text + "'"
                              : kind == Kind::hex  ? "X'" + codecs::to_hex(codecs::as_bytes(text)) + "'"
                                                   : "a list in brackets";
    place.refuse(fmt::format("expected {}{}, found {}", what, key.empty() ? "" : " for " + key, found));
}

Items::Items(const Statement& statement) : name_(statement.name), place_(statement.place) {
    std::vector<Item> items = ItemParser(statement).all();
    // JCL puts a list of values in brackets, and people carry the habit over.
    if (items.size() == 1 && items[0].kind == Item::Kind::list && items[0].key.empty())
        items = std::vector(std::move(items[0].items));
    for (Item& item : items) {
        if (item.key.empty() && item.kind != Item::Kind::list) {
            plain_.push_back(std::move(item));
        } else {
            add_options({std::move(item)});
        }
    }
}

void Items::add_options(std::vector<Item> list) {
    for (Item& item : list) {
        if (item.key.empty() && item.kind == Item::Kind::list) {
            add_options(std::move(item.items));
        } else {
            options_.push_back(std::move(item));
        }
    }
}

const Item& Items::next(std::string_view what) {
    if (!has_next()) place_.refuse(fmt::format("{} lacks {}", name_, what));
    return plain_[next_++];
}

std::optional<Item> Items::option(std::string_view key) {
    std::optional<Item> last;
    for (const Item& item : options_) {
        if (item.key == key) last = item;
    }
    std::erase_if(options_, [&](const Item& item) { return item.key == key; });
    return last;
}

std::optional<Item> Items::bare_option(std::initializer_list<std::string_view> words) {
    const auto found = std::ranges::find_if(options_, [&](const Item& item) {
        return item.key.empty() &&
               std::ranges::any_of(words, [&](std::string_view word) { return item.is(word); });
    });
    if (found == options_.end()) return std::nullopt;
    Item item = std::move(*found);
    options_.erase(found);
    return item;
}

void Items::finish(Findings& findings) {
    if (has_next()) plain_[next_].refuse("the end of " + name_);
    for (const Item& item : std::exchange(options_, {})) {
        if (item.key.empty() && item.kind != Item::Kind::word) item.refuse("KEY=value");
        report_unsupported(item.place,
                           fmt::format("{} in {}", item.key.empty() ? item.text : item.key, name_), "ignored",
                           findings);
    }
}

std::string in_capitals(std::string_view text) {
    std::string capitals(text);
    for (char& letter : capitals) {
        if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
    }
    return capitals;
}

std::optional<int> number_after(std::string_view stem, std::string_view name) {
    return name.starts_with(stem) ? whole_number(name.substr(stem.size())) : std::nullopt;
}

void report_unsupported(const ParameterPlace& place, std::string_view what, std::string_view action,
                        Findings& findings) {
    findings.add(rules::acif_unsupported, place.of({.message = fmt::format("{} is not supported", what),
                                                    .action = std::string(action)}));
}

}  // namespace platen::engine::linedata
