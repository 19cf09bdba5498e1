#include "engine/datastream/job/job_reader.hpp"

#include <algorithm>

#include "engine/datastream/job/field_check.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

constexpr std::uint64_t deepest_structure = 256;

bool is_page_content(FieldId id) {
    return id == FieldId::PGD || id == FieldId::PTX || id == FieldId::IOB || id == FieldId::IPO ||
           id == FieldId::IPS || id == FieldId::IPG;
}

bool begins_resource(FieldId id) {
    return id == FieldId::BRS || id == FieldId::BMO || id == FieldId::BPS || id == FieldId::BFM ||
           id == FieldId::BMM || id == FieldId::BFN || id == FieldId::BCP || id == FieldId::BCF ||
           is_data_object(id);
}

}  // namespace

JobReader::JobReader(codecs::Source& source, ReadOptions options)
    : options_(std::move(options)),
      fresh_(options_.strictness),
      pending_(options_.strictness, options_.limits.findings),
      fields_(source, fresh_),
      resources_(options_.library, options_.limits),
      media_(options_.form_definition, options_.library) {}

void JobReader::next(Unit& unit) {
    if (!ready_.empty()) {
        unit = std::move(ready_.front());
        ready_.pop_front();
        return;
    }
    wanted_ = &unit;
    while (wanted_ != nullptr) {
        const Field* field = finished_ ? nullptr : fields_.next();
        file_findings();
        if (field == nullptr) {
            finish_file();
        } else if (fields_.bare_segment()) {
            page_.append(*field);
            codecs::check_limit("resource-bytes", page_.memory_bytes(), options_.limits.resource_bytes);
        } else {
            take(*field);
            file_findings();
        }
    }
}

void JobReader::take(const Field& field) {
    const bool known = is_known(field.id);
    // A resource of a kind that pages do not use, such as a page definition, may hold fields that theirs have
    // too.
    const bool ends_wrapper = field.id == FieldId::ERS || field.id == FieldId::ERG ||
                              field.id == FieldId::BRS || field.id == FieldId::BDT;
    in_foreign_resource_ =
        in_foreign_resource_ ? !ends_wrapper : !known && is_begin(field.id) && nesting_.in_empty_wrapper();
    if (in_foreign_resource_) {
        if (options_.on_field) options_.on_field(field, nesting_.depth());
        return;
    }
    if (!known) {
        nesting_.add_unknown();
        fresh_.add(rules::modca_field_unknown, {.offset = field.offset,
                                                .field = title_of(field.id),
                                                .message = title_of(field.id) + " is unknown",
                                                .action = "skipped"});
    } else if (is_begin(field.id)) {
        take_begin(field);
    } else if (is_end(field.id)) {
        take_end(field);
    } else {
        take_other(field);
    }
    // Half of all fields are a Begin or an End with nothing but a name.
    const bool only_named =
        (is_begin(field.id) || is_end(field.id)) && field.data.size() <= layout::object_name.size;
    if (known && !only_named) check_field(field, fresh_);
    if (options_.on_field) options_.on_field(field, nesting_.depth() - (known && is_begin(field.id) ? 1 : 0));
}

void JobReader::take_begin(const Field& field) {
    if (field.id == FieldId::BDT && !in_resource() && nesting_.depth_of(FieldId::BDT) != 0)
        begin_job_in_unended_document(field);
    while (!nesting_.can_open(field.id)) close_without_end(field);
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
    if (field.id == FieldId::EPG && !in_page() && !in_resource()) open_lost_page(field);
    const std::size_t depth = nesting_.depth_of(begin);
    if (depth == 0) {
        // What such an object held has been skipped, or taken for something else.
        const bool held_content = begin != FieldId::BPT && begin != FieldId::BRS && begins_resource(begin);
        fresh_.add(held_content ? rules::modca_content_lost : rules::modca_begin_missing,
                   {field.offset, title_of(field.id), title_of(field.id) + " has no Begin", title_of(begin),
                    "none", "skipped"});
        return;
    }
    while (nesting_.depth() > depth) close_without_end(field);
    close(&field);
}

