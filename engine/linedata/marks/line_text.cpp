#include "engine/linedata/marks/line_text.hpp"

#include <algorithm>

#include "engine/fonts/codepages/code_page.hpp"
#include "engine/fonts/mapping/font_mapping.hpp"

namespace platen::engine::linedata {
namespace {

bool continues_character(std::uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

// What the map says, or else the form of Unicode that its fonts take.
DataEncoding made_for(const DataMap& map) {
    if (map.encoding != DataEncoding::unstated) return map.encoding;
    for (const Field& field : map.environment) {
        if (field.id != FieldId::MDR && field.id != FieldId::MCF) continue;
        for (const FontReference& font : read_font_mapping(field).fonts) {
            const FontRequest& request = font.request;
            if (request.data_scheme == EncodingScheme::utf8) return DataEncoding::utf8;
            if (request.data_scheme == EncodingScheme::utf16 ||
                (request.true_type && request.sections.empty()))
                return DataEncoding::utf16;
        }
    }
    return DataEncoding::unstated;
}

// `count` is in bytes of the UTF-16 that `data` was made from.
std::size_t after_utf16_bytes(ByteView data, std::size_t count) {
    constexpr std::uint8_t first_of_four = 0xF0;
    std::size_t at = 0;
    for (std::size_t passed = 0; passed < count && at < data.size();) {
        passed += data[at++] >= first_of_four ? 4 : 2;
        while (at < data.size() && continues_character(data[at])) ++at;
    }
    return at;
}

std::size_t after_characters(ByteView data, std::size_t at, std::size_t count) {
    for (; count != 0 && at < data.size(); --count) {
        // A stray byte is a character by itself.
        const bool leads = data[at++] >= 0xC0;
        while (leads && at < data.size() && continues_character(data[at])) ++at;
    }
    return at;
}

// A character belongs to the field that has its first byte.
std::size_t at_character(ByteView data, std::size_t at) {
    while (at != 0 && at < data.size() && continues_character(data[at])) ++at;
    return std::min(at, data.size());
}

// Line Data Reference, "Processing Line Data with Shift-Out/Shift-In (SOSI) Controls".
LineText pick_without_shifts(ByteView data, std::size_t start, std::size_t length) {
    bool is_out = false;
    bool within_pair = false;
    std::size_t at = 0;
    const auto pass = [&](std::size_t count) {
        for (; count != 0 && at < data.size(); ++at) {
            const Shift shift{data[at]};
            if (!within_pair && (shift == Shift::in || shift == Shift::out)) {
                is_out = shift == Shift::out;
            } else {
                within_pair = is_out && !within_pair;
                --count;
            }
        }
    };
    pass(start);
    const std::size_t first = at;
    const bool starts_out = is_out;
    pass(length);
    return {data.subspan(first, at - first), LineText::Source::record, starts_out};
}

}  // namespace

LineText pick_text(ByteView data, std::size_t start, std::size_t length, const DataMap& map,
                   const RecordForm& form) {
    if (length == Descriptor::rest_of_data) length = 2 * data.size();
    if (start == 0 && length >= 2 * data.size()) return {data};
    if (form.shift_mode == ShiftMode::sosi4) return pick_without_shifts(data, start, length);

    std::size_t first = std::min(start, data.size());
    std::size_t end = std::min(start + length, data.size());
    const bool is_utf8 = form.family == RecordForm::Family::utf8;
    if (is_utf8 && form.utf16 != RecordForm::Utf16::no && made_for(map) == DataEncoding::utf16) {
        first = after_utf16_bytes(data, start);
        end = after_utf16_bytes(data, start + length);
    } else if (is_utf8 &&
               std::ranges::any_of(data.first(end), [](std::uint8_t byte) { return byte >= 0x80; })) {
        const bool counts_bytes = made_for(map) == DataEncoding::utf8;
        first = counts_bytes ? at_character(data, first) : after_characters(data, 0, start);
        end = counts_bytes ? at_character(data, end) : after_characters(data, first, length);
    }
    return {data.subspan(first, end - first)};
}

LineText pick_text(const Descriptor& descriptor, ByteView data, const DataMap& map, const RecordForm& form) {
    if (!descriptor.uses_fixed_text)
        return pick_text(data, descriptor.data_start, descriptor.data_length, map, form);
    return {descriptor.select(map.fixed_text), LineText::Source::fixed_text};
}

}  // namespace platen::engine::linedata
