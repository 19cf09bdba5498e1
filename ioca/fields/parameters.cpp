#include "ioca/fields/parameters.hpp"

#include <fmt/format.h>

#include "ioca/color/ink.hpp"
#include "ioca/fields/codes.hpp"

namespace platen::ioca {
namespace {

std::string color_model_name(ColorFormat format) {
    switch (format) {
        case ColorFormat::rgb: return "RGB";
        case ColorFormat::ycrcb: return "YCrCb";
        case ColorFormat::cmyk: return "CMYK";
        case ColorFormat::ycbcr: return "YCbCr";
    }
    return is_ncolor(format) ? "nColor" : "";
}

std::string color_space_name(ColorSpace space) {
    switch (space) {
        case ColorSpace::rgb: return "RGB";
        case ColorSpace::cmyk: return "CMYK";
        case ColorSpace::highlight: return "highlight";
        case ColorSpace::cielab: return "CIELAB";
        case ColorSpace::oca: return "standard OCA";
    }
    return {};
}

std::string meaning_of(Shown shown, std::uint64_t value) {
    const auto byte = static_cast<std::uint8_t>(value);
    const auto word = static_cast<std::uint16_t>(value);
    const auto one_of = [&](std::initializer_list<const char*> names) {
        return value < names.size() ? names.begin()[value] : "";
    };
    switch (shown) {
        case Shown::unit_base: return one_of({"10 inches", "10 centimetres", "logical"});
        case Shown::bit_order: return one_of({"left to right", "right to left"});
        case Shown::compression: return name_of(Compression{byte});
        case Shown::recording: return name_of(Recording{byte});
        case Shown::color_model: return color_model_name(ColorFormat{byte});
        case Shown::color_space: return color_space_name(ColorSpace{byte});
        case Shown::named_color: return is_named_color(word) ? to_string(Ink::named(word)) : "";
        case Shown::function_set: return function_set_numbered(byte) ? name_of(FunctionSet{byte}) : "";
        case Shown::number:
        case Shown::hex: break;
    }
    return {};
}

std::string digits_of(const Parameter& parameter, std::uint64_t value) {
    return parameter.shown == Shown::number ? std::to_string(value)
                                            : fmt::format("X'{:0{}X}'", value, 2 * parameter.size);
}

}  // namespace

std::uint64_t Parameter::in(codecs::ByteView data, std::uint64_t absent) const {
    if (!lies_in(data)) return absent;
    std::uint64_t value = 0;
    for (const std::uint8_t byte : data.subspan(offset, size)) value = value << 8 | byte;
    return value;
}

std::string Parameter::show(std::uint64_t value) const {
    const std::string meaning = meaning_of(shown, value);
    return digits_of(*this, value) + (meaning.empty() ? "" : " (" + meaning + ")");
}

std::string Parameter::show(const Values& set) const {
    std::string text;
    for (const Range& range : set.ranges()) {
        if (!text.empty()) text += &range == &set.ranges().back() ? " or " : ", ";
        text += digits_of(*this, range.low);
        if (range.high != range.low) text += " to " + digits_of(*this, range.high);
    }
    return text;
}

}  // namespace platen::ioca
