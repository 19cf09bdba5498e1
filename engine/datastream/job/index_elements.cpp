#include "engine/datastream/job/index_elements.hpp"

#include <algorithm>

#include "codecs/base/limits.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

// Types of Fully Qualified Name.
constexpr std::uint8_t page_group_reference = 0x0D;
constexpr std::uint8_t page_reference = 0x87;

constexpr TripletId byte_offset_triplet{0x2D};
constexpr TripletId field_offset_triplet{0x58};
constexpr TripletId object_count_triplet{0x5E};

std::optional<IndexElements::Target> index_target_of(const Field& field, Ccsid declared) {
    for (const Triplet& triplet : triplets_in(field.data)) {
        declared = code_page_in(triplet).value_or(declared);
        if (triplet.id != TripletId::qualified_name || triplet.data.empty()) continue;
        const std::uint8_t type = triplet.data[0];
        if (type != page_group_reference && type != page_reference) continue;
        return IndexElements::Target{
            type == page_reference ? FieldId::BPG : FieldId::BNG,
            name_in_code_page(layout::qualified_name::value.bytes_in(triplet.data), declared)};
    }
    return std::nullopt;
}

// Triplets X'2D' and X'58'. At 0 lies the BDT, so a producer that writes 0 has not counted.
std::optional<std::uint64_t> offset_in_document(ByteView data) {
    constexpr std::uint32_t outside_document = 0xFFFFFFFF;
    if (data.size() < 4 || (data.size() < 8 && codecs::u32(data, 0) == outside_document)) return std::nullopt;
    const std::uint64_t high = data.size() < 8 ? 0 : codecs::u32(data, 4);
    const std::uint64_t offset = high << 32 | codecs::u32(data, 0);
    return offset != 0 ? std::optional(offset) : std::nullopt;
}

}  // namespace

IndexElements::Element IndexElements::read_element(const Field& iel, std::optional<Target> target) {
    Element element{.target = std::move(target)};
    std::optional<std::uint64_t> bytes;
    std::optional<std::uint64_t> fields;
    std::optional<std::uint64_t> pages;
    for (const auto& [id, data] : triplets_in(iel.data)) {
        if (id == byte_offset_triplet) bytes = offset_in_document(data);
        if (id == field_offset_triplet) fields = offset_in_document(data);
        if (id == TripletId::object_offset && !pages) pages = pages_before(data);
        element.has_pages = element.has_pages || id == object_count_triplet;
    }
    if (fields) {
        element.offset = {Measure::fields, *fields};
        element.byte_offset = bytes;
    } else if (bytes) {
        element.offset = {Measure::bytes, *bytes};
    } else if (pages) {
        element.offset = {Measure::pages, *pages};
    }
    return element;
}

// MO:DCA does not say whether X'5A' counts, and the file may have been framed anew since it was indexed.
std::array<std::uint64_t, IndexElements::ways_to_count_bytes> IndexElements::byte_counts_of(
    const Distance& distance) {
    return {distance.file_bytes, distance.field_bytes + distance.fields, distance.field_bytes};
}

bool IndexElements::points_beyond(const Element& element, const Distance& distance) {
    if (!element.offset) return false;
    const auto [measure, offset] = *element.offset;
    if (measure == Measure::bytes) return offset > std::ranges::max(byte_counts_of(distance));
    return offset > (measure == Measure::fields ? distance.fields : distance.pages);
}

// A tag that names no page or group belongs to the element before it.
void IndexElements::add(const Field& field, Ccsid inherited, std::optional<Ccsid> forced,
                        Findings& findings) {
    std::optional<Target> target = index_target_of(field, inherited);
    if (field.id == FieldId::IEL) {
        newest_ = read_element(field, std::move(target));
        newest_entered_.reset();
        return;
    }
    std::size_t owner = 0;
    if (newest_ && (!target || target == newest_->target)) {
        if (!newest_entered_) newest_entered_ = enter(*newest_);
        owner = *newest_entered_;
    } else if (target) {
        auto last = by_name_.upper_bound(*target);
        const bool is_known = last != by_name_.begin() && (--last)->first == *target;
        owner = is_known && !elements_[last->second].tags.empty() ? last->second : enter({.target = target});
    } else {
        newest_ = Element{};  // nothing can claim it, so it is reported
        owner = newest_entered_.emplace(enter(*newest_));
    }
    bytes_ += sizeof(IndexTag) + field.data.size();
    codecs::check_limit("resource-bytes", bytes_, most_bytes_);
    elements_[owner].tags.push_back(IndexTag::read(field, inherited, forced, findings));
}

