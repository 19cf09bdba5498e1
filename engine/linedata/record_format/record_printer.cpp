#include "engine/linedata/record_format/record_printer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/linedata/record_format/rules.hpp"

namespace platen::engine::linedata {
namespace {

const RecordDescriptor* field_after(const RecordDescriptor& descriptor, const DataMap& map) {
    return descriptor.next_field ? &map.records[*descriptor.next_field] : nullptr;
}

}  // namespace

int baseline_of(const Descriptor& descriptor, const Spot& reference, const DataMap& map) {
    if (descriptor.sets_baseline && !descriptor.baseline_is_relative) return descriptor.baseline;
    return as_coordinate(turned(reference, descriptor.degrees, map).position.baseline +
                         (descriptor.sets_baseline ? descriptor.baseline : 0));
}

RecordDepth depth_of(const RecordDescriptor& record, const DataMap& map) {
    RecordDepth depth;
    int offset = 0;
    for (const auto* field = field_after(record, map); field != nullptr; field = field_after(*field, map)) {
        if (field->degrees != record.degrees || (field->sets_baseline && !field->baseline_is_relative)) break;
        if (field->sets_baseline) offset = as_coordinate(offset + field->baseline);
        depth.of_fields = std::max(depth.of_fields, offset);
        if (!field->graphic) depth.of_text = std::max(depth.of_text, offset);
    }
    return depth;
}

std::optional<std::uint16_t> page_number_set_by(const RecordDescriptor& record, const DataMap& map) {
    std::optional<std::uint16_t> number;
    for (const auto* field = field_after(record, map); field != nullptr; field = field_after(*field, map)) {
        if (field->resets_page_number) number = field->resets_page_number;
    }
    return number;
}

Spot RecordPrinter::print(const Task& task, const DataMap& map) {
    fields_.read(task.record, map);
    const Spot origin = print_one(task.descriptor, task.reference, map, task.place);
    Spot last = origin;
    for (const auto* field = field_after(task.descriptor, map); field != nullptr;
         field = field_after(*field, map)) {
        if (field->resets_page_number && task.may_reset_page_number) count_.reset(*field->resets_page_number);
        last = print_one(*field, last, map, task.place);
    }
    return origin;
}

Spot RecordPrinter::print_one(const RecordDescriptor& descriptor, const Spot& reference, const DataMap& map,
                              RecordPlace place) {
    const int degrees = descriptor.degrees;
    if (descriptor.sets_baseline && descriptor.baseline_is_relative && reference.degrees != degrees) {
        findings_.add(
            rules::line_record_direction,
            place.of({.message = "a baseline is relative to one that runs in another direction",
                      .action = "it is measured from the point of the page where that one starts"}));
    }
    LinePosition position{descriptor.inline_position, baseline_of(descriptor, reference, map)};
    if (!descriptor.sets_inline) {
        position.inline_position =
            (pen_ ? turned(*pen_, degrees, map) : margins_corner(degrees, map)).position.inline_position;
    }
    pen_ = Spot{position, degrees};
    if (descriptor.graphic) {
        graphics_.add(descriptor, *descriptor.graphic, position, map, place);
        return {position, degrees};
    }

    std::string number;
    LineText text;
    if (descriptor.prints_page_number) {
        number = fmt::to_string(count_.number());
        text = {codecs::as_bytes(number), LineText::Source::own};
    } else {
        text = fields_.text_for(descriptor);
    }
    const bool is_text = !text.bytes.empty() && !descriptor.bar_code && !descriptor.names_an_include();
    if (is_text && descriptor.is_right_aligned) {
        page_.put_right_aligned(descriptor, text, position, place);
    } else {
        page_.put(descriptor, text, position, place);
        if (is_text) pen_->position.inline_position = page_.inline_position();
    }
    return {position, degrees};
}

}  // namespace platen::engine::linedata
