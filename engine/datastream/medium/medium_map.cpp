#include "engine/datastream/medium/medium_map.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/datastream/medium/rules.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/modca/units.hpp"

namespace platen::engine {
namespace {

using render::Matrix;

enum class Keyword : std::uint8_t {
    overlay = 0xF2,
    suppression = 0xF3,
    duplex = 0xF4,
    constant_forms = 0xF9,
    n_up = 0xFC
};

class MediumMapReader {
public:
    MediumMapReader(Object map, Object defaults, Findings& findings)
        : fields_(map), defaults_(defaults), findings_(findings) {}

    MediumMap read() {
        read_descriptor();
        read_copy_groups();
        read_positions();
        return std::move(map_);
    }

private:
    // The map's own field wins over the form definition's.
    [[nodiscard]] const Field* setting(FieldId id, FieldId older_form) const {
        for (const Object object : {fields_, defaults_}) {
            if (const Field* field = find_field(object, id)) return field;
            if (const Field* field = find_field(object, older_form)) return field;
        }
        return nullptr;
    }

    void read_descriptor() {
        const Field* field = setting(FieldId::MDD, FieldId::MDD);
        if (field == nullptr) return;
        units_ = Units::read(field->data);
        const auto stated = [&](const Parameter& size) {
            return size.present_in(field->data) && size.in(field->data) != 0 &&
                   !size.is_default_in(field->data);
        };
        if (stated(layout::units::x_size) && stated(layout::units::y_size)) {
            map_.size =
                units_.size(layout::units::x_size.in(field->data), layout::units::y_size.in(field->data));
        }
        if (const auto orientation = find_triplet(rest_of(*field), TripletId::medium_orientation)) {
            map_.landscape = layout::first_byte.in(*orientation) % 2 == 1;
        }
    }

    // A duplex sheet takes two copy subgroups, front and then back.
    void read_copy_groups() {
        const Field* counts = find_field(fields_, FieldId::MCC);
        const std::vector<ByteView> groups = counts != nullptr ? groups_of(*counts) : std::vector<ByteView>();
        if (groups.empty()) return;
        read_modifications(layout::mcc::modification.in(groups[0]), map_.sides[0]);
        if (duplex_)
            read_modifications(
                layout::mcc::modification.in(groups[std::min<std::size_t>(1, groups.size() - 1)]),
                map_.sides[1]);
        const int sides = duplex_ ? 2 : 1;
        if (layout::mcc::last_copy.in(groups.back()) > sides) {
            findings_.add(rules::medium_copies,
                          {.offset = counts->offset,
                           .field = title_of(counts->id),
                           .message = "the medium map asks for several copies of each sheet",
                           .action = "the first copy is drawn"});
        }
    }

    void read_modifications(int id, MediumMap::Side& side) {
        for (const Field& field : fields_) {
            if (field.id != FieldId::MMC || layout::control_id.in(field.data) != id) continue;
            for (const ByteView pair : groups_of(field)) {
                switch (Keyword{pair[0]}) {
                    case Keyword::overlay:
                        side.overlays.push_back({overlay_numbered(pair[1]), {}, field.offset});
                        break;
                    case Keyword::suppression: side.suppressed.set(pair[1]); break;
                    case Keyword::duplex: duplex_ = duplex_ || pair[1] > 1; break;
                    case Keyword::constant_forms: side.constant = pair[1] == 1; break;
                    case Keyword::n_up:
                        n_up_ = true;
                        map_.partitions = std::clamp<int>(pair[1], 1, 4);
                        break;
                }
            }
        }
    }

    [[nodiscard]] std::string overlay_numbered(int id) const {
        for (const Field& field : fields_) {
            if (field.id != FieldId::MMO) continue;
            for (const ByteView group : groups_of(field)) {
                if (layout::mmo::id.in(group) == id)
                    return decode_name(layout::mmo::resource.bytes_in(group));
            }
        }
        throw codecs::Error(codecs::ErrorKind::damaged, fmt::format("medium overlay {} is not mapped", id));
    }