std::size_t IndexElements::enter(Element element) {
    const std::size_t number = elements_.size();
    if (element.target) {
        auto entry = by_name_.emplace(*element.target, number);
        if (entry != by_name_.begin() && (--entry)->first == *element.target)
            element.name_repeats = elements_[entry->second].name_repeats = true;
    }
    if (element.offset) {
        const auto [measure, offset] = *element.offset;
        by_offset_.emplace(Place{measure, offset, element.target}, number);
    }
    if (element.byte_offset)
        by_offset_.emplace(Place{Measure::bytes, *element.byte_offset, element.target}, number);
    bytes_ += 2 * sizeof(Element);
    ++waiting_;
    elements_.push_back(std::move(element));
    return number;
}

void IndexElements::end_index() {
    newest_.reset();
    newest_entered_.reset();
}

IndexElements::Element* IndexElements::waiting_at(const Place& place) {
    for (auto entry = by_offset_.lower_bound(place); entry != by_offset_.end() && entry->first == place;) {
        if (!elements_[entry->second].tags.empty()) return &elements_[entry->second];
        entry = by_offset_.erase(entry);
    }
    return nullptr;
}

IndexElements::Element* IndexElements::find_by_offset(FieldId begin, const std::optional<Target>& target,
                                                      const Distance& distance) {
    if (by_offset_.empty()) return nullptr;
    if (Element* element = waiting_at({Measure::fields, distance.fields, target})) return element;
    const auto counts = byte_counts_of(distance);
    for (std::size_t way = 0; way < counts.size(); ++way) {
        Element* element = refuted_[way] ? nullptr : waiting_at({Measure::bytes, counts.at(way), target});
        if (element == nullptr) continue;
        // Further on, a count of the wrong kind could hit another element by chance.
        for (std::size_t other = 0; other < counts.size(); ++other) {
            if (counts.at(other) != counts.at(way)) refuted_.set(other);
        }
        return element;
    }
    // A group and its first page have the same pages before them.
    Element* element = waiting_at({Measure::pages, distance.pages, target});
    return element != nullptr && (target || element->has_pages == (begin == FieldId::BNG)) ? element
                                                                                           : nullptr;
}

// Where a name does not tell objects apart, an element that points further on is left to its offset.
IndexElements::Element* IndexElements::find_by_name(const Target& target, bool name_repeats,
                                                    const Distance& distance) {
    for (auto entry = by_name_.lower_bound(target); entry != by_name_.end() && entry->first == target;) {
        Element& element = elements_[entry->second];
        entry = by_name_.erase(entry);
        if (element.tags.empty()) continue;
        return (name_repeats || element.name_repeats) && points_beyond(element, distance) ? nullptr
                                                                                          : &element;
    }
    return nullptr;
}

std::vector<IndexTag> IndexElements::claim(FieldId begin, std::span<const std::string> names,
                                           const Distance& distance, Findings& findings) {
    const bool name_repeats = std::exchange(last_names_[begin], names.front()) == names.front();
    Element* element = nullptr;
    for (const std::string& name : names) {
        if (element == nullptr) element = find_by_offset(begin, Target{begin, name}, distance);
    }
    if (element == nullptr && in_first_document_) element = find_by_offset(begin, std::nullopt, distance);
    const bool is_at_offset = element != nullptr;
    for (const std::string& name : names) {
        if (element == nullptr) element = find_by_name({begin, name}, name_repeats, distance);
    }
    if (element == nullptr) return {};
    if (element->offset && !is_at_offset) {
        const Findings::Within within(findings, "", source_);
        findings.add(rules::index_offset,
                     {.offset = element->tags.front().offset,
                      .field = title_of(FieldId::TLE),
                      .message = "the index's offset does not lead to the page or page group that it names",
                      .action = "the tags go by the name"});
    }
    --waiting_;
    return std::exchange(element->tags, {});
}

void IndexElements::report_unclaimed(Findings& findings) {
    const Findings::Within within(findings, "", source_);
    for (const Element& element : elements_) {
        if (element.tags.empty()) continue;
        findings.add(rules::tag_unclaimed,
                     {element.tags.front().offset, title_of(FieldId::TLE),
                      "the index has tags for a page or page group that does not follow it",
                      element.target ? title_of(element.target->first) + " " + element.target->second
                                     : "a page or page group at the index element's offset",
                      "none", "tags left out"});
    }
    clear();
}

std::vector<IndexTag> IndexElements::take_unclaimed() {
    std::vector<IndexTag> tags;
    for (Element& element : elements_) {
        for (IndexTag& tag : element.tags) {
            tag.on_group = element.target && element.target->first == FieldId::BNG;
            if (tag.on_group) tag.group = element.target->second;
            tags.push_back(std::move(tag));
        }
    }
    clear();
    return tags;
}

void IndexElements::clear() {
    *this = IndexElements(source_, most_bytes_);
}

}  // namespace platen::engine