void JobReader::take_other(const Field& field) {
    if (!in_resource()) {
        if (field.id == FieldId::IMM || (field.id == FieldId::PGD && nesting_.page_is_described())) {
            while (in_page()) close_without_end(field);
        }
        if (!in_page() && is_page_content(field.id)) open_lost_page(field);
        if (field.id == FieldId::IMM) media_.invoke(field, fresh_);
        // The tags in a document index are copies, which point to pages elsewhere.
        if (field.id == FieldId::TLE && options_.keeps_index && !nesting_.top_is(FieldId::BDI))
            add_tag(field);
    }
    nesting_.add(field, fresh_);
    if (field.id != FieldId::NOP) keep(field);
}

void JobReader::begin_job() {
    retire_resources(0);
    media_.begin_job();
    job_has_documents_ = false;
}

// A job was cut short and another joined to it. The resource group just read seemed to be the first job's,
// but is the second's.
void JobReader::begin_job_in_unended_document(const Field& begin) {
    const ResourceList own = std::exchange(newest_group_, {});
    fresh_.add(rules::modca_cut, {begin.offset, title_of(FieldId::EDT),
                                  "a document is cut short by the next; pages may be lost",
                                  title_of(FieldId::EDT), title_of(begin.id), "all that was read is used"});
    if (!own.empty()) resources_.drop_newest_group();
    while (!nesting_.can_open(begin.id)) close(nullptr);
    if (own.empty()) return;
    begin_job();
    for (const auto& resource : own) add_resource(resource, 0);
}

void JobReader::add_resource(const std::shared_ptr<const Resource>& resource, std::size_t owner) {
    if (resource->kind == ResourceKind::form_definition) media_.add_form_definition(resource);
    resources_.add(resource, owner);
    if (owner != 0) newest_group_.push_back(resource);
}

void JobReader::open(const Field& begin) {
    const bool at_file_level = nesting_.empty() || nesting_.top_is(FieldId::BPF);
    const bool in_group = nesting_.top_is(FieldId::BRG);
    const bool starts_resource = !in_resource() && begins_resource(begin.id) && (in_group || !in_page());
    if (at_file_level && job_has_documents_ && (begin.id == FieldId::BRG || begin.id == FieldId::BPF))
        begin_job();
    if (begin.id == FieldId::BRG) newest_group_.clear();
    codecs::check_limit("nesting", nesting_.depth(), deepest_structure + options_.limits.nesting);
    nesting_.open(begin);
    if (starts_resource) resource_depth_ = nesting_.depth();

    if (!in_resource()) {
        if (begin.id == FieldId::BDT || (begin.id == FieldId::BPG && !job_has_documents_)) {
            has_documents_ = job_has_documents_ = true;
            media_.begin_document(fresh_);
        }
        if (begin.id == FieldId::BPG) {
            page_depth_ = nesting_.depth();
            if (nesting_.depth_of(FieldId::BDT) == 0) {
                fresh_.add(rules::modca_misplaced,
                           {begin.offset, title_of(begin.id), "the page is in no document",
                            title_of(FieldId::BDT), "none", "drawn all the same"});
            }
        }
        if (options_.keeps_index && begin.data.size() > 8) {
            if (const auto declared = declared_code_page(rest_of(begin)))
                code_pages_.emplace_back(nesting_.depth(), Ccsid{*declared});
        }
        if (options_.keeps_index && begin.id == FieldId::BNG) {
            group_ = std::make_shared<PageGroup>(PageGroup{full_name_in(begin), begin.offset, {}, group_});
        }
    }
    if (begin.id != FieldId::BRG) keep(begin);
}

void JobReader::open_lost_page(const Field& field) {
    while (!nesting_.can_open(FieldId::BPG)) close_without_end(field);
    open(Field{FieldId::BPG, field.offset, field.offset});
    fresh_.add(rules::modca_page_bounds, {field.offset, title_of(field.id), "a page has lost its Begin Page",
                                          title_of(FieldId::BPG), title_of(field.id), "a page starts here"});
}

void JobReader::close_without_end(const Field& instead) {
    const FieldId end = end_of(nesting_.top());
    fresh_.add(rules::modca_end_missing, {instead.offset, title_of(end), title_of(end) + " is missing",
                                          title_of(end), title_of(instead.id), "the object ends here"});
    // Interpreters then find every object closed.
    if (end != FieldId::ERG) keep(Field{end, instead.offset, instead.offset});
    close(nullptr);
}

