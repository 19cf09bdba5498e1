#include "engine/datastream/job/map_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <optional>

#include "codecs/base/error.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

namespace fqn = layout::qualified_name;
using Reference = MapCheck::Reference;

// More types of Fully Qualified Name.
constexpr std::uint8_t code_page_name = 0x85, character_set_name = 0x86, page_name = 0x87,
                       coded_font_name = 0x8E, tertiary_reference = 0xEE;
constexpr TripletId cmr_descriptor{0x91};
constexpr std::size_t group_length_bytes = 2;

// Stops at an impossible length, which the field's own check reports.
template <class Visit>
void for_each_group_of(const Field& field, Visit visit) {
    ByteView rest = field.data;
    if (field.id == FieldId::MCF1) {
        constexpr std::size_t header = 4;
        constexpr std::size_t least = 28;
        if (rest.size() < header || rest[0] < least) return;
        const std::size_t length = rest[0];
        for (rest = rest.subspan(header); rest.size() >= length; rest = rest.subspan(length))
            visit(rest.first(length));
        return;
    }
    for_each_group(rest, group_length_bytes, visit);
}

// The resources that a repeating group of the field `id` names.
template <class Visit>
void for_each_reference_in(FieldId id, ByteView group, Visit visit) {
    if (id == FieldId::MCF1) {
        constexpr std::array<std::pair<std::uint8_t, std::size_t>, 3> names{
            {{coded_font_name, 4}, {code_page_name, 12}, {character_set_name, 20}}};
        for (const auto& [type, at] : names) {
            if (group[at] != 0xFF)
                visit(Reference{FieldId::MCF, type, group.subspan(at, layout::object_name.size)});
        }
        return;
    }
    for_each_triplet(group, [&](const Triplet& one) {
        const auto& [triplet, data] = one;
        if (triplet != TripletId::qualified_name || data.size() < fqn::value.offset) return;
        const std::uint8_t type = data[0];
        const bool names_font = type == fqn::resource_name || type == code_page_name ||
                                type == character_set_name || type == coded_font_name;
        const bool names_data = type == fqn::resource_name || type == fqn::other_object_name ||
                                type == fqn::external_reference || type == tertiary_reference;
        const ByteView name = data.subspan(fqn::value.offset);
        if (id == FieldId::MPG || (id == FieldId::MCF && names_font)) visit(Reference{id, type, name, group});
        if ((id == FieldId::MDR || id == FieldId::MPO) && names_data) visit(Reference{id, 0, name, group});
    });
}

bool is_font_or_data_map(const Field& field) {
    return field.id == FieldId::MCF || field.id == FieldId::MCF1 || field.id == FieldId::MDR;
}

std::uint64_t fnv_hash(std::uint64_t seed, ByteView bytes) {
    constexpr std::uint64_t basis = 0xCBF29CE484222325;
    constexpr std::uint64_t prime = 0x100000001B3;
    std::uint64_t hash = (basis ^ seed) * prime;
    for (const std::uint8_t byte : bytes) hash = (hash ^ byte) * prime;
    return hash;
}

std::uint64_t hash_of(const Reference& reference) {
    ByteView name = reference.name;
    while (!name.empty() && (name.back() == 0x40 || name.back() == 0)) name = name.first(name.size() - 1);
    return fnv_hash(std::uint64_t{static_cast<std::uint32_t>(reference.map)} << 8 | reference.type, name);
}

std::string decoded_key_of(const Reference& reference) {
    return fmt::format("{} {} {}", acronym_of(reference.map), reference.type,
                       decode_name_among(reference.triplets, reference.name));
}

// Which resource the group maps and how it is to be used, whatever its local id and the order of its
// triplets.
std::uint64_t identity_of(FieldId id, ByteView group) {
    std::uint64_t sum = 0;
    for_each_reference_in(id, group, [&](const Reference& reference) { sum += hash_of(reference); });
    if (id == FieldId::MCF1) return sum;
    for_each_triplet(group, [&](const Triplet& one) {
        const auto& [triplet, data] = one;
        if (triplet == cmr_descriptor || triplet == TripletId::object_offset ||
            triplet == TripletId::data_object_font)
            sum += fnv_hash(static_cast<std::uint8_t>(triplet), data);
        if (triplet == TripletId::qualified_name && !data.empty() && data[0] == tertiary_reference) ++sum;
    });
    return sum;
}

