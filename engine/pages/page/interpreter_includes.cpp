// The interpreter's handling of IOB, IPO, IPS and IPG.
#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/field_check.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/resources/scope.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/pages/page/axes.hpp"
#include "engine/pages/page/included_kind.hpp"
#include "engine/pages/page/inclusion.hpp"
#include "engine/pages/page/rules.hpp"

namespace platen::engine {
namespace {

/// Triplet X'46'.
enum class OverlayType : std::uint8_t { normal, annotation, redaction, highlight };

std::optional<std::uint8_t> overlay_type_in(ByteView triplets) {
    const auto condition = find_triplet(triplets, TripletId::overlay_condition);
    if (!condition) return std::nullopt;
    return static_cast<std::uint8_t>(layout::first_byte.in(*condition));
}

// Drawing text or graphics again costs by its size, so a large object counts as many includes.
std::uint64_t weight_of(Object object) {
    constexpr std::uint64_t bytes_like_an_include = 32;
    std::uint64_t bytes = 0;
    for (const Field& field : object) {
        if (field.id == FieldId::PTX || field.id == FieldId::GAD) bytes += field.data.size();
    }
    return bytes / bytes_like_an_include;
}

// MO:DCA, "Include Object", ObjType X'5F'.
void check_included_segment(const Field& iob, const Resource& resource, Findings& findings) {
    if (resource.kind != ResourceKind::page_segment) return;
    for (const FieldId id : {FieldId::BPT, FieldId::BII}) {
        if (find_field(resource.object(), id) == nullptr) continue;
        return findings.add(
            rules::page_segment_migration,
            {.offset = iob.offset,
             .field = title_of(iob.id),
             .message = fmt::format("page segment {} holds {}, so only Include Page Segment may include it",
                                    resource.names.front(), id == FieldId::BPT ? "text" : "an IM image"),
             .action = "drawn all the same",
             .is_general = true});
    }
}

/// An overlay or a saved page, with any resource group that it holds taken out and put in scope.
class SelfContained {
public:
    SelfContained(Object page, const Context& outer)
        : scope_(take_group(page), {std::shared_ptr<void>(), &outer.resources}),
          context_(fields_.size() == page.size() ? outer : outer.looking_in(scope_)) {}
    SelfContained(const SelfContained&) = delete;
    SelfContained& operator=(const SelfContained&) = delete;

    [[nodiscard]] Object fields() const { return fields_; }
    [[nodiscard]] const Context& context() const { return context_; }

private:
    ResourceList take_group(Object page) {
        ResourceList resources;
        for (bool in_group = false; !page.empty();) {
            const FieldId id = page.front().id;
            in_group = id == FieldId::BRG || (in_group && id != FieldId::BAG);
            const bool is_resource = in_group && id != FieldId::BRG && is_begin(id);
            const Object item = is_resource ? object_at(page) : page.first(1);
            if (!in_group) fields_.push_back(page.front());
            if (auto resource = is_resource ? make_resource(item) : nullptr)
                resources.push_back(std::move(resource));
            in_group = in_group && id != FieldId::ERG;
            page = page.subspan(item.size());
        }
        return resources;
    }

