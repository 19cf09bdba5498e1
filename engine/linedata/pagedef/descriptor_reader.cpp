// The fixed parts of line descriptors (LND) and record descriptors (RCD).
#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/pagedef/reading.hpp"
#include "ioca/color/ink.hpp"

namespace platen::engine::linedata {
namespace {

using line_layout::SharedParameters;

// What a short descriptor lacks is zero. One that is cut before its data's length takes all the data, so
// that no record is lost.
Bytes fixed_part_of(const Field& field, const SharedParameters& shared, const DefinitionReading& reading) {
    using namespace line_layout;
    const std::size_t size = field.data.size();
    const bool is_line = field.id == line_field::LND;
    const bool is_old = is_line && (size == lnd::bytes_without_color || size == lnd::bytes_without_tests);
    if (size < shared.fixed_bytes && !is_old) {
        const bool is_cut = size < (is_line ? lnd::bytes_without_color : rcd::bytes_without_reserved);
        reading.report(is_cut ? rules::pagedef_damaged : rules::pagedef_structure, field,
                       {"the descriptor ends before its parameters do",
                        is_line ? "33, 35 or at least 40 bytes" : "at least 70 bytes",
                        fmt::format("{} bytes", size), "the rest is taken as zeros"});
    }
    Bytes data(shared.fixed_bytes);
    std::ranges::copy(field.data.first(std::min(size, data.size())), data.begin());
    if (!shared.data_length.present_in(field.data)) shared.data_length.put(data, Descriptor::rest_of_data);
    return data;
}

// One that is missing is stood in for by one without conditions.
std::size_t control_for(const Field& field, std::uint16_t id, DefinitionReading& reading) {
    std::vector<ConditionalControl>& controls = reading.definition.controls;
    const auto [entry, is_missing] = reading.controls.emplace(id, controls.size());
    if (is_missing) {
        controls.push_back({.place = reading.place_of(field), .id = id});
        reading.report(rules::pagedef_reference, field,
                       {.message = fmt::format("CCP {} is not in the page definition", id),
                        .action = "nothing is tested"});
    }
    return entry->second;
}

void read_position(const Field& field, ByteView data, const SharedParameters& shared, Descriptor& descriptor,
                   const DataMapReading& reading) {
    using namespace line_layout::flag;
    const std::uint16_t flags = codecs::u16(data, shared.flags.offset);
    descriptor.sets_inline = (flags & sets_inline) != 0;
    descriptor.sets_baseline = (flags & sets_baseline) != 0;
    descriptor.baseline_is_relative = (flags & relative_baseline) != 0;
    descriptor.inline_position = shared.inline_position.in(data);
    descriptor.baseline = descriptor.baseline_is_relative ? codecs::s16(data, shared.baseline.offset)
                                                          : shared.baseline.in(data);
    if (shared.orientation.present_in(field.data))
        descriptor.degrees = reading.whole.direction_in(field, shared.orientation, data);

    // A position on the far edge is let pass: text that stands on it or ends at it is still on the page.
    const auto check = [&](std::string_view axis, int position, int extent) {
        if (position <= extent) return;
        reading.whole.report(
            rules::pagedef_position, field,
            {fmt::format("a descriptor's {} position lies outside the page", axis),
             fmt::format("less than {}", extent), std::to_string(position), "it is used as it is"});
    };
    if (descriptor.sets_inline)
        check("inline", descriptor.inline_position, reading.map.inline_extent(descriptor.degrees));
    if (descriptor.sets_baseline && !descriptor.baseline_is_relative)
        check("baseline", descriptor.baseline, reading.map.baseline_extent(descriptor.degrees));
}

void read_style(const Field& field, ByteView data, const SharedParameters& shared, Descriptor& descriptor,
                DataMapReading& reading) {
    using namespace line_layout::flag;
    const std::uint16_t flags = codecs::u16(data, shared.flags.offset);
    const std::uint8_t font = data[shared.font.offset];
    if ((flags & sets_font) != 0 && reading.has_font(font, field, rules::pagedef_reference))
        descriptor.font = font;
    const std::uint8_t shifted = data[shared.shift_out_font.offset];
    if (shifted != 0 && reading.has_font(shifted, field, rules::pagedef_reference))
        descriptor.shift_out_font = shifted;

    if ((flags & suppressible) == 0) return;
    if (shared.suppression.is_default_in(data)) {
        return reading.whole.report_value(rules::pagedef_harmless_value, field, shared.suppression, data,
                                          "a name", "the text is never suppressed");
    }
    std::ranges::copy(shared.suppression.bytes_in(data), descriptor.suppression.emplace().begin());
}

void read_shared(const Field& field, ByteView data, const SharedParameters& shared, Descriptor& descriptor,
                 DataMapReading& reading) {
    constexpr std::size_t last_start = 0x7FFF;
    const std::uint16_t flags = codecs::u16(data, shared.flags.offset);
    descriptor.place = reading.whole.place_of(field);
    descriptor.uses_fixed_text = (flags & line_layout::flag::fixed_text) != 0;
    descriptor.data_start = codecs::u32(data, shared.data_start.offset);
    descriptor.data_length = shared.data_length.in(data);
    if (descriptor.data_start > last_start) {
        reading.whole.report_value(rules::pagedef_harmless_value, field, shared.data_start, data,
                                   fmt::format("at most {}", last_start), "it is used as it is");
    }
    if ((flags & line_layout::flag::is_test) != 0) {
        descriptor.control = control_for(field, codecs::u16(data, shared.control.offset), reading.whole);
        return;
    }
    read_position(field, data, shared, descriptor, reading);
    read_style(field, data, shared, descriptor, reading);
}

void check_fixed_text(const Field& field, const Descriptor& descriptor, const DataMapReading& reading) {
    const std::size_t size = reading.map.fixed_text.size();
    if (!descriptor.uses_fixed_text || descriptor.data_length == 0 ||
        descriptor.data_length == Descriptor::rest_of_data ||
        descriptor.data_start + descriptor.data_length <= size)
        return;
    reading.whole.report(rules::pagedef_harmless_reference, field,
                         {"a descriptor's fixed text runs past the end of the data map's",
                          fmt::format("{} bytes", descriptor.data_start + descriptor.data_length),
                          fmt::format("{} bytes", size), "what is there is printed"});
}

LineDescriptor read_line(const Field& field, DataMapReading& reading) {
    using namespace line_layout;
    constexpr int last_channel = 12;
    const Bytes data = fixed_part_of(field, lnd::shared, reading.whole);
    const std::uint16_t flags = codecs::u16(data, lnd::shared.flags.offset);
    LineDescriptor line;
    read_shared(field, data, lnd::shared, line, reading);
    line.ends_page_if_skipping = (flags & flag::ends_page_if_skipping) != 0;
    line.ends_page_if_spacing = (flags & flag::ends_page_if_spacing) != 0;
    line.uses_compatibility_trc = (flags & flag::compatibility_trc) != 0;
    line.subpage = data[lnd::subpage.offset];
    if (lnd::channel.in(data) <= last_channel) {
        line.channel = lnd::channel.in(data);
    } else {
        reading.whole.report_value(rules::pagedef_harmless_value, field, lnd::channel, data, "from 0 to 12",
                                   "the line has no channel");
    }
    if (line.control) return line;

    if ((flags & flag::sets_color) != 0) {
        const std::uint16_t color = codecs::u16(data, lnd::color.offset);
        if (ioca::is_named_color(color)) line.named_color = color;
    }
    read_line_triplets(field, flags, line, reading);
    if ((flags & flag::sets_color) != 0 && !line.named_color && line.color.empty()) {
        reading.whole.report_value(rules::pagedef_value, field, lnd::color, data,
                                   "a value of the Standard OCA Color Value Table",
                                   "the default colour is used");
    }
    check_fixed_text(field, line, reading);
    return line;
}

void read_record_parameters(const Field& field, ByteView data, RecordDescriptor& record,
                            const DefinitionReading& reading) {
    using namespace line_layout;
    using Type = RecordDescriptor::Type;
    const int flags = rcd::record_flags.in(data);
    if (rcd::type.in(data) <= static_cast<int>(Type::group_header)) {
        record.type = static_cast<Type>(rcd::type.in(data));
    } else {
        reading.report_value(rules::pagedef_value, field, rcd::type, data, "from 0 to 3",
                             "its records are body records");
    }
    codecs::append(record.id, rcd::id.bytes_in(data));
    record.starts_page = (flags & record_flag::starts_page) != 0;
    record.is_in_group = (flags & record_flag::is_in_group) != 0;
    const ByteView delimiter =
        rcd::delimiter.bytes_in(data).last((flags & record_flag::wide_delimiter) != 0 ? 2 : 1);
    if (codecs::unsigned_at(delimiter, 0, delimiter.size()) != 0) codecs::append(record.delimiter, delimiter);
    if (record.type == Type::page_header || record.type == Type::page_trailer) return;
    record.end_space = rcd::end_space.in(data);
    record.additional_increment = rcd::increment.in(data);
}

void read_field_parameters(const Field& field, ByteView data, RecordDescriptor& record,
                           const DataMapReading& reading) {
    using namespace line_layout;
    const int flags = rcd::record_flags.in(data);
    record.prints_page_number = (flags & record_flag::prints_page_number) != 0;
    if ((flags & record_flag::resets_page_number) != 0) {
        const std::uint16_t number = codecs::u16(data, rcd::page_number.offset);
        record.resets_page_number = number != 0 ? number : reading.map.page_count.first_number;
    }
    record.uses_record_id = (flags & record_flag::uses_record_id) != 0;
    record.is_right_aligned = rcd::alignment.in(data) == 1;
    if (rcd::alignment.in(data) > 1) {
        reading.whole.report_value(rules::pagedef_value, field, rcd::alignment, data, "0 or 1",
                                   "the field is aligned on the left");
    }
}

RecordDescriptor read_record(const Field& field, DataMapReading& reading) {
    using namespace line_layout;
    using Role = RecordDescriptor::Role;
    const Bytes data = fixed_part_of(field, rcd::shared, reading.whole);
    const bool is_field = (rcd::shared.flags.in(data)&flag::is_field) != 0;
    RecordDescriptor record;
    read_shared(field, data, rcd::shared, record, reading);
    record.role = record.control ? Role::test : is_field ? Role::field : Role::record;
    if (record.role != Role::record) record.field_number = rcd::field_number.in(data);
    if (record.role == Role::test) {
        if (is_field) {
            reading.whole.report(
                rules::pagedef_value, field,
                {.message = "the descriptor is both for a field and for a test", .action = "it only tests"});
        }
        return record;
    }
    if (record.role == Role::record) {
        read_record_parameters(field, data, record, reading.whole);
    } else {
        read_field_parameters(field, data, record, reading);
    }
    read_record_triplets(field, record, reading);
    if (record.bar_code || record.graphic) record.is_right_aligned = false;
    if (!record.graphic) check_fixed_text(field, record, reading);
    return record;
}

void note_default(const Field& field, std::size_t index, DataMapReading& reading) {
    DataMap& map = reading.map;
    const bool is_header = map.records[index].type == RecordDescriptor::Type::page_header;
    std::optional<std::size_t>& chosen = is_header ? map.default_header : map.default_trailer;
    map.records[index].id.clear();
    if (!chosen) {
        chosen = index;
        return;
    }
    reading.whole.report(rules::pagedef_duplicate, field,
                         {.message = fmt::format("the data map already has a default page {}",
                                                 is_header ? "header" : "trailer"),
                          .action = "the first is used"});
}

void settle_record_ids(std::span<const Field* const> fields, DataMapReading& reading) {
    using Type = RecordDescriptor::Type;
    constexpr std::uint8_t ebcdic_blank = 0x40;
    constexpr std::uint8_t first_beyond_ascii = 0x80;
    DataMap& map = reading.map;
    std::set<std::string> ids;
    for (std::size_t index = 0; index < fields.size(); ++index) {
        RecordDescriptor& record = map.records[index];
        if (record.role != RecordDescriptor::Role::record) continue;
        const bool is_zeros = std::ranges::count(record.id, 0) == std::ssize(record.id);
        if (is_zeros && (record.type == Type::page_header || record.type == Type::page_trailer)) {
            note_default(*fields[index], index, reading);
            continue;
        }
        if (ids.empty()) map.record_id_bytes = record.id.size();
        if (record.id.size() != map.record_id_bytes) {
            reading.whole.report(
                rules::pagedef_value, *fields[index],
                {"the record ids differ in length", fmt::format("{} bytes", map.record_id_bytes),
                 fmt::format("{} bytes", record.id.size()), "it is cut, or padded with blanks"});
            record.id.resize(map.record_id_bytes,
                             record.id.front() < first_beyond_ascii ? ' ' : ebcdic_blank);
        }
        if (ids.emplace(codecs::as_text(record.id)).second) continue;
        reading.whole.report(rules::pagedef_duplicate, *fields[index],
                             {"the data map already has a descriptor with this record id", "",
                              fmt::format("X'{}'", codecs::to_hex(record.id)), "the first is used"});
    }
}

}  // namespace

void read_descriptors(std::span<const Field* const> fields, DataMapReading& reading) {
    if (fields.front()->id == line_field::LND) {
        note_descriptor_ids(fields, line_layout::lnd::shared.fixed_bytes, reading);
        for (const Field* field : fields) reading.map.lines.push_back(read_line(*field, reading));
        link_lines(fields, reading);
    } else {
        note_descriptor_ids(fields, line_layout::rcd::shared.fixed_bytes, reading);
        for (const Field* field : fields) reading.map.records.push_back(read_record(*field, reading));
        settle_record_ids(fields, reading);
        link_records(fields, reading);
    }
}

}  // namespace platen::engine::linedata
