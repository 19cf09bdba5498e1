#include "engine/linedata/record_format/page_count.hpp"

#include <algorithm>

#include "engine/datastream/medium/medium_map.hpp"

namespace platen::engine::linedata {

SheetPlaces SheetPlaces::of(Object form_definition, std::string_view name) {
    const auto bmm = std::ranges::find_if(form_definition, [&](const Field& field) {
        return field.id == FieldId::BMM && (name.empty() || name_in(field) == name);
    });
    if (bmm == form_definition.end()) return {};
    const auto bdg = std::ranges::find(form_definition, FieldId::BDG, &Field::id);
    Findings left_to_the_job_reader;
    const MediumMap map =
        MediumMap::read(object_at({bmm, form_definition.end()}),
                        bdg != form_definition.end() ? object_at({bdg, form_definition.end()}) : Object(),
                        left_to_the_job_reader);

    SheetPlaces places{.count = 0, .is_always_whole = !map.placed_explicitly};
    const auto add = [&](bool is_constant) {
        if (places.count < places.constant.size()) places.constant[places.count++] = is_constant;
    };
    if (map.sides[0].constant) add(true);
    for (const MediumMap::Slot& slot : map.slots) {
        if (!map.sides.at(slot.side).constant) add(!slot.takes_page);
    }
    if (map.duplex && map.sides[1].constant) add(true);
    return places;
}

void PageCount::invoke(const PageCountControl& control, std::optional<std::uint64_t> resumed) {
    using enum PageCountControl::Mode;
    is_stopped_ = control.mode == stop;
    counts_constant_pages_ = control.counts_constant_pages && !is_stopped_;
    was_reset_ = false;
    number_ = control.first_number;
    if (control.mode == resume && resumed) number_ = *resumed;
    if (control.mode == stop && last_used_) number_ = *last_used_;
    if (control.mode == carry_on && last_used_) number_ = *last_used_ + 1;
}

void PageCount::start_sheet(const SheetPlaces& places) {
    if (place_ != 0 && places_.is_always_whole) pass_rest_of_sheet();
    places_ = places;
    place_ = 0;
    if (constant_places_ahead() < places_.count) return;
    // A map that takes no pages inserts one sheet.
    pass_rest_of_sheet();
    places_ = {};
}

void PageCount::reset(std::uint64_t number) {
    number_ = number;
    was_reset_ = true;
}

void PageCount::count_page() {
    number_ = number();
    was_reset_ = false;
    use_number();
    pass_page();
}

void PageCount::pass_page() {
    place_ += constant_places_ahead() + 1;
    if (place_ + constant_places_ahead() >= places_.count) pass_rest_of_sheet();
}

std::uint64_t PageCount::number() const {
    return number_ + (counts_constant_pages_ && !was_reset_ ? constant_places_ahead() : 0);
}

std::size_t PageCount::constant_places_ahead() const {
    std::size_t end = place_;
    while (end < places_.count && places_.constant[end]) ++end;
    return end - place_;
}

void PageCount::use_number() {
    last_used_ = number_;
    if (!is_stopped_) ++number_;
}

void PageCount::pass_rest_of_sheet() {
    for (; place_ < places_.count; ++place_) {
        if (places_.constant[place_] && counts_constant_pages_ && !was_reset_) use_number();
    }
    place_ = 0;
}

}  // namespace platen::engine::linedata
