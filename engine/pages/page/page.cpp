#include "engine/pages/page/page.hpp"

#include "codecs/base/error.hpp"
#include "engine/datastream/job/job_reader.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/fonts/mapping/font_resources.hpp"
#include "engine/fonts/mapping/rules.hpp"
#include "engine/objects/image/image_object.hpp"
#include "engine/objects/image/segment_damage.hpp"
#include "engine/objects/text/rules.hpp"
#include "engine/pages/page/bounds.hpp"
#include "engine/pages/page/credible_size.hpp"
#include "engine/pages/page/mark_colors.hpp"
#include "engine/pages/page/page_check.hpp"
#include "engine/pages/page/rules.hpp"

namespace platen::engine {
namespace {

constexpr render::Size us_letter{612, 792};

void note_color(const Interpreter& interpreter, const PageSettings& settings) {
    if (settings.check != nullptr) settings.check->shows_color = interpreter.shows_color();
}

void draw_resource(const Resource& resource, const Context& context, const PageSettings& settings,
                   render::Drawing& drawing) {
    const Findings::Within within(context.findings, resource.names.front(), resource.source);
    if (resource.kind == ResourceKind::overlay) {
        Interpreter interpreter(context, settings, drawing.list, nullptr, &resource);
        drawing.size = interpreter.draw_page(resource.object());
        return note_color(interpreter, settings);
    }
    auto content = std::make_shared<render::DisplayList>();
    Interpreter interpreter(context, settings, *content, nullptr, &resource);
    interpreter.draw_content(resource.object());
    note_color(interpreter, settings);

    // The page is cut to the objects. Text has no area, so it gets a sheet.
    std::optional<render::Rect> extent = interpreter.areas();
    const auto include = [&](const std::optional<render::Rect>& more) {
        if (more) extent = extent ? extent->united(*more) : *more;
    };
    if (find_field(resource.object(), FieldId::BII) != nullptr) include(bounds_of(*content));
    if (!extent || extent->empty() || find_field(resource.object(), FieldId::PTX) != nullptr)
        include(render::Rect::of(us_letter));
    drawing.size = {extent->width(), extent->height()};
    drawing.list.items.emplace_back(
        render::Group{std::move(content), render::Matrix::translation({-extent->x0, -extent->y0})});
}

void draw_by_kind(const Unit& unit, const Context& context, const PageSettings& settings,
                  render::Drawing& drawing) {
    if (unit.kind == Unit::Kind::page) {
        Interpreter interpreter(context, settings, drawing.list);
        drawing.size = interpreter.draw_page(unit.block.fields());
        note_color(interpreter, settings);
    } else if (unit.kind == Unit::Kind::segment) {
        Context with_marks = context;
        with_marks.draws = context.draws || settings.check != nullptr;
        drawing = draw_image(unit.block.fields(), with_marks, std::nullopt, settings.check_against);
        if (settings.check != nullptr) settings.check->shows_color = has_color(drawing.list, context.cache);
    } else if (unit.kind == Unit::Kind::resource && can_stand_alone(*unit.resource)) {
        Findings found(context.findings.strictness());
        draw_resource(*unit.resource, context.reporting_to(found), settings, drawing);
        // All but an overlay take their fonts and their room from the page that includes them.
        const bool borrows =
            unit.resource->kind != ResourceKind::overlay && !(context.draws && unit.number != 0);
        for (const Finding& finding : found.all()) {
            if (!borrows ||
                (finding.code != rules::font_not_mapped.code && finding.code != rules::text_outside.code))
                context.findings.take(finding);
        }
    } else if (unit.kind == Unit::Kind::resource && !context.draws) {
        check_font_resource(*unit.resource, context);
    }
}

// Reading does not look into a bare segment.
bool excuses_limit(const Unit& unit, const Context& context) {
    if (unit.kind != Unit::Kind::segment) return unit.may_be_damaged;
    return report_segment_damage(unit.block.fields().front(), context) || unit.findings.errors() != 0;
}

bool size_may_be_damaged(const Unit& unit, const codecs::Limits& limits) {
    if (unit.kind == Unit::Kind::segment) return may_have_shifted_size(unit.block.fields().front(), limits);
    // A page that has no descriptor of its own takes its size from a resource.
    const Field* descriptor = find_field(unit.block.fields(), FieldId::PGD);
    if (descriptor == nullptr) return unit.may_be_damaged;
    // Added bytes push the next field on. A finding that was folded stands for later places too.
    constexpr std::uint64_t introducer_bytes = 9;
    const std::uint64_t end = descriptor->end_offset() + introducer_bytes;
    return std::ranges::any_of(unit.findings.all(), [&](const Finding& finding) {
        return finding.severity == Severity::error && finding.offset < end &&
               (finding.offset >= descriptor->offset || finding.count > 1);
    });
}

}  // namespace

void draw_unit(const Unit& unit, const Context& context, const PageSettings& settings,
               render::Drawing& drawing) {
    drawing.list.items.clear();
    drawing.list.glyphs.clear();
    drawing.size = {};
    try {
        draw_by_kind(unit, context, settings, drawing);
    } catch (const codecs::Error& error) {
        // Shifted bytes can spell any size, and must not cost the rest of the job.
        if (error.kind() != codecs::ErrorKind::limit || !excuses_limit(unit, context)) throw;
        context.findings.add(
            rules::modca_too_large,
            {.offset = unit.offset, .message = error.what(), .action = "rest of the page skipped"});
    }
    if (!is_credible(drawing.size) && size_may_be_damaged(unit, context.limits)) {
        context.findings.add(rules::modca_too_large, {.offset = unit.offset,
                                                      .message = "the size of a damaged page is not credible",
                                                      .action = "drawn on US letter"});
        drawing.size = {};
    }
    if (render::Rect::of(drawing.size).empty()) drawing.size = us_letter;
}

void check_marks_within(const render::Drawing& drawing, std::uint64_t offset, Findings& findings) {
    if (!ink_outside(drawing.list, render::Rect::of(drawing.size))) return;
    if (has_bars_outside(drawing.list, render::Rect::of(drawing.size))) {
        findings.add(rules::page_bar_code_cut, {.offset = offset,
                                                .field = title_of(FieldId::BPG),
                                                .message = "a bar code reaches beyond the edge of the sheet",
                                                .action = "clipped, so it may not scan"});
    }
    findings.add(rules::page_marks_outside, {.offset = offset,
                                             .field = title_of(FieldId::BPG),
                                             .message = "marks lie beyond the edge of the sheet",
                                             .action = "clipped"});
}

}  // namespace platen::engine
