#include "engine/linedata/layout/pager.hpp"

#include <algorithm>

#include "engine/datastream/modca/field_writer.hpp"

namespace platen::engine::linedata {

Pager::Pager(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition)
    : parts_(parts),
      definition_(std::move(definition)),
      tester_(*definition_, parts.form),
      may_lay_out_again_(
          std::ranges::any_of(definition_->controls, &ConditionalControl::acts_before_subpage)) {}

void Pager::take(const Record& record) {
    if (record.field && record.field->id == FieldId::TLE) {
        take_tag(record);
    } else {
        lay_out(record);
    }
    check_page_size(held_.memory_bytes() + waiting_tags_.memory_bytes());
}

// Where controls move before they print, a tag between two pages could be meant for either. A program that
// writes one before its very first record is taken to do so for every page.
void Pager::take_tag(const Record& record) {
    if (!tags_lead_) tags_lead_ = !has_page() && parts_.form.control != CarriageControl::machine;
    waiting_tags_.add(record);
    if (has_page() && !*tags_lead_) attach_tags();
}

void Pager::attach_tags() {
    if (waiting_tags_.empty()) return;
    const HeldRecords tags = std::exchange(waiting_tags_, {});
    for (std::size_t index = 0; index < tags.size(); ++index) lay_out(tags.record(index));
}

void Pager::check_page_size(std::size_t bytes) const {
    const std::uint64_t most = parts_.workspace.limits().resource_bytes;
    if (bytes > most) codecs::check_limit("resource-bytes", bytes, most);
}

void Pager::end_page(Ending ending, RecordPlace place) {
    if (ending == Ending::invocation) {
        before_invocation();
    } else if (has_page()) {
        attach_tags();
    } else if (!waiting_tags_.empty()) {
        // No page of line data is theirs. The job reader will say whether they may stand here.
        MadeFields tags;
        for (std::size_t index = 0; index < waiting_tags_.size(); ++index) {
            const Record tag = waiting_tags_.record(index);
            tags.copy(tag.bytes, tag.place);
        }
        waiting_tags_.keep_first(0);
        parts_.writer.put_between_pages(tags);
    }
    if (action_) {
        action_->place = place;
        act();
    }
    turn_page(nullptr);
    line_is_settled_ = false;
    begin_subpage();
}

void Pager::invoke_data_map(std::size_t index) {
    tester_.forget();
    enter_data_map(index);
}

void Pager::enter_data_map(std::size_t index) {
    data_map_ = index;
    start_data_map();
    begin_subpage();
}

void Pager::begin_subpage() {
    // In record format, a header that was saved before the page began is dropped with it.
    subpage_start_ = definition_->is_record_format() ? 0 : held_.size();
    if (!line_is_settled_) subpage_is_settled_ = false;
    if (may_lay_out_again_) tester_.mark();
}

void Pager::test(std::size_t control, ByteView field, bool is_whole, const Record& record) {
    using enum Condition::Timing;
    // An action "without comparison" needs no field, unless it stands for the failure of comparisons before
    // it.
    const std::vector<Condition>& conditions = definition_->controls[control].conditions;
    if (!is_whole && (conditions.empty() || conditions.front().comparison != Condition::Comparison::always))
        return;
    const ConditionTester::Verdict verdict = tester_.test(control, field, record.place.number);
    const Condition* condition = verdict.condition;
    if (action_ || condition == nullptr) return;
    if (condition->medium_map_action == Condition::Action::none &&
        condition->data_map_action == Condition::Action::none)
        return;
    const Condition::Timing timing = timing_of(verdict);
    if ((timing == before_line || timing == before_subpage) && line_is_settled_) return;
    if (timing == before_subpage && (subpage_is_settled_ || record.place.number <= settled_up_to_)) return;
    action_ = {verdict, timing, record.place};
}

// Figures 13 and 14 begin a new page "before the subpage" wherever a department changes. If the subpage is at
// the top of its page and holds both departments, only a break at the record can part them.
Condition::Timing Pager::timing_of(const ConditionTester::Verdict& verdict) const {
    const Condition& condition = *verdict.condition;
    const auto keeps_map = [](Condition::Action action) {
        return action == Condition::Action::none || action == Condition::Action::current;
    };
    const bool parts_a_subpage =
        condition.timing == Condition::Timing::before_subpage && subpage_start_ == 0 && !held_.empty() &&
        verdict.changed_from >= held_.record(0).place.number && keeps_map(condition.medium_map_action) &&
        keeps_map(condition.data_map_action);
    return parts_a_subpage ? Condition::Timing::before_line : condition.timing;
}

bool Pager::act_before(const Record& record) {
    if (!action_) return false;
    if (action_->timing == Condition::Timing::before_line) {
        line_is_settled_ = true;
        subpage_is_settled_ = false;
        act();
    } else if (action_->timing == Condition::Timing::before_subpage) {
        again_.keep_first(0);
        for (std::size_t index = subpage_start_; index < held_.size(); ++index)
            again_.add(held_.record(index));
        drop_subpage();
        held_.keep_first(subpage_start_);
        tester_.rewind();
        line_is_settled_ = subpage_is_settled_ = true;
        settled_up_to_ = record.place.number;
        act();
        for (std::size_t index = 0; index < again_.size(); ++index) lay_out(again_.record(index));
    } else {
        return false;
    }
    lay_out(record);
    return true;
}

bool Pager::act_after_line() {
    line_is_settled_ = false;
    if (!action_ || action_->timing != Condition::Timing::after_line) return false;
    act();
    return true;
}

bool Pager::act_after_subpage() {
    if (!action_) return false;
    act();
    return true;
}

void Pager::act() {
    const Action action = *std::exchange(action_, std::nullopt);
    const Condition& condition = *action.verdict.condition;
    turn_page(&action.verdict);
    if (const std::string name = parts_.resources.invoke_medium_map(condition, action.place); !name.empty()) {
        MadeFields imm;
        imm.make_for(action.place);
        put_named_field(imm.bytes, FieldId::IMM, name);
        parts_.writer.put_between_pages(imm);
        note_medium_map();
    }
    switch (condition.data_map_action) {
        case Condition::Action::none: begin_subpage(); break;
        case Condition::Action::current: enter_data_map(data_map_); break;
        case Condition::Action::named: invoke_data_map(condition.data_map); break;
        case Condition::Action::first: invoke_data_map(0); break;
        case Condition::Action::next: invoke_data_map((data_map_ + 1) % definition_->data_maps.size()); break;
    }
}

}  // namespace platen::engine::linedata
