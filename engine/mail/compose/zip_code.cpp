#include "engine/mail/compose/zip_code.hpp"

#include <algorithm>

namespace platen::engine {
namespace {

constexpr std::size_t zip_digits = 5;
constexpr std::size_t plus_four_digits = 4;
constexpr std::u16string_view address_blanks = u" \n,\u00A0";

std::u16string_view take_last_word(std::u16string_view& text) {
    text = text.substr(0, text.find_last_not_of(address_blanks) + 1);
    const std::u16string_view word = text.substr(text.find_last_of(address_blanks) + 1);
    text.remove_suffix(word.size());
    return word;
}

bool is_among(std::u16string_view word, std::initializer_list<std::u16string_view> capitals) {
    std::u16string upper;
    for (const char16_t unit : word) {
        if (unit != u'.')
            upper += unit >= u'a' && unit <= u'z' ? static_cast<char16_t>(unit - u'a' + u'A') : unit;
    }
    return std::find(capitals.begin(), capitals.end(), upper) != capitals.end();
}

bool is_number(std::u16string_view word) {
    return !word.empty() &&
           std::all_of(word.begin(), word.end(), [](char16_t u) { return u >= u'0' && u <= u'9'; });
}

std::uint32_t number_in(std::u16string_view digits) {
    std::uint32_t number = 0;
    for (const char16_t digit : digits) number = number * 10 + (digit - u'0');
    return number;
}

}  // namespace

std::optional<ZipCode> find_zip_code(std::u16string_view address) {
    std::u16string_view code = take_last_word(address);
    while (!is_number(code) && is_among(code, {u"US", u"USA", u"UNITED", u"STATES", u"OF", u"AMERICA"})) {
        code = take_last_word(address);
    }
    std::u16string_view plus_four;
    if (const std::size_t dash = code.find_first_of(u"-\u2013"); dash != std::u16string_view::npos) {
        plus_four = code.substr(dash + 1);
        code = code.substr(0, dash);
        if (plus_four.size() != plus_four_digits || !is_number(plus_four)) return std::nullopt;
    } else if (code.size() > zip_digits + 1 && is_number(code)) {
        plus_four = code.substr(code.size() - plus_four_digits);
        code.remove_suffix(plus_four_digits);
    }
    if (!is_number(code) || code.size() > zip_digits || code.size() < 3) return std::nullopt;

    const bool lost_zeros = code.size() < zip_digits;
    if (lost_zeros && !is_among(take_last_word(address), {u"AE", u"CT", u"MA", u"ME", u"NH", u"NJ", u"NY",
                                                          u"PR", u"RI", u"VI", u"VT"})) {
        return std::nullopt;
    }
    return ZipCode{std::u16string(zip_digits - code.size(), u'0').append(code),
                   number_in(code) * 10'000 + number_in(plus_four), lost_zeros};
}

}  // namespace platen::engine
