#include "engine/linedata/records/field_watch.hpp"

#include <algorithm>

#include "engine/linedata/records/record_cutter.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t deepest_watched = 32;

bool may_hold_records(FieldId begin) {
    return begin == FieldId::BPF || begin == FieldId::BDT || begin == FieldId::BNG;
}

bool acts_on_records(FieldId id) {
    return id == line_field::IDM || id == FieldId::IPS || id == FieldId::IPO || id == FieldId::IOB ||
           id == FieldId::PTX;
}

}  // namespace

void FieldWatch::take(FieldId id, std::uint64_t end) {
    ++fields_;
    has_page_ = has_page_ || id == FieldId::BPG;
    has_definition_ = has_definition_ || id == line_field::BPM;
    calls_for_records_ = calls_for_records_ || has_definition_ || (id == line_field::IDM && open_.empty());
    has_loose_field_ = has_loose_field_ || (open_.empty() && acts_on_records(id));
    // A resource group that has lost its End must not make us hold the whole job.
    if (!open_.empty() && open_.front() == FieldId::BRG && !has_page_) resources_end_ = end;
    if (is_begin(id) && !may_hold_records(id)) {
        const bool goes_with_records = id == FieldId::BRG || id == FieldId::BMM || is_data_object(id);
        has_composed_object_ = has_composed_object_ || has_page_ || (open_.empty() && !goes_with_records);
        if (open_.size() < deepest_watched) open_.push_back(id);
    } else if (is_end(id) && !may_hold_records(begin_of(id))) {
        const auto begin = std::ranges::find(open_.rbegin(), open_.rend(), begin_of(id));
        if (begin == open_.rend()) {
            has_stray_field_ = true;
        } else {
            open_.erase(std::prev(begin.base()), open_.end());
        }
    }
}

bool FieldWatch::needs_no_text() const {
    return expects_records() && (fields_ == 0 || has_loose_field_) && !has_composed_object_ &&
           !has_stray_field_ && open_.empty();
}

bool FieldWatch::has_seen_enough(std::uint64_t offset) const {
    // Composed pages may come before the first record, so some are passed.
    constexpr std::uint64_t usual_reach = 32 << 10;
    constexpr std::uint64_t long_reach = 4 << 20;
    const bool may_be_long = expects_records() || !has_composed_object_;
    return offset > most_held_bytes_ + long_reach ||
           offset > resources_end_ + (may_be_long ? long_reach : usual_reach);
}

}  // namespace platen::engine::linedata
