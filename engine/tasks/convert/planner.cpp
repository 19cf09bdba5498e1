#include "engine/tasks/convert/planner.hpp"

#include <algorithm>

#include "engine/tasks/indexing/page_tagger.hpp"
#include "engine/tasks/indexing/tag_set.hpp"

namespace platen::engine {
namespace {

const IndexTag* tag_named(const std::vector<IndexTag>& tags, const std::string& name, bool on_group) {
    for (const IndexTag& tag : tags) {
        if (tag.on_group == on_group && is_same_tag_name(tag.name, name)) return &tag;
    }
    return nullptr;
}

std::optional<std::uint64_t> outermost_group_of(const Unit& page) {
    const PageGroup* group = page.group.get();
    while (group != nullptr && group->outer) group = group->outer.get();
    return group != nullptr ? std::optional(group->offset) : std::nullopt;
}

// A job without a map leaves duplex to the printer, and one who keeps blank backs prints on both sides.
std::shared_ptr<const MediumMap> plain_map_for(BlankBacks blank_backs) {
    auto map = std::make_shared<MediumMap>();
    map->duplex = blank_backs == BlankBacks::keep;
    if (map->duplex) map->slots.push_back({.side = 1});
    return map;
}

std::array<bool, 2> sides_within(const PageRange& range, const Sheet& sheet) {
    std::array<bool, 2> has_pages{};
    std::array<bool, 2> wanted{};
    for (std::size_t slot = 0; slot < sheet.slots.size(); ++slot) {
        const Unit* page = sheet.slots[slot].get();
        if (page == nullptr) continue;
        const std::size_t side = sheet.medium->slots[slot].side;
        has_pages.at(side) = true;
        wanted.at(side) = wanted.at(side) || range.contains(page->number);
    }
    // A side without pages goes with the other side.
    const bool any = wanted[0] || wanted[1] || range.contains(sheet.first_page);
    return {has_pages[0] ? wanted[0] : any, has_pages[1] ? wanted[1] : any};
}

}  // namespace

Planner::Planner(JobReader& reader, const ConvertOptions& options, std::optional<JobShard> shard, bool joined)
    : reader_(reader),
      options_(options),
      shard_(std::move(shard)),
      joined_(joined),
      plain_(plain_map_for(options.blank_backs)),
      imposer_(plain_),
      two_sided_(joined) {}

std::optional<PlannedSheet> Planner::next() {
    std::optional<Sheet> sheet = imposer_.take();
    for (; !sheet && !ended_; sheet = imposer_.take()) read_unit();
    if (!sheet) return std::nullopt;

    PlannedSheet planned{*std::move(sheet)};
    while (parts_.size() > 1 && parts_[1].first_page <= planned.sheet.first_page) parts_.pop_front();
    if (!parts_.empty()) planned.part = parts_.front();

    planned.wanted = sides_within(options_.pages, planned.sheet);
    if (options_.blank_backs == BlankBacks::keep) plan_blank_sides(planned);
    if (!in_shard(planned.sheet)) planned.wanted = planned.blanked = {};
    return planned;
}

// Where any sheet may be duplex, the output is printed on both sides, so simplex sheets need backs too.
void Planner::plan_blank_sides(PlannedSheet& planned) {
    const Sheet& sheet = planned.sheet;
    const auto [front, back] = planned.wanted;
    if (std::exchange(counted_part_, planned.part.first_page) != planned.part.first_page) lone_fronts_ = 0;
    if (!two_sided_ && (sheet.medium->duplex || sheet.medium->among_duplex)) {
        two_sided_ = true;
        planned.after_blank = lone_fronts_ % 2 == 1;
    }
    const std::uint64_t copies = options_.copies == Copies::all ? sheet.medium->copy_count() : 1;
    if (front) lone_fronts_ += copies;
    // The job has not asked for this back, and nothing follows that would take its place.
    const bool back_is_idle = sheet.medium == plain_ && ended_ && imposer_.empty() && !joined_;
    planned.two_sided = two_sided_ && !back_is_idle;
    planned.blanked = {back && !front, front && !back && (joined_ || copies > 1)};
}

void Planner::read_unit() {
    auto unit = std::make_unique<Unit>();
    reader_.next(*unit);
    if (tagger_ != nullptr) tagger_->tag(*unit);
    ended_ = unit->kind == Unit::Kind::end;
    if (ended_) {
        closing_ = std::move(unit->findings);
        imposer_.finish(*unit);
    } else {
        // Each part starts a sheet, or N-up would put one customer's page into another's file.
        const bool new_part = !options_.split_by.empty() && starts_part(*unit);
        const bool new_letter = options_.blank_backs == BlankBacks::keep && starts_letter(*unit);
        imposer_.add(std::move(unit), new_part || new_letter);
    }
}

// A job that brings no medium map may mark its letters by page groups alone. A group that invokes a map has
// said where it starts, and N-up is meant to put letters side by side.
bool Planner::starts_letter(const Unit& page) {
    const auto group = outermost_group_of(page);
    if (std::exchange(letter_, group) == group || !page.invoked.empty()) return false;
    return !page.medium || (!page.medium->source.empty() && page.medium->partitions == 1);
}

// The tag is sought on the page, then on its groups from the innermost out. Untagged pages stay with the
// tagged page before them as long as they are in its group.
bool Planner::starts_part(const Unit& page) {
    const IndexTag* tag = tag_named(page.tags, options_.split_by, false);
    std::optional<std::uint64_t> owner = page.group ? std::optional(page.group->offset) : std::nullopt;
    const bool continues = !parts_.empty() && owner == part_owner_;
    if (continues && (tag == nullptr || tag->value == parts_.back().value)) return false;
    for (const PageGroup* group = page.group.get(); tag == nullptr && group != nullptr;
         group = group->outer.get()) {
        tag = tag_named(group->tags, options_.split_by, true);
        if (tag != nullptr) owner = group->offset;
    }
    if (!parts_.empty() && !continues && tag != nullptr && owner == part_owner_) return false;
    part_owner_ = owner;
    parts_.push_back({page.number, tag != nullptr ? std::optional(tag->value) : std::nullopt});
    return true;
}

// Every machine computes the same cuts from the file alone: the bytes from the first page on are divided
// evenly, and a page group goes to the shard in which it begins.
bool Planner::in_shard(const Sheet& sheet) {
    if (!shard_) return true;
    const std::vector<const Unit*> pages = sheet.pages();
    if (!pages.empty()) {
        const auto group = outermost_group_of(*pages.front());
        const std::uint64_t offset =
            shard_->offset_in_file ? shard_->offset_in_file(pages.front()->offset) : pages.front()->offset;
        if (!first_offset_) first_offset_ = offset;
        const bool within_part = !parts_.empty() && parts_.front().first_page != sheet.first_page;
        if ((!group || group != last_group_) && !within_part && offset >= *first_offset_ &&
            offset < shard_->job_bytes) {
            const double share = static_cast<double>(offset - *first_offset_) /
                                 static_cast<double>(shard_->job_bytes - *first_offset_);
            const auto number =
                1 + static_cast<std::uint64_t>(share * static_cast<double>(shard_->shard.count));
            current_shard_ = std::clamp(number, current_shard_, shard_->shard.count);
        }
        last_group_ = outermost_group_of(*pages.back());
    }
    return current_shard_ == shard_->shard.number;
}

}  // namespace platen::engine
