#include "engine/fonts/mapping/font_names.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string>

#include "codecs/base/ascii.hpp"

namespace platen::engine {
namespace {

constexpr double mono_advance = 0.6;
constexpr double points_per_pel = 72.0 / 240;

bool one_of(char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
}

std::optional<int> two_digits(std::string_view text) {
    constexpr std::string_view digits = "0123456789";
    if (text.size() < 2 || !one_of(text[0], digits) || !one_of(text[1], digits)) return std::nullopt;
    return (text[0] - '0') * 10 + (text[1] - '0');
}

// 4 to 9 are themselves, 0 is 10, A is 11 and so on to Z, 36.
double size_in_name(std::string_view body) {
    if (body.size() < 5) return 0;
    const std::size_t place = std::string_view("4567890ABCDEFGHIJKLMNOPQRSTUVWXYZ").find(body[4]);
    return place == std::string_view::npos ? 0 : static_cast<double>(place + 4);
}

// Family, style (2 roman, 3 italic, 4 bold, 5 both), two characters for the script, size: H200B0.
std::optional<FontGuess> core_font(std::string_view body) {
    if (body.size() < 4 || !one_of(body[0], "456789BHN") || !one_of(body[1], "2345")) return std::nullopt;
    if (!one_of(body[2], "0123456789")) return std::nullopt;
    const Family family = body[0] == 'H'          ? Family::sans
                          : one_of(body[0], "N8") ? Family::serif
                                                  : Family::mono;
    return FontGuess{{family, body[1] >= '4' || body[0] == '8', one_of(body[1], "35")}, size_in_name(body)};
}

// Sonoran Sans Serif (A) and Serif (T), then slope, weight and width classes, size: A075B0.
std::optional<FontGuess> sonoran_font(std::string_view body) {
    if (body.size() != 6 || !one_of(body[0], "AT") || !one_of(body[1], "01") || !two_digits(body.substr(2))) {
        return std::nullopt;
    }
    const Family family = body[0] == 'T' ? Family::serif : body[3] < '5' ? Family::narrow : Family::sans;
    return FontGuess{{family, body[2] >= '6', body[1] == '1'}, size_in_name(body)};
}

// Two letters and characters to the inch, in whole pels at 240: GT12, D0GB10, S0CI10.
std::optional<FontGuess> pitch_font(std::string_view body) {
    if (body.size() == 6 && one_of(body[0], "DSL") && body[1] == '0') body.remove_prefix(2);
    const auto pitch = body.size() == 4 ? two_digits(body.substr(2)) : std::nullopt;
    if (!pitch || *pitch < 5 || *pitch > 30 || body[0] < 'A' || body[1] < 'A') return std::nullopt;
    const double increment = std::round(240.0 / *pitch) * points_per_pel;
    return FontGuess{{Family::mono, body[1] == 'B', body[1] == 'I'}, increment / mono_advance};
}

// A letter for the style, the box in pels at 240, a letter for the language: M40F.
std::optional<FontGuess> ideographic_font(std::string_view body) {
    const auto pels = body.size() == 4 && body[0] >= 'A' ? two_digits(body.substr(1)) : std::nullopt;
    if (!pels || *pels < 16 || !one_of(body[3], "FKTP")) return std::nullopt;
    const std::uint16_t page = body[3] == 'F' ? 300 : body[3] == 'K' ? 834 : body[3] == 'T' ? 835 : 837;
    return FontGuess{{Family::sans}, *pels * points_per_pel, page};
}

}  // namespace

std::optional<FontGuess> guess_from_resource_name(std::string_view name) {
    if (name.size() < 6 || !one_of(name[0], "CX")) return std::nullopt;
    for (const auto read : {core_font, sonoran_font, pitch_font, ideographic_font}) {
        if (auto guess = read(name.substr(2))) {
            if (name[1] == 'Z') guess->size = 0;  // an outline font
            return guess;
        }
    }
    return std::nullopt;
}

std::optional<Typeface> guess_from_typeface_id(std::uint16_t id) {
    constexpr int courier = 416;
    constexpr int helvetica = 2304;
    constexpr int times = 2308;
    const auto styled = [](Family family, int style) { return Typeface{family, style % 2 == 1, style >= 2}; };
    if (id >= courier && id <= courier + 12 && id % 4 == 0) return styled(Family::mono, (id - courier) / 4);
    if (id >= helvetica && id < times) return styled(Family::sans, id - helvetica);
    if (id >= times && id < times + 4) return styled(Family::serif, id - times);
    // The ids of fixed pitch (MO:DCA, triplet X'1F').
    if (id != 0 && id < 750) return Typeface{Family::mono};
    return std::nullopt;
}

Typeface guess_from_full_name(std::string_view name) {
    const std::string lower = codecs::lower_case(name);
    const auto has = [&lower](std::initializer_list<std::string_view> words) {
        return std::any_of(words.begin(), words.end(),
                           [&](auto word) { return lower.find(word) != lower.npos; });
    };
    Family family = Family::sans;
    if (has({"courier", "consol", "typewriter", "letter gothic", "gothic text", "prestige", "ocr"}) ||
        (has({"mono"}) && !has({"monotype"}))) {
        family = Family::mono;
    } else if (has({"narrow", "cond"})) {
        family = Family::narrow;
    } else if (!has({"sans", "gothic"}) &&
               has({"times", "serif", "georgia", "garamond", "cambria", "palatino", "antiqua", "bookman",
                    "century", "minion", "mincho", "ming"})) {
        family = Family::serif;
    }
    return {family, has({"bold", "black", "heavy", "demi"}), has({"italic", "oblique"})};
}

}  // namespace platen::engine
