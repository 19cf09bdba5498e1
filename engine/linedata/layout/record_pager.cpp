#include "engine/linedata/layout/record_pager.hpp"

namespace platen::engine::linedata {

RecordPager::RecordPager(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition)
    : Pager(parts, std::move(definition)),
      formatter_(parts.options, parts.form, parts.builder, parts.writer.findings()) {
    start_data_map();
    note_medium_map();
}

void RecordPager::note_medium_map() {
    const Resource* form = parts().resources.form_definition();
    formatter_.invoke_medium_map(form != nullptr ? form->object() : Object(), parts().resources.medium_map());
}

void RecordPager::lay_out(const Record& record) {
    if (record.field) {
        open_page(record.place);
        const RecordFormatter::Current current = formatter_.current();
        parts().builder.add_field(record, current.descriptor, current.position);
        note_taken(record);
        return;
    }

    RecordFormatter::Needs needs = formatter_.needs_of(record);
    if (needs.page_end && has_page_) {
        if (!act_after_subpage()) {
            turn_page(nullptr);
            begin_subpage();
        }
        needs = formatter_.needs_of(record);
    }
    for (const RecordFormatter::Test& each : formatter_.tests_of(record)) {
        // A field between delimiters has a length of its own.
        const auto& descriptor = static_cast<const RecordDescriptor&>(each.descriptor);
        const bool is_short = descriptor.field_number == 0 &&
                              descriptor.data_length != Descriptor::rest_of_data &&
                              each.field.size() < descriptor.data_length;
        if (descriptor.control) test(*descriptor.control, each.field, !is_short, record);
    }
    if (act_before(record)) return;
    if (needs.page) open_page(record.place);
    formatter_.take(record);
    note_taken(record);
    std::ignore = act_after_line();
}

void RecordPager::open_page(RecordPlace place) {
    if (!std::exchange(has_page_, true))
        parts().builder.begin(shared_definition(), data_map(), parts().resources.scope(), place);
    attach_tags();
}

void RecordPager::note_taken(const Record& record) {
    if (record.place.number > last_place_.number || !record.field) last_place_ = record.place;
    if (may_lay_out_again()) held().add(record);
    if (has_page_) check_page_size(parts().builder.size() + formatter_.waiting_bytes());
}

void RecordPager::turn_page(const ConditionTester::Verdict* /*by*/) {
    if (!std::exchange(has_page_, false)) return;
    formatter_.end_page(last_place_);
    parts().writer.put_page(parts().builder.finish(), last_place_.number);
    held().keep_first(0);
}

void RecordPager::start_data_map() {
    formatter_.invoke(shared_definition(), data_map_index());
    held().keep_first(0);
}

void RecordPager::drop_subpage() {
    formatter_.drop_page();
    has_page_ = false;
}

}  // namespace platen::engine::linedata
