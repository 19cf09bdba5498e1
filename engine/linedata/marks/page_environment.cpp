#include "engine/linedata/marks/page_environment.hpp"

#include <algorithm>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "engine/linedata/marks/field_bytes.hpp"

namespace platen::engine::linedata {
namespace {

namespace fqn = layout::qualified_name;

constexpr std::size_t group_head = 2;
constexpr std::uint8_t only_listed = 0xFE;  // the local id of a font that no text of the page itself uses

ByteView with_length(ByteView triplets) {
    return {triplets.data() - group_head, triplets.size() + group_head};
}

Bytes resource_name_in(ByteView triplets) {
    for (const std::uint8_t type : {fqn::resource_name, fqn::other_object_name, fqn::external_reference}) {
        if (const auto name = find_qualified_name(triplets, type)) return {name->begin(), name->end()};
    }
    return {};
}

// With its length, and with any local id of a font changed so that it cannot clash with the page's.
Bytes listed_group(ByteView triplets, bool is_font) {
    const ByteView whole = with_length(triplets);
    Bytes group(whole.begin(), whole.end());
    for_each_triplet(triplets, [&](const Triplet& triplet) {
        const ByteView data = triplet.data;
        const bool is_id = (triplet.id == TripletId::local_id && data.size() == 2) ||
                           (triplet.id == TripletId::qualified_name && data.size() == 3 &&
                            data[0] == fqn::internal_reference);
        if (is_font && is_id) group[&data.back() - whole.data()] = only_listed;
    });
    return group;
}

}  // namespace

PageEnvironment::PageEnvironment(const DataMap& map) {
    for (const Field& field : map.environment) {
        note(field);
        const auto part = field.id == FieldId::PEC    ? controls
                          : field.id == FieldId::MCF1 ? old_fonts
                          : field.id == FieldId::MCF  ? fonts
                          : field.id == FieldId::MDR  ? resources
                          : field.id == FieldId::MPO  ? overlays
                          : field.id == FieldId::MPS  ? segments
                                                      : parts;
        if (part != parts) put_any_field(own_[part], field.id, field.data);
    }
    describe(map);
}

void PageEnvironment::note(const Field& field) {
    if (field.id != FieldId::MPO && field.id != FieldId::MDR) return;
    for_each_group(field.data, group_head, [&](ByteView triplets) {
        const Bytes name = resource_name_in(triplets);
        if (field.id == FieldId::MDR) {
            own_resources_.emplace(codecs::as_text(name), with_length(triplets));
            return;
        }
        own_overlays_.insert(decode_name(name));
        const auto id = find_triplet(triplets, TripletId::local_id);
        if (id && id->size() == 2) own_overlay_ids_.set(id->back());
    });
}

// The text is in the page's units, and its initial conditions are only for the user's own text objects.
void PageEnvironment::describe(const DataMap& map) {
    constexpr std::size_t pgd_triplets_at = 15;
    constexpr std::size_t ptd_conditions_at = 14;
    Bytes measures(map.unit_bytes.begin(), map.unit_bytes.end());
    codecs::put(measures, map.width, 3);
    codecs::put(measures, map.height, 3);

    Bytes data = measures;
    data.resize(pgd_triplets_at);
    if (const Field* pgd = find_field(map.environment, FieldId::PGD))
        codecs::append(data, codecs::tail(pgd->data, pgd_triplets_at));
    put_any_field(own_[descriptors], FieldId::PGD, data);
    for (const FieldId id : {FieldId::OBD, FieldId::OBP}) {
        if (const Field* field = find_field(map.environment, id))
            put_any_field(own_[descriptors], id, field->data);
    }
    measures.resize(ptd_conditions_at);
    put_field(own_[descriptors], FieldId::PTD, measures);
    if (const Field* ptd = find_field(map.environment, FieldId::PTD))
        text_conditions_ = codecs::tail(ptd->data, ptd_conditions_at);
}

void PageEnvironment::reset() {
    for (Bytes& part : added_) part.clear();
    added_overlays_.clear();
    added_mappings_.clear();
    last_overlay_id_ = 0;
}

void PageEnvironment::map_overlay(ByteView ipo) {
    constexpr std::size_t triplets_at = 16;
    constexpr std::uint8_t overlay_type = 2;
    constexpr std::size_t last_id = 0xFE;
    const ByteView name = find_qualified_name(codecs::tail(ipo, triplets_at), fqn::replace_first_name)
                              .value_or(layout::object_name.bytes_in(ipo));
    std::string decoded = decode_name(name);
    if (own_overlays_.contains(decoded) || !added_overlays_.insert(std::move(decoded)).second) return;
    while (++last_overlay_id_ <= last_id && own_overlay_ids_[last_overlay_id_]) continue;
    // An overlay beyond the most that a page can map is drawn, and the job reader reports it.
    if (last_overlay_id_ > last_id) return;

    Bytes group(group_head);
    put_name_triplet(group, fqn::resource_name, name);
    put_triplet(group, TripletId::local_id,
                std::array{overlay_type, static_cast<std::uint8_t>(last_overlay_id_)});
    overwrite(group, 0, std::ssize(group), group_head);
    put_field(added_[overlays], FieldId::MPO, group);
}

void PageEnvironment::factor_up(const Field& field) {
    if (field.id == FieldId::MCF1) {
        constexpr std::size_t head = 4;
        Bytes data(field.data.begin(), field.data.end());
        if (data.size() <= head || data[0] == 0) return;
        for (std::size_t at = head; at < data.size(); at += data[0]) data[at] = only_listed;
        if (added_mappings_.emplace(codecs::as_text(data)).second)
            put_any_field(added_[old_fonts], field.id, data);
    }
    if (field.id != FieldId::MCF && field.id != FieldId::MDR) return;
    for_each_group(field.data, group_head, [&](ByteView triplets) {
        const bool is_font = field.id == FieldId::MCF || find_triplet(triplets, TripletId::data_object_font);
        const Bytes group = listed_group(triplets, is_font);
        const std::string key(codecs::as_text(field.id == FieldId::MCF ? group : resource_name_in(triplets)));
        if (own_resources_.contains(key) || !added_mappings_.insert(key).second) return;
        put_any_field(added_[field.id == FieldId::MCF ? fonts : resources], field.id, group);
    });
}

ByteView PageEnvironment::color_resource(const ColorResource& resource) const {
    constexpr TripletId cmr_descriptor{0x91};
    const auto [first, end] = own_resources_.equal_range(std::string(codecs::as_text(resource.name)));
    const auto found = std::find_if(first, end, [&](const auto& each) {
        const auto descriptor = find_triplet(each.second.subspan(group_head), cmr_descriptor);
        return descriptor && descriptor->size() > 1 && (*descriptor)[1] == resource.mode;
    });
    return found != end ? found->second : ByteView();
}

void PageEnvironment::write(const std::vector<Bytes>& more_fonts, Bytes& out) const {
    put_field(out, FieldId::BAG);
    for (std::size_t part = 0; part < parts; ++part) {
        codecs::append(out, own_[part]);
        if (part == fonts) {
            for (const Bytes& group : more_fonts) put_field(out, FieldId::MCF, group);
        }
        codecs::append(out, added_[part]);
    }
    put_field(out, FieldId::EAG);
}

}  // namespace platen::engine::linedata
