#include "engine/linedata/record_format/record_formatter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/linedata/record_format/id_finder.hpp"
#include "engine/linedata/record_format/record_printer.hpp"
#include "engine/linedata/record_format/rules.hpp"

namespace platen::engine::linedata {
namespace {

using RecordType = RecordDescriptor::Type;

struct SavedRecord {
    const RecordDescriptor* descriptor = nullptr;  // null if none is saved
    Bytes data;
    RecordPlace place;
    bool was_printed = false;
};

struct SavedRecords {
    SavedRecord page_header;
    SavedRecord page_trailer;
    SavedRecord group_header;
};

// What a data map keeps for the whole job.
struct DataMapState {
    DataMapState(const DataMap& map, const RecordForm& form) : ids(map, form) {}

    RecordIds ids;
    SavedRecords saved;
    std::optional<std::uint64_t> next_page_number;
};

// How far down the page the body records and group headers have come.
struct BodyState {
    const Descriptor* last = nullptr;
    LinePosition position;          // of `last`
    std::optional<Spot> reference;  // the same, after its additional increment
    bool shows_group_header = false;
};

Spot below(Spot spot, int distance) {
    spot.position.baseline = as_coordinate(spot.position.baseline + distance);
    return spot;
}

}  // namespace

class RecordFormatter::Work {
public:
    Work(const LineOptions& options, const RecordForm& form, PageBuilder& page, Findings& findings)
        : form_(form),
          page_(page),
          job_findings_(findings),
          findings_(findings.strictness()),
          finder_(options, form, findings),
          graphics_(findings_),
          printer_(form, page, graphics_, count_, findings_),
          tested_fields_(form) {}

    void invoke(const std::shared_ptr<const PageDefinition>& definition, std::size_t data_map) {
        if (state_ != nullptr) state_->next_page_number = count_.first_unused();
        if (definition != definition_) {
            finish();
            states_.clear();
            definition_ = definition;
            counts_constant_pages_ = std::ranges::any_of(definition->data_maps, [](const DataMap& map) {
                return map.page_count.counts_constant_pages;
            });
        }
        map_ = &definition->data_maps[data_map];
        state_ = &states_.try_emplace(data_map, *map_, form_).first->second;
        count_.invoke(map_->page_count, state_->next_page_number);
        before_any_record_.degrees = map_->margins.degrees;
        commit();
    }

    void invoke_medium_map(Object form_definition, std::string_view name) {
        if (!counts_constant_pages_) return;
        count_.start_sheet(SheetPlaces::of(form_definition, name));
        count_before_page_ = count_;
    }

    std::span<const Test> tests_of(const Record& record) {
        tests_.clear();
        if (definition_->controls.empty()) return tests_;
        const IdentifiedRecord identified = identify(record);
        if (identified.layout == nullptr || !identified.layout->descriptor->next_test) return tests_;
        tested_fields_.read(identified, *map_);
        for (auto next = identified.layout->descriptor->next_test; next;
             next = map_->records[*next].next_test)
            tests_.push_back({map_->records[*next], tested_fields_.text_for(map_->records[*next]).bytes});
        return tests_;
    }

    Needs needs_of(const Record& record) {
        const RecordLayout* layout = identify(record).layout;
        if (layout == nullptr) return {};
        const RecordDescriptor& descriptor = *layout->descriptor;
        // A statement may be nothing but its header, while a group header is nothing without its group.
        if (descriptor.type != RecordType::body) {
            return {.page_end = descriptor.starts_page,
                    .page = descriptor.starts_page && descriptor.type != RecordType::group_header};
        }
        const bool ejects = descriptor.starts_page || (body_.reference && !has_room_for(descriptor));
        if (ejects) ejecting_record_ = record.place.number;
        return {.page_end = ejects, .page = true};
    }

    void take(const Record& record) {
        const ByteView data = finder_.data_of(record, state_->ids);
        const IdentifiedRecord identified = state_->ids.identify(data);
        if (identified.layout == nullptr) return report_unknown(record, data, identified.id);
        const RecordDescriptor& descriptor = *identified.layout->descriptor;
        SavedRecords& saved = state_->saved;
        if (descriptor.type == RecordType::body) {
            if (!descriptor.is_in_group) discard(saved.group_header);
            if (group_header_is_due(descriptor)) print_group_header(record.place.number == ejecting_record_);
            print_in_body({descriptor, identified, record.place, reference_for(descriptor)});
        } else if (descriptor.type == RecordType::group_header) {
            save(saved.group_header, descriptor, data, record.place);
            body_.shows_group_header = false;
        } else {
            save(descriptor.type == RecordType::page_header ? saved.page_header : saved.page_trailer,
                 descriptor, data, record.place);
            // Now, and not each time that it is printed, or all its pages would have one number.
            if (const auto number = page_number_set_by(descriptor, *map_)) count_.reset(*number);
        }
    }

