#include "engine/linedata/layout/formatter.hpp"

#include <algorithm>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/layout/pager_choice.hpp"
#include "engine/linedata/layout/rules.hpp"

namespace platen::engine::linedata {
namespace {

/// Where the fields of an object go, from its Begin to its End.
enum class Destination : std::uint8_t { line_page, whole_page, between_pages, resources, outside, nowhere };

bool begins_resource(FieldId id) {
    using enum FieldId;
    return id == BRS || id == BMO || id == BFM || id == BFN || id == BCP || id == BCF ||
           id == line_field::BPM;
}

// No page or data object holds one of these, so the object before it has lost its end.
bool stands_between_pages(FieldId id) {
    using enum FieldId;
    return id == line_field::IDM || id == IMM || id == BPG || id == BNG || id == ENG || id == BDT ||
           id == EDT;
}

MadeFields copy_of(const Record& record) {
    MadeFields fields;
    fields.copy(record.bytes, record.place);
    return fields;
}

}  // namespace

class Formatter::Job {
public:
    Job(const LineOptions& options, const RecordForm& form, const Workspace& workspace, JobWriter& writer)
        : writer_(writer),
          resources_(options, workspace, writer.findings()),
          builder_(options, form, workspace, writer.findings()),
          parts_{options, form, workspace, resources_, builder_, writer} {}

    [[nodiscard]] JobResources& resources() { return resources_; }
    void take(const Record& record);
    void finish();

private:
    void take_field(const Record& record);
    void begin_object(const Record& record);
    void continue_object(const Record& record);
    void end_object();
    /// Supplies the Ends that an object lacks, at the record `place` that cannot be part of it.
    void break_off_object(RecordPlace place, std::string_view found);
    void begin_resource_group(const Record& record);
    void end_resource_group(const MadeFields& erg);
    void break_off_resource_group(RecordPlace place, std::string_view found);
    void invoke_data_map(const Record& record);

    [[nodiscard]] Pager& pager();
    void choose_definition();
    void put_blank_page();
    void end_page(Pager::Ending ending, RecordPlace place);
    void end_document(RecordPlace place, const MadeFields* edt = nullptr);
    void set_medium_map(std::string name);
    void put_between_pages(const MadeFields& fields);
    /// Between pages if a document is open, or else outside.
    void put_aside(const MadeFields& fields);
    void report_unended(FieldId begin, RecordPlace place, std::string_view found);

    JobWriter& writer_;
    JobResources resources_;
    PageBuilder builder_;
    PagerParts parts_;
    std::unique_ptr<Pager> pager_;
    std::shared_ptr<const PageDefinition> chosen_;  // for `pager_`; null for the default layout
    bool resources_have_changed_ = true;
    RecordPlace last_place_;

    std::vector<FieldId> open_;  // the Begins of the object that is being read, outermost first
    Destination destination_ = Destination::nowhere;
    MadeFields object_;
    FieldBlock resource_;
    std::vector<std::uint64_t> resource_records_;

