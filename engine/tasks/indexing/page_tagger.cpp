#include "engine/tasks/indexing/page_tagger.hpp"

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/pages/page/page.hpp"
#include "engine/pages/sheet/sheet_size.hpp"
#include "engine/tasks/indexing/area_text.hpp"
#include "engine/tasks/indexing/rules.hpp"
#include "engine/tasks/indexing/tag_set.hpp"

namespace platen::engine {

PageTagger::PageTagger(const IndexOptions& options, const std::string& split_by, const Workspace& workspace)
    : workspace_(workspace), break_on_(options.break_on) {
    for (const AreaTag& tag : options.tags) {
        const render::Rect inches{tag.x, tag.y, tag.x + tag.width, tag.y + tag.height};
        Area& area = areas_.emplace_back(
            Area{tag.name,
                 render::Matrix::scaling(render::points_per_inch, render::points_per_inch).apply(inches)});
        if (!tag.pattern.empty()) area.pattern.emplace(tag.pattern);
        if (break_on_.empty() && is_same_tag_name(tag.name, split_by)) break_on_ = split_by;
    }
}

void PageTagger::tag(Unit& unit) {
    if (unit.kind == Unit::Kind::end) return report_missing(unit.findings);
    has_pages_ = true;
    std::vector<IndexTag> read = read_areas(unit);
    if (break_on_.empty()) {
        unit.tags.insert(unit.tags.begin(), read.begin(), read.end());
    } else {
        regroup(unit, std::move(read));
    }
}

// A page's place on its sheet may depend on its tags, so each is measured in the first place. That also keeps
// an area on the same part of every page where backs have another offset. Findings are left to the real
// drawing.
void PageTagger::draw_text_of(const Unit& page) {
    static const MediumMap plain;
    const MediumMap& medium = page.medium && page.medium->takes_pages() ? *page.medium : plain;
    const MediumMap::Slot& slot = *std::ranges::find_if(medium.slots, &MediumMap::Slot::takes_page);
    const MediumMap::Side& side = medium.sides.at(slot.side);
    Findings unheard(page.findings.strictness());
    const Context context = workspace_.context(*page.resources, unheard);
    // A resource that stands for a page takes its size from its pictures.
    const PageSettings settings{.suppressed = side.suppressed,
                                .skips_pictures = page.kind == Unit::Kind::page};
    const auto include = [&](const std::vector<OverlayUse>& overlays, const render::Matrix& base) {
        Interpreter interpreter(context, settings, side_.list);
        for (const OverlayUse& use : overlays)
            interpreter.include_overlay(use.name, use.placement.then(base), use.offset);
    };

    draw_unit(page, context, settings, *page_);
    const PageOnSide placed{&slot, page_->size};
    const render::Matrix placement =
        placement_of(placed, medium, size_of_side(medium, {&placed, 1}, std::nullopt));
    side_.list.items.emplace_back(render::Group{{page_, &page_->list}, placement});
    include(side.overlays, {});
    include(slot.overlays, render::Matrix::translation(
                               slot.overlays_from_partition ? render::Point{} - slot.offset : render::Point{})
                               .then(placement));
    if (side.preprinted) {
        include({*side.preprinted}, {});
    } else if (slot.preprinted) {
        include({*slot.preprinted}, placement);
    }
}

std::vector<IndexTag> PageTagger::read_areas(Unit& page) {
    std::vector<IndexTag> tags;
    if (areas_.empty() || page.kind == Unit::Kind::segment) return tags;
    side_.list.items.clear();
    try {
        draw_text_of(page);
    } catch (const codecs::Error& error) {
        // Drawing the page meets the same limit, and knows what to make of it.
        if (error.kind() != codecs::ErrorKind::limit) throw;
    }
    for (Area& area : areas_) {
        std::string value = text_in_area(side_.list, area.bounds);
        area.has_had_text = area.has_had_text || !value.empty();
        const auto match = area.pattern ? area.pattern->search(value) : std::nullopt;
        if (match) value = std::string(match->value);
        if (value.find("\uFFFD") != std::string::npos) {
            page.findings.add(rules::index_tag_unreadable, {.offset = page.offset,
                                                            .field = title_of(FieldId::BPG),
                                                            .message = "the area of tag " + area.name +
                                                                       " holds characters of unknown meaning",
                                                            .action = "read as U+FFFD",
                                                            .page = page.number});
        }
        if (area.pattern && !match) continue;
        std::ranges::replace(value, '\n', ' ');
        value = without_padding(value.erase(0, value.find_first_not_of(' ')));
        if (value.empty()) continue;
        area.has_had_value = true;
        tags.push_back(
            {.name = area.name, .value = std::move(value), .offset = page.offset, .page = page.number});
    }
    return tags;
}

bool PageTagger::is_area(const std::string& name) const {
    return std::ranges::any_of(areas_, [&](const Area& area) { return is_same_tag_name(area.name, name); });
}

// The groups that are made cut across the job's own, so they take their place, and their tags.
void PageTagger::regroup(Unit& page, std::vector<IndexTag> read) {
    TagSet of_job;
    of_job.add_of_page(page);
    std::vector<IndexTag> own = of_job.tags();
    std::erase_if(own, [&](const IndexTag& tag) { return is_area(tag.name); });
    const bool own_group_is_new = std::exchange(own_group_, page.group) != page.group;
    const IndexTag* breaking = find_tag(is_area(break_on_) ? read : own, break_on_);
    if (breaking != nullptr && !breaking->value.empty() && (!group_ || group_->name != breaking->value)) {
        PageGroup group{breaking->value, page.offset, std::move(read)};
        group.tags.insert(group.tags.end(), own.begin(), own.end());
        // A bookmark shows its group's first tag.
        std::stable_partition(group.tags.begin(), group.tags.end(),
                              [&](const IndexTag& tag) { return is_same_tag_name(tag.name, break_on_); });
        for (IndexTag& tag : group.tags) tag.on_group = true;
        group_ = std::make_shared<PageGroup>(std::move(group));
        page.tags.clear();
    } else if (!group_) {
        page.tags.insert(page.tags.begin(), read.begin(), read.end());
        return;
    } else {
        // An area keeps its first value, since on later pages it may hold something else.
        std::erase_if(read, [&](const IndexTag& tag) { return find_tag(group_->tags, tag.name) != nullptr; });
        if (!read.empty()) {
            // Pages on other threads share the group, so it is replaced and not changed.
            PageGroup group = *group_;
            for (IndexTag& tag : read) group.tags.emplace_back(std::move(tag)).on_group = true;
            group_ = std::make_shared<PageGroup>(std::move(group));
        }
        // The tags of a group of the job's that starts within this one are shown on its first page.
        std::erase_if(own, [&](const IndexTag& tag) { return tag.on_group && !own_group_is_new; });
        for (IndexTag& tag : own) tag.on_group = false;
        page.tags = std::move(own);
    }
    page.group = group_;
}

void PageTagger::report_missing(Findings& findings) const {
    if (!has_pages_) return;
    const auto report = [&](const std::string& name, std::string message) {
        findings.add(rules::index_tag_not_found,
                     {.message = std::move(message),
                      .action = is_same_tag_name(name, break_on_) && !group_ ? "no page groups are made"
                                                                             : "the tag is left out"});
    };
    for (const Area& area : areas_) {
        if (area.has_had_value) continue;
        report(area.name, area.has_had_text ? "the text in the area of tag " + area.name +
                                                  " never matches its regular expression"
                                            : "no page has text in the area of tag " + area.name);
    }
    if (!break_on_.empty() && !is_area(break_on_) && !group_)
        report(break_on_, "no page has the tag " + break_on_ + " of --break-on, and no --tag has that name");
}

}  // namespace platen::engine