    // "Logical Page Eject Processing".
    void end_page(RecordPlace place) {
        graphics_.begin_header();
        print_around_body(state_->saved.page_header, map_->default_header, place);
        graphics_.end_header();
        print_around_body(state_->saved.page_trailer, map_->default_trailer, place);
        graphics_.put_on(page_, *map_);
        count_.count_page();
        commit();
    }

    void drop_page() {
        state_->saved = saved_before_page_;
        count_ = count_before_page_;
        findings_.clear();
        commit();
    }

    void count_composed_page() {
        if (map_->page_count.counts_composed_pages) {
            count_.count_page();
        } else {
            count_.pass_page();
        }
        count_before_page_ = count_;
    }

    void finish() {
        for (auto& [index, state] : states_) {
            discard(state.saved.page_header);
            discard(state.saved.page_trailer);
            discard(state.saved.group_header);
        }
        pass_findings_on();
    }

    [[nodiscard]] Current current() const {
        if (body_.last != nullptr) return {*body_.last, body_.position};
        return {before_any_record_, margins_corner(before_any_record_.degrees, *map_).position};
    }

    [[nodiscard]] std::size_t waiting_bytes() const { return graphics_.count() * sizeof(Figure); }

private:
    IdentifiedRecord identify(const Record& record) {
        return state_->ids.identify(finder_.data_of(record, state_->ids));
    }

    // What has been done can no longer be dropped, and the next page starts empty.
    void commit() {
        pass_findings_on();
        saved_before_page_ = state_->saved;
        count_before_page_ = count_;
        body_ = {};
        graphics_.clear();
        printer_.leave_page();
    }

    void pass_findings_on() {
        if (findings_.all().empty()) return;
        job_findings_.merge(findings_);
        findings_.clear();
    }

    [[nodiscard]] Spot reference_for(const Descriptor& descriptor) const {
        return body_.reference ? *body_.reference : margins_corner(descriptor.degrees, *map_);
    }

    [[nodiscard]] bool group_header_is_due(const RecordDescriptor& body) const {
        return body.is_in_group && state_->saved.group_header.descriptor != nullptr &&
               !body_.shows_group_header;
    }

    // "Overflow Processing for a Record RCD".
    [[nodiscard]] bool overflows(const RecordDescriptor& descriptor, int baseline) const {
        return descriptor.baseline_is_relative && baseline + depth_of(descriptor, *map_).of_fields >
                                                      bottom_margin_line(descriptor.degrees, *map_);
    }

    // A group header is printed for a body record, so both go to the next page if either must.
    [[nodiscard]] bool has_room_for(const RecordDescriptor& body) const {
        Spot reference = reference_for(body);
        const auto fits = [&](const RecordDescriptor& descriptor) {
            const int baseline = baseline_of(descriptor, reference, *map_);
            reference = below({{descriptor.inline_position, baseline}, descriptor.degrees},
                              descriptor.additional_increment);
            return !overflows(descriptor, baseline) &&
                   (descriptor.end_space == 0 ||
                    bottom_margin_line(descriptor.degrees, *map_) - baseline >= descriptor.end_space);
        };
        return (!group_header_is_due(body) || fits(*state_->saved.group_header.descriptor)) && fits(body);
    }

    void print_in_body(const RecordPrinter::Task& task) {
        const RecordDescriptor& descriptor = task.descriptor;
        const Spot origin = printer_.print(task, *map_);
        body_.last = &descriptor;
        body_.position = origin.position;
        body_.reference = below(origin, descriptor.additional_increment);
        if (!overflows(descriptor, origin.position.baseline)) return;
        const int lowest = origin.position.baseline + depth_of(descriptor, *map_).of_fields;
        findings_.add(rules::line_record_too_tall,
                      task.place.of({.message = "the record does not fit between the top and bottom margins",
                                     .expected = fmt::format("baselines up to {}",
                                                             bottom_margin_line(origin.degrees, *map_)),
                                     .found = fmt::format("a baseline at {}", lowest),
                                     .action = "it runs into the bottom margin"}));
    }

    void print_group_header(bool follows_eject) {
        SavedRecord& header = state_->saved.group_header;
        const RecordDescriptor& descriptor = *header.descriptor;
        print_in_body({descriptor, state_->ids.identify(header.data), header.place, reference_for(descriptor),
                       !std::exchange(header.was_printed, true)});
        body_.shows_group_header = true;
        // The record that caused an eject is "relative to the last printed line of the group header".
        if (follows_eject) {
            body_.reference =
                below({body_.position, descriptor.degrees},
                      std::max(descriptor.additional_increment, depth_of(descriptor, *map_).of_text));
        }
    }

