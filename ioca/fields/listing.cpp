#include "ioca/fields/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ioca/color/ink.hpp"
#include "ioca/fields/scanner.hpp"

namespace platen::ioca {
namespace {

void list_parameters(ListedField& listed, const ParameterList& parameters, ByteView data,
                     const std::string& suffix = {}) {
    for (const Parameter* parameter : parameters) {
        if (parameter == nullptr || !parameter->lies_in(data)) continue;
        listed.values.push_back(
            {std::string(parameter->name) + suffix, parameter->show(parameter->in(data))});
    }
}

void list_tail(ListedField& listed, const SegmentField& field) {
    const auto in_hex = [](ByteView bytes) { return "X'" + codecs::to_hex(bytes) + "'"; };
    if (field.code == Code::image_data || field.code == Code::band_data) {
        listed.values.push_back({"DATA", fmt::format("{} bytes", field.tail().size())});
    } else if (field.code == Code::begin_segment && !field.data.empty()) {
        listed.values.push_back({"NAME", in_hex(field.data)});
    } else if (field.code == Code::tile_color || field.code == Code::extended_color) {
        const auto space = static_cast<std::uint8_t>(field[*field.layout->parameters[0]]);
        const InkReading reading = read_ink(space, field.tail());
        listed.values.push_back({"Color", reading.ink ? to_string(*reading.ink) : in_hex(field.tail())});
    } else if (field.code == Code::color_names) {
        int number = 0;
        for (const std::string& name : color_names_in(field).value_or(std::vector<std::string>{})) {
            listed.values.push_back({fmt::format("CLRNAME{}", ++number), name});
        }
    }
    for (std::size_t i = 0; i < field.groups(); ++i) {
        list_parameters(listed, field.layout->group, field.group(i), std::to_string(i + 1));
    }
}

ListedField list_field(const SegmentField& field) {
    ListedField listed{field.position, field.end() - field.position};
    if (field.flaw != Flaw::junk && field.code != Code::descriptor) {
        listed.code = fmt::format("{:02X}", static_cast<int>(field.code));
    }
    if (field.layout == nullptr) {
        listed.title = field.flaw == Flaw::junk ? "Stray bytes" : "Unknown field";
        return listed;
    }
    listed.title = field.layout->title;
    if (field.length != field.data.size()) listed.values.push_back({"LENGTH", std::to_string(field.length)});
    list_parameters(listed, field.parameters(), field.data);
    list_tail(listed, field);
    return listed;
}

std::vector<ListedField> list_fields(FieldScanner scanner) {
    constexpr int deepest = 4;  // a mask, in a tile, in a content, in a segment
    std::vector<ListedField> fields;
    int depth = 0;
    while (const auto field = scanner.next()) {
        const auto is_one_of = [&](std::initializer_list<Code> codes) {
            return field->layout != nullptr &&
                   std::find(codes.begin(), codes.end(), field->code) != codes.end();
        };
        if (is_one_of({Code::end_segment, Code::end_content, Code::end_tile, Code::end_mask})) {
            depth = std::max(depth - 1, 0);
        }
        fields.push_back(list_field(*field));
        fields.back().depth = depth;
        if (is_one_of({Code::begin_segment, Code::begin_content, Code::begin_tile, Code::begin_mask})) {
            depth = std::min(depth + 1, deepest);
        }
    }
    return fields;
}

}  // namespace

std::vector<ListedField> list_segment(ByteView segment) {
    return list_fields(FieldScanner(segment));
}

std::vector<ListedField> list_descriptor(ByteView descriptor) {
    return list_fields(FieldScanner(descriptor, Carrier::descriptor));
}

bool looks_like_segment(ByteView bytes) {
    // A segment that has lost its Begin Segment, or garbled what follows it, should still reach the
    // validator.
    if (bytes.size() < 2) return false;
    return (Code{bytes[0]} == Code::begin_segment && bytes[1] <= 8) ||
           (Code{bytes[0]} == Code::begin_content && bytes[1] == 1);
}

}  // namespace platen::ioca
