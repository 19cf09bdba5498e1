#include "engine/linedata/pagedef/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/modca/line_fields.hpp"

namespace platen::engine::linedata {

std::optional<int> right_angle_of(std::int32_t code) {
    constexpr std::int32_t quarter_turn = 0x2D00;
    if (code % quarter_turn != 0 || code / quarter_turn > 3) return std::nullopt;
    return code / quarter_turn * 90;
}

RecordPlace DefinitionReading::place_of(const Field& field) const {
    const auto index = static_cast<std::size_t>(&field - definition.block.fields().data());
    return {index < record_numbers.size() ? record_numbers[index] : 0, field.offset};
}

void DefinitionReading::report(const Rule& rule, const Field& field, Words words) const {
    findings.add(rule, definition.about(place_of(field), {.field = line_title_of(field.id),
                                                          .message = std::move(words.message),
                                                          .expected = std::move(words.expected),
                                                          .found = std::move(words.found),
                                                          .action = std::move(words.action)}));
}

void DefinitionReading::report_value(const Rule& rule, const Field& field, const Parameter& parameter,
                                     ByteView data, std::string expected, std::string action) const {
    std::string label(parameter.label);
    std::ranges::replace(label, '_', ' ');
    const ByteView bytes = parameter.bytes_in(data);
    report(rule, field,
           {fmt::format("the {} is out of range", label), std::move(expected),
            parameter.type == Parameter::Type::number
                ? std::to_string(codecs::unsigned_at(bytes, 0, bytes.size()))
                : fmt::format("X'{}'", codecs::to_hex(bytes)),
            std::move(action)});
}

bool DefinitionReading::holds(const Field& field, const Triplet& triplet, const Parameter& last) const {
    constexpr std::size_t head = 2;
    if (last.present_in(triplet.data)) return true;
    report(rules::pagedef_damaged, field,
           {fmt::format("triplet X'{:02X}' is too short", static_cast<int>(triplet.id)),
            fmt::format("{} bytes", head + last.offset + last.size),
            fmt::format("{} bytes", head + triplet.data.size()), "triplet skipped"});
    return false;
}

std::vector<Triplet> DefinitionReading::triplets_of(const Field& field, std::size_t start) const {
    ByteView rest = codecs::tail(field.data, start);
    std::vector<Triplet> triplets = triplets_in(rest);
    for (const Triplet& triplet : triplets) rest = rest.subspan(2 + triplet.data.size());
    if (std::ranges::count(rest, 0) != std::ssize(rest)) {
        report(rules::pagedef_damaged, field,
               {"a triplet has an impossible length", fmt::format("from 2 to {}", rest.size()),
                std::to_string(rest[0]), "the rest of the field is skipped"});
    }
    return triplets;
}

int DefinitionReading::direction_in(const Field& field, const Parameter& parameter, ByteView data) const {
    const ByteView angles = parameter.bytes_in(data);
    const auto degrees = right_angle_of(codecs::u16(angles, 0));
    if (!degrees || right_angle_of(codecs::u16(angles, 2)) != (*degrees + 90) % 360) {
        report_value(rules::pagedef_value, field, parameter, data,
                     "0 and 90, 90 and 180, 180 and 270, or 270 and 0 degrees",
                     fmt::format("text runs at {} degrees", degrees.value_or(0)));
    }
    return degrees.value_or(0);
}

void DefinitionReading::check_end(const Field& begin, const Field& end) const {
    constexpr std::string_view any_name = "\xFF\xFF";
    if (end.data.empty() || codecs::as_text(end.data).starts_with(any_name) || name_in(end) == name_in(begin))
        return;
    report(rules::pagedef_structure, end,
           {"its name is not that of its " + line_title_of(begin.id), name_in(begin), name_in(end),
            "it ends the object all the same"});
}

void DefinitionReading::report_lost_end(const Field& begin) const {
    report(
        rules::pagedef_structure, begin,
        {.message = "it has no " + line_title_of(end_of(begin.id)), .action = "all that is there is used"});
}

void DefinitionReading::report_stray(const Field& field, std::string_view where) const {
    report(rules::pagedef_damaged, field,
           {.message = fmt::format("{} does not belong in {}", line_title_of(field.id), where),
            .action = "field skipped"});
}

bool DataMapReading::has_font(std::uint8_t id, const Field& field, const Rule& rule) {
    // A map without fonts takes those that the user names.
    if (id == default_font_id || fonts.none() || fonts[id]) return true;
    if (!reported_fonts[id]) {
        whole.report(rule, field,
                     {.message = fmt::format("data map {} does not map the font {}", map.name, id),
                      .action = "the default font is used"});
    }
    reported_fonts.set(id);
    return false;
}

}  // namespace platen::engine::linedata
