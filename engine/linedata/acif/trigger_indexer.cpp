#include "engine/linedata/acif/trigger_indexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/acif/rules.hpp"

namespace platen::engine::linedata {
namespace {

// By custom, channel 1 is the top of a page.
bool asks_for_page(const Movement& movement) {
    return movement.kind == Movement::Kind::form_feed ||
           (movement.kind == Movement::Kind::skip && movement.count == 1);
}

bool asks_for_page_before(const Record& record) {
    if (!record.field) return asks_for_page(record.before);
    const FieldId id = record.field->id;
    return id == FieldId::IMM || id == line_field::IDM || id == FieldId::BPG;
}

bool asks_for_page_after(const Record& record) {
    return !record.field && asks_for_page(record.after);
}

// Others say what follows them, and may be read before the previous page has ended.
bool lies_on_a_page(const Record& record) {
    if (!record.field) return record.prints;
    using enum FieldId;
    const FieldId id = record.field->id;
    return id == PTX || id == IPS || id == IPO || id == IOB || id == IPG || id == BPG || id == EPG ||
           id == EPT || id == EIM || id == EII || id == EGR || id == EBC || id == EOC;
}

}  // namespace

TriggerIndexer::TriggerIndexer(Records& records, const Indexing& indexing, Transcoder data,
                               const Transcoder* code_page, Bounds bounds, Findings& findings)
    : indexing_(indexing),
      data_(std::move(data)),
      most_held_bytes_(bounds.held_bytes),
      findings_(findings),
      window_(records),
      search_(indexing, data_, window_, findings),
      groups_(indexing, code_page, bounds.group_bytes, findings) {
    for (const auto& [number, index] : indexing.indexes) {
        if (index.floating_trigger != 0 &&
            std::ranges::count(floating_triggers_, index.floating_trigger) == 0)
            floating_triggers_.push_back(index.floating_trigger);
    }
    for (const auto& [number, field] : indexing.fields) {
        if (field.literal) continue;
        const Trigger& trigger = indexing.triggers.at(field.trigger);
        if (!trigger.floats && trigger.first_record + field.record <= 0) fields_follow_anchor_ = false;
    }
}

const Record* TriggerIndexer::next() {
    const Record* record = next_of_all();
    while (record != nullptr && is_of_own_group(*record)) record = next_of_all();
    return record;
}

// The data's own groups would cut across those that are made. Their tags go too, or they would land on the
// page before.
bool TriggerIndexer::is_of_own_group(const Record& record) {
    const auto is = [&](FieldId id) { return record.field && record.field->id == id; };
    if (is(FieldId::BNG)) {
        findings_.add(rules::acif_groups_replaced,
                      record.place.of({.message = "the data has page groups, and the triggers make others",
                                       .action = "the data's groups and their tags are left out"}));
    }
    heads_own_group_ = is(FieldId::BNG) || (heads_own_group_ && record.field && !lies_on_a_page(record));
    return is(FieldId::BNG) || is(FieldId::ENG) || (is(FieldId::TLE) && heads_own_group_);
}

const Record* TriggerIndexer::next_of_all() {
    window_.release(std::min(given_, scanned_ - std::min(scanned_, search_.reach_back())));
    while (!ended_ && given_ >= first_held()) {
        if (held_bytes_ > most_held_bytes_) {
            take_sightings_above();
            close_section();
            group_index_.reset();
        } else {
            scan();
        }
    }
    const Record* record = window_.at(given_);
    if (record == nullptr) return nullptr;

    held_bytes_ -= RecordWindow::memory_for(*record);
    note_passing(*record, window_.position_of(given_++));
    return record;
}

std::uint64_t TriggerIndexer::first_held() const {
    return std::min({group_index_.value_or(scanned_), section_ ? section_->index : scanned_,
                     above_.empty() ? scanned_ : above_.front().index});
}

void TriggerIndexer::scan() {
    const Record* record = window_.at(scanned_);
    if (record == nullptr) return finish();
    const std::uint64_t index = scanned_++;
    held_bytes_ += RecordWindow::memory_for(*record);
    // A page definition's fixed text may well hold a trigger's words.
    if (record->field && (record->field->id == FieldId::BRG || record->field->id == FieldId::BRS))
        in_resources_ = true;
    if (in_resources_ && record->field) {
        in_resources_ = record->field->id != FieldId::ERG && record->field->id != FieldId::ERS;
        return;
    }
    in_resources_ = false;

    const auto start_page = [&] {
        take_sightings_above();
        page_lacks_anchor_ = true;
    };
    const bool ends_page = asks_for_page_after(*record);
    if (asks_for_page_before(*record)) start_page();
    // Without triggers all fields are literals, and the whole job is one group.
    const bool is_anchor = indexing_.triggers.empty() ? !anchored_ : search_.is_anchor(index);
    if (is_anchor) take_anchor(index);
    for (const int trigger : floating_triggers_) {
        auto values = search_.floating_values(trigger, index);
        if (!values) continue;
        // What stands above an anchor on its page belongs with it.
        above_.push_back({trigger, index, *std::move(values)});
        if (!page_lacks_anchor_ || above_.size() > farthest_record) take_sightings_above();
    }
    if (ends_page && !(is_anchor && fields_follow_anchor_)) start_page();
}

// A machine control skips after its record. If no field is read from there, the anchor only announces the
// page that follows. Nothing if the job ends with nothing more to print.
std::optional<LinePosition> TriggerIndexer::first_record_on_page(std::uint64_t index) {
    const std::uint64_t from =
        index + (fields_follow_anchor_ && asks_for_page_after(*window_.at(index)) ? 1 : 0);
    std::optional<LinePosition> first;
    LinePosition last;
    for (std::uint64_t next = from; next <= index + farthest_record; ++next) {
        const Record* record = window_.at(next);
        if (record == nullptr) return std::nullopt;
        last = window_.position_of(next);
        if (!lies_on_a_page(*record)) continue;
        if (!first) first = last;
        if (record->field || !is_blank(*record)) break;
    }
    return first.value_or(last);
}

void TriggerIndexer::take_anchor(std::uint64_t index) {
    if (!first_record_on_page(index)) return;
    close_section();
    anchored_ = search_.anchored_values();
    open_section(index, true);
    page_lacks_anchor_ = false;
    take_sightings_above();
    if (floating_triggers_.empty()) close_section();
}

void TriggerIndexer::open_section(std::uint64_t index, bool is_anchored) {
    const RecordPlace place = window_.at(index)->place;
    FoundGroup group{.place = place,
                     .first_record = first_record_on_page(index).value_or(window_.position_of(index)),
                     .tags = tags_from(0, {})};
    for (const int trigger : floating_triggers_) {
        for (FoundGroup::Tag& tag : tags_from(trigger, search_.floating_defaults()))
            group.defaults.push_back(std::move(tag));
    }
    section_ = Section{index, is_anchored, std::move(group)};
}

// The tags of the indexes that are based on this floating trigger, or on none, and whose fields all have
// values.
std::vector<FoundGroup::Tag> TriggerIndexer::tags_from(int trigger, const FieldValues& floating) const {
    constexpr std::string_view padding(" \0", 2);
    std::vector<FoundGroup::Tag> tags;
    for (const auto& [number, index] : indexing_.indexes) {
        if (index.floating_trigger != trigger || !anchored_) continue;
        std::string value;
        bool is_whole = true;
        for (const int field : index.fields) {
            const FieldValues& values = floating.contains(field) ? floating : *anchored_;
            is_whole = is_whole && values.contains(field);
            if (is_whole) value += values.at(field);
        }
        value.erase(value.find_last_not_of(padding) + 1);
        value.erase(0, value.find_first_not_of(' '));
        if (is_whole) tags.push_back({number, std::move(value)});
    }
    return tags;
}

void TriggerIndexer::take_sightings_above() {
    for (const Sighting& sighting : above_) take_sighting(sighting);
    above_.clear();
}

void TriggerIndexer::take_sighting(const Sighting& sighting) {
    std::vector<FoundGroup::Tag> tags = tags_from(sighting.trigger, sighting.values);
    if (tags.empty()) return;
    const auto changes = [&](const FoundGroup::Tag& tag) {
        const std::string* known =
            indexing_.indexes.at(tag.index).breaks ? section_->group.value_of(tag.index) : nullptr;
        return known != nullptr && *known != tag.value;
    };
    // What stood above the anchor cannot start a group before it.
    const std::uint64_t index = section_ ? std::max(sighting.index, section_->index) : sighting.index;
    if (section_ && std::ranges::any_of(tags, changes)) close_section();
    if (!section_) open_section(index, false);
    if (!section_) return;
    FoundGroup& group = section_->group;
    for (FoundGroup::Tag& tag : tags) {
        if (!indexing_.indexes.at(tag.index).breaks || group.value_of(tag.index) == nullptr)
            group.tags.push_back(std::move(tag));
    }
}

void TriggerIndexer::close_section() {
    if (!section_) return;
    Section section = *std::exchange(section_, std::nullopt);
    const FoundGroup* latest = groups_.latest();
    const auto changes = [&](const FoundGroup::Tag& tag) {
        const std::string* known =
            indexing_.indexes.at(tag.index).breaks ? latest->value_of(tag.index) : nullptr;
        return known != nullptr && *known != tag.value;
    };
    if (latest == nullptr || std::ranges::any_of(section.group.tags, changes)) {
        section.group.record_of_previous = std::exchange(last_start_, section.group.first_record);
        groups_.add(std::move(section.group));
        if (!floating_triggers_.empty()) group_index_ = section.index;
        return;
    }
    if (section.is_anchored) last_start_ = section.group.first_record;
    for (FoundGroup::Tag& tag : section.group.tags) groups_.add_tag(std::move(tag), section.group.place);
}

void TriggerIndexer::finish() {
    ended_ = true;
    take_sightings_above();
    close_section();
    if (anchored_ || indexing_.triggers.empty()) return;
    const int failed = search_.failed_trigger();
    findings_.add(
        rules::acif_no_anchor,
        indexing_.triggers.at(failed).place.of(
            {.message = failed == 1
                            ? "TRIGGER1 matches no record"
                            : fmt::format("TRIGGER{} matches after no record that TRIGGER1 does", failed),
             .action = "the job has no groups and no tags; column 1 is the carriage control"}));
}

bool TriggerIndexer::is_blank(const Record& record) const {
    return codecs::as_text(record.data).find_first_not_of(static_cast<char>(data_.blank())) ==
           std::string_view::npos;
}

void TriggerIndexer::note_passing(const Record& record, LinePosition position) {
    follows_break_ = follows_break_ || asks_for_page_before(record);
    if (!record.field) {
        if (record.prints && !is_blank(record))
            groups_.note_line(position, std::exchange(follows_break_, false));
        follows_break_ = follows_break_ || asks_for_page_after(record);
    } else if (record.field->id == FieldId::BDT) {
        const auto declared = declared_code_page(rest_of(*record.field));
        groups_.note_document(record.place.number, declared ? Ccsid{*declared} : Ccsid::international);
    }
}

}  // namespace platen::engine::linedata
