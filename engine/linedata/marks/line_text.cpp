#include "engine/linedata/marks/line_text.hpp"

#include <algorithm>

#include "engine/fonts/codepages/code_page.hpp"
#include "engine/fonts/mapping/font_mapping.hpp"

namespace platen::engine::linedata {
namespace {

bool continues_character(std::uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

bool is_made_for_utf8(const DataMap& map) {
    if (map.encoding != DataEncoding::unstated) return map.encoding == DataEncoding::utf8;
    return std::ranges::any_of(map.environment, [](const Field& field) {
        if (field.id != FieldId::MDR && field.id != FieldId::MCF) return false;
        return std::ranges::any_of(read_font_mapping(field).fonts, [](const FontReference& font) {
            return font.request.data_scheme == EncodingScheme::utf8;
        });
    });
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
    if (length == Descriptor::rest_of_data) length = data.size();
    if (start == 0 && length >= data.size()) return {data};
    if (form.shift_mode == ShiftMode::sosi4) return pick_without_shifts(data, start, length);

    std::size_t first = std::min(start, data.size());
    std::size_t end = std::min(start + length, data.size());
    if (form.family == RecordForm::Family::utf8 &&
        std::ranges::any_of(data.first(end), [](std::uint8_t byte) { return byte >= 0x80; })) {
        const bool counts_bytes = is_made_for_utf8(map);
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
