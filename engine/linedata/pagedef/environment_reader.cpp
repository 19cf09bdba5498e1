// The active environment group of a data map (Line Data Reference, figure 9).
#include <algorithm>
#include <array>
#include <utility>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/fonts/mapping/font_mapping.hpp"
#include "engine/linedata/pagedef/reading.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::array<std::uint8_t, 15> letter_descriptor{0,    0,    0x09, 0x60, 0x09, 0x60, 0, 0x07,
                                                         0xF8, 0x00, 0x0A, 0x50, 0,    0,    0};

// Its place in the figure's order; nothing for a field that the group cannot hold.
std::optional<int> environment_rank_of(FieldId id) {
    using enum FieldId;
    switch (id) {
        case PEC: return 0;
        case MCF:
        case MCF1: return 1;
        case MDR: return 2;
        case MPO: return 3;
        case MPS: return 4;
        case PGD: return 5;
        case OBD: return 6;
        case OBP: return 7;
        case CTC:
        case PTD:
        case PTD1: return 8;
        default: return std::nullopt;
    }
}

bool take_measures(ByteView pgd, DataMap& map) {
    using namespace layout::units;
    constexpr std::int32_t most = 0x7FFF;
    if (!y_size.present_in(pgd)) return false;
    for (const Parameter& number : {x_units, y_units, x_size, y_size}) {
        if (number.in(pgd) < 1 || number.in(pgd) > most) return false;
    }
    try {
        map.units = Units::read(pgd);
    } catch (const codecs::Error&) {
        return false;
    }
    std::ranges::copy(pgd.first(map.unit_bytes.size()), map.unit_bytes.begin());
    map.width = x_size.in(pgd);
    map.height = y_size.in(pgd);
    return true;
}

// Whether a PTD, an OBD or an OBP gives the text all of the page, and in the page's units.
bool covers_the_page(const Field& field, const DataMap& map) {
    const auto has_units = [&](ByteView data) {
        return data.size() >= map.unit_bytes.size() &&
               std::ranges::equal(data.first(map.unit_bytes.size()), map.unit_bytes);
    };
    const auto has_size = [&](ByteView data, std::size_t at, std::size_t bytes) {
        return data.size() >= at + 2 * bytes &&
               std::cmp_equal(codecs::unsigned_at(data, at, bytes), map.width) &&
               std::cmp_equal(codecs::unsigned_at(data, at + bytes, bytes), map.height);
    };
    const ByteView data = field.data;
    if (field.id == FieldId::PTD || field.id == FieldId::PTD1)
        return has_units(data) && has_size(data, map.unit_bytes.size(), field.id == FieldId::PTD ? 3 : 2);
    if (field.id == FieldId::OBD) {
        return has_units(find_triplet(data, TripletId::measurement_units).value_or(ByteView())) &&
               has_size(find_triplet(data, TripletId::object_area_size).value_or(ByteView()), 1, 3);
    }
    if (field.id != FieldId::OBP) return true;
    using namespace layout::obp;
    return std::ranges::all_of(
        std::array{x, y, x_rotation, content_x, content_y, content_x_rotation},
        [&](const Parameter& one) { return one.present_in(data) && one.in(data) == 0; });
}

void note_mapped(const Field& field, DataMapReading& reading) {
    if (field.id == FieldId::MCF || field.id == FieldId::MCF1 || field.id == FieldId::MDR) {
        for (const FontReference& font : read_font_mapping(field).fonts) reading.fonts.set(font.local_id);
    } else if (field.id == FieldId::MPO) {
        for_each_group(field.data, 2, [&](ByteView triplets) {
            if (const auto name = find_qualified_name(triplets, layout::qualified_name::resource_name))
                reading.overlays.insert(decode_name(*name));
        });
    }
}

}  // namespace

void read_environment(const Field& bdm, std::span<const Field* const> fields, DataMapReading& reading) {
    const DefinitionReading& whole = reading.whole;
    DataMap& map = reading.map;
    const Field* pgd = nullptr;
    int reached = 0;
    for (const Field* field : fields) {
        const auto rank = environment_rank_of(field->id);
        if (!rank) {
            whole.report_stray(*field, "a data map's active environment group");
            continue;
        }
        const bool may_repeat = field->id != FieldId::PEC && rank < environment_rank_of(FieldId::PGD);
        if (!may_repeat && find_field(map.environment, field->id) != nullptr) {
            whole.report(rules::pagedef_duplicate, *field,
                         {.message = "the data map already has a " + title_of(field->id),
                          .action = "the first is used"});
            continue;
        }
        if (*rank < reached) {
            whole.report(rules::pagedef_structure, *field,
                         {title_of(field->id) + " comes too late",
                          "PEC, MCF, MDR, MPO, MPS, PGD, OBD, OBP and PTD, in that order", "", "it is used"});
        }
        reached = std::max(reached, *rank);
        if (field->id == FieldId::PGD) pgd = field;
        note_mapped(*field, reading);
        map.environment.push_back(*field);
    }

    if (pgd != nullptr && take_measures(pgd->data, map)) {
        for (const Field* field : fields) {
            if (covers_the_page(*field, map)) continue;
            whole.report(rules::pagedef_harmless_value, *field,
                         {.message = "the text's units, size or position are not the page's",
                          .action = "the page's are used"});
        }
    } else {
        whole.report(rules::pagedef_damaged, pgd != nullptr ? *pgd : bdm,
                     {.message = "data map " + map.name +
                                 (pgd != nullptr ? " has an impossible page size or units"
                                                 : " has no Page Descriptor"),
                      .action = "its pages are of letter size, in 240ths of an inch"});
        std::erase_if(map.environment, [](const Field& field) { return field.id == FieldId::PGD; });
        map.environment.push_back({FieldId::PGD, bdm.offset, bdm.offset, letter_descriptor});
        take_measures(letter_descriptor, map);
    }
    std::ranges::stable_sort(map.environment, {},
                             [](const Field& field) { return environment_rank_of(field.id); });
}

}  // namespace platen::engine::linedata
