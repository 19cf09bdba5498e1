#include "engine/datastream/job/indexer.hpp"

#include <algorithm>
#include <utility>

#include "codecs/base/error.hpp"
#include "codecs/base/limits.hpp"
#include "engine/datastream/job/index_elements.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/stream/field_reader.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t most_tags_of_a_group = 1000;

}  // namespace

Indexer::Indexer(std::optional<Ccsid> forced, std::uint64_t most_bytes)
    : forced_(forced), most_bytes_(most_bytes), index_(std::make_unique<IndexElements>("", most_bytes)) {}

Indexer::~Indexer() = default;

void Indexer::load(const std::string& path, Findings& findings) {
    index_ = std::make_unique<IndexElements>(path, most_bytes_);
    const Findings::Within within(findings, "", path);
    codecs::InputFile file(path);
    bool has_index = false;
    try {
        FieldReader fields(file, findings);
        while (const Field* field = fields.next()) {
            if (field->id == FieldId::BDI) {
                has_index = in_index_ = true;
                note_code_page(*field, 0);
            } else if (field->id == FieldId::EDI) {
                close(FieldId::BDI, 0);
            } else if (in_index_ && (field->id == FieldId::IEL || field->id == FieldId::TLE)) {
                index_->add(*field, code_page(), forced_, findings);
            }
        }
        if (in_index_) {
            const std::string end = title_of(FieldId::EDI);
            findings.add(rules::modca_cut, {fields.position(), end,
                                            "the index ends before its " + end + "; what followed is lost",
                                            end, "the end of the file", "all that was read is used"});
        }
    } catch (const codecs::Error& error) {
        throw codecs::Error(error.kind(), std::string("as a document index: ") + error.what(), {path});
    }
    if (!has_index)
        throw codecs::Error(codecs::ErrorKind::unreadable, "the file holds no document index", {path});
    index_->end_index();
    in_index_ = false;
    code_pages_.clear();
}

void Indexer::note_code_page(const Field& begin, std::size_t depth) {
    if (begin.data.size() <= layout::object_name.size) return;
    std::optional<Ccsid> last;
    for (const Triplet& triplet : triplets_in(rest_of(begin))) {
        if (const auto declared = code_page_in(triplet)) last = declared;
    }
    if (last) code_pages_.emplace_back(depth, *last);
}

void Indexer::open(const Field& begin, std::size_t depth, Findings& findings) {
    note_code_page(begin, depth);
    if (begin.id == FieldId::BDT)
        before_document_ = {passed_.fields, passed_.data_bytes, begin.offset, pages_};
    if (begin.id == FieldId::BDI) {
        // An index is for the documents that follow it, up to the next index.
        if (pages_ != 0 && !index_->has_own_file()) index_->report_unclaimed(findings);
        in_index_ = true;
    }
    if (begin.id != FieldId::BNG && begin.id != FieldId::BPG) return;
    add_claimed_tags();
    if (!index_->empty()) claim_element(begin, findings);
    if (begin.id == FieldId::BPG) {
        in_page_ = true;
    } else {
        group_ = std::make_shared<PageGroup>(PageGroup{name_of_begin(begin), begin.offset, {}, group_});
    }
}

void Indexer::close(FieldId begin, std::size_t depth) {
    if (!code_pages_.empty() && code_pages_.back().first == depth) code_pages_.pop_back();
    if (begin == FieldId::BDI) {
        in_index_ = false;
        index_->end_index();
    } else if (begin == FieldId::BDT) {
        index_->end_document();
    } else if (begin == FieldId::BNG) {
        add_claimed_tags();
        if (group_) group_ = group_->outer;
    } else if (begin == FieldId::BPG) {
        add_claimed_tags();
        in_page_ = false;
        ++pages_;
    }
}

void Indexer::add(const Field& field, Findings& findings) {
    if (in_index_) {
        if (!index_->has_own_file()) index_->add(field, code_page(), forced_, findings);
        return;
    }
    if (field.id != FieldId::TLE) return;
    IndexTag tag = IndexTag::read(field, code_page(), forced_, findings);
    const auto copy = std::ranges::find_if(claimed_, [&](const IndexTag& indexed) {
        return indexed.name == tag.name && indexed.value == tag.value;
    });
    if (copy != claimed_.end()) claimed_.erase(copy);
    add_tag(std::move(tag));
}

void Indexer::finish(Findings& findings) {
    if (pages_ != 0) return index_->report_unclaimed(findings);
    for (IndexTag& tag : index_->take_unclaimed()) tags_.push_back(std::move(tag));
    std::ranges::sort(tags_, {}, &IndexTag::offset);
}

// Producers write the eight bytes of a short name in EBCDIC whatever the document declares.
std::string Indexer::name_of_begin(const Field& begin) const {
    const ByteView triplets = rest_of(begin);
    const auto name = find_qualified_name(triplets, layout::qualified_name::replace_first_name);
    return name && !declared_code_page(triplets) ? name_in_code_page(*name, code_page())
                                                 : full_name_in(begin);
}

void Indexer::claim_element(const Field& begin, Findings& findings) {
    const ByteView short_name =
        begin.data.first(std::min<std::size_t>(begin.data.size(), layout::object_name.size));
    std::vector<std::string> names{name_of_begin(begin)};
    for (const std::string& name : {name_in(begin), name_in_code_page(short_name, code_page())}) {
        if (std::ranges::find(names, name) == names.end()) names.push_back(name);
    }
    const std::uint64_t fields = passed_.fields - before_document_.fields;
    claimed_ = index_->claim(
        begin.id, names,
        {.file_bytes = begin.offset - before_document_.file_bytes,
         .field_bytes = passed_.data_bytes - before_document_.data_bytes + fields * introducer_bytes,
         .fields = fields,
         .pages = pages_ - before_document_.pages},
        findings);
}

void Indexer::add_tag(IndexTag tag) {
    tag.page = pages_ + 1;
    tag.on_group = group_ && !in_page_;
    if (group_) tag.group = group_->name;
    if (tag.on_group && group_->tags.size() < most_tags_of_a_group) {
        // Pages on other threads may share the group, so it is replaced and not changed.
        auto tagged = std::make_shared<PageGroup>(*group_);
        tagged->tags.push_back(tag);
        group_ = std::move(tagged);
    }
    codecs::check_limit("resource-bytes",
                        tags_.size() * (sizeof(IndexTag) + tag.name.size() + tag.value.size()), most_bytes_);
    tags_.push_back(std::move(tag));
}

void Indexer::add_claimed_tags() {
    for (IndexTag& tag : claimed_) add_tag(std::move(tag));
    claimed_.clear();
}

}  // namespace platen::engine
