// A data map's structure (Line Data Reference, figures 8 and 11), and the triplets of its BDM.
#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/modca/line_fields.hpp"
#include "engine/fonts/mapping/font_mapping.hpp"
#include "engine/linedata/pagedef/reading.hpp"

namespace platen::engine::linedata {
namespace {

/// Each field says by its id which part it is of, so a lost Begin or End loses nothing else.
struct DataMapParts {
    std::vector<const Field*> environment;
    std::vector<const Field*> descriptors;
    std::vector<const Field*> texts;
    std::map<FieldId, const Field*> single;  ///< those that come once

    [[nodiscard]] const Field* find(FieldId id) const {
        const auto found = single.find(id);
        return found != single.end() ? found->second : nullptr;
    }
};

// Its place in the figures' order. All other fields stand in the environment group, if anywhere.
int data_map_rank_of(FieldId id) {
    using namespace line_field;
    constexpr FieldId any_other{};
    constexpr std::array order{FieldId::BAG, any_other, FieldId::EAG, BDX, DXD, LNC, LND, FDS, FDX, EDX, EDM};
    const auto* found = std::ranges::find(order, id == RCD ? LND : id);
    return static_cast<int>((found != order.end() ? found : std::ranges::find(order, any_other)) -
                            order.begin());
}

void check_brackets(const Field& bdm, const DataMapParts& parts, const DefinitionReading& reading) {
    for (const FieldId id : {FieldId::BAG, line_field::BDX, line_field::BDM}) {
        const Field* begin = id == line_field::BDM ? &bdm : parts.find(id);
        const Field* end = parts.find(end_of(id));
        if (begin == nullptr) {
            reading.report(rules::pagedef_structure, bdm,
                           {.message = "the data map has no " + line_title_of(id),
                            .action = "all that is there is used"});
        } else if (end == nullptr) {
            reading.report_lost_end(*begin);
        } else {
            reading.check_end(*begin, *end);
        }
    }
}

DataMapParts cut_data_map(Object fields, const DefinitionReading& reading) {
    using namespace line_field;
    const int environment_rank = data_map_rank_of(FieldId::PGD);
    DataMapParts parts;
    int reached = 0;
    for (const Field& field : fields.subspan(1)) {
        if (field.id == FieldId::NOP) continue;
        const int rank = data_map_rank_of(field.id);
        if (rank == environment_rank) {
            if (reached > rank) {
                reading.report_stray(field, "a data map, outside its active environment group");
                continue;
            }
            parts.environment.push_back(&field);
        } else if (field.id == LND || field.id == RCD) {
            if (!parts.descriptors.empty() && parts.descriptors.front()->id != field.id) {
                reading.report_stray(field, "a data map with the other kind of descriptor");
                continue;
            }
            parts.descriptors.push_back(&field);
        } else if (field.id == FDX) {
            parts.texts.push_back(&field);
        } else if (!parts.single.emplace(field.id, &field).second) {
            reading.report(rules::pagedef_duplicate, field,
                           {.message = "the data map already has a " + line_title_of(field.id),
                            .action = "the first is used"});
            continue;
        }
        if (rank < reached) {
            reading.report(rules::pagedef_structure, field,
                           {.message = line_title_of(field.id) + " comes too late", .action = "it is used"});
        }
        reached = std::max(reached, rank);
    }
    return parts;
}

// Holds an LNC or an FDS against what follows it.
void check_count(const Field& bdm, const DataMapParts& parts, FieldId id, std::size_t present,
                 std::string_view what, const DefinitionReading& reading) {
    const Field* field = parts.find(id);
    if (field == nullptr || !line_layout::count.present_in(field->data)) {
        if (present == 0) return;
        return reading.report(rules::pagedef_structure, field != nullptr ? *field : bdm,
                              {fmt::format("the data map does not state its number of {}", what),
                               line_title_of(id), "", "all that are there are used"});
    }
    const std::size_t stated = line_layout::count.in(field->data);
    if (stated == present) return;
    reading.report(present < stated ? rules::pagedef_damaged : rules::pagedef_structure, *field,
                   {fmt::format("the data map has another number of {} than it states", what),
                    std::to_string(stated), std::to_string(present), "all that are there are used"});
}

void read_encoding(const Field& bdm, ByteView data, DataMapReading& reading) {
    using line_layout::data_encoding;
    if (!data_encoding.present_in(data)) return;
    DataEncoding& encoding = reading.map.encoding;
    switch (static_cast<EncodingScheme>(data_encoding.in(data))) {
        case EncodingScheme::unspecified: break;
        case EncodingScheme::ebcdic_single_byte: encoding = DataEncoding::ebcdic; break;
        case EncodingScheme::pc_data: encoding = DataEncoding::ascii; break;
        case EncodingScheme::utf8: encoding = DataEncoding::utf8; break;
        case EncodingScheme::utf16: encoding = DataEncoding::utf16; break;
        default:
            reading.whole.report_value(rules::pagedef_harmless_value, bdm, data_encoding, data,
                                       "X'6100', X'2100', X'7807' or X'7200'", "triplet skipped");
    }
}

void read_page_count(const Field& bdm, ByteView data, DataMapReading& reading) {
    using namespace line_layout::page_count;
    PageCountControl& control = reading.map.page_count;
    if (mode.in(data) <= static_cast<int>(PageCountControl::Mode::reset)) {
        control.mode = static_cast<PageCountControl::Mode>(mode.in(data));
    } else {
        reading.whole.report_value(rules::pagedef_value, bdm, mode, data, "from 0 to 3",
                                   "page numbers continue");
    }
    if (first.in(data) != 0) {
        control.first_number = codecs::u16(data, first.offset);
    } else {
        reading.whole.report_value(rules::pagedef_harmless_value, bdm, first, data, "at least 1",
                                   "1 is taken");
    }
    control.counts_composed_pages = (flags.in(data)&composed_pages) != 0;
    control.counts_constant_pages = (flags.in(data)&constant_pages) != 0;
}

void read_margins(const Field& bdm, ByteView data, DataMapReading& reading) {
    using namespace line_layout::margins;
    const int degrees = reading.whole.direction_in(bdm, direction, data);
    const auto margin = [&](const Parameter& side, int extent) {
        if (side.in(data) < extent) return side.in(data);
        reading.whole.report(
            rules::pagedef_value, bdm,
            {fmt::format("the {} margin lies outside the page", side.label),
             fmt::format("less than {}", extent), std::to_string(side.in(data)), "there is no such margin"});
        return 0;
    };
    const int across = reading.map.inline_extent(degrees);
    const int down = reading.map.baseline_extent(degrees);
    reading.map.margins = {degrees, margin(left, across), margin(top, down), margin(right, across),
                           margin(bottom, down)};
}

// Any other triplet on a Begin is informational.
void read_begin(const Field& bdm, bool has_records, DataMapReading& reading) {
    using namespace line_layout;
    const DefinitionReading& whole = reading.whole;
    if (reading.map.name.empty()) {
        whole.report(rules::pagedef_structure, bdm,
                     {.message = "the data map has no name", .action = "it is used all the same"});
    }
    const auto wanted = has_records ? bdm::Format::records : bdm::Format::lines;
    const int stated = bdm::format.present_in(bdm.data) ? bdm::format.in(bdm.data) : 0;
    if (stated != static_cast<int>(wanted)) {
        whole.report(rules::pagedef_harmless_value, bdm,
                     {"the data map states another format than its descriptors have",
                      std::to_string(static_cast<int>(wanted)), std::to_string(stated),
                      "the descriptors are taken for what they are"});
    }
    std::set<TripletId> seen;
    for (const Triplet& one : whole.triplets_of(bdm, bdm::fixed_bytes)) {
        if (!seen.insert(one.id).second) continue;
        if (one.id == TripletId::encoding_scheme) read_encoding(bdm, one.data, reading);
        if (!has_records) continue;
        if (one.id == triplet::page_count && whole.holds(bdm, one, page_count::flags))
            read_page_count(bdm, one.data, reading);
        if (one.id == triplet::margins && whole.holds(bdm, one, margins::bottom))
            read_margins(bdm, one.data, reading);
    }
}

// The reference leaves this font to the printer. Ours is the one that such lines were made for.
std::string font_for_spacing(const DataMap& map) {
    constexpr double least_for_ten = 10.8;  // in points
    constexpr double least_for_twelve = 8.6;
    if (map.lines.empty()) return "GT10";
    const LineDescriptor& first = map.lines.front();
    const LineDescriptor& second = map.lines[first.next_if_spacing];
    const double spacing = (second.baseline - (second.baseline_is_relative ? 0 : first.baseline)) *
                           (first.degrees % 180 == 0 ? map.units.points_per_y : map.units.points_per_x);
    if (spacing <= 0 || spacing >= least_for_ten || second.degrees != first.degrees) return "GT10";
    return spacing >= least_for_twelve ? "GT12" : "GT15";
}

}  // namespace

std::optional<DataMap> read_data_map(Object fields, DefinitionReading& reading) {
    const Field& bdm = fields.front();
    DataMap map{.place = reading.place_of(bdm), .name = name_in(bdm)};
    const DataMapParts parts = cut_data_map(fields, reading);
    if (parts.descriptors.empty()) {
        reading.report(
            rules::pagedef_damaged, bdm,
            {.message = "data map " + map.name + " has no descriptors", .action = "the data map is skipped"});
        return std::nullopt;
    }
    check_brackets(bdm, parts, reading);
    for (const Field* text : parts.texts) codecs::append(map.fixed_text, text->data);
    check_count(bdm, parts, line_field::LNC, parts.descriptors.size(), "descriptors", reading);
    check_count(bdm, parts, line_field::FDS, map.fixed_text.size(), "bytes of fixed text", reading);

    DataMapReading own{reading, map};
    read_environment(bdm, parts.environment, own);
    read_begin(bdm, parts.descriptors.front()->id == line_field::RCD, own);
    read_descriptors(parts.descriptors, own);
    map.default_font = font_for_spacing(map);
    return map;
}

}  // namespace platen::engine::linedata