// Nothing for a section of a double-byte font, and for X'FE', which any number of fonts may have.
std::optional<std::uint8_t> font_id_in(FieldId id, ByteView group) {
    constexpr std::uint8_t no_id = 0xFE;
    constexpr std::size_t section_at = 2;
    std::optional<std::uint8_t> local_id;
    if (id == FieldId::MCF1) {
        if (group[section_at] == 0) local_id = group[0];
    } else if (id == FieldId::MCF) {
        const auto triplet = find_triplet(group, TripletId::local_id);
        const auto section = find_triplet(group, TripletId::section_number);
        if (triplet && triplet->size() >= 2 && (!section || section->empty() || section->front() == 0))
            local_id = (*triplet)[1];
    } else if (find_triplet(group, TripletId::data_object_font)) {
        const auto name = find_qualified_name(group, fqn::internal_reference);
        if (name && name->size() == 1) local_id = name->front();
    }
    return local_id.value_or(0) == 0 || *local_id == no_id ? std::nullopt : local_id;
}

Reference reference_by(const Field& include, FieldId map, std::uint8_t type) {
    const ByteView triplets = rest_of(include);
    const auto long_name = find_qualified_name(triplets, fqn::replace_first_name);
    return {map, type, long_name.value_or(include.data.first(layout::object_name.size)),
            long_name ? triplets : ByteView()};
}

void report_mapped_twice(const Field& mdr, Findings& findings) {
    findings.add(rules::modca_mapped_twice,
                 {mdr.offset, title_of(mdr.id), "a resource is mapped twice in one environment group",
                  "one mapping", "two", "read all the same"});
}

bool has_overlay(const Resources& scope, const std::string& name) {
    try {
        return scope.find(ResourceKind::overlay, name) != nullptr;
    } catch (const codecs::Error& error) {
        if (error.kind() != codecs::ErrorKind::damaged) throw;
        return false;
    }
}

}  // namespace

void MapCheck::check(Object fields, const Resources* scope, Findings& findings) {
    using enum FieldId;
    scope_ = scope;
    FieldId owner{};
    FieldId object{};
    bool is_saved = false;
    std::size_t group_start = 0;
    for (std::size_t index = 0; index < fields.size(); ++index) {
        const Field& field = fields[index];
        switch (field.id) {
            case BDT: is_saved = true; break;
            case BSG: group_start = index; [[fallthrough]];
            case BPG:
            case BMO:
                owner = field.id;
                begin_owner(fields.subspan(index));
                break;
            case BOG: object = index > 0 ? fields[index - 1].id : FieldId{}; [[fallthrough]];
            case BAG: group_start = index; break;
            case EAG:
            case EOG:
            case ESG: {
                const Object group = fields.subspan(group_start, index - group_start);
                group_start = index;
                if (field.id != ESG) check_font_ids(group, findings);
                if (field.id != EOG || object == BOC) check_data_resources(group, findings);
                if (field.id == EOG && (owner == BPG || owner == BMO))
                    check_secondary_resources(group, findings);
                break;
            }
            case IPG:
                if (is_saved) {
                    findings.add(
                        rules::modca_misplaced,
                        {field.offset, title_of(IPG), "a page that is saved for inclusion includes another",
                         "no Include Page", title_of(IPG), "read all the same"});
                    break;
                }
                // Without an environment group before it, it stands for a page and needs no map.
                if (owner == BPG && group_start != 0) check_include(field, findings);
                break;
            case IPO:
                if (owner == BPG) check_include(field, findings);
                break;
            case PPO:
                if (owner == BSG) check_preprocessing(field, findings);
                break;
            default: break;
        }
    }
}

void MapCheck::begin_owner(Object from) {
    owner_ = from;
    is_indexed_ = false;
    if (!decoded_.empty()) decoded_ = {};
}

// A map that has strayed from its place is reported as that, and counts here.
template <class Visit>
void MapCheck::for_each_mapped(Visit visit) const {
    const FieldId begin = owner_.front().id;
    bool in_object_group = false;
    for (const Field& field : owner_.subspan(1)) {
        if (field.id == end_of(begin) || field.id == begin) return;
        if (field.id == FieldId::BOG || field.id == FieldId::EOG) in_object_group = field.id == FieldId::BOG;
        if (in_object_group ||
            !(is_font_or_data_map(field) || field.id == FieldId::MPO || field.id == FieldId::MPG))
            continue;
        for_each_group_of(field, [&](ByteView group) { for_each_reference_in(field.id, group, visit); });
    }
}

void MapCheck::require(const Reference& wanted, const Field& user, const Rule& rule, Findings& findings) {
    if (!std::exchange(is_indexed_, true)) {
        mapped_.clear();
        for_each_mapped([&](const Reference& reference) { mapped_.push_back(hash_of(reference)); });
        std::ranges::sort(mapped_);
    }
    if (std::ranges::binary_search(mapped_, hash_of(wanted))) return;
    if (decoded_.empty())
        for_each_mapped([&](const Reference& reference) { decoded_.insert(decoded_key_of(reference)); });
    if (!decoded_.insert(decoded_key_of(wanted)).second) return;
    if (user.id == FieldId::IPO && scope_ != nullptr && !has_overlay(*scope_, full_name_in(user))) return;
    const std::string_view place =
        owner_.front().id == FieldId::BSG ? "resource environment group" : "active environment group";
    findings.add(rule, {user.offset, title_of(user.id),
                        fmt::format("{} is not mapped in the {}",
                                    decode_name_among(wanted.triplets, wanted.name), place),
                        title_of(wanted.map), "none", "used all the same"});
}