    bool in_resource_group_ = false;
    bool in_own_document_ = false;  // the file has begun it
    bool in_segment_ = false;
    bool at_group_start_ = false;  // so a tag is the group's
};

void Formatter::Job::take(const Record& record) {
    last_place_ = record.place;
    if (record.field) {
        take_field(record);
        return;
    }
    if (!open_.empty() || in_resource_group_) {
        // A line end after a field is no line.
        const std::uint8_t blank = parts_.form.family == RecordForm::Family::ebcdic ? 0x40 : 0x20;
        if (std::ranges::all_of(record.bytes, [&](std::uint8_t byte) { return byte == blank; })) return;
        if (!open_.empty()) break_off_object(record.place, "line data");
        if (in_resource_group_) break_off_resource_group(record.place, "line data");
    }
    if (record.prints) at_group_start_ = false;
    pager().take(record);
}

void Formatter::Job::take_field(const Record& record) {
    using enum FieldId;
    const FieldId id = record.field->id;
    if (!open_.empty()) {
        const bool breaks_off = destination_ == Destination::resources ? id == ERG : stands_between_pages(id);
        if (!breaks_off) return continue_object(record);
        break_off_object(record.place, line_title_of(id));
    }
    if (in_resource_group_) {
        if (id == ERG) return end_resource_group(copy_of(record));
        if (id == NOP) return put_aside(copy_of(record));
        if (is_begin(id) && id != BRG && !stands_between_pages(id)) return begin_object(record);
        break_off_resource_group(record.place, line_title_of(id));
    }

    if (id == line_field::IDM) return invoke_data_map(record);
    switch (id) {
        case PTX:
        case IPS:
        case IPO:
        case IOB: at_group_start_ = false; return pager().take(record);
        case NOP:
        case LLE:
            if (pager_ && pager_->has_page()) return pager_->take(record);
            return id == NOP ? put_aside(copy_of(record)) : put_between_pages(copy_of(record));
        case TLE: return at_group_start_ ? put_between_pages(copy_of(record)) : pager().take(record);
        case IMM:
            end_page(Pager::Ending::invocation, record.place);
            set_medium_map(name_in(*record.field));
            return put_between_pages(copy_of(record));
        case IPG:
            end_page(Pager::Ending::boundary, record.place);
            return writer_.put_page(copy_of(record), record.place.number);
        case BNG:  // the reference has no page groups in line data, but programs write them for indexers
        case ENG:
            end_page(Pager::Ending::boundary, record.place);
            at_group_start_ = id == BNG;
            return put_between_pages(copy_of(record));
        case BDT:
            end_document(record.place);
            in_own_document_ = true;
            return writer_.begin_document(copy_of(record));
        case EDT: {
            const MadeFields edt = copy_of(record);
            return end_document(record.place, &edt);
        }
        case BPF:
        case EPF: end_document(record.place); return writer_.put_outside(copy_of(record));
        case BRG: return begin_resource_group(record);
        case EPS:
            if (std::exchange(in_segment_, false)) return;
            break;
        default: break;
    }
    if (is_begin(id)) return begin_object(record);
    writer_.findings().add(rules::line_field_misplaced,
                           record.place.of({.field = line_title_of(id),
                                            .message = "this field may not stand among lines of data",
                                            .action = "it is skipped"}));
}

void Formatter::Job::invoke_data_map(const Record& record) {
    Pager& current = pager();
    current.end_page(Pager::Ending::invocation, record.place);
    const std::string name = name_in(*record.field);
    if (const auto index = current.definition().find_data_map(name)) return current.invoke_data_map(*index);
    writer_.findings().add(
        rules::line_data_map_missing,
        record.place.of(
            {.field = line_title_of(line_field::IDM),
             .message = chosen_ ? "the page definition has no data map " + name
                                : "data map " + name + " is invoked, and no page definition is at hand",
             .action = "a new page is begun with the present layout",
             .is_general = true}));
}

void Formatter::Job::begin_object(const Record& record) {
    using enum FieldId;
    const FieldId id = record.field->id;
    const bool is_before_data = !pager_ && !writer_.in_document();
    if (in_resource_group_ || begins_resource(id) || (id == BPS && is_before_data)) {
        destination_ = Destination::resources;
    } else if (id == BPS) {
        in_segment_ = true;
        writer_.findings().add(rules::line_segment_direct,
                               record.place.of({.field = title_of(id),
                                                .message = "a whole page segment stands among lines of data",
                                                .action = "its objects are placed from the current line"}));
        return;
    } else if (is_data_object(id)) {
        destination_ = Destination::line_page;
        at_group_start_ = false;
    } else if (id == BPG) {
        end_page(Pager::Ending::boundary, record.place);
        destination_ = Destination::whole_page;
        at_group_start_ = false;
    } else if (id == BMM || id == BSG) {
        if (id == BMM) end_page(Pager::Ending::invocation, record.place);
        destination_ = Destination::between_pages;
    } else if (id == BDI) {
        if (!in_own_document_) end_document(record.place);
        destination_ = in_own_document_ ? Destination::between_pages : Destination::outside;
    } else {
        destination_ = Destination::nowhere;
        writer_.findings().add(rules::line_field_misplaced,
                               record.place.of({.field = line_title_of(id),
                                                .message = "this object may not stand among lines of data",
                                                .action = "it is skipped"}));
    }
    continue_object(record);
}

void Formatter::Job::continue_object(const Record& record) {
    const Field& field = *record.field;
    if (destination_ == Destination::line_page) {
        pager().take(record);
    } else if (destination_ != Destination::nowhere) {
        object_.copy(record.bytes, record.place);
        codecs::check_limit("resource-bytes", object_.bytes.size(), parts_.workspace.limits().resource_bytes);
    }
    if (destination_ == Destination::resources) {
        resource_.append(field);
        resource_records_.push_back(record.place.number);
    }
    // The job reader judges the nesting. Deeper than any figure goes, Begins need not be remembered.
    constexpr std::size_t deepest = 64;
    if (is_begin(field.id) && open_.size() < deepest) open_.push_back(field.id);
    if (!is_end(field.id)) return;
    const auto begin = std::ranges::find(open_.rbegin(), open_.rend(), begin_of(field.id));
    if (begin != open_.rend()) open_.erase(std::prev(begin.base()), open_.end());
    if (open_.empty()) end_object();
}

void Formatter::Job::end_object() {
    switch (destination_) {
        case Destination::whole_page:
            writer_.put_page(object_, object_.origins.back().place.number);
            if (pager_) pager_->count_composed_page();
            break;
        case Destination::between_pages: put_between_pages(object_); break;
        case Destination::outside: writer_.put_outside(object_); break;
        case Destination::resources:
            if (resources_.add(resource_.fields(), resource_records_) || writer_.keeps_page_definitions())
                put_aside(object_);
            resources_have_changed_ = true;
            break;
        case Destination::line_page:
        case Destination::nowhere: break;
    }
    object_.clear();
    resource_.clear();
    resource_records_.clear();
}

void Formatter::Job::break_off_object(RecordPlace place, std::string_view found) {
    if (destination_ != Destination::nowhere) report_unended(open_.front(), place, found);
    // The record at `place` is not the object's, and must not count as one of its page.
    const RecordPlace last = object_.origins.empty() ? place : object_.origins.back().place;
    while (!open_.empty()) {
        const FieldId id = end_of(open_.back());
        Bytes end;
        put_field(end, id);
        continue_object({.place = last, .bytes = end, .field = Field{id, last.offset, last.offset}});
    }
}

void Formatter::Job::report_unended(FieldId begin, RecordPlace place, std::string_view found) {
    writer_.findings().add(rules::line_object_unended, place.of({.field = line_title_of(begin),
                                                                 .message = "the object has no end",
                                                                 .expected = line_title_of(end_of(begin)),
                                                                 .found = std::string(found),
                                                                 .action = "it is ended here"}));
}

void Formatter::Job::begin_resource_group(const Record& record) {
    if (in_own_document_) {
        end_page(Pager::Ending::boundary, record.place);
    } else {
        end_document(record.place);
    }
    resources_.begin_group();
    in_resource_group_ = true;
    put_aside(copy_of(record));
}

void Formatter::Job::end_resource_group(const MadeFields& erg) {
    in_resource_group_ = false;
    put_aside(erg);
}

void Formatter::Job::break_off_resource_group(RecordPlace place, std::string_view found) {
    report_unended(FieldId::BRG, place, found);
    MadeFields erg;
    erg.make_for(place);
    put_field(erg.bytes, FieldId::ERG);
    end_resource_group(erg);
}

Pager& Formatter::Job::pager() {
    if (resources_have_changed_) choose_definition();
    return *pager_;
}

// It waits for the first record that needs it, since inline resources come before that.
void Formatter::Job::choose_definition() {
    resources_have_changed_ = false;
    const std::shared_ptr<const PageDefinition>& definition = resources_.page_definition();
    const bool stays = pager_ && definition == chosen_;
    if (pager_ && !stays) {
        pager_->end_page(Pager::Ending::boundary, last_place_);
        pager_->finish();
    }
    if (const Resource* form = resources_.form_definition()) builder_.use_form_definition(form->object());
    if (stays) return;

    chosen_ = definition;
    pager_ = make_pager(parts_, chosen_);
}

void Formatter::Job::end_page(Pager::Ending ending, RecordPlace place) {
    if (pager_) pager_->end_page(ending, place);
}

// Figure 18: each document starts with the first medium map.
void Formatter::Job::end_document(RecordPlace place, const MadeFields* edt) {
    if (in_own_document_ && edt == nullptr) report_unended(FieldId::BDT, place, {});
    end_page(Pager::Ending::boundary, place);
    writer_.end_document(edt);
    set_medium_map({});
    in_own_document_ = at_group_start_ = false;
}

void Formatter::Job::set_medium_map(std::string name) {
    resources_.set_medium_map(std::move(name));
    if (pager_) pager_->note_medium_map();
}

void Formatter::Job::put_between_pages(const MadeFields& fields) {
    writer_.put_between_pages(fields);
    codecs::check_limit("resource-bytes", writer_.bytes_waiting(), parts_.workspace.limits().resource_bytes);
}

void Formatter::Job::put_aside(const MadeFields& fields) {
    if (writer_.in_document()) {
        put_between_pages(fields);
    } else {
        writer_.put_outside(fields);
    }
}

// Records that print nothing are still a job.
void Formatter::Job::put_blank_page() {
    const std::shared_ptr<const PageDefinition> definition = pager().shared_definition();
    builder_.begin(definition, definition->data_maps.front(), resources_.scope(), last_place_);
    writer_.put_page(builder_.finish(), last_place_.number);
}

void Formatter::Job::finish() {
    constexpr std::string_view end = "the end of the file";
    if (!open_.empty()) break_off_object(last_place_, end);
    if (in_resource_group_) break_off_resource_group(last_place_, end);
    end_page(Pager::Ending::boundary, last_place_);
    if (pager_) pager_->finish();
    if (!writer_.has_pages()) put_blank_page();
    end_document(last_place_);
}

Formatter::Formatter(const LineOptions& options, const RecordForm& form, const Workspace& workspace,
                     JobWriter& writer)
    : job_(std::make_unique<Job>(options, form, workspace, writer)) {}

Formatter::~Formatter() = default;

void Formatter::use_form_definition(std::shared_ptr<const Resource> definition) {
    job_->resources().use_form_definition(std::move(definition));
}

void Formatter::take(const Record& record) {
    job_->take(record);
}

void Formatter::finish() {
    job_->finish();
}

}  // namespace platen::engine::linedata
