#include "engine/linedata/acif/group_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "codecs/base/limits.hpp"
#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/linedata/acif/rules.hpp"
#include "engine/report/report.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t most_string_bytes = 250;  // in a triplet X'02' or X'36'

std::string_view fitting_a_triplet(std::string_view text) {
    std::size_t size = std::min(text.size(), most_string_bytes);
    while (size != 0 && size < text.size() && continues_character(text[size])) --size;
    return text.substr(0, size);
}

// MO:DCA, chapter 6, triplet X'01': a character set of 0 makes the other number a CCSID.
void put_string_encoding(Bytes& out, Ccsid ccsid) {
    Bytes data(2);
    codecs::put(data, static_cast<int>(ccsid), 2);
    put_triplet(out, TripletId::character_set_id, data);
}

void put_string_triplet(Bytes& out, TripletId id, std::uint8_t type, std::string_view text) {
    Bytes data{type, layout::qualified_name::as_characters};
    codecs::append(data, codecs::as_bytes(fitting_a_triplet(text)));
    put_triplet(out, id, data);
}

std::uint64_t memory_of(const FoundGroup& group) {
    return sizeof group +
           (group.tags.size() + group.defaults.size()) * (sizeof(FoundGroup::Tag) + most_string_bytes);
}

}  // namespace

const std::string* FoundGroup::value_of(int index) const {
    const auto found = std::ranges::find(tags, index, &Tag::index);
    return found != tags.end() ? &found->value : nullptr;
}

GroupWriter::GroupWriter(const Indexing& indexing, const Transcoder* code_page, std::uint64_t most_bytes,
                         Findings& findings)
    : indexing_(indexing), most_bytes_(most_bytes), findings_(findings) {
    for (const auto& [number, index] : indexing.indexes)
        tag_names_[number] = label_text(index.name, code_page);
}

void GroupWriter::add(FoundGroup group) {
    std::vector<FoundGroup::Tag> tags = std::exchange(group.tags, {});
    const RecordPlace place = group.place;
    waiting_bytes_ += memory_of(waiting_.emplace_back(std::move(group)));
    for (FoundGroup::Tag& tag : tags) add_tag(std::move(tag), place);
}

const FoundGroup* GroupWriter::latest() const {
    return !waiting_.empty() ? &waiting_.back() : current_ ? &*current_ : nullptr;
}

void GroupWriter::add_tag(FoundGroup::Tag tag, RecordPlace place) {
    constexpr std::size_t most_tags = 1000;  // that the job reader keeps for a group
    const FoundGroup& known = *latest();
    const auto stands_for_it = [&](const FoundGroup::Tag& other) {
        return other.index == tag.index &&
               (other.value == tag.value || !indexing_.indexes.at(tag.index).keeps_all_values);
    };
    if (std::ranges::any_of(known.tags, stands_for_it)) return;
    if (waiting_.empty()) {
        report_lost(tag.index, place, "is found too far from the start of its group", "the tag is left out");
        // The next group may still be told from this one by it.
        if (current_ && known.value_of(tag.index) == nullptr) current_->tags.push_back(std::move(tag));
        return;
    }
    if (known.tags.size() + indexing_.indexes.size() > most_tags && known.value_of(tag.index) != nullptr)
        return report_lost(tag.index, place, "is one more than a group can hold", "the tag is left out");
    if (tag.value.size() > most_string_bytes)
        report_lost(tag.index, place, "is longer than 250 bytes in UTF-8", "its end is cut off");
    FoundGroup& group = waiting_.back();
    waiting_bytes_ -= memory_of(group);
    group.tags.push_back(std::move(tag));
    waiting_bytes_ += memory_of(group);
    codecs::check_limit("resource-bytes", waiting_bytes_, most_bytes_);
}

void GroupWriter::report_lost(int index, RecordPlace place, std::string_view why, std::string_view action) {
    findings_.add(rules::acif_value_lost,
                  place.of({.message = fmt::format("a value of INDEX{} {}", index, why),
                            .action = std::string(action)}));
}

void GroupWriter::note_line(LinePosition position, bool follows_break) {
    constexpr std::size_t most_lines = 1 << 16;
    if (lines_.size() < most_lines) lines_.push_back({position, follows_break});
}

void GroupWriter::before_page(std::uint64_t last_record, MadeFields& out) {
    if (coming_document_.first <= last_record) document_code_page_ = coming_document_.second;
    const LinePosition end{last_record, last_record == last_end_.record ? last_end_.part + 1 : 0};
    while (!waiting_.empty() && waiting_.front().first_record <= end) {
        end_document(out);
        start_next_group();
    }
    // A group that a document's end has cut goes on in the next.
    if (current_ && !is_open_) write_begin(*current_, out);
    std::erase_if(lines_, [&](const Line& line) { return line.position <= end; });
    last_end_ = end;
    ++pages_;
}

