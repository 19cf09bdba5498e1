// The value of an ACIF parameter: words, strings, KEY=value and lists in brackets, between commas.
#pragma once

#include <initializer_list>

#include "engine/linedata/acif/statements.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

/// Its functions throw Error (usage) if it is not what they ask for. `what` is for the message: "a column".
struct Item {
    enum class Kind : std::uint8_t { word, text, hex, list };

    ParameterPlace place;
    std::string key;  ///< in upper case; empty if there is none
    Kind kind = Kind::word;
    std::string text;  ///< without quotes; for Kind::hex, the bytes
    std::vector<Item> items;

    [[nodiscard]] bool is_string() const { return kind == Kind::text || kind == Kind::hex; }
    /// Whether it is this word, in any letter case.
    [[nodiscard]] bool is(std::string_view word) const;
    /// Which of the words it is.
    [[nodiscard]] std::size_t choice(std::initializer_list<std::string_view> words) const;
    [[nodiscard]] bool is_yes() const { return choice({"YES", "NO", "Y", "N"}) % 2 == 0; }
    [[nodiscard]] int number(std::string_view what, int least, int most) const;
    /// The n of a word such as FIELDn.
    [[nodiscard]] int numbered(std::string_view stem, int most) const;
    [[noreturn]] void refuse(std::string_view what) const;
};

/// A statement's items, for taking one by one.
class Items {
public:
    /// Throws Error (usage).
    explicit Items(const Statement& statement);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const ParameterPlace& place() const { return place_; }
    /// Whether an item is left that has no key and is not in brackets.
    [[nodiscard]] bool has_next() const { return next_ < plain_.size(); }
    /// Throws Error (usage) if there is none.
    [[nodiscard]] const Item& next(std::string_view what);
    /// Takes the sub-parameter KEY=value, wherever it stands.
    [[nodiscard]] std::optional<Item> option(std::string_view key);
    /// Takes a sub-parameter without a key, if it is one of the words.
    [[nodiscard]] std::optional<Item> bare_option(std::initializer_list<std::string_view> words);
    /// Reports the sub-parameters that were not taken. Throws Error (usage) if any other item is left.
    void finish(Findings& findings);

private:
    void add_options(std::vector<Item> list);

    std::string name_;
    ParameterPlace place_;
    std::vector<Item> plain_;
    std::size_t next_ = 0;
    std::vector<Item> options_;
};

/// Only a to z change.
[[nodiscard]] std::string in_capitals(std::string_view text);
/// The n of a name such as FIELDn; nothing for any other name.
[[nodiscard]] std::optional<int> number_after(std::string_view stem, std::string_view name);
/// Reports a parameter that is not carried out.
void report_unsupported(const ParameterPlace& place, std::string_view what, std::string_view action,
                        Findings& findings);

}  // namespace platen::engine::linedata
