#include "engine/objects/barcode/functions.hpp"

#include <fmt/format.h>

#include "engine/objects/barcode/data.hpp"

namespace platen::engine::bcoca {

std::string ControlFlags::text_of(ByteView data) const {
    return ebcdic ? from_ebcdic(data) : std::string(codecs::as_text(data));
}

std::vector<Stretch> ControlFlags::message_of(std::string text) const {
    if (escapes) return split_at_escapes(text);
    return {Stretch{std::move(text)}};
}

void ControlFlags::require_room_to_grow() const {
    if (size_is_binding)
        throw Refusal(rules::bcoca_data, "the data does not fit a symbol of the size asked for");
}

std::string recoded(ByteView data, Ccsid from, Ccsid to) {
    const std::optional<std::string> unicode = decode_string(data, from);
    const std::optional<Bytes> result = unicode ? encode_string(*unicode, to) : std::nullopt;
    if (!result) {
        throw Refusal(rules::bcoca_data, fmt::format("the data cannot be converted from code page {} to {}",
                                                     static_cast<int>(from), static_cast<int>(to)));
    }
    return std::string(codecs::as_text(*result));
}

void apply_fnc1_flags(std::uint8_t flags, Encoding& encoding) {
    constexpr std::uint8_t gs1 = 0x80;
    constexpr std::uint8_t industry = 0x40;
    if ((flags & industry) != 0)
        throw Refusal(rules::bcoca_function, "Platen cannot encode an industry FNC1");
    if ((flags & gs1) == 0) return;
    encoding.gs1 = true;
    for (Stretch& stretch : encoding.message) stretch.data = bracketed(stretch.data, group_separator);
}

void set_structured_append(int index, int count, int most, Encoding& encoding) {
    if (index == 0 && count == 0) return;
    encoding.append_count = parameter("the number of appended symbols", count, 2, most);
    encoding.append_index = parameter("the sequence indicator", index, 1, count);
}

int parameter(std::string_view name, int value, int least, int most) {
    if (value >= least && value <= most) return value;
    throw Refusal(rules::bcoca_function, fmt::format("{} is {}, not {} to {}", name, value, least, most));
}

}  // namespace platen::engine::bcoca
