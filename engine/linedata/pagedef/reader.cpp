#include "engine/linedata/pagedef/reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/pagedef/reading.hpp"

namespace platen::engine::linedata {
namespace {

/// The parts of a page definition, in the order of the reference's figure 6.
enum class DefinitionPart : std::uint8_t { resources, controls, objects, data_maps };

struct DefinitionParts {
    std::vector<const Field*> controls;
    std::vector<const Field*> objects;
    std::vector<Object> data_maps;
};

// The object at the front of `fields`. If it has lost its End, it stops before a field that `ends` it.
template <typename Ends>
Object part_at(Object fields, Ends ends) {
    for (std::size_t index = 1; index < fields.size(); ++index) {
        if (fields[index].id == end_of(fields.front().id)) return fields.first(index + 1);
        if (ends(fields[index].id)) return fields.first(index);
    }
    return fields;
}

bool ends_data_map(FieldId id) {
    return id == line_field::BDM || id == line_field::EPM;
}

void read_resource_environment(Object group, const DefinitionReading& reading) {
    using enum FieldId;
    std::vector<Field>& kept = reading.definition.resource_environment;
    if (!kept.empty()) {
        return reading.report(rules::pagedef_duplicate, group.front(),
                              {.message = "the page definition already has a resource environment group",
                               .action = "the first is used"});
    }
    for (const Field& field : group) {
        if (field.id == BSG || field.id == ESG || field.id == MDR || field.id == MPO || field.id == PPO) {
            kept.push_back(field);
        } else if (field.id != NOP) {
            reading.report_stray(field, "a resource environment group");
        }
    }
    if (group.back().id == ESG) return reading.check_end(group.front(), group.back());
    reading.report_lost_end(group.front());
    kept.push_back({ESG, group.back().offset, group.back().offset, {}});
}

DefinitionParts cut_into_parts(const DefinitionReading& reading) {
    const Object all = reading.definition.block.fields();
    DefinitionParts parts;
    DefinitionPart reached = DefinitionPart::resources;
    const auto reach = [&](DefinitionPart part, const Field& field) {
        if (part < reached) {
            reading.report(
                rules::pagedef_structure, field,
                {line_title_of(field.id) + " comes too late",
                 "a resource environment group, CCPs, IOBs and data maps, in that order", "", "it is used"});
        }
        reached = std::max(reached, part);
    };
    for (Object rest = all.subspan(1); !rest.empty();) {
        const Field& field = rest.front();
        Object taken = rest.first(1);
        if (field.id == line_field::EPM) {
            reading.check_end(all.front(), field);
            return parts;
        }
        if (field.id == FieldId::BSG) {
            reach(DefinitionPart::resources, field);
            taken = part_at(rest, [](FieldId id) {
                return ends_data_map(id) || id == line_field::CCP || id == FieldId::IOB || id == FieldId::BSG;
            });
            read_resource_environment(taken, reading);
        } else if (field.id == line_field::CCP) {
            reach(DefinitionPart::controls, field);
            parts.controls.push_back(&field);
        } else if (field.id == FieldId::IOB) {
            reach(DefinitionPart::objects, field);
            parts.objects.push_back(&field);
        } else if (field.id == line_field::BDM) {
            reach(DefinitionPart::data_maps, field);
            taken = parts.data_maps.emplace_back(part_at(rest, ends_data_map));
        } else if (field.id != FieldId::NOP) {
            reading.report_stray(field, "a page definition, outside its data maps");
        }
        rest = rest.subspan(taken.size());
    }
    reading.report_lost_end(all.front());
    return parts;
}

void check_object_position(const Field& iob, const DefinitionReading& reading) {
    using namespace layout::iob;
    using layout::obp::Reference;
    const auto axes = static_cast<Reference>(reference.in(iob.data));
    if (axes != Reference::current && axes != Reference::page)
        reading.report_value(rules::pagedef_value, iob, reference, iob.data, "X'00' or X'01'",
                             "used as it is");
    if (axes != Reference::current) return;
    for (const Parameter& parameter : {x, y, x_rotation, y_rotation}) {
        if (!parameter.is_default_in(iob.data)) continue;
        return reading.report(rules::pagedef_harmless_value, iob,
                              {.message = "an object that is placed from a descriptor must state its offsets "
                                          "and rotation",
                               .action = "the object is included"});
    }
}

void note_object(const Field& iob, DefinitionReading& reading) {
    using namespace line_layout::object_reference;
    const std::size_t fixed_bytes = layout::iob::reference.offset + 1U;
    const std::vector<Triplet> triplets = reading.triplets_of(iob, fixed_bytes);
    const auto found = std::ranges::find_if(triplets, [](const Triplet& triplet) {
        return triplet.id == TripletId::extended_local_id && id.present_in(triplet.data) &&
               type.in(triplet.data) == iob_type;
    });
    if (found == triplets.end()) {
        return reading.report(rules::pagedef_structure, iob,
                              {"the object has no id, so no descriptor can include it",
                               "triplet X'22' of the type X'30'", "", "field skipped"});
    }
    const auto own = static_cast<std::uint32_t>(id.in(found->data));
    if (reading.objects.emplace(own, &iob).second) return check_object_position(iob, reading);
    reading.report(rules::pagedef_duplicate, iob,
                   {.message = fmt::format("the page definition already has an object with the id {}", own),
                    .action = "the first is used"});
}

const Field* first_sign_of_xml(Object fields) {
    using namespace line_layout::bdm;
    const auto found = std::ranges::find_if(fields, [](const Field& field) {
        return field.id == line_field::XMD || (field.id == line_field::BDM && format.present_in(field.data) &&
                                               static_cast<Format>(format.in(field.data)) == Format::xml);
    });
    return found != fields.end() ? &*found : nullptr;
}

void read_data_maps(const std::vector<Object>& objects, DefinitionReading& reading) {
    std::vector<DataMap>& maps = reading.definition.data_maps;
    std::set<std::string> names;
    DataEncoding encoding = DataEncoding::unstated;
    for (const Object fields : objects) {
        auto map = read_data_map(fields, reading);
        if (!map) continue;
        const Field& bdm = fields.front();
        if (!maps.empty() && map->lines.empty() != maps.front().lines.empty()) {
            reading.report(rules::pagedef_damaged, bdm,
                           {"data maps for lines and for record format are mixed",
                            maps.front().lines.empty() ? "record descriptors" : "line descriptors", "",
                            "data map " + map->name + " is skipped"});
            continue;
        }
        if (!names.insert(map->name).second) {
            reading.report(rules::pagedef_duplicate, bdm,
                           {.message = "the page definition already has a data map " + map->name,
                            .action = "the name means the first"});
        }
        if (encoding == DataEncoding::unstated) encoding = map->encoding;
        if (map->encoding != DataEncoding::unstated && map->encoding != encoding) {
            reading.report(
                rules::pagedef_value, bdm,
                {.message = "the data maps state different encodings", .action = "the first is used"});
        }
        maps.push_back(*std::move(map));
    }
    for (DataMap& map : maps) map.encoding = encoding;
}

}  // namespace

std::shared_ptr<PageDefinition> read_page_definition(Object fields, const DefinitionOrigin& origin,
                                                     Findings& findings) {
    auto definition = std::make_shared<PageDefinition>();
    definition->name = origin.name.empty() ? name_in(fields.front()) : origin.name;
    definition->source = origin.source;
    definition->is_built_in = origin.is_built_in;
    for (const Field& field : fields) definition->block.append(field);
    const Object own = definition->block.fields();

    DefinitionReading reading{*definition, origin.record_numbers, findings};
    if (const Field* sign = first_sign_of_xml(own)) {
        reading.report(rules::pagedef_xml, *sign,
                       {.message = "this is an XML page definition, and Platen does not format XML data",
                        .action = "the page definition is not used"});
        return nullptr;
    }
    reading.has_high_graphic_flags = has_high_graphic_flags(own);
    const DefinitionParts parts = cut_into_parts(reading);
    note_controls(parts.controls, reading);
    for (const Field* iob : parts.objects) note_object(*iob, reading);
    read_data_maps(parts.data_maps, reading);
    if (definition->data_maps.empty()) {
        reading.report(rules::pagedef_unusable, own.front(),
                       {.message = "the page definition has no data map that can be used",
                        .action = "the page definition is not used"});
        return nullptr;
    }
    read_controls(parts.controls, reading);
    return definition;
}

}  // namespace platen::engine::linedata
