#include "engine/datastream/medium/medium_map.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/datastream/medium/copy_group.hpp"
#include "engine/datastream/medium/form_check.hpp"
#include "engine/datastream/medium/map_ids.hpp"
#include "engine/datastream/medium/medium_descriptor.hpp"
#include "engine/datastream/medium/page_places.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

using Eject = MediumMap::Eject;

// What a Medium Finishing Control has to do with ejects.
namespace mfc = layout::mfc;

bool is_of_scope(const Field& field, int wanted) {
    return field.id == FieldId::MFC && mfc::scope.present_in(field.data) &&
           mfc::scope.in(field.data) == wanted;
}

bool collects(const Field& field) {
    return is_of_scope(field, mfc::collection_of_sheets) && (mfc::flags.in(field.data) & mfc::active) != 0 &&
           mfc::collection.in(field.data) != 0;
}

// Besides the controls that triplet X'45' lists, the collections for finishing must be the same: a sheet is
// ejected when one ends.
codecs::Digest digest_of_controls(const MapFields& fields) {
    using enum FieldId;
    codecs::Digest digest;
    for (const FieldId id : {MMO, MDD, MCC, MFC, MMD, PEC, MMT, MMC}) {
        const bool inherited = id != MFC && find_field(fields.own, id) == nullptr;
        digest = digest.with_integer(inherited ? 1 : 0);
        for (const Field& field : inherited ? fields.defaults : fields.own) {
            if (field.id != id) continue;
            if (id != MFC || is_of_scope(field, mfc::each_sheet)) digest = digest.with(field.data);
            if (collects(field)) digest = digest.with(field.data.subspan(mfc::scope.offset));
        }
    }
    return digest;
}

Eject stated_eject(const MapFields& fields) {
    constexpr TripletId media_eject_control{0x45};
    const Parameter& control = layout::eject_control;
    const Field& bmm = fields.own.front();
    const auto triplet = find_triplet(rest_of(bmm), media_eject_control);
    if (!triplet) return Eject::sheet;
    const auto eject = static_cast<Eject>(control.present_in(*triplet) ? control.in(*triplet) : 0);
    if (eject < Eject::sheet || eject > Eject::back_partition) {
        fields.damaged(bmm, "its media eject control has no known value", "it starts a new sheet");
        return Eject::sheet;
    }
    return eject;
}

Eject eject_of(const MapFields& fields, const MediumMap& map) {
    const Field& bmm = fields.own.front();
    const Eject eject = stated_eject(fields);
    if (eject == Eject::front_partition || eject == Eject::back_partition) {
        const std::size_t side = eject == Eject::back_partition ? 1 : 0;
        if (!map.sides.at(side).constant && std::ranges::count(map.slots, side, &MediumMap::Slot::side) == 0)
            fields.irregular(bmm, "it ejects to a side that has no partition", "it starts a new sheet");
    }
    const auto begins_collection = [](const Field& field) {
        return collects(field) && mfc::collection.in(field.data) == mfc::begins_collection;
    };
    return std::ranges::any_of(fields.own, begins_collection) ? Eject::sheet : eject;
}

std::array<MediumMap::Side, 2> sides_of_one_copy(const std::vector<MediumMap::Copy>& copies) {
    std::array<MediumMap::Side, 2> sides = copies.front().sides;
    for (const MediumMap::Copy& copy : copies) {
        for (const std::size_t side : {0, 1}) {
            if (sides.at(side).constant && !copy.sides.at(side).constant)
                sides.at(side) = copy.sides.at(side);
        }
    }
    return sides;
}

MediumMap read_map(const MapFields& fields) {
    MediumMap map;
    const Units units = read_medium_descriptor(fields, map);
    CopyGroup group = CopyGroup::read(fields);
    map.duplex = group.duplex;
    map.partitions = group.n_up.value_or(1);
    map.sides = sides_of_one_copy(group.copies);
    read_page_places(fields, units, group.n_up.has_value(), map);
    if (map.placed_explicitly) {  // constant forms control is then ignored
        for (MediumMap::Copy& copy : group.copies) copy.sides[0].constant = copy.sides[1].constant = false;
        map.sides = group.copies.front().sides;
    }
    if (group.copies.size() > 1 || group.copies.front().count > 1) {
        map.copies = std::move(group.copies);
        map.copies_offset = find_field(fields.own, FieldId::MCC)->offset;
    }
    if (group.n_up) {
        map.eject = eject_of(fields, map);
        map.controls = digest_of_controls(fields);
    } else {
        stated_eject({fields.own, fields.defaults, fields.findings, false});
    }
    check_map_ids(fields);
    check_finishing_scopes(fields);
    return map;
}

}  // namespace

MediumMap MediumMap::read(Object map, Object defaults, Findings& findings) {
    MediumMap result;
    const std::string name = name_in(map.front());
    const Findings::Within within(findings, name);
    try {
        result = read_map({map, defaults, findings});
    } catch (const codecs::Error& error) {
        findings.add(rules::medium_map_damaged,
                     {.offset = map.front().offset,
                      .field = title_of(FieldId::BMM),
                      .message = fmt::format("medium map {} cannot be read: {}", name, error.what()),
                      .action = "pages are drawn without it"});
    }
    result.name = name;
    result.begin_offset = map.front().offset;
    result.end_offset = map.back().end_offset();
    return result;
}

bool MediumMap::takes_pages() const {
    return std::ranges::any_of(slots, &Slot::takes_page);
}

bool MediumMap::leaves_alone(std::size_t side, const Side& modifications) const {
    if (size || partitions != 1 || !modifications.overlays.empty() || modifications.preprinted ||
        modifications.constant || std::ranges::count(slots, side, &Slot::side) != 1)
        return false;
    const Slot& slot = *std::ranges::find(slots, side, &Slot::side);
    return slot.takes_page && slot.overlays.empty() && !slot.preprinted && slot.offset == render::Point{} &&
           slot.degrees == 0;
}

}  // namespace platen::engine
