// What the job reader makes of fields that are unknown, missing or out of place.
#include <algorithm>
#include <utility>

#include "engine/datastream/job/job_reader.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/datastream/stream/rules.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t deepest_group = 200;

// Whether a change to its type or its category would make a known field of it.
bool resembles_known_field(FieldId id) {
    const auto code = static_cast<std::uint32_t>(id);
    for (std::uint32_t byte = 0; byte <= 0xFF; ++byte) {
        if (is_known(FieldId{(code & 0xFFFF00) | byte}) || is_known(FieldId{(code & 0xFF00FF) | byte << 8}))
            return true;
    }
    return false;
}

bool tells_of_damage(const Finding& finding) {
    return finding.code == rules::stream_damaged.code || finding.code == rules::stream_length.code ||
           finding.code == rules::stream_cut.code;
}

}  // namespace

bool JobReader::has_unfiled_damage() const {
    return std::ranges::any_of(fresh_.all(), tells_of_damage);
}

// The field reader has found something in this field, or on the way to it. `field` is null at the file's end.
void JobReader::take_after_findings(const Field* field) {
    const bool is_damaged = has_unfiled_damage();
    last_field_is_damaged_ = std::ranges::any_of(fresh_.all(), [&](const Finding& finding) {
        return tells_of_damage(finding) && (field == nullptr || finding.offset >= field->offset);
    });
    if (is_damaged) {
        nesting_.settle(fresh_);
        nesting_.note_damage();
    }
    // Damage that has taken a page's Begin, or spoilt it, is that page's.
    const bool may_be_next_pages =
        is_damaged && !in_page() && field != nullptr &&
        (last_field_is_damaged_ || (field->id != FieldId::BPG && field->id != FieldId::IPG));
    if (may_be_next_pages) {
        has_error_outside_pages_ = true;
    } else {
        file_findings();
    }
    if (field == nullptr) return finish_file();
    take(*field);
    if (last_field_is_damaged_) {
        nesting_.settle(fresh_);
        nesting_.note_damage();
    }
    file_findings();
}

// Of containers, only metadata may stand between pages. One with a position was meant to be drawn.
void JobReader::check_between_pages(Object object) {
    const Field& begin = object.front();
    if (begin.id != FieldId::BOC || begins_metadata(begin) || find_field(object, FieldId::OBP) == nullptr)
        return;
    nesting_.complain(rules::modca_content_lost,
                      {.offset = begin.offset,
                       .field = title_of(begin.id),
                       .message = "the container is in no page and no resource group",
                       .action = "taken as a resource"},
                      fresh_);
}

// Without its End, it may be a resource that pages do use, whose Begin is damaged.
void JobReader::end_foreign_resource(const std::string& instead) {
    fresh_.add(rules::modca_content_lost,
               {foreign_->offset, title_of(foreign_->id), "the resource has no End",
                title_of(end_of(foreign_->id)), instead, "resource skipped"});
    foreign_.reset();
}

// What a damaged Begin or End has cost shows when its partner comes.
void JobReader::take_unknown(const Field& field) {
    nesting_.add_unknown();
    const bool may_draw =
        !field.data.empty() && !is_begin(field.id) && !is_end(field.id) && resembles_known_field(field.id);
    if (may_draw) {
        nesting_.settle(fresh_);
        nesting_.note_damage();
    }
    fresh_.add(
        may_draw ? rules::modca_content_lost : rules::modca_field_unknown,
        {.offset = field.offset,
         .field = title_of(field.id),
         .message =
             field.id == line_field::IDM
                 ? "Invoke Data Map belongs to line data, but the file is read as composed pages"
                 : title_of(field.id) + (may_draw ? " is unknown, and may be a damaged one" : " is unknown"),
         .action = "skipped"});
}

// A resource group may hold a document without a wrapper, but far more often it has lost its End.
bool JobReader::resource_group_ends_later() {
    int depth = 1;
    fields_.look_at_coming_fields([&](FieldId id) {
        depth += id == FieldId::BRG ? 1 : id == FieldId::ERG ? -1 : 0;
        return depth > 0;
    });
    return depth == 0;
}

// Page groups may nest, so a group that begins within another ends that one only if no End comes.
bool JobReader::group_has_lost_its_end() {
    if (open_groups_ >= deepest_group) return true;
    if (!nesting_.follows_page_in_group()) return false;
    if (groups_lack_ends_) return true;
    std::size_t begun = 0;
    FieldId last{};
    fields_.look_at_coming_fields([&](FieldId id) {
        last = id;
        begun += id == FieldId::BNG ? 1 : 0;
        return id != FieldId::ENG && id != FieldId::EDT && begun < deepest_group;
    });
    // The file may be cut short within one or two nested groups, or these may be very long.
    groups_lack_ends_ = last == FieldId::EDT || (last != FieldId::ENG && begun > 2);
    return groups_lack_ends_;
}

