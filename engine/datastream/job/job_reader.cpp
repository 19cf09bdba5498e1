#include "engine/datastream/job/job_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/datastream/grammar/grammar.hpp"
#include "engine/datastream/job/map_check.hpp"
#include "engine/datastream/job/name_check.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/datastream/stream/bare_segments.hpp"

namespace platen::engine {
namespace {

constexpr std::uint64_t deepest_structure = 256;

bool is_page_content(FieldId id) {
    return id == FieldId::PGD || id == FieldId::PTX || id == FieldId::IOB || id == FieldId::IPO ||
           id == FieldId::IPS || id == FieldId::IPG;
}

}  // namespace

JobReader::JobReader(codecs::Source& source, ReadOptions options)
    : options_(std::move(options)),
      fresh_(options_.strictness),
      pending_(options_.strictness, options_.limits.findings),
      fields_(source, fresh_),
      resources_(options_.library, options_.limits),
      media_(options_.form_definition, options_.library),
      index_(options_.tag_code_page, options_.limits.resource_bytes) {
    if (!options_.document_index.empty()) index_.load(options_.document_index, pending_);
    if (options_.strictness != Strictness::strict) return;
    maps_ = std::make_unique<MapCheck>();
    names_ = std::make_unique<NameCheck>();
}

JobReader::~JobReader() = default;

void JobReader::next(Unit& unit) {
    if (!ready_.empty()) {
        unit = std::move(ready_.front());
        ready_.pop_front();
        return;
    }
    wanted_ = &unit;
    while (wanted_ != nullptr) {
        const Field* field = finished_ ? nullptr : fields_.next();
        if (!fresh_.all().empty() && !fields_.bare_segment()) {
            take_after_findings(field);
        } else if (field == nullptr) {
            file_findings();
            finish_file();
        } else if (fields_.bare_segment()) {
            resource_.append(*field);
            codecs::check_limit("resource-bytes", resource_.memory_bytes(), options_.limits.resource_bytes);
        } else {
            last_field_is_damaged_ = false;
            take(*field);
            file_findings();
        }
    }
}

void JobReader::take(const Field& field) {
    index_.count(field);
    const bool known = is_known(field.id);
    if ((foreign_ || !known || field.id == line_field::BPM) && skips_as_foreign(field)) {
        if (options_.on_field) options_.on_field(field, nesting_.depth());
        return;
    }
    if (!known) {
        take_unknown(field);
    } else if (is_begin(field.id)) {
        take_begin(field);
    } else if (is_end(field.id)) {
        take_end(field);
    } else {
        take_other(field);
    }
    if (known) checker_.check(field, fresh_);
    const std::size_t depth = nesting_.depth() - (known && is_begin(field.id) ? 1 : 0);
    if (options_.on_field) options_.on_field(field, depth);
    if (options_.also_checks) options_.also_checks(field, depth, fields_.flags(), fresh_);
}

// A resource of a kind that pages do not use, such as a page definition, may hold fields that theirs have
// too.
bool JobReader::skips_as_foreign(const Field& field) {
    const FieldId id = field.id;
    if (foreign_) {
        const bool is_outside = id == FieldId::ERS || id == FieldId::ERG || id == FieldId::BRS ||
                                id == FieldId::BDT || id == FieldId::BNG || id == FieldId::BPG;
        if (is_outside) {
            end_foreign_resource(title_of(id));
        } else if (id == end_of(foreign_->id)) {
            foreign_.reset();
        }
        return !is_outside;
    }
    const bool is_unwrapped =
        nesting_.empty() || nesting_.top_is(FieldId::BPF) || nesting_.top_is(FieldId::BRG);
    if (!is_begin(id) || !(nesting_.in_empty_wrapper() || (id == line_field::BPM && is_unwrapped)))
        return false;
    foreign_ = Field{id, field.offset};
    nesting_.add_foreign();
    if (id != line_field::BPM) {
        take_unknown(field);
        return true;
    }
    note_kind("page definition");
    if (is_unwrapped) {
        const bool is_validating = options_.strictness == Strictness::strict && options_.every_resource;
        fresh_.add(rules::modca_page_definition,
                   {.offset = field.offset,
                    .field = "Begin Page Map",
                    .message = "this is a page definition, which formats line data",
                    .action = is_validating ? "it is checked by itself" : "skipped"});
    }
    return true;
}

void JobReader::take_begin(const Field& field) {
    if (in_page() && !in_resource() && field.id != FieldId::BPG) {
        const bool ends_page = field.id == FieldId::BAG ? nesting_.page_is_described()
                                                        : !nesting_.can_open(field) &&
                                                              !nesting_.belongs_within(field.id, page_depth_);
        if (ends_page && (is_stray_in_page(field) || takes_object_in_page(field))) return;
    }
    if (field.id == FieldId::BDT) {
        if (nesting_.top_is(FieldId::BRG) && resource_group_ends_later()) return open(field);
        if (!in_resource() && nesting_.depth_of(FieldId::BDT) != 0) begin_job_in_unended_document(field);
        while (!nesting_.can_open(field) || nesting_.top_is(FieldId::BRG)) close_without_end(field);
    }
    if (field.id == FieldId::BAG && nesting_.top_is(FieldId::BRG) && !in_page() &&
        resource_group_ends_later()) {
        open(Field{FieldId::BMO, field.offset, field.offset});
        nesting_.note_damage();
        fresh_.add(rules::modca_content_lost,
                   {field.offset, title_of(field.id), "an overlay has lost its Begin", title_of(FieldId::BMO),
                    title_of(field.id), "it has no name"});
    }
    while (!nesting_.can_open(field)) {
        if (takes_group_in_resource(field)) return;
        close_without_end(field);
    }
    if (field.id == FieldId::BNG && nesting_.top_is(FieldId::BNG) && group_has_lost_its_end())
        close_without_end(field);
    if (field.id == FieldId::BAG && in_page() && !in_resource() && nesting_.page_is_described()) {
        while (in_page()) close_without_end(field);
    }
    const bool in_document = nesting_.top_is(FieldId::BDT) || nesting_.top_is(FieldId::BNG);
    const bool needs_page =
        field.id == FieldId::BAG || (in_document && is_data_object(field.id) && field.id != FieldId::BOC);
    if (needs_page && !in_page() && !in_resource()) open_lost_page(field);
    open(field);
}

void JobReader::take_end(const Field& field) {
    const FieldId begin = begin_of(field.id);
    if (field.id == awaited_end_ && nesting_.depth_of(begin) <= (in_page() ? page_depth_ - 1 : 0)) {
        awaited_end_ = {};
        return;
    }
    if (field.id == FieldId::EPG && !in_page() && !in_resource()) {
        open_lost_page(field);
        if (is_next(FieldId::BAG)) return;  // it was the Begin
    }
    const std::size_t depth = nesting_.depth_of(begin);
    if (depth == 0) return nesting_.add_lone_end(field, fresh_);
    if (field.id == FieldId::ENG) groups_lack_ends_ = false;
    while (nesting_.depth() > depth) close_without_end(field);
    close(&field);
}

void JobReader::take_other(const Field& field) {
    if (nesting_.belongs_outside(field.id) && object_has_lost_its_end()) close_without_end(field);
    if (!in_resource()) {
        if (field.id == FieldId::IMM || (field.id == FieldId::PGD && nesting_.page_is_described())) {
            if (in_page() && takes_field_in_page(field)) return;
            while (in_page()) close_without_end(field);
        }
        if (field.id == FieldId::IPG && (nesting_.top_is(FieldId::BDT) || nesting_.top_is(FieldId::BNG)))
            return take_included_page(field);
        if (!in_page() && is_page_content(field.id)) open_lost_page(field);
        if (field.id == FieldId::IMM) media_.invoke(field, fresh_, resources_.scope());
        if ((field.id == FieldId::TLE || field.id == FieldId::IEL) && options_.keeps_index)
            index_.add(field, fresh_);
    }
    nesting_.add(field, fresh_);
    if (field.id != FieldId::NOP) keep(field);
}

// MO:DCA, "Include Page": in a document or a page group, the included page is a page of its own.
void JobReader::take_included_page(const Field& ipg) {
    const ByteView name = ipg.data.first(std::min<std::size_t>(ipg.data.size(), layout::object_name.size));
    open(Field{FieldId::BPG, ipg.offset, ipg.data_offset, name});
    keep(ipg);
    const Field end{FieldId::EPG, ipg.offset, ipg.offset};
    close(&end);
}

void JobReader::begin_job() {
    retire_resources(0);
    media_.begin_job();
    job_has_documents_ = false;
}

void JobReader::add_resource(const std::shared_ptr<const Resource>& resource, std::size_t owner) {
    if (resource->kind == ResourceKind::form_definition) media_.add_form_definition(resource, fresh_);
    resources_.add(resource, owner);
    if (owner != 0) newest_group_.push_back(resource);
}

void JobReader::open(const Field& begin, bool as_resource) {
    const bool at_file_level = nesting_.empty() || nesting_.top_is(FieldId::BPF);
    const bool in_group = nesting_.top_is(FieldId::BRG);
    const bool starts_resource = !in_resource() && (grammar::object_is(begin.id, grammar::is_resource)
                                                        ? in_group || !in_page()
                                                        : in_group && begin.id == FieldId::BDT);
    if (at_file_level && job_has_documents_ && (begin.id == FieldId::BRG || begin.id == FieldId::BPF))
        begin_job();
    if (begin.id == FieldId::BRG && !in_resource()) newest_group_.clear();
    codecs::check_limit("nesting", nesting_.depth(), deepest_structure + options_.limits.nesting);
    // What was wrong before a page is not the page's.
    if (begin.id == FieldId::BPG && nesting_.settle(fresh_)) file_findings();
    nesting_.open(begin, fresh_);
    if (begin.id == FieldId::BNG) ++open_groups_;
    if (starts_resource || as_resource) resource_depth_ = nesting_.depth();

    if (!in_resource()) {
        if (names_ && !in_page()) names_->open(begin, nesting_.depth(), fresh_);
        if (begin.id == FieldId::BDT || (begin.id == FieldId::BPG && !job_has_documents_)) {
            has_documents_ = job_has_documents_ = true;
            media_.begin_document(fresh_);
        }
        if (begin.id == FieldId::BPG) page_depth_ = nesting_.depth();
        if (begin.id == FieldId::BDT) ++documents_;
        if (begin.id == FieldId::BNG) ++groups_;
        if (begin.id == FieldId::BDI) note_kind("document index");
        if (options_.keeps_index) index_.open(begin, nesting_.depth(), fresh_);
    }
    if (begin.id != FieldId::BRG || in_resource()) keep(begin);
}

void JobReader::close(const Field* end) {
    const FieldId begin = nesting_.top();
    const std::size_t depth = nesting_.depth();
    if (end != nullptr && (begin != FieldId::BRG || in_resource())) keep(*end);
    const bool is_sound = !nesting_.is_damaged();
    nesting_.close(end, fresh_);
    if (begin == FieldId::BNG) --open_groups_;
    if (begin == FieldId::BDT) groups_lack_ends_ = false;
    if (depth == resource_depth_) return finish_resource(is_sound);
    if (in_resource()) return;

    if (maps_ && (depth == page_depth_ || !in_page())) {
        if (is_sound)
            maps_->check((in_page() ? page_ : between_pages_).fields(),
                         in_page() ? resources_.scope().get() : nullptr, fresh_);
        if (begin == FieldId::BSG) between_pages_.clear();
        names_->close(is_sound ? end : nullptr, depth, fresh_);
    }
    if (begin == FieldId::BRG) resources_.end_group();
    if (options_.keeps_index) index_.close(begin, depth);
    if (depth == page_depth_) finish_page();
    if (resources_.any_from(depth)) retire_resources(depth);
}

void JobReader::keep(const Field& field) {
    if (!in_resource() && !in_page() && !(maps_ && nesting_.top_is(FieldId::BSG))) return;
    if (!in_resource() && in_page()) newest_group_.clear();
    FieldBlock& block = in_resource() ? resource_ : in_page() ? page_ : between_pages_;
    fields_.keep(field, block);
    if (block.memory_bytes() > options_.limits.resource_bytes) {
        codecs::check_limit("resource-bytes", block.memory_bytes(), options_.limits.resource_bytes);
    }
}

void JobReader::note_kind(std::string_view kind) {
    if (std::ranges::find(kinds_, kind) == kinds_.end()) kinds_.push_back(kind);
}

std::string JobReader::resource_kinds() const {
    std::string list;
    for (const std::string_view& kind : kinds_) {
        const bool vowel_first = kind.find_first_of("aeiou") == 0;
        list += fmt::format("{}{} {}",
                            list.empty()              ? ""
                            : &kind == &kinds_.back() ? " and "
                                                      : ", ",
                            vowel_first ? "an" : "a", kind);
    }
    return list;
}

void JobReader::finish_resource(bool is_sound) {
    resource_depth_ = 0;
    if (maps_ && is_sound) {
        maps_->check(resource_.fields(), nullptr, fresh_);
        if (!in_page() && nesting_.top_is(FieldId::BRG)) names_->add_resource(resource_.fields(), fresh_);
    }
    if (resource_.fields().front().id == FieldId::BMM) {
        note_kind("medium map");
        media_.add_internal_map(resource_.fields(), fresh_);
    } else if (const auto resource = make_resource(resource_.fields())) {
        // One that has strayed into a page serves later pages too.
        const bool is_pages =
            in_page() && (nesting_.top_is(FieldId::BRG) || resources_.any_from(page_depth_));
        const std::size_t owner = std::max(
            {is_pages ? page_depth_ : 0, nesting_.depth_of(FieldId::BNG), nesting_.depth_of(FieldId::BDT)});
        note_kind(name_of(resource->kind));
        if (nesting_.top_is(FieldId::BDT) || nesting_.top_is(FieldId::BNG))
            check_between_pages(resource_.fields());
        // Nothing can include a document's metadata, so it must not hide a resource of its name.
        if (owner == 0 || !begins_metadata(resource_.fields().front())) {
            add_resource(resource, owner);
        } else if (options_.every_resource) {
            emit_resource(resource, resources_.scope(), 0);
        }
    }
    resource_.clear();
}

void JobReader::finish_page() {
    nesting_.settle(fresh_);
    file_findings();
    Unit& unit = emit(fields_.bare_segment() ? Unit::Kind::segment : Unit::Kind::page);
    page_depth_ = 0;
    unit.number = ++pages_;
    unit.offset = page_.fields().front().offset;
    std::swap(unit.block, page_);
    if (intrusion_ && intrusion_->invoked) {
        unit.medium = std::move(intrusion_->medium);
        unit.invoked = *std::move(intrusion_->invoked);
    } else {
        unit.medium = media_.current();
        unit.invoked = media_.take_invoked();
    }
    intrusion_.reset();
    unit.group = index_.group();
    index_.hand_over(unit.tags);
}

void JobReader::take_segment() {
    page_.append(segments_.front());
    segments_.pop_front();
    finish_page();
}

void JobReader::finish_file() {
    if (!finished_) {
        finished_ = true;
        if (foreign_) end_foreign_resource("the end of the file");
        nesting_.settle(fresh_);
        if (names_ && nesting_.empty()) names_->finish(fresh_);
        if (!nesting_.empty() && !last_field_is_damaged_) {
            const std::string end = title_of(end_of(nesting_.top()));
            fresh_.add(rules::modca_cut,
                       {position(), end, "the file ends before its " + end + "; what followed is lost", end,
                        "the end of the file", "all that was read is used"});
        }
        file_findings();
        nesting_.note_damage();
        while (!nesting_.empty()) close(nullptr);
        if (fields_.bare_segment()) {
            const std::vector<Field> segments = bare_segments_in(resource_.data(), fresh_);
            segments_.assign(segments.begin(), segments.end());
        }
        index_.finish(fresh_);
        retire_resources(0);
        file_findings();
    }
    if (!segments_.empty()) return take_segment();
    Unit& unit = emit(Unit::Kind::end);
    unit.invoked = media_.take_invoked();
    index_.hand_over(unit.tags);
}

void JobReader::retire_resources(std::size_t depth) {
    const auto scope = resources_.scope();
    for (const auto& resource : resources_.drop_from(depth)) {
        const bool is_page = finished_ && !has_documents_ && can_stand_alone(*resource);
        if (is_page || options_.every_resource) emit_resource(resource, scope, is_page ? ++pages_ : 0);
        if (finished_ && pages_ == 0) resources_without_pages_.push_back(resource);
    }
}

void JobReader::emit_resource(const std::shared_ptr<const Resource>& resource,
                              const std::shared_ptr<const Resources>& scope, std::uint64_t number) {
    Unit& unit = emit(Unit::Kind::resource);
    unit.number = number;
    unit.offset = resource->object().front().offset;
    unit.resource = resource;
    unit.resources = scope;
}

void JobReader::file_fresh_findings() {
    has_error_outside_pages_ = has_error_outside_pages_ || (fresh_.errors() != 0 && !in_page());
    pending_.merge(fresh_, in_page() ? pages_ + 1 : 0);
    fresh_.clear();
}

Unit& JobReader::emit(Unit::Kind kind) {
    Unit& unit = wanted_ != nullptr ? *std::exchange(wanted_, nullptr) : ready_.emplace_back();
    unit.kind = kind;
    unit.number = 0;
    unit.offset = position();
    unit.block.clear();
    unit.resource = nullptr;
    unit.resources = resources_.scope();
    unit.medium = nullptr;
    unit.invoked.clear();
    unit.group = nullptr;
    unit.tags.clear();
    unit.findings = pending_;
    unit.may_be_damaged = has_error_outside_pages_ || pending_.errors() != 0;
    pending_.clear();
    return unit;
}

bool can_stand_alone(const Resource& resource) {
    switch (resource.kind) {
        case ResourceKind::page_segment:
        case ResourceKind::overlay:
        case ResourceKind::image:
        case ResourceKind::graphics:
        case ResourceKind::bar_code:
        case ResourceKind::text: return true;
        case ResourceKind::container: return begins_presentation_object(resource.object().front());
        default: return false;
    }
}

}  // namespace platen::engine
