#include "engine/linedata/layout/line_printer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/linedata/layout/rules.hpp"

namespace platen::engine::linedata {

LinePrinter::LinePrinter(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition,
                         std::optional<DefaultLayout> layout)
    : parts_(parts), definition_(std::move(definition)), layout_(std::move(layout)) {}

void LinePrinter::print(const HeldRecords& records, const DataMap& map, RecordPlace place) {
    const DefaultLayout* wider = wider_layout_for(records);
    const DataMap& used = wider != nullptr ? wider->definition->data_maps.front() : map;
    PageBuilder& builder = parts_.builder;
    builder.begin(wider != nullptr ? wider->definition : definition_, used, parts_.resources.scope(),
                  records.empty() ? place : records.record(0).place);
    baseline_ = 0;
    const std::uint64_t most_bytes = parts_.workspace.limits().resource_bytes;
    std::uint64_t last_record = records.empty() ? place.number - 1 : records.record(0).place.number;
    for (std::size_t index = 0; index < records.size(); ++index) {
        const Record record = records.record(index);
        CarriageStop stop = records.placing(index).stop;
        const LineDescriptor& line = used.lines[stop.line];
        if (wider != nullptr) stop = {stop.line, line.inline_position, line.baseline};
        if (record.field) {
            builder.add_field(record, line, {stop.inline_position, stop.baseline});
        } else {
            check_placing(records.placing(index), record.place);
            if (record.prints) print_line(record, stop, used);
        }
        if (builder.size() > most_bytes) codecs::check_limit("resource-bytes", builder.size(), most_bytes);
        // A control that only moves on to the next page belongs to that.
        if (record.field || record.prints) last_record = std::max(last_record, record.place.number);
    }
    parts_.writer.put_page(builder.finish(), last_record);
}

void LinePrinter::pass_over(const HeldRecords& records) {
    for (std::size_t index = 0; index < records.size(); ++index)
        check_placing(records.placing(index), records.record(index).place);
}

const DefaultLayout* LinePrinter::wider_layout_for(const HeldRecords& records) {
    if (!layout_) return nullptr;
    std::size_t columns = layout_->columns;
    RecordPlace widest;
    for (std::size_t index = 0; index < records.size(); ++index) {
        if (records.data_size(index) <= columns) continue;
        const Record record = records.record(index);
        if (const std::size_t own = columns_of(trimmed(record.data)); own > columns) {
            columns = own;
            widest = record.place;
        }
    }
    if (columns == layout_->columns) return nullptr;
    if (!wider_ || columns > wider_->columns || 2 * columns < wider_->columns)
        wider_ = wider_layout(*layout_, columns, parts_.options);
    parts_.writer.findings().add(rules::line_layout,
                                 widest.of({.message = "a record is wider than the default layout's lines",
                                            .action = "its page is laid out as " + wider_->description}));
    return &*wider_;
}

void LinePrinter::print_line(const Record& record, const CarriageStop& stop, const DataMap& map) {
    const LineDescriptor* const base = &map.lines[stop.line];
    int degrees = base->degrees;
    bool only_tests = true;
    for (const LineDescriptor* line = base; line != nullptr;
         line = line->next_reuse ? &map.lines[*line->next_reuse] : nullptr) {
        if (line->control) continue;
        only_tests = false;
        if (line->sets_baseline && line == base) {
            baseline_ = stop.baseline;
        } else if (line->sets_baseline && line->baseline_is_relative) {
            constexpr int farthest = 1 << 24;
            if (line->degrees != degrees) report_turn(record.place);
            baseline_ = std::clamp(baseline_ + line->baseline, -farthest, farthest);
        } else if (line->sets_baseline) {
            baseline_ = line->baseline;
        }
        degrees = line->degrees;
        const int inline_position =
            line->sets_inline ? line->inline_position : parts_.builder.inline_position();
        parts_.builder.put(*line, pick_text(*line, record.data, map, parts_.form),
                           {inline_position, baseline_}, record.place,
                           {record.table_reference, line->uses_compatibility_trc});
    }
    if (only_tests && !trimmed(record.data).empty()) {
        parts_.writer.findings().add(
            rules::line_cut,
            record.place.of({.message = "the record's line only tests it", .action = "it is not printed"}));
    }
    if (record.data.size() > base->data_length && base->data_length != Descriptor::rest_of_data)
        check_length(record, stop.line, map);
}

// Only a line that prints its record from the first column, and in one piece, is meant to take all of it.
// Columns that it tests are not lost.
void LinePrinter::check_length(const Record& record, std::size_t line, const DataMap& map) {
    const LineDescriptor& base = map.lines[line];
    if (base.data_start != 0 || base.data_length == 0 || base.uses_fixed_text || base.control ||
        base.bar_code || base.names_an_include())
        return;
    std::size_t taken = base.data_length;
    for (std::optional<std::size_t> field = line; field; field = map.lines[*field].next_reuse) {
        const LineDescriptor& each = map.lines[*field];
        if (*field != line && !each.uses_fixed_text && each.data_length != 0) return;
        for (std::optional<std::size_t> test = each.next_test; test; test = map.lines[*test].next_test)
            taken = std::max(taken, map.lines[*test].data_start + map.lines[*test].data_length);
    }
    const ByteView rest = pick_text(record.data, taken, Descriptor::rest_of_data, map, parts_.form).bytes;
    if (trimmed(rest).empty()) return;
    parts_.writer.findings().add(
        rules::line_cut, record.place.of({.message = "the record is longer than its line",
                                          .expected = fmt::format("at most {} columns", base.data_length),
                                          .found = std::to_string(columns_of(trimmed(record.data))),
                                          .action = "the rest is not printed"}));
}

void LinePrinter::check_placing(const Placing& placing, RecordPlace place) {
    if (placing.stop.is_turned) report_turn(place);
    if (placing.missing_channel == 0) return;
    parts_.writer.findings().add(
        rules::line_channel_missing,
        place.of({.message = fmt::format("a record skips to channel {}, which no line of its data map has",
                                         placing.missing_channel),
                  .action = placing.missing_channel == 1 ? "a new page is begun" : "one line is spaced"}));
}

void LinePrinter::report_turn(RecordPlace place) {
    parts_.writer.findings().add(
        rules::line_relative_turned,
        place.of({.message = "a baseline is relative to one with another text orientation",
                  .action = "it is measured as if the two had the same"}));
}

ByteView LinePrinter::trimmed(ByteView text) const {
    const std::uint8_t blank = parts_.form.family == RecordForm::Family::ebcdic ? 0x40 : 0x20;
    while (!text.empty() && (text.back() == blank || text.back() == 0)) text = text.first(text.size() - 1);
    return text;
}

std::size_t LinePrinter::columns_of(ByteView text) const {
    if (parts_.form.family != RecordForm::Family::utf8) return text.size();
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](std::uint8_t byte) { return (byte & 0xC0) != 0x80; }));
}

}  // namespace platen::engine::linedata
