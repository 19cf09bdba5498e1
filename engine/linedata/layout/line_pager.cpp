#include "engine/linedata/layout/line_pager.hpp"

namespace platen::engine::linedata {
namespace {

// Machine controls print before they move, so their carriage waits on the first line.
Carriage::Top usual_top(const RecordForm& form) {
    return form.control == CarriageControl::machine ? Carriage::Top::on_first_line
                                                    : Carriage::Top::above_first_line;
}

}  // namespace

LinePager::LinePager(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition,
                     std::optional<DefaultLayout> layout)
    : Pager(parts, std::move(definition)),
      printer_(parts, shared_definition(), std::move(layout)),
      carriages_(shared_definition()->data_maps.size()),
      top_(usual_top(parts.form)) {
    start_data_map();
}

void LinePager::lay_out(const Record& record) {
    if (record.field) {
        const FieldId id = record.field->id;
        if (id != FieldId::TLE && id != FieldId::NOP && id != FieldId::LLE) {
            attach_tags();
            has_marks_ = true;
        }
        held().add(record, {carriage_->stop()});
        return;
    }
    last_place_ = record.place;
    if (!std::exchange(has_had_line_, true))
        skip_has_begun_page_ = !record.prints && record.after.kind == Movement::Kind::skip;

    Carriage::Passage passage;
    if (record.before.kind == Movement::Kind::form_feed) {
        feed_form();
    } else {
        passage = carriage_->move(record.before);
        if (pass(passage, false)) {
            passage = carriage_->move(record.before);
            pass(passage, false);
        }
    }

    if (record.prints) {
        if (!definition().controls.empty()) {
            test_line(record);
            if (act_before(record)) return;
        }
        attach_tags();
        carriage_->print();
        has_marks_ = true;
    }
    held().add(record, {carriage_->stop(), passage.missing_channel});
    if (record.prints && act_after_line()) return;

    if (record.after.count != 0) {
        passage = carriage_->move(record.after);
        if (passage.missing_channel != 0) held().last_placing().missing_channel = passage.missing_channel;
        pass(passage, true);
    }
}

// A test may hang on the line's base descriptor, or on any of its fields.
void LinePager::test_line(const Record& record) {
    const DataMap& map = data_map();
    const std::vector<LineDescriptor>& lines = map.lines;
    for (std::optional<std::size_t> field = carriage_->stop().line; field; field = lines[*field].next_reuse) {
        std::optional<std::size_t> index = lines[*field].control ? field : lines[*field].next_test;
        for (; index; index = lines[*index].next_test) {
            const LineDescriptor& line = lines[*index];
            const auto from = [&](std::size_t start, std::size_t length) {
                return pick_text(record.data, start, length, map, parts().form).bytes;
            };
            const bool has_length = line.data_length != Descriptor::rest_of_data && line.data_length != 0;
            const std::size_t last = line.data_start + line.data_length - 1;
            const bool is_whole = !has_length || !from(last, Descriptor::rest_of_data).empty();
            if (line.control) test(*line.control, from(line.data_start, line.data_length), is_whole, record);
        }
    }
}

bool LinePager::pass(const Carriage::Passage& passage, bool feeds_blank_page) {
    if (!passage.ends_subpage) return false;
    if (act_after_subpage()) return true;
    if (passage.ends_page) write_page(feeds_blank_page);
    had_marks_before_subpage_ = has_marks_;
    begin_subpage();
    return false;
}

void LinePager::feed_form() {
    if (!act_after_subpage()) write_page(false);
    carriage_->restart(usual_top(parts().form));
    begin_subpage();
}

void LinePager::turn_page(const ConditionTester::Verdict* by) {
    write_page(false);
    top_ = usual_top(parts().form);
    if (by != nullptr && parts().form.control == CarriageControl::ansi)  // CCP, bit 2
        top_ = by->suppresses_spacing ? Carriage::Top::without_spacing : Carriage::Top::on_first_line;
    carriage_->restart(top_);
}

// Chapter 4, "Invoke Data Map": a job's first record begins a page even if it only skips.
void LinePager::before_invocation() {
    if (skip_has_begun_page_) has_marks_ = true;
}

void LinePager::start_data_map() {
    std::optional<Carriage>& carriage = carriages_[data_map_index()];
    carriage_ = carriage ? &*carriage : &carriage.emplace(data_map());
    carriage_->restart(top_);
}

void LinePager::drop_subpage() {
    has_marks_ = had_marks_before_subpage_;
}

void LinePager::write_page(bool even_if_blank) {
    if (has_marks_ || even_if_blank) {
        printer_.print(held(), data_map(), last_place_);
    } else {
        printer_.pass_over(held());
    }
    held().keep_first(0);
    has_marks_ = had_marks_before_subpage_ = skip_has_begun_page_ = false;
}

}  // namespace platen::engine::linedata