    [[nodiscard]] std::vector<OverlayUse> page_overlays(std::optional<int> id) const {
        namespace part = layout::resource_include;
        std::vector<OverlayUse> overlays;
        for (const Field& field : fields_) {
            if (field.id != FieldId::PMC || (id && layout::control_id.in(field.data) != *id)) continue;
            const auto own_units = find_triplet(rest_of(field), TripletId::measurement_units);
            const Units units = own_units ? Units::read(*own_units) : units_;
            for (const auto& [triplet, data] : triplets_in(rest_of(field))) {
                if (triplet != TripletId::resource_include) continue;
                const Matrix turn = Matrix::rotation(
                    part::rotation.present_in(data) ? degrees_of(part::rotation.in(data)) : 0);
                overlays.push_back(
                    {decode_name(part::resource.bytes_in(data)),
                     turn.then(Matrix::translation(units.point(part::x.in(data), part::y.in(data)))),
                     field.offset});
            }
        }
        return overlays;
    }

    [[nodiscard]] MediumMap::Slot slot_from(ByteView group) const {
        constexpr int no_page = 0x80;
        constexpr int no_overlays = 0x40;
        constexpr int from_partition = 0x20;
        namespace pgp = layout::pgp;
        const int flags = n_up_ && pgp::flags.present_in(group) ? pgp::flags.in(group) : 0;
        const bool selects =
            n_up_ && pgp::modification.present_in(group) && !pgp::modification.is_default_in(group);
        MediumMap::Slot slot{.side = duplex_ ? static_cast<std::size_t>(pgp::side.in(group)&1) : 0,
                             .partition = std::min(pgp::side.in(group) >> 4, map_.partitions) - 1,
                             .offset = units_.point(pgp::x.in(group), pgp::y.in(group)),
                             .degrees = degrees_of(pgp::rotation.in(group)),
                             .takes_page = (flags & no_page) == 0,
                             .overlays_from_partition = (flags & from_partition) != 0};
        if ((flags & no_overlays) == 0)
            slot.overlays =
                page_overlays(selects ? std::optional(pgp::modification.in(group)) : std::nullopt);
        return slot;
    }

    void read_positions() {
        constexpr std::size_t most_slots = 8;
        std::array<MediumMap::Slot, 2> by_side;
        by_side[0].overlays = page_overlays(std::nullopt);
        const Field* field = setting(FieldId::PGP, FieldId::PGP1);
        if (field != nullptr && field->id == FieldId::PGP1) {
            by_side[0].offset =
                units_.point(layout::pgp1::x.in(field->data), layout::pgp1::y.in(field->data));
        }
        by_side[1] = by_side[0];
        map_.slots.clear();
        if (field != nullptr && field->id == FieldId::PGP) {
            const std::vector<ByteView> groups = groups_of(*field);
            for (std::size_t index = 0; index < std::min(groups.size(), most_slots); ++index) {
                const MediumMap::Slot slot = slot_from(groups[index]);
                if (n_up_ && slot.partition >= 0) map_.slots.push_back(slot);
                if (index == 0) by_side = {slot, slot};
                by_side.at(layout::pgp::side.in(groups[index]) & 1) = slot;
            }
        }
        if (!map_.slots.empty()) {
            for (MediumMap::Side& side : map_.sides)
                side.constant = false;  // ignored with explicit placement
            return;
        }
        for (std::size_t side = 0; side < (duplex_ ? 2U : 1U); ++side) {
            for (int partition = 0; partition < map_.partitions && !map_.sides.at(side).constant;
                 ++partition) {
                map_.slots.push_back(by_side.at(side));
                map_.slots.back().side = side;
                map_.slots.back().partition = partition;
            }
        }
    }

    Object fields_;
    Object defaults_;
    Findings& findings_;
    MediumMap map_;
    Units units_;
    bool duplex_ = false;
    bool n_up_ = false;
};

}  // namespace

MediumMap MediumMap::read(Object map, Object defaults, Findings& findings) {
    MediumMap result;
    const std::string name = name_in(map.front());
    const Findings::Within within(findings, name);
    try {
        result = MediumMapReader(map, defaults, findings).read();
    } catch (const codecs::Error& error) {
        findings.add(rules::medium_map_damaged,
                     {.offset = map.front().offset,
                      .field = title_of(FieldId::BMM),
                      .message = fmt::format("medium map {} cannot be read: {}", name, error.what()),
                      .action = "pages are drawn without it"});
    }
    result.name = name;
    return result;
}

bool MediumMap::takes_pages() const {
    return std::ranges::any_of(slots, &Slot::takes_page);
}

}  // namespace platen::engine
