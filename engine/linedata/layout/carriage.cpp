#include "engine/linedata/layout/carriage.hpp"

#include <algorithm>

namespace platen::engine::linedata {

Carriage::Carriage(const DataMap& map) : map_(&map), subpage_starts_(map.lines.size()) {
    // Descriptors of fields and tests may stand anywhere among the others, and bound no subpage.
    std::vector<bool> is_field(map.lines.size());
    for (const LineDescriptor& line : map.lines) {
        if (line.next_reuse) is_field[*line.next_reuse] = true;
    }
    std::size_t start = 0;
    for (std::size_t index = 0; index < map.lines.size(); ++index) {
        const LineDescriptor& line = map.lines[index];
        if (!is_field[index] && !line.control && line.subpage != map.lines[start].subpage) start = index;
        subpage_starts_[index] = start;
        if (line.channel == 0) continue;
        std::optional<std::size_t>& first = first_of_channel_.at(static_cast<std::size_t>(line.channel));
        if (!first) first = index;
        if (line.baseline_is_relative && !is_field[index])
            first_relative_.try_emplace({start, line.channel}, index);
    }
    restart(Top::above_first_line);
}

void Carriage::restart(Top top) {
    stop_ = {};
    place(0, 0);
    printed_baseline_ = stop_.baseline;
    top_ = top;
}

Carriage::Passage Carriage::move(Movement movement) {
    if (movement.kind == Movement::Kind::skip) return skip(movement.count);
    return movement.count == 0 ? Passage{} : space(movement.count);
}

Carriage::Passage Carriage::space(int count) {
    if (top_ == Top::above_first_line) --count;
    if (top_ == Top::without_spacing) count = 0;
    top_.reset();
    Passage passage;
    for (; count > 0; --count) {
        const LineDescriptor& line = map_->lines[stop_.line];
        if (!line.ends_page_if_spacing) passage.ends_subpage |= go_to(line.next_if_spacing);
        // Chapter 2: spacing is not carried over to the new page.
        if (line.ends_page_if_spacing || is_past_page()) {
            restart(Top::on_first_line);
            return {.ends_page = true, .ends_subpage = true};
        }
    }
    return passage;
}

Carriage::Passage Carriage::skip(int channel) {
    // By convention channel 1 starts a page, so it does that even where no descriptor has it.
    const std::optional<std::size_t> first = first_of_channel_.at(static_cast<std::size_t>(channel));
    if (!first) {
        Passage passage;
        if (channel != 1) {
            passage = space(1);
        } else {
            passage.ends_page = passage.ends_subpage = !top_;
            restart(Top::on_first_line);
        }
        passage.missing_channel = channel;
        return passage;
    }

    if (top_) {
        if (*first == 0) {
            top_ = Top::on_first_line;
            return {};
        }
        return {.ends_subpage = go_to(*first)};
    }
    // LND, bit 0: a skip ends at once on a line that has its channel, unless that line has been used.
    if (!has_printed_here_ && map_->lines[stop_.line].channel == channel) return {};

    const std::optional<std::size_t> found = find_on_page(channel);
    if (found) {
        const bool ends_subpage = go_to(*found);
        if (!is_past_page()) return {.ends_subpage = ends_subpage};
    }
    restart(Top::on_first_line);
    if (const std::size_t line = found.value_or(*first); line != 0) go_to(line);
    return {.ends_page = true, .ends_subpage = true};
}

std::optional<std::size_t> Carriage::find_on_page(int channel) const {
    const std::size_t subpage = subpage_starts_[stop_.line];
    std::optional<std::size_t> found;
    std::size_t index = stop_.line;
    for (std::size_t steps = 0; steps < map_->lines.size() && !found; ++steps) {
        if (map_->lines[index].ends_page_if_skipping) break;
        index = map_->lines[index].next_if_skipping;
        // Chapter 3: the end of the data map starts a page, even where no flag says so.
        if (index == 0) break;
        if (map_->lines[index].channel == channel) found = index;
    }
    if (channel == 1 || (found && subpage_starts_[*found] == subpage)) return found;
    // Chapter 3, "Skip-to-Channel Processing": a relative line is used again before its subpage is left.
    const auto relative = first_relative_.find({subpage, channel});
    return relative != first_relative_.end() ? relative->second : found;
}

// Chapter 3, "Relative Baseline Positioning": a subpage floats below the last line that was printed, and a
// line that is entered from outside is measured from the subpage's first.
bool Carriage::go_to(std::size_t line) {
    top_.reset();
    const std::size_t start = subpage_starts_[line];
    const bool ends_subpage = start != subpage_starts_[stop_.line];
    if (ends_subpage) place(start, printed_baseline_);
    if (!ends_subpage || line != start) place(line, stop_.baseline);
    return ends_subpage;
}

void Carriage::place(std::size_t line, int reference) {
    constexpr int farthest = 1 << 24;  // keeps a baseline that climbs without end from overflowing
    const LineDescriptor& descriptor = map_->lines[line];
    const bool is_relative = descriptor.sets_baseline && descriptor.baseline_is_relative;
    stop_.is_turned = is_relative && descriptor.degrees != map_->lines[stop_.line].degrees;
    stop_.line = line;
    if (descriptor.sets_inline) stop_.inline_position = descriptor.inline_position;
    if (descriptor.sets_baseline)
        stop_.baseline = std::clamp((is_relative ? reference : 0) + descriptor.baseline, -farthest, farthest);
    has_printed_here_ = false;
}

// A record cannot be on two pages, so the fields that hang below a relative line count too.
bool Carriage::is_past_page() const {
    const LineDescriptor* line = &map_->lines[stop_.line];
    if (!line->sets_baseline || !line->baseline_is_relative) return false;
    const int extent = map_->baseline_extent(line->degrees);
    std::int64_t baseline = stop_.baseline;
    while (baseline < extent && line->next_reuse) {
        line = &map_->lines[*line->next_reuse];
        if (!line->sets_baseline) continue;
        if (!line->baseline_is_relative) break;
        baseline += line->baseline;
    }
    return baseline >= extent;
}

}  // namespace platen::engine::linedata
