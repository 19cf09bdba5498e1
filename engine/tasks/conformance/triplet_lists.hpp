// Walks the triplets of any field, in its repeating groups too, without allocating. A walk stops at a length
// that is impossible, which the job reader reports.
#pragma once

#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/triplets.hpp"

namespace platen::engine::conformance {

struct TripletPlaces {
    bool has_triplets = false;
    std::uint8_t start = 0;       ///< of the first triplet or group
    std::uint8_t group_head = 0;  ///< the bytes of a group before its triplets; 0 if there are no groups
};

[[nodiscard]] inline TripletPlaces triplet_places_of(FieldId id) {
    switch (id) {
        case FieldId::BDD: return {true, 23};
        case FieldId::LLE: return {true, 2, 3};
        case FieldId::PPO: return {true, 0, 12};
        default: break;
    }
    const FieldLayout form = layout_of(id);
    if (form.rest == FieldLayout::Rest::mapped_groups) return {true, form.fixed_bytes, 2};
    return {form.rest == FieldLayout::Rest::triplets, form.fixed_bytes};
}

using engine::for_each_triplet;

template <typename Visit>
void for_each_triplet(const Field& field, TripletPlaces places, Visit&& visit) {
    if (!places.has_triplets) return;
    const ByteView rest = codecs::tail(field.data, places.start);
    if (places.group_head == 0) return for_each_triplet(rest, visit);
    for_each_group(rest, places.group_head, [&](ByteView group) { for_each_triplet(group, visit); });
}

/// Where `part` of the field's data lies in the file.
[[nodiscard]] inline std::uint64_t offset_within(const Field& field, ByteView part) {
    return field.data_offset + static_cast<std::uint64_t>(part.data() - field.data.data());
}
[[nodiscard]] inline std::uint64_t offset_within(const Field& field, const Triplet& triplet) {
    return offset_within(field, triplet.data) - 2;
}

}  // namespace platen::engine::conformance