    std::vector<Field> fields_;
    ResourceScope scope_;
    Context context_;
};

}  // namespace

std::shared_ptr<const Resource> Interpreter::require(ResourceKind kind, const std::string& name,
                                                     std::uint64_t offset, FieldId by) const {
    auto resource = context_.resources.find(kind, name);
    // A file in a resource folder is rightly known by the file's name.
    if (resource && (!resource->has_alias(name) || !resource->source.empty())) return resource;
    // Resource libraries keep the same picture now bare and now in a page segment.
    if (!resource && (kind == ResourceKind::image || kind == ResourceKind::page_segment)) {
        resource = context_.resources.find(
            kind == ResourceKind::image ? ResourceKind::page_segment : ResourceKind::image, name);
    }
    const Findings::Within within(context_.findings, name);
    if (resource) {
        context_.findings.add(
            rules::resource_stand_in,
            {.offset = offset,
             .field = title_of(by),
             .message = fmt::format("there is no {} {}", name_of(kind), name),
             .action = fmt::format("{} {} is drawn", name_of(resource->kind), resource->names.front())});
        return resource;
    }
    context_.findings.add(
        rules::resource_missing,
        {offset, title_of(by),
         fmt::format("{} {} is neither in the file nor in --resources", name_of(kind), name), name, "none",
         "not drawn"});
    return nullptr;
}

void Interpreter::refuse_cycle(const Resource& resource) const {
    for (const Open* open = innermost_; open != nullptr; open = open->outer) {
        if (open->resource == nullptr || open->resource->identity != resource.identity) continue;
        throw codecs::Error(codecs::ErrorKind::limit,
                            fmt::format("{} {} includes itself: a cycle passes any nesting limit",
                                        name_of(resource.kind), resource.names.front()),
                            {.offset = resource.object().front().offset});
    }
}

void Interpreter::count(std::uint64_t includes, std::uint64_t depth) {
    includes_ += includes;
    depth_ = std::max(depth_, depth);
    codecs::check_limit("includes", includes_, context_.limits.includes);
    codecs::check_limit("nesting", level_ + depth, context_.limits.nesting);
}

// The retired offset X'FFFFFF' asks for the current text position along its axis.
render::Point Interpreter::include_point(const Field& field, const Inclusion& outer) const {
    namespace part = layout::include;
    const render::Point stated = outer.origin + units_.point(part::x.in(field.data), part::y.in(field.data));
    const render::Point text = text_placement_.value_or(render::Matrix()).apply(text_position(text_));
    return {part::x.is_default_in(field.data) ? text.x : stated.x,
            part::y.is_default_in(field.data) ? text.y : stated.y};
}

void Interpreter::note_conditions(const Field& mpo) {
    // Nothing else is needed from an MPO, so one that cannot hold the triplet is not taken apart.
    if (std::ranges::find(mpo.data, static_cast<std::uint8_t>(TripletId::overlay_condition)) ==
        mpo.data.end())
        return;
    for (const ByteView group : groups_of(mpo)) {
        const auto name = find_qualified_name(group, layout::qualified_name::resource_name);
        const auto type = overlay_type_in(group);
        if (name && type) overlay_types_.emplace(decode_name(*name), *type);
    }
}

void Interpreter::include_page_overlay(const Field& ipo, const Inclusion& outer) {
    const std::string name = full_name_in(ipo);
    const auto mapped = overlay_types_.find(name);
    const OverlayType type{
        overlay_type_in(rest_of(ipo)).value_or(mapped != overlay_types_.end() ? mapped->second : 0)};
    // The others are for a reader with an annotation level, or with highlighting turned on.
    if (type != OverlayType::normal && type != OverlayType::redaction) {
        return context_.findings.add(
            rules::page_overlay_withheld,
            {.offset = ipo.offset,
             .field = title_of(ipo.id),
             .message = fmt::format("overlay {} is marked as not for every reader", name),
             .action = "not drawn"});
    }
    const Parameter& rotation = layout::include::rotation;
    const auto turn = render::Matrix::rotation(
        rotation.present_in(ipo.data) ? degrees_in(ipo, rotation, context_.findings) : 0);
    include_overlay(name, turn.then(render::Matrix::translation(include_point(ipo, outer))), ipo.offset);
}

void Interpreter::include(const Field& field, const Inclusion& outer) {
    if (field.data.size() < layout_of(field.id).least_bytes) return;  // the reader has reported it
    if (field.id == FieldId::IPO) return include_page_overlay(field, outer);
    const std::string name = full_name_in(field);
    const bool is_object = field.id == FieldId::IOB;
    const auto resource = require(is_object ? kind_included_by(field) : ResourceKind::page_segment, name,
                                  field.offset, field.id);
    if (!resource) return;
    Inclusion inner{.resource = resource.get(), .depth = outer.depth + 1};
    if (is_object) {
        inner.iob = &field;
        if (!context_.draws) check_included_segment(field, *resource, context_.findings);
        inner.color = default_color_in(field, context_.findings);
        if (static_cast<layout::obp::Reference>(layout::iob::reference.in(field.data)) ==
                layout::obp::Reference::current &&
            text_position(text_) != text_axes(text_).apply(render::Point())) {
            context_.findings.add(
                rules::page_line_position,
                {.offset = field.offset,
                 .field = title_of(field.id),
                 .message = "the object is placed as in line data, but a page has no current line",
                 .action = "placed from the origin of the text's axes"});
        }
    } else {
        inner.origin = include_point(field, outer);
        inner.turns = own_.resource == nullptr ? migration_turns(field) : 0;
        inner.is_bare = resource->kind == ResourceKind::image;
    }
    refuse_cycle(*resource);
    count(1 + weight_of(resource->object()), inner.depth);

    // A descriptor in the segment must not outlive `resource`.
    const Field* const descriptor = text_.descriptor;
    const Findings::Within within(context_.findings, name, resource->source);
    if (!resource->source.empty()) check_fields(resource->object(), context_.findings);
    const Open open{resource.get(), innermost_};
    innermost_ = &open;
    try {
        draw_fields(resource->object(), inner);
    } catch (...) {
        innermost_ = open.outer;
        throw;
    }
    innermost_ = open.outer;
    text_.descriptor = descriptor;
}

// Whether what an IOB or an IPS draws neither depends on the page's text nor changes where that goes on.
bool Interpreter::is_self_contained(const Field& include) const {
    using layout::obp::Reference;
    if (include.data.size() < layout_of(include.id).least_bytes) return false;
    const bool is_object = include.id == FieldId::IOB;
    if (is_object ? static_cast<Reference>(layout::iob::reference.in(include.data)) != Reference::page
                  : layout::include::x.is_default_in(include.data) ||
                        layout::include::y.is_default_in(include.data))
        return false;
    const auto resource = context_.resources.find(
        is_object ? kind_included_by(include) : ResourceKind::page_segment, full_name_in(include));
    return resource && std::ranges::none_of(resource->object(), [](const Field& field) {
               using enum FieldId;
               if (field.id == OBP)
                   return !layout::obp::reference.present_in(field.data) ||
                          static_cast<Reference>(layout::obp::reference.in(field.data)) == Reference::text;
               return field.id == PTX || field.id == IOB || field.id == IPS || field.id == IPO ||
                      field.id == IPG || field.id == MPO;
           });
}

void Interpreter::include_overlay(const std::string& name, const render::Matrix& placement,
                                  std::uint64_t offset) {
    try {
        if (const auto overlay = require(ResourceKind::overlay, name, offset, FieldId::IPO))
            include_form(*overlay, overlay->object(), placement);
    } catch (const codecs::Error& error) {
        report_damage(error, FieldId::IPO, offset);
    }
}

void Interpreter::include_page(const Field& ipg) {
    const auto document_name = find_qualified_name(rest_of(ipg), layout::qualified_name::document_name);
    if (!document_name && !context_.draws) return;  // the reader has reported it
    const auto document =
        require(ResourceKind::document, document_name ? decode_name_among(rest_of(ipg), *document_name) : "",
                ipg.offset, ipg.id);
    if (!document) return;
    const auto offset = find_triplet(rest_of(ipg), TripletId::object_offset);
    const auto before = offset ? pages_before(*offset) : std::nullopt;
    const std::string name = before ? fmt::format("{}", *before + 1) : full_name_in(ipg);
    std::uint64_t passed = 0;
    for (Object rest = document->object(); !rest.empty();) {
        const FieldId id = rest.front().id;
        const Object page = id == FieldId::BPG ? object_at(rest) : rest.first(1);
        rest = rest.subspan(page.size());
        // An IPG that stands for a page counts as one, but cannot be included again.
        if (id != FieldId::BPG && id != FieldId::IPG) continue;
        if (before ? passed++ != *before : full_name_in(page.front()) != name) continue;
        if (id == FieldId::IPG) continue;
        const render::Size size = include_form(*document, page, {});
        if (sized_by_saved_page_) text_.size = size;
        return;
    }
    context_.findings.add(rules::resource_missing,
                          {ipg.offset, title_of(ipg.id),
                           fmt::format("page {} is not in document {}", name, document->names.front()), name,
                           "none", "not drawn"});
}

render::Size Interpreter::include_form(const Resource& resource, Object page,
                                       const render::Matrix& placement) {
    refuse_cycle(resource);
    count(1, 1);
    codecs::Digest id = resource.content.with_integer(page.data() - resource.object().data())
                            .with(context_.resources.id())
                            .with(context_.fonts.id());
    if (settings_.suppressed.any()) id = id.with(settings_.suppressed.to_string());
    if (settings_.skips_pictures) id = id.with("without pictures");
    const auto key =
        id.with(resource.identity)
            .with_integer(settings_.check_against ? static_cast<int>(*settings_.check_against) : 0);
    const auto form = context_.cached<Form>(key, [&](const Context& context) {
        const Findings::Within within(context.findings, resource.names.front(), resource.source);
        if (!resource.source.empty()) check_fields(page, context.findings);
        Form made;
        const SelfContained own(page, context);
        Interpreter inner(own.context(), settings_, made.drawing.list, this, &resource);
        made.drawing.size = inner.draw_page(own.fields());
        made.includes = inner.includes_ + weight_of(page);
        made.depth = inner.depth_;
        made.shows_color = !context.draws && inner.shows_color();
        return made;
    });
    count(form->includes, form->depth + 1);
    has_shown_color_ = has_shown_color_ || form->shows_color;
    if (!context_.draws) return form->drawing.size;
    const render::Rect covered = placement.apply(render::Rect::of(form->drawing.size));
    areas_ = areas_ ? areas_->united(covered) : covered;
    list_.items.emplace_back(
        render::Group{{form, &form->drawing.list}, placement, std::nullopt, id, form->drawing.size});
    return form->drawing.size;
}

}  // namespace platen::engine