// For a field that belongs in the object around the innermost: whether that one's End fails to come.
bool JobReader::object_has_lost_its_end() {
    const FieldId own = end_of(nesting_.top());
    bool is_lost = false;
    fields_.look_at_coming_fields([&](FieldId id) {
        if (id == own) return false;
        is_lost = is_end(id) ? nesting_.depth_of(begin_of(id)) != 0
                             : is_begin(id) && is_known(id) && id != FieldId::BOC && !nesting_.can_open(id);
        return !is_lost;
    });
    return is_lost;
}

// A field that cannot stand in a page shows that the page has lost its End, unless that is still to come.
bool JobReader::is_stray_in_page(const Field& begin) {
    const FieldId own = begin.id == FieldId::BAG ? FieldId::PGD : end_of(begin.id);
    FieldId last{};
    fields_.look_at_coming_fields([&](FieldId id) {
        last = id;
        return id != own && id != FieldId::EPG && id != FieldId::BPG &&
               (id != FieldId::BAG || begin.id != id) && id != FieldId::ENG && id != FieldId::EDT;
    });
    if (last != FieldId::EPG) return false;
    nesting_.complain(rules::modca_content_lost,
                      {begin.offset, title_of(begin.id), title_of(begin.id) + " cannot stand here in a page",
                       "an object of the page", title_of(begin.id), "skipped"},
                      fresh_);
    return true;
}

bool JobReader::is_next(FieldId wanted) {
    bool found = false;
    fields_.look_at_coming_fields([&](FieldId id) {
        found = id == wanted;
        return false;
    });
    return found;
}

// A job was cut short and another joined to it. The resource group just read seemed to be the first job's,
// but is the second's.
void JobReader::begin_job_in_unended_document(const Field& begin) {
    const ResourceList own = std::exchange(newest_group_, {});
    fresh_.add(rules::modca_cut, {begin.offset, title_of(FieldId::EDT),
                                  "a document is cut short by the next; pages may be lost",
                                  title_of(FieldId::EDT), title_of(begin.id), "all that was read is used"});
    nesting_.note_damage();
    if (!own.empty()) resources_.drop_newest_group();
    while (nesting_.depth_of(FieldId::BDT) != 0) close(nullptr);
    if (own.empty()) return;
    begin_job();
    for (const auto& resource : own) add_resource(resource, 0);
}

void JobReader::open_lost_page(const Field& field) {
    while (!nesting_.can_open(FieldId::BPG)) close_without_end(field);
    nesting_.note_damage();  // what has just been out of place is the page's
    open(Field{FieldId::BPG, field.offset, field.offset});
    nesting_.note_damage();
    if (has_unfiled_damage() || std::exchange(awaited_end_, {}) == FieldId::EPG) return;
    fresh_.add(rules::modca_page_bounds, {field.offset, title_of(field.id), "a page has lost its Begin Page",
                                          title_of(FieldId::BPG), title_of(field.id), "a page starts here"});
}

void JobReader::close_without_end(const Field& instead) {
    const FieldId end = end_of(nesting_.top());
    if (end == FieldId::ENG && !first_unended_group_) first_unended_group_ = instead.offset;
    // One End may have been forgotten. With that of the page or resource around it, a whole stretch is gone.
    const std::size_t around = in_resource() ? resource_depth_ : page_depth_;
    const bool is_cut =
        around != 0 && nesting_.depth() > around && !nesting_.belongs_within(instead.id, around);
    if (is_ended_by_nested(instead, is_cut)) {
        awaited_end_ = end;
    } else if (is_cut) {
        nesting_.complain(rules::modca_cut,
                          {instead.offset, title_of(end),
                           std::string(in_resource() ? "a resource" : "a page") + " is cut short",
                           title_of(end), title_of(instead.id), "all that was read is used"},
                          fresh_);
    } else if (!nesting_.is_damaged()) {
        nesting_.complain(
            rules::modca_end_missing,
            {end == FieldId::ENG ? *first_unended_group_ : instead.offset, title_of(end),
             title_of(end) + " is missing", title_of(end), title_of(instead.id), "the object ends here"},
            fresh_);
    }
    // Interpreters then find every object closed.
    if (end != FieldId::ERG) keep(Field{end, instead.offset, instead.offset});
    close(nullptr);
}

}  // namespace platen::engine