    void print_around_body(SavedRecord& saved, std::optional<std::size_t> default_one, RecordPlace place) {
        if (saved.descriptor == nullptr && !default_one) return;
        const RecordDescriptor& descriptor =
            saved.descriptor != nullptr ? *saved.descriptor : map_->records[*default_one];
        const Spot reference = descriptor.type == RecordType::page_trailer ? reference_for(descriptor)
                               : descriptor.sets_baseline                  ? Spot{{}, descriptor.degrees}
                                                          : margins_corner(descriptor.degrees, *map_);
        if (saved.descriptor == nullptr) {
            printer_.print({descriptor, {}, place, reference}, *map_);
        } else {
            printer_.print({descriptor, state_->ids.identify(saved.data), saved.place, reference, false},
                           *map_);
            saved.was_printed = true;
        }
    }

    void save(SavedRecord& saved, const RecordDescriptor& descriptor, ByteView data, RecordPlace place) {
        // Programs often repeat a header, and then nothing is lost with the first.
        if (!std::ranges::equal(saved.data, data)) discard(saved);
        saved.descriptor = &descriptor;
        saved.data.assign(data.begin(), data.end());
        saved.place = place;
        saved.was_printed = false;
    }

    void discard(SavedRecord& saved) {
        const RecordDescriptor* descriptor = std::exchange(saved.descriptor, nullptr);
        if (descriptor == nullptr || saved.was_printed) return;
        const char* message = descriptor->type == RecordType::group_header
                                  ? "no record of its group follows a group header"
                              : descriptor->type == RecordType::page_header
                                  ? "no page ends while a page header record is in force"
                                  : "no page ends while a page trailer record is in force";
        findings_.add(rules::line_header_unused,
                      saved.place.of({.message = message, .action = "it is not printed"}));
    }

    void report_unknown(const Record& record, ByteView data, ByteView id) {
        if (!state_->ids.without_blanks(data).empty()) {
            findings_.add(rules::line_record_id,
                          record.place.of(
                              {.message = fmt::format("data map {} has no record descriptor for the id {}",
                                                      map_->name, state_->ids.shown(id)),
                               .expected = fmt::format("one of its ids, of {} bytes", map_->record_id_bytes),
                               .found = fmt::format("X'{}'", codecs::to_hex(id)),
                               .action = "the record is not printed"}));
        } else if (record.prints) {
            findings_.add(
                rules::line_record_blank,
                record.place.of({.message = "a blank record has no record id", .action = "passed over"}));
        }
    }

    const RecordForm& form_;
    PageBuilder& page_;
    Findings& job_findings_;
    Findings findings_;  // of the page, which may yet be dropped and laid out by another data map
    IdFinder finder_;
    PageCount count_;
    PageGraphics graphics_;
    RecordPrinter printer_;
    RecordFields tested_fields_;
    std::vector<Test> tests_;

    std::shared_ptr<const PageDefinition> definition_;
    bool counts_constant_pages_ = false;  // in any of its data maps
    std::map<std::size_t, DataMapState> states_;
    const DataMap* map_ = nullptr;
    DataMapState* state_ = nullptr;  // of `map_`
    Descriptor before_any_record_;

    BodyState body_;
    std::uint64_t ejecting_record_ = 0;  // the number of the last body record that asked for a new page
    SavedRecords saved_before_page_;
    PageCount count_before_page_;
};

RecordFormatter::RecordFormatter(const LineOptions& options, const RecordForm& form, PageBuilder& page,
                                 Findings& findings)
    : work_(std::make_unique<Work>(options, form, page, findings)) {}

RecordFormatter::~RecordFormatter() = default;

void RecordFormatter::invoke(const std::shared_ptr<const PageDefinition>& definition, std::size_t data_map) {
    work_->invoke(definition, data_map);
}

void RecordFormatter::invoke_medium_map(Object form_definition, std::string_view name) {
    work_->invoke_medium_map(form_definition, name);
}

std::span<const RecordFormatter::Test> RecordFormatter::tests_of(const Record& record) {
    return work_->tests_of(record);
}

RecordFormatter::Needs RecordFormatter::needs_of(const Record& record) {
    return work_->needs_of(record);
}

void RecordFormatter::take(const Record& record) {
    work_->take(record);
}

void RecordFormatter::end_page(RecordPlace place) {
    work_->end_page(place);
}

void RecordFormatter::drop_page() {
    work_->drop_page();
}

void RecordFormatter::count_composed_page() {
    work_->count_composed_page();
}

void RecordFormatter::finish() {
    work_->finish();
}

RecordFormatter::Current RecordFormatter::current() const {
    return work_->current();
}

std::size_t RecordFormatter::waiting_bytes() const {
    return work_->waiting_bytes();
}

}  // namespace platen::engine::linedata
