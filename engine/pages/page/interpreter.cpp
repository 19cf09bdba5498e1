#include "engine/pages/page/interpreter.hpp"

#include <fmt/format.h>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/objects/barcode/bcoca.hpp"
#include "engine/objects/barcode/rules.hpp"
#include "engine/objects/container/container.hpp"
#include "engine/objects/graphics/goca.hpp"
#include "engine/objects/im_image/im_image.hpp"
#include "engine/objects/image/image_object.hpp"
#include "engine/objects/image/replication.hpp"
#include "engine/pages/page/axes.hpp"
#include "engine/pages/page/bounds.hpp"
#include "engine/pages/page/inclusion.hpp"
#include "engine/pages/page/rules.hpp"
#include "engine/pages/page/secondary_resources.hpp"

namespace platen::engine {
namespace {

using render::Matrix;
using render::Rect;

bool maps_fonts(const Field& field) {
    return field.id == FieldId::MCF || field.id == FieldId::MCF1 || field.id == FieldId::MDR;
}

bool may_make_marks(FieldId id) {
    using enum FieldId;
    return id != MCF && id != PGD && id != PTD && id != EAG && id != EPG;
}

// The fields that make one item of a page: a data object, a run of bare text, or a single field.
Object item_at(Object fields) {
    if (is_data_object(fields.front().id)) return object_at(fields);
    if (fields.front().id == FieldId::BOG) return object_at(fields);
    std::size_t count = 1;
    while (fields.front().id == FieldId::PTX && count < fields.size() && fields[count].id == FieldId::PTX)
        ++count;
    return fields.first(count);
}

// Content that is only positioned is not trimmed, and a printer would stop at it or leave it out.
void check_within_area(Object object, const ObjectArea& area, const render::DisplayList& content,
                       Findings& findings) {
    if (area.mapping != Mapping::position || !area.size ||
        !ink_outside(content, Rect::of(*area.size), Matrix::translation(area.content_offset)))
        return;
    const Field& begin = object.front();
    const bool is_bar_code = begin.id == FieldId::BBC;
    if (is_bar_code && is_reported_outside(object, findings)) return;
    findings.add(is_bar_code ? rules::bcoca_outside : rules::page_mapping,
                 {.offset = begin.offset,
                  .field = title_of(begin.id),
                  .message = "marks lie outside the object's area",
                  .action = "drawn whole"});
}

}  // namespace

Interpreter::Interpreter(const Context& context, const PageSettings& settings, render::DisplayList& list,
                         const Interpreter* outer, const Resource* resource)
    : context_(context),
      settings_(settings),
      list_(list),
      own_{resource, outer != nullptr ? outer->innermost_ : nullptr},
      level_(outer != nullptr ? outer->level_ + 1 : 0) {
    text_.suppressed = settings.suppressed;
}

render::Size Interpreter::draw_page(Object page) {
    const Field* descriptor = find_field(page, FieldId::PGD);
    // An IPG that stands for a page has no environment group around it.
    sized_by_saved_page_ = descriptor == nullptr && page.size() > 1 && page[1].id == FieldId::IPG;
    if (sized_by_saved_page_) {
        draw_content(page.subspan(1));
        return text_.size;
    }
    try {
        if (descriptor == nullptr) throw codecs::Error(codecs::ErrorKind::damaged, "there is none");
        read_descriptor(*descriptor);
    } catch (const codecs::Error& error) {
        context_.findings.add(rules::page_descriptor,
                              {.offset = descriptor != nullptr ? descriptor->offset : page.front().offset,
                               .field = title_of(FieldId::PGD),
                               .message = std::string("no usable page descriptor: ") + error.what(),
                               .action = "US letter is assumed"});
    }
    draw_content(page.subspan(1));
    // Text reports the faults of its descriptor, and this page has had none.
    if (!context_.draws && text_.descriptor != text_.carry.checked_descriptor)
        draw_text({}, text_, fonts_, context_, list_);
    return text_.size;
}

void Interpreter::read_descriptor(const Field& pgd) {
    units_ = Units::read(pgd.data);
    text_.unit = units_.size(1, 1);
    const render::Size size =
        units_.size(layout::units::x_size.in(pgd.data), layout::units::y_size.in(pgd.data));
    if (Rect::of(size).empty()) throw codecs::Error(codecs::ErrorKind::damaged, "its size is zero");
    text_.size = size;
    if (const auto color = background_in(rest_of(pgd), pgd, context_.findings)) {
        list_.items.emplace_back(render::Rule{Rect::of(size), *color});
    }
}

// The area of the text that has no environment group of its own. It is nearly always the page.
void Interpreter::read_text_area(Object environment) {
    const auto ends_group = [](const Field& field) {
        return field.id == FieldId::EAG || is_data_object(field.id);
    };
    environment = environment.first(
        static_cast<std::size_t>(std::ranges::find_if(environment, ends_group) - environment.begin()));
    if (find_field(environment, FieldId::OBP) == nullptr && find_field(environment, FieldId::OBD) == nullptr)
        return;
    const ObjectArea area = ObjectArea::read_in(environment, units_, {}, context_.findings);
    if (area.background) area.draw({std::make_shared<render::DisplayList>()}, text_.size, list_);
    if (area.origin != render::Point() || area.content_offset != render::Point() || area.degrees != 0)
        text_placement_ = Matrix::translation(area.content_offset).then(area.placement());
}

void Interpreter::draw_content(Object fields) {
    draw_fields(fields, {});
}

void Interpreter::draw_fields(Object fields, const Inclusion& inclusion) {
    while (!fields.empty()) {
        const Object item = item_at(fields);
        if (context_.draws || inclusion.resource != nullptr || !may_make_marks(item.front().id)) {
            draw_item(fields, item, inclusion);
        } else {
            check_item(fields, item);
        }
        fields = fields.subspan(item.size());
    }
}

// `item` is at the start of `fields`.
void Interpreter::draw_item(Object fields, Object item, const Inclusion& inclusion) {
    try {
        if (item.front().id == FieldId::BAG) read_text_area(fields);
        draw_one(item, inclusion);
    } catch (const codecs::Error& error) {
        report_damage(error, item.front().id, item.front().offset);
    }
}

// Any other kind of error is thrown on.
void Interpreter::report_damage(const codecs::Error& error, FieldId field, std::uint64_t offset) const {
    if (error.kind() != codecs::ErrorKind::damaged) throw codecs::Error(error);
    context_.findings.add(rules::page_object_damaged, {.offset = error.place().offset.value_or(offset),
                                                       .field = title_of(field),
                                                       .message = error.what(),
                                                       .action = "drawn as far as it goes"});
}

void Interpreter::draw_one(Object object, const Inclusion& inclusion) {
    const Field& first = object.front();
    switch (first.id) {
        case FieldId::PTD:
        case FieldId::PTD1: text_.descriptor = &first; return;
        case FieldId::PTX: return draw_bare_text(object, inclusion, fonts_);
        case FieldId::MPO: return note_conditions(first);
        case FieldId::IOB:
        case FieldId::IPO:
        case FieldId::IPS: return include(first, inclusion);
        case FieldId::IPG: return include_page(first);
        default: break;
    }
    if (maps_fonts(first)) fonts_.map(first, context_);
    if (!is_data_object(first.id)) return;
    std::optional<Findings::Within> within;
    if (inclusion.resource == nullptr) within.emplace(context_.findings, name_in(first));
    draw_whole_object(object, inclusion);
    // An object that has lost its End may have swallowed includes.
    for (const Field& field : object) {
        if (field.id == FieldId::IOB || field.id == FieldId::IPO || field.id == FieldId::IPS)
            include(field, inclusion);
    }
}

// In a page segment, relative moves start from its reference point and absolute ones from the page's origin
// (MO:DCA, "Text Objects in an AFP Page Segment").
void Interpreter::draw_bare_text(Object text, const Inclusion& inclusion, const FontTable& fonts) {
    text_.start = inclusion.resource != nullptr ? std::optional(inclusion.origin) : std::nullopt;
    if (text_placement_) {
        if (text_.start) text_.start = text_placement_->inverse().apply(*text_.start);
        auto marks = std::make_shared<render::DisplayList>();
        draw_text(text, text_, fonts, context_, *marks);
        list_.items.emplace_back(render::Group{std::move(marks), *text_placement_});
    } else {
        draw_text(text, text_, fonts, context_, list_);
    }
    text_.start.reset();
}

void Interpreter::draw_whole_object(Object object, Inclusion inclusion) {
    const Field& begin = object.front();
    const bool is_picture = begin.id == FieldId::BIM || begin.id == FieldId::BII || begin.id == FieldId::BOC;
    if (is_picture && settings_.skips_pictures) return;
    // Triplet X'27' counts only for an object that lies in the page itself.
    if (inclusion.resource == nullptr && own_.resource == nullptr && begin.id != FieldId::BOC)
        inclusion.turns = migration_turns(begin);

    const bool has_secondaries =
        inclusion.iob != nullptr && (begin.id == FieldId::BIM || begin.id == FieldId::BBC);
    const Bytes secondaries = has_secondaries ? secondary_resources_of(*inclusion.iob) : Bytes();
    if (secondaries.empty() && find_field(object.subspan(1), FieldId::BOC) == nullptr)
        return draw_data_object(object, inclusion);
    std::vector<Field> fields = without_metadata(object);
    // The first mapping of a name counts, so the IOB's overrides the object's own.
    if (!secondaries.empty())
        fields.insert(fields.begin() + 1, {FieldId::MDR, begin.offset, begin.offset, secondaries});
    inclusion.as_stored = false;
    draw_data_object(fields, inclusion);
}

Matrix Interpreter::axes_of(const Inclusion& inclusion) const {
    if (inclusion.resource == nullptr) return turned_axes(inclusion.turns, text_.size);
    return Matrix::rotation(90.0 * inclusion.turns).then(Matrix::translation(inclusion.origin));
}

ObjectArea Interpreter::area_of(Object object, const Inclusion& inclusion) const {
    const Matrix text = text_axes(text_).then(text_placement_.value_or(Matrix()));
    const Matrix current = axes_of(inclusion);
    ObjectArea area = ObjectArea::read_in(
        object, units_, {current, text, inclusion.is_bare ? current : Matrix()}, context_.findings);
    if (inclusion.iob == nullptr) return area;
    const bool is_im = object.front().id == FieldId::BII;
    if (is_im) {
        const ImPosition own = im_image_position(object, context_);
        area.origin = own.origin;
        area.degrees = own.degrees;
    }
    area.override_with(*inclusion.iob, units_, context_.findings, text);
    if (!area.size && !is_im) area.size = text_.size;
    return area;
}

void Interpreter::settle_mapping(Object object, ObjectArea& area, render::Size& space) const {
    const Field& begin = object.front();
    if (begin.id == FieldId::BBC || begin.id == FieldId::BPT) {
        // These only ever position their content, whose space may be left open.
        if (area.mapping != Mapping::position) {
            context_.findings.add(
                rules::page_mapping,
                {begin.offset, title_of(begin.id), "text and bar codes are never scaled or trimmed", "X'00'",
                 fmt::format("X'{:02X}'", static_cast<int>(area.mapping)), "positioned"});
        }
        area.mapping = Mapping::position;
        if (Rect::of(space).empty()) space = area.size.value_or(text_.size);
    }
    const bool is_image = begin.id == FieldId::BIM || begin.id == FieldId::BII;
    if (!is_image && (area.mapping == Mapping::point_to_pel || area.mapping == Mapping::point_to_two_pels)) {
        context_.findings.add(
            rules::page_mapping_unknown,
            {begin.offset, title_of(begin.id), "only an IOCA or IM image is mapped point to pel",
             "another mapping", fmt::format("X'{:02X}'", static_cast<int>(area.mapping)), "scaled to fit"});
        area.mapping = Mapping::scale_to_fit;
    }
    if (begin.id == FieldId::BOC && area.mapping == Mapping::replicate_and_trim) {
        context_.findings.add(rules::page_mapping,
                              {begin.offset, title_of(begin.id), "a container is never replicated",
                               "another mapping", "X'50'", "replicated all the same"});
    }
    if (begin.id == FieldId::BIM && area.mapping == Mapping::position && area.size &&
        (space.width > area.size->width + 1 || space.height > area.size->height + 1)) {
        // MO:DCA has no plain position mapping for images, but old versions of Apache FOP wrote it.
        area.mapping = Mapping::scale_to_fit;
        if (!context_.draws) return;  // the option itself has been reported
        context_.findings.add(
            rules::page_mapping,
            {begin.offset, title_of(FieldId::MIO), "an image that is only positioned does not fit its area",
             "a mapping that trims or scales", "X'00'", "scaled to fit"});
    }
}

// An IM image has a position of its own, from the page's origin or from an IPS's point. An IOB overrides it.
void Interpreter::draw_im_in_place(Object image, const Inclusion& inclusion) {
    const ObjectArea area = area_of(image, inclusion);
    if (inclusion.iob == nullptr)
        return draw_im_image(image, area.origin, context_, list_, inclusion.color, inclusion.turns);
    if (area.background) {
        Findings repeated;
        area.draw({std::make_shared<render::DisplayList>()},
                  im_image_drawing(image, context_.reporting_to(repeated)).size, list_);
    }
    const ImPosition own = im_image_position(image, context_);
    auto marks = std::make_shared<render::DisplayList>();
    draw_im_image(image, own.origin * -1, context_, *marks, inclusion.color);
    list_.items.emplace_back(
        render::Group{std::move(marks), Matrix::rotation(-own.degrees).then(area.placement())});
}

void Interpreter::draw_data_object(Object object, const Inclusion& inclusion) {
    const FieldId kind = object.front().id;
    const bool is_mapped =
        inclusion.iob != nullptr && find_triplet(rest_of(*inclusion.iob), TripletId::mapping_option);
    if (kind == FieldId::BII && !is_mapped) return draw_im_in_place(object, inclusion);
    std::optional<FontTable> own_fonts;
    for (const Field& field : object) {
        if (!maps_fonts(field)) continue;
        if (!own_fonts) own_fonts = fonts_;
        own_fonts->map(field, context_);
    }
    const FontTable& fonts = own_fonts ? *own_fonts : fonts_;
    const bool has_area = inclusion.iob != nullptr || find_field(object, FieldId::OBP) != nullptr;
    if (kind == FieldId::BPT && !has_area) return draw_bare_text(object, inclusion, fonts);

    ObjectArea area = area_of(object, inclusion);
    const std::uint64_t failures = context_.findings.times_failed();
    auto content =
        kind == FieldId::BPT ? text_in(area, object, inclusion, fonts) : content_of(object, inclusion, fonts);
    if (!content) return;
    settle_mapping(object, area, content->size);
    if (kind != FieldId::BPT && context_.findings.times_failed() == failures)
        check_within_area(object, area, content->list, context_.findings);
    if (area.mapping == Mapping::replicate_and_trim && area.size && kind != FieldId::BGR)
        join_replicas(*content, *area.size, context_);
    render::Group group{std::make_shared<render::DisplayList>(std::move(content->list))};
    if (kind == FieldId::BGR) group.clip = Rect::of(content->size);
    if (kind == FieldId::BGR && inclusion.resource != nullptr && inclusion.as_stored) {
        const auto& color = inclusion.color;
        group.id =
            inclusion.resource->content.with_integer(object.data() - inclusion.resource->object().data())
                .with(fonts_.id())
                .with(context_.resources.id())
                .with_integer(color ? color->red << 16 | color->green << 8 | color->blue : -1);
    }
    place(area, group, content->size);
}

std::optional<render::Drawing> Interpreter::content_of(Object object, const Inclusion& inclusion,
                                                       const FontTable& fonts) const {
    // Only the marks tell how far an object reaches.
    Context context = context_;
    context.draws = true;
    switch (object.front().id) {
        case FieldId::BIM:
            return draw_image(object, context, inclusion.color, settings_.check_against,
                              inclusion.as_stored ? inclusion.resource : nullptr, InkRank::above_descriptor);
        case FieldId::BII: return im_image_drawing(object, context, inclusion.color);
        case FieldId::BGR: return draw_graphics(object, fonts, context, inclusion.color);
        case FieldId::BBC: return draw_bar_codes(object, fonts, context, inclusion.color);
        default:
            return draw_container(object,
                                  {inclusion.iob != nullptr ? rest_of(*inclusion.iob) : ByteView(),
                                   inclusion.color, inclusion.iob != nullptr},
                                  context);
    }
}

// Text measures itself, since it knows how far the widths of a substitute font can be trusted.
render::Drawing Interpreter::text_in(const ObjectArea& area, Object object, const Inclusion& inclusion,
                                     const FontTable& fonts) const {
    TextEnvironment environment = text_;
    environment.default_color = inclusion.color;
    const Matrix to_text = Matrix::translation(render::Point() - area.content_offset);
    if (area.size) environment.area = to_text.apply(Rect::of(*area.size));
    if (!context_.draws && has_edges()) {
        const Rect page = area.placement().inverse().then(to_text).apply(Rect::of(text_.size));
        environment.area = environment.area.value_or(page).intersected(page);
    }
    render::Drawing text{.size = text_space(object, environment)};
    draw_text(object, environment, fonts, context_, text.list);
    return text;
}

void Interpreter::place(const ObjectArea& area, const render::Group& content, render::Size space) {
    count(area.copies_of(space), 0);
    const Rect covered = area.placement().apply(Rect::of(area.size.value_or(space)));
    areas_ = areas_ ? areas_->united(covered) : covered;
    area.draw(content, space, list_);
}

}  // namespace platen::engine
