#include "engine/linedata/output/job_writer.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/triplets.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::string_view document_name = "LINEDATA";

RecordPlace first_place_in(const MadeFields& fields) {
    return fields.origins.empty() ? RecordPlace{} : fields.origins.front().place;
}

}  // namespace

void JobWriter::put_outside(const MadeFields& fields) {
    write(fields);
}

void JobWriter::begin_document(const MadeFields& bdt) {
    end_document();
    write(bdt);
    in_document_ = true;
}

void JobWriter::put_between_pages(const MadeFields& fields) {
    between_pages_.append(fields);
}

void JobWriter::put_page(const MadeFields& page, std::uint64_t last_record) {
    open_document(first_place_in(page));
    if (grouping_ != nullptr) {
        scratch_.clear();
        grouping_->before_page(last_record, scratch_);
        write(scratch_);
    }
    write(between_pages_);
    between_pages_.clear();
    file_findings(last_record);
    write(page);
    has_pages_ = true;
}

void JobWriter::end_document(const MadeFields* edt) {
    if (!in_document_ && between_pages_.bytes.empty()) return;
    open_document(first_place_in(between_pages_));
    write(between_pages_);
    between_pages_.clear();
    scratch_.clear();
    if (grouping_ != nullptr) grouping_->end_document(scratch_);
    if (edt != nullptr) {
        scratch_.append(*edt);
    } else {
        put_field(scratch_.bytes, FieldId::EDT);
    }
    write(scratch_);
    in_document_ = false;
}

void JobWriter::open_document(RecordPlace place) {
    if (std::exchange(in_document_, true)) return;
    constexpr std::array<std::uint8_t, 4> any_characters_of_code_page_500{0xFF, 0xFF, 0x01, 0xF4};
    Bytes rest(2);  // reserved
    put_triplet(rest, TripletId::character_set_id, any_characters_of_code_page_500);
    scratch_.clear();
    scratch_.make_for(place);
    put_named_field(scratch_.bytes, FieldId::BDT, document_name, rest);
    write(scratch_);
}

void JobWriter::write(const MadeFields& fields) {
    for (const MadeFields::Origin& origin : fields.origins)
        map_.add({written_ + origin.position, origin.place, origin.is_copy});
    codecs::append(ready_, fields.bytes);
    written_ += fields.bytes.size();
}

// Records are read ahead of the page that is being made, so some findings belong to later pages.
void JobWriter::file_findings(std::uint64_t last_record) {
    if (findings_.all().empty()) return;
    const Findings found = std::exchange(findings_, Findings(findings_.strictness()));
    for (const Finding& finding : found.all()) {
        if (finding.record > last_record) {
            findings_.take(finding);
        } else {
            // What names no record is about the whole job, and so goes with the field before the page.
            filed_.push_back({finding.record != 0 ? written_ : 0, finding});
        }
    }
    std::ranges::stable_sort(filed_, {}, &FiledFinding::position);
}

std::size_t JobWriter::take(std::span<std::uint8_t> buffer) {
    const std::size_t count = std::min(buffer.size(), bytes_ready());
    std::ranges::copy(std::span(ready_).subspan(taken_, count), buffer.begin());
    taken_ += count;
    if (bytes_ready() == 0) {
        ready_.clear();
        taken_ = 0;
    }
    return count;
}

void JobWriter::take_findings(std::uint64_t position, Findings& out) {
    for (; !filed_.empty() && filed_.front().position <= position; filed_.pop_front())
        out.take(std::move(filed_.front().finding));
}

void JobWriter::take_last_findings(Findings& out) {
    constexpr std::uint64_t all = std::numeric_limits<std::uint64_t>::max();
    file_findings(all);
    take_findings(all, out);
}

}  // namespace platen::engine::linedata
