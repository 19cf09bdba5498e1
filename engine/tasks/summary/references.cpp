#include "engine/tasks/summary/references.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/fonts/mapping/font_mapping.hpp"
#include "engine/pages/page/included_kind.hpp"

namespace platen::engine {
namespace {

class ReferenceWalk {
public:
    explicit ReferenceWalk(const Resources& resources) : resources_(resources) {}

    void take(const Field& field) {
        try {
            take_sound(field);
        } catch (const codecs::Error& error) {
            if (error.kind() != codecs::ErrorKind::damaged) throw;
        }
    }

    void take(const auto& overlays, const std::optional<OverlayUse>& preprinted) {
        for (const OverlayUse& use : overlays) include(ResourceKind::overlay, use.name);
        if (preprinted) include(ResourceKind::overlay, preprinted->name);
    }

    /// Goes through what has been included, and what that includes.
    References finish() {
        while (!unvisited_.empty()) {
            const std::shared_ptr<const Resource> resource = std::move(unvisited_.back());
            unvisited_.pop_back();
            for (const Field& field : resource->object()) take(field);
        }
        return std::move(found_);
    }

private:
    void take_sound(const Field& field) {
        using namespace layout::qualified_name;
        switch (field.id) {
            case FieldId::IOB: return include(kind_included_by(field), full_name_in(field));
            case FieldId::IPO: return include(ResourceKind::overlay, full_name_in(field));
            case FieldId::IPS: return include(ResourceKind::page_segment, full_name_in(field));
            case FieldId::MPO:
                for (const ByteView group : groups_of(field)) {
                    if (const auto name = find_qualified_name(group, resource_name))
                        map(ResourceKind::overlay, decode_name_among(group, *name));
                }
                return;
            case FieldId::MPS:
                for (const ByteView group : groups_of(field))
                    map(ResourceKind::page_segment, decode_name(layout::mmo::resource.bytes_in(group)));
                return;
            case FieldId::IPG:
                if (const auto name = find_qualified_name(rest_of(field), document_name))
                    include(ResourceKind::document, decode_name_among(rest_of(field), *name));
                return;
            default: break;
        }
        if (!refers_to_resources(field.id)) return;
        for (const FontReference& font : read_font_mapping(field).fonts) take_font(font.request);
    }

    void take_font(const FontRequest& request) {
        if (request.true_type) note(ResourceKind::container, request.full_name, true);
        if (const auto coded = note(ResourceKind::coded_font, request.coded_font, true))
            take_sections(read_coded_font(coded->object()).sections);
        take_sections(request.sections);
        const bool is_named = request.true_type || !request.coded_font.empty() ||
                              (!request.sections.empty() && !request.sections.front().character_set.empty());
        // The printer is asked for a font of its own.
        if (!is_named) {
            note(ResourceKind::character_set,
                 request.typeface_id != 0 ? fmt::format("FGID{}", request.typeface_id) : request.full_name,
                 true);
        }
    }

    void take_sections(const std::vector<FontSection>& sections) {
        for (const FontSection& section : sections) {
            note(ResourceKind::character_set, section.character_set, true);
            note(ResourceKind::code_page, section.code_page, true);
        }
    }

    void map(ResourceKind kind, const std::string& name) {
        const std::size_t place = found_.all.size();
        if (auto resource = note(kind, name, false)) unvisited_.push_back(std::move(resource));
        if (place != found_.all.size()) found_.all[place].is_only_mapped = true;
    }

    void include(ResourceKind kind, const std::string& name) {
        map(kind, name);
        if (!name.empty()) found_.all[places_.at({kind, name})].is_only_mapped = false;
    }

    [[nodiscard]] std::shared_ptr<const Resource> find(ResourceKind kind, const std::string& name) const {
        try {
            if (auto resource = resources_.find(kind, name)) return resource;
            if (kind == ResourceKind::image) return resources_.find(ResourceKind::page_segment, name);
            return kind == ResourceKind::page_segment ? resources_.find(ResourceKind::image, name) : nullptr;
        } catch (const codecs::Error& error) {
            if (error.kind() != codecs::ErrorKind::damaged) throw;
            return nullptr;
        }
    }

    // Gives the resource if it is there, and was not noted before.
    std::shared_ptr<const Resource> note(ResourceKind kind, const std::string& name, bool is_font) {
        if (name.empty() || !places_.try_emplace({kind, name}, found_.all.size()).second) return nullptr;
        auto resource = find(kind, name);
        Reference& reference = found_.all.emplace_back(Reference{kind, name, is_font});
        if (!resource) return nullptr;
        reference.kind = resource->kind;
        reference.origin =
            resource->source.empty() ? ResourceUse::Origin::in_job : ResourceUse::Origin::library;
        reference.source = resource->source;
        reference.begin = resource->object().front().offset;
        reference.end = resource->object().back().end_offset();
        return resource;
    }

    const Resources& resources_;
    std::map<std::pair<ResourceKind, std::string>, std::size_t> places_;  // in `found_`
    std::vector<std::shared_ptr<const Resource>> unvisited_;
    References found_;
};

}  // namespace

std::shared_ptr<const References> references_in(const Field& field, const Context& context) {
    return context.cache.get<References>(reference_key(field, context.resources), [&] {
        ReferenceWalk walk(context.resources);
        walk.take(field);
        return std::make_shared<References>(walk.finish());
    });
}

std::string_view Reference::kind_name() const {
    if (kind == ResourceKind::form_definition) return "medium map";
    return is_font && kind == ResourceKind::container ? "TrueType font" : name_of(kind);
}

References references_of(const MediumMap& medium, const Context& context) {
    ReferenceWalk walk(medium.resources ? *medium.resources : context.resources);
    for (const MediumMap::Side& side : medium.sides) walk.take(side.overlays, side.preprinted);
    for (const MediumMap::Copy& copy : medium.copies) {
        for (const MediumMap::Side& side : copy.sides) walk.take(side.overlays, side.preprinted);
    }
    for (const MediumMap::Slot& slot : medium.slots) walk.take(slot.overlays, slot.preprinted);
    References references = walk.finish();
    references.all.push_back(
        {ResourceKind::form_definition, medium.name, false,
         medium.source.empty() ? ResourceUse::Origin::in_job : ResourceUse::Origin::library, medium.source,
         medium.begin_offset, medium.end_offset});
    for (Reference& reference : references.all) reference.by_medium = true;
    return references;
}

}  // namespace platen::engine