void JobReader::close(const Field* end) {
    const FieldId begin = nesting_.top();
    const std::size_t depth = nesting_.depth();
    if (end != nullptr && begin != FieldId::BRG) keep(*end);
    nesting_.close(end, fresh_);
    if (depth == resource_depth_) return finish_resource();
    if (in_resource()) return;

    if (begin == FieldId::BRG) resources_.end_group();
    if (begin == FieldId::BNG && group_) group_ = group_->outer;
    if (!code_pages_.empty() && code_pages_.back().first == depth) code_pages_.pop_back();
    if (depth == page_depth_) finish_page();
    if (resources_.any_from(depth)) retire_resources(depth);
}

void JobReader::keep(const Field& field) {
    if (!in_resource() && !in_page()) return;
    if (!in_resource()) newest_group_.clear();
    FieldBlock& block = in_resource() ? resource_ : page_;
    fields_.keep(field, block);
    if (block.memory_bytes() > options_.limits.resource_bytes) {
        codecs::check_limit("resource-bytes", block.memory_bytes(), options_.limits.resource_bytes);
    }
}

void JobReader::add_tag(const Field& tle) {
    constexpr std::size_t most_tags_of_a_group = 1000;
    const Ccsid inherited = code_pages_.empty() ? Ccsid::international : code_pages_.back().second;
    IndexTag tag = IndexTag::read(tle, inherited, options_.tag_code_page, fresh_);
    tag.page = pages_ + 1;
    tag.on_group = group_ && !in_page();
    if (group_) tag.group = group_->name;
    if (tag.on_group && group_->tags.size() < most_tags_of_a_group) {
        // Pages on other threads may share the group, so it is replaced and not changed.
        auto tagged = std::make_shared<PageGroup>(*group_);
        tagged->tags.push_back(tag);
        group_ = std::move(tagged);
    }
    codecs::check_limit("resource-bytes", tags_.size() * (sizeof(IndexTag) + tle.data.size()),
                        options_.limits.resource_bytes);
    tags_.push_back(std::move(tag));
}

void JobReader::finish_resource() {
    resource_depth_ = 0;
    if (resource_.fields().front().id == FieldId::BMM) {
        media_.add_internal_map(resource_.fields(), fresh_);
    } else if (const auto resource = make_resource(resource_.fields())) {
        const std::size_t owner =
            std::max({page_depth_, nesting_.depth_of(FieldId::BNG), nesting_.depth_of(FieldId::BDT)});
        add_resource(resource, owner);
    }
    resource_.clear();
}

void JobReader::finish_page() {
    file_findings();
    Unit& unit = emit(fields_.bare_segment() ? Unit::Kind::segment : Unit::Kind::page);
    page_depth_ = 0;
    unit.number = ++pages_;
    unit.offset = page_.fields().front().offset;
    std::swap(unit.block, page_);
    unit.medium = media_.current();
    unit.invoked = media_.take_invoked();
    unit.group = group_;
    std::swap(unit.tags, tags_);
}

void JobReader::finish_file() {
    if (!finished_) {
        finished_ = true;
        if (!nesting_.empty()) {
            const std::string end = title_of(end_of(nesting_.top()));
            fresh_.add(rules::modca_cut,
                       {position(), end, "the file ends before its " + end + "; what followed is lost", end,
                        "the end of the file", "all that was read is used"});
            file_findings();
        }
        while (!nesting_.empty()) close(nullptr);
        if (fields_.bare_segment()) finish_page();
        retire_resources(0);
        file_findings();
    }
    Unit& unit = emit(Unit::Kind::end);
    unit.invoked = media_.take_invoked();
    std::swap(unit.tags, tags_);
}

void JobReader::retire_resources(std::size_t depth) {
    const auto scope = resources_.scope();
    for (const auto& resource : resources_.drop_from(depth)) {
        const bool is_page = finished_ && !has_documents_ && can_stand_alone(*resource);
        if (!is_page && !options_.every_resource) continue;
        Unit& unit = emit(Unit::Kind::resource);
        unit.number = is_page ? ++pages_ : 0;
        unit.offset = resource->object().front().offset;
        unit.resource = resource;
        unit.resources = scope;
    }
}

void JobReader::file_fresh_findings() {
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
        case ResourceKind::container: {
            constexpr std::uint8_t presentation_class = 0x01;
            const auto classes =
                find_triplet(rest_of(resource.object().front()), TripletId::object_classification);
            return classes && classes->size() > 1 && (*classes)[1] == presentation_class;
        }
        default: return false;
    }
}

}  // namespace platen::engine
