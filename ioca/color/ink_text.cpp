// Inks as users write them.
#include <fmt/format.h>

#include <charconv>
#include <vector>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "ioca/color/components.hpp"
#include "ioca/color/ink.hpp"
#include "ioca/color/named_colors.hpp"

namespace platen::ioca {
namespace {

// The text of one ink: a word, and the numbers after its colon.
class InkText {
public:
    explicit InkText(std::string_view text) : text_(text) {
        const std::size_t colon = text.find(':');
        word_ = codecs::name_key(text.substr(0, colon));
        for (std::size_t at = colon; at != std::string_view::npos;) {
            const std::size_t comma = text.find(',', at + 1);
            numbers_.push_back(number_in(text.substr(at + 1, comma - at - 1)));
            at = comma;
        }
    }

    [[nodiscard]] bool is(std::string_view word) const {
        return !word.empty() && word_ == codecs::name_key(word);
    }
    [[nodiscard]] std::size_t count() const { return numbers_.size(); }

    void require(std::size_t least, std::size_t most, std::string_view form) const {
        if (count() < least || count() > most) refuse(fmt::format("write {}", form));
    }

    // A number from `low` to `high`, scaled and rounded; a negative one becomes a byte in two's complement.
    [[nodiscard]] std::uint16_t coded(std::size_t index, double low, double high, double scale = 1) const {
        const double number = numbers_[index];
        if (!(number >= low && number <= high)) {
            refuse(fmt::format("number {} must be from {} to {}", index + 1, low, high));
        }
        const long value = std::lround(number * scale + 1e-9);
        return static_cast<std::uint16_t>(value < 0 ? value + 256 : value);
    }

    [[noreturn]] void refuse(const std::string& reason) const {
        throw codecs::Error(codecs::ErrorKind::usage, fmt::format("\"{}\" is not an ink: {}", text_, reason));
    }

private:
    [[nodiscard]] double number_in(std::string_view digits) const {
        while (digits.starts_with(' ') || digits.starts_with('+')) digits.remove_prefix(1);
        while (digits.ends_with(' ')) digits.remove_suffix(1);
        double number = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
        if (error != std::errc{} || end != digits.data() + digits.size()) {
            refuse(fmt::format("\"{}\" is not a number", digits));
        }
        return number;
    }

    std::string_view text_;
    std::string word_;
    std::vector<double> numbers_;
};

Ink parse_highlight(const InkText& text) {
    text.require(1, 3, "highlight:N[,COVERAGE[,SHADING]]");
    Ink ink{ColorSpace::highlight, {16, 0, 0, 0}, {text.coded(0, 0, 0xFFFF), 0, 0, 0}};
    for (std::size_t i = 1; i < text.count(); ++i) {
        ink.bits[i] = 8;
        ink.values[i] = text.coded(i, 0, 100);
    }
    return ink;
}

// The shortest decimal that codes to the same byte.
std::string percent_text(const Ink& ink, int component) {
    const double percent = 100 * share_of(ink, component);
    const bool whole = std::lround(std::round(percent) * 2.55 + 1e-9) == level_of(ink, component);
    return whole ? fmt::format("{:.0f}", percent) : fmt::format("{:.1f}", percent);
}

}  // namespace

Ink parse_ink(std::string_view text) {
    const InkText ink(text);
    const auto percent = [&](std::size_t index) { return ink.coded(index, 0, 100, 2.55); };
    if (ink.is("rgb")) {
        ink.require(3, 3, "rgb:R,G,B");
        return {ColorSpace::rgb,
                {8, 8, 8, 0},
                {ink.coded(0, 0, 255), ink.coded(1, 0, 255), ink.coded(2, 0, 255), 0}};
    }
    if (ink.is("cmyk")) {
        ink.require(4, 4, "cmyk:C,M,Y,K");
        return {ColorSpace::cmyk, {8, 8, 8, 8}, {percent(0), percent(1), percent(2), percent(3)}};
    }
    if (ink.is("lab")) {
        ink.require(3, 3, "lab:L,A,B");
        return {ColorSpace::cielab,
                {8, 8, 8, 0},
                {percent(0), ink.coded(1, -128, 127), ink.coded(2, -128, 127), 0}};
    }
    if (ink.is("highlight")) return parse_highlight(ink);
    std::string names;
    for (const NamedColor& color : named_colors) {
        if (ink.count() == 0 && (ink.is(color.name) || ink.is(color.other_name)))
            return Ink::named(color.value);
        names += fmt::format(" {}", color.name);
    }
    ink.refuse("write rgb:R,G,B, cmyk:C,M,Y,K, lab:L,A,B, highlight:N[,COVERAGE] or one of" + names);
}

std::string to_string(const Ink& ink) {
    switch (ink.space) {
        case ColorSpace::rgb:
            return fmt::format("rgb:{},{},{}", level_of(ink, 0), level_of(ink, 1), level_of(ink, 2));
        case ColorSpace::cmyk:
            return fmt::format("cmyk:{},{},{},{}", percent_text(ink, 0), percent_text(ink, 1),
                               percent_text(ink, 2), percent_text(ink, 3));
        case ColorSpace::cielab:
            return fmt::format("lab:{},{},{}", percent_text(ink, 0), std::lround(chroma_of(ink, 1)),
                               std::lround(chroma_of(ink, 2)));
        case ColorSpace::highlight: {
            std::string text = fmt::format("highlight:{}", ink.values[0]);
            if (ink.bits[1] + ink.bits[2] != 0)
                text += fmt::format(",{}", ink.bits[1] != 0 ? ink.values[1] : 100);
            if (ink.bits[2] != 0) text += fmt::format(",{}", ink.values[2]);
            return text;
        }
        case ColorSpace::oca: break;
    }
    const NamedColor* color = find_named_color(ink.values[0]);
    return color != nullptr ? std::string(color->name) : fmt::format("X'{:04X}'", ink.values[0]);
}

}  // namespace platen::ioca