void MapCheck::check_include(const Field& include, Findings& findings) {
    const Rule& rule = rules::modca_include_unmapped;
    if (!layout::object_name.present_in(include.data)) return;
    if (include.id == FieldId::IPO)
        return require(reference_by(include, FieldId::MPO, 0), include, rule, findings);

    // An offset selects the page in place of its name, so then only the documents can be compared.
    const ByteView triplets = rest_of(include);
    const Field* const map = find_field(owner_, FieldId::MPG);
    const bool is_counted = find_triplet(triplets, TripletId::object_offset) ||
                            (map != nullptr && find_triplet(codecs::tail(map->data, group_length_bytes),
                                                            TripletId::object_offset));
    const auto document = find_qualified_name(triplets, fqn::document_name);
    if (document && map != nullptr)
        require({FieldId::MPG, fqn::document_name, *document, triplets}, include, rule, findings);
    if (!is_counted || map == nullptr)
        require(reference_by(include, FieldId::MPG, page_name), include, rule, findings);
}

void MapCheck::check_preprocessing(const Field& ppo, Findings& findings) {
    constexpr std::size_t fixed_bytes = 10;
    constexpr std::uint8_t container_type = 0x92;
    constexpr std::uint8_t overlay_type = 0xDF;
    constexpr std::uint8_t image_type = 0xFB;
    for_each_group_of(ppo, [&](ByteView group) {
        // Any other type is a fault of the field itself.
        if (group.size() < fixed_bytes ||
            (group[0] != overlay_type && group[0] != container_type && group[0] != image_type))
            return;
        const ByteView triplets = group.subspan(fixed_bytes);
        const auto own_name = find_qualified_name(triplets, fqn::resource_name);
        for_each_reference_in(FieldId::MDR, triplets, [&](Reference reference) {
            if (group[0] == overlay_type && own_name && own_name->data() == reference.name.data())
                reference.map = FieldId::MPO;
            require(reference, ppo, rules::modca_include_unmapped, findings);
        });
    });
}

// What a data object maps must be "factored up" to its page or overlay.
void MapCheck::check_secondary_resources(Object group, Findings& findings) {
    for (const Field& field : group) {
        if (!is_font_or_data_map(field)) continue;
        for_each_group_of(field, [&](ByteView mapping) {
            const std::uint64_t errors = findings.errors();
            for_each_reference_in(field.id, mapping, [&](const Reference& reference) {
                // A font has up to three names, and one finding.
                if (findings.errors() == errors)
                    require(reference, field, rules::modca_secondary_unmapped, findings);
            });
        });
    }
}

// Within one field, that field's own check sees to it.
void MapCheck::check_font_ids(Object group, Findings& findings) {
    if (std::ranges::count_if(group, is_font_or_data_map) < 2) return;
    std::bitset<256> is_taken;
    for (const Field& field : group) {
        if (!is_font_or_data_map(field)) continue;
        for_each_group_of(field, [&](ByteView mapping) {
            const auto id = font_id_in(field.id, mapping);
            if (!id) return;
            const auto [earlier, its_mapping] = std::exchange(fonts_.at(*id), {&field, mapping});
            if (is_taken[*id] && earlier != &field &&
                identity_of(earlier->id, its_mapping) != identity_of(field.id, mapping)) {
                findings.add(
                    rules::modca_font_id_reused,
                    {field.offset, title_of(field.id),
                     fmt::format("local id {} is already that of another font", *id),
                     "one font for each id in an environment group", "two", "the later one is used"});
            }
            if (is_taken[*id] && earlier != &field && field.id == FieldId::MDR &&
                std::ranges::equal(its_mapping, mapping))
                report_mapped_twice(field, findings);
            is_taken.set(*id);
        });
    }
}

// A TrueType font is mapped once for each size and each local id, so it is left to the check of ids.
void MapCheck::check_data_resources(Object group, Findings& findings) {
    data_resources_.clear();
    for (const Field& field : group) {
        if (field.id != FieldId::MDR) continue;
        for_each_group_of(field, [&](ByteView mapping) {
            if (find_triplet(mapping, TripletId::data_object_font)) return;
            if (const std::uint64_t identity = identity_of(field.id, mapping))
                data_resources_.emplace_back(identity, &field);
        });
    }
    std::ranges::sort(data_resources_);
    const auto twice =
        std::ranges::adjacent_find(data_resources_, {}, &std::pair<std::uint64_t, const Field*>::first);
    if (twice == data_resources_.end()) return;
    report_mapped_twice(*std::next(twice)->second, findings);
}

}  // namespace platen::engine