void GroupWriter::start_next_group() {
    FoundGroup group = std::move(waiting_.front());
    waiting_.pop_front();
    waiting_bytes_ -= memory_of(group);
    for (const auto& [number, index] : indexing_.indexes) {
        if (group.value_of(number) != nullptr ||
            std::ranges::count(group.defaults, number, &FoundGroup::Tag::index) != 0)
            continue;
        findings_.add(
            rules::acif_value_missing,
            group.place.of(
                {.message = fmt::format("TRIGGER{} finds no value for INDEX{} in the group that starts here",
                                        index.floating_trigger, number),
                 .action = "the group lacks that tag"}));
    }

    const bool is_shared = current_ && group.record_of_previous > last_end_;
    if (is_shared) {
        findings_.add(rules::acif_page_shared,
                      group.place.of({.message = "two groups have records on one page",
                                      .found = fmt::format("{} and {}", name_of(*current_), name_of(group)),
                                      .action = "the page goes to the last group on it"}));
    } else if (!current_ && pages_ != 0) {
        findings_.add(rules::acif_pages_ungrouped,
                      group.place.of({.message = fmt::format("the first group starts here, after {}",
                                                             counted(pages_, "page")),
                                      .action = "what comes before it has no tags"}));
    }
    check_lines_above(group, is_shared);
    current_ = std::move(group);
}

// Only the anchors show whose a line is. But lines that have run over from the page before, or that push the
// anchor well below its usual place, are likely to be the end of the previous group.
void GroupWriter::check_lines_above(const FoundGroup& group, bool is_reported) {
    constexpr std::size_t optional_heading_lines = 5;  // an address may be longer or shorter
    const std::size_t above =
        std::ranges::lower_bound(lines_, group.first_record, {}, &Line::position) - lines_.begin();
    const std::size_t usual = fewest_lines_above_.value_or(above);
    fewest_lines_above_ = std::min(usual, above);
    if (is_reported || above <= usual ||
        (lines_.front().follows_break && above <= usual + optional_heading_lines))
        return;
    // Where anchors head their pages, no heading can explain what has run over.
    if (usual == 0 && !lines_.front().follows_break && current_) {
        findings_.add(
            rules::acif_page_shared,
            group.place.of({.message = "a group starts on the page that the one before runs over onto",
                            .found = fmt::format("{} and {}", name_of(*current_), name_of(group)),
                            .action = "the page goes to the last group on it"}));
        return;
    }
    findings_.add(rules::acif_anchor_low,
                  group.place.of({.message = "a group starts part of the way down a page, so the lines above "
                                             "its anchor may be the previous group's",
                                  .action = "the whole page goes to the new group"}));
}

std::string GroupWriter::name_of(const FoundGroup& group) const {
    if (const std::string* value = group.value_of(indexing_.naming_index)) return *value;
    const auto usual = std::ranges::find(group.defaults, indexing_.naming_index, &FoundGroup::Tag::index);
    return usual != group.defaults.end() ? usual->value : std::string();
}

void GroupWriter::write_begin(const FoundGroup& group, MadeFields& out) {
    constexpr std::uint64_t short_names = 100'000'000;
    out.make_for(group.place);
    Bytes triplets;
    if (const std::string name = name_of(group); !name.empty()) {
        put_string_encoding(triplets, Ccsid::utf8);
        put_string_triplet(triplets, TripletId::qualified_name, layout::qualified_name::replace_first_name,
                           name);
        // The last encoding on a Begin holds for the pages within, whose own tags are not ours.
        put_string_encoding(triplets, document_code_page_);
    }
    put_named_field(out.bytes, FieldId::BNG, fmt::format("{:08}", ++groups_written_ % short_names), triplets);

    std::vector<const FoundGroup::Tag*> tags;
    tags.reserve(group.tags.size() + group.defaults.size());
    for (const FoundGroup::Tag& tag : group.tags) tags.push_back(&tag);
    for (const FoundGroup::Tag& tag : group.defaults) {
        if (group.value_of(tag.index) == nullptr) tags.push_back(&tag);
    }
    std::ranges::stable_sort(tags, {}, &FoundGroup::Tag::index);
    for (const FoundGroup::Tag* tag : tags) {
        triplets.clear();
        put_string_encoding(triplets, Ccsid::utf8);
        put_string_triplet(triplets, TripletId::qualified_name, layout::qualified_name::attribute_name,
                           tag_names_.at(tag->index));
        put_string_triplet(triplets, TripletId::attribute_value, 0, tag->value);
        put_field(out.bytes, FieldId::TLE, triplets);
    }
    is_open_ = true;
}

void GroupWriter::end_document(MadeFields& out) {
    if (std::exchange(is_open_, false)) put_field(out.bytes, FieldId::ENG);
}

}  // namespace platen::engine::linedata
