// Records behind a two-byte length or a record descriptor word.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/datastream/stream/framing.hpp"
#include "engine/linedata/records/record_cutter.hpp"
#include "engine/linedata/records/rules.hpp"

namespace platen::engine::linedata {
namespace {

// An RDW's third byte, in a spanned data set.
constexpr std::uint8_t has_later_segment = 0x01;
constexpr std::uint8_t has_earlier_segment = 0x02;

constexpr std::size_t longest_counted = 1 << 16;
constexpr std::size_t longest_spanned = 1 << 20;
/// Two bytes of text make a greater length than this.
constexpr std::size_t longest_likely = 0x2000;
constexpr std::size_t longest_usual = 1024;
constexpr int records_in_step = 3;

}  // namespace

std::optional<std::size_t> counted_extent(ByteView rest, const RecordForm& form) {
    const bool is_rdw = form.framing == RecordFraming::rdw;
    const std::size_t word = is_rdw ? 4 : 2;
    if (rest.size() < word) return std::nullopt;
    const std::size_t extent = field_length_at(rest, 0) + (form.length_counts_itself ? 0 : word);
    if (extent < word) return std::nullopt;
    const bool fits = is_rdw ? rest[2] <= (has_later_segment | has_earlier_segment) && rest[3] == 0
                             : extent < longest_likely || starts_with_field(rest.subspan(word));
    return fits ? std::optional(extent) : std::nullopt;
}

// A block descriptor word is known by the RDW that follows it at once, and fits in it.
bool RecordCutter::starts_block(ByteView rest) const {
    constexpr std::uint32_t extended_flag = 0x8000'0000;
    if (!form_.has_block_words) return false;
    const auto first = counted_extent(codecs::tail(rest, block_word_bytes), form_);
    if (!first) return false;
    const std::uint32_t word = codecs::u32(rest, 0);
    const bool is_extended = (word & extended_flag) != 0 && (word & 0xFFFF) != 0;
    return (is_extended || (word & 0xFFFF) == 0) &&
           *first + block_word_bytes <= (is_extended ? word - extended_flag : word >> 16);
}

void RecordCutter::pass_block_word() {
    if (starts_block(ahead(2 * block_word_bytes))) cursor_ += block_word_bytes;
}

// Whether so many records follow each other, or fewer that end the file.
bool RecordCutter::starts_records(ByteView rest, int count) const {
    for (; count > 0 && !(ended_ && is_file_trailer(rest)); --count) {
        if (starts_block(rest)) rest = rest.subspan(block_word_bytes);
        const auto extent = counted_extent(rest, form_);
        if (!extent || *extent > rest.size()) return false;
        rest = rest.subspan(*extent);
    }
    return true;
}

// A length has no check of its own, so it is judged by what it leads to.
bool RecordCutter::is_sound_after(ByteView rest, std::size_t end) const {
    if (end > rest.size()) return false;
    const ByteView after = rest.subspan(end);
    if (after.size() < word_bytes() || is_file_trailer(after) || starts_block(after)) return true;
    const auto extent = counted_extent(after, form_);
    return extent && (form_.framing == RecordFraming::rdw || *extent <= longest_usual ||
                      starts_with_field(after.subspan(word_bytes())));
}

bool RecordCutter::take_counted(Counted& counted) {
    constexpr std::size_t next_lead = 2 * block_word_bytes + shortest_field_record;
    const std::size_t word = word_bytes();
    pass_block_word();
    ByteView rest = ahead(next_lead);
    if (is_file_trailer(rest)) return false;
    counted = {{record_.place.number + 1, position() + word}, {}, 0};
    if (rest.size() < word) {
        findings_.add(rules::line_file_cut, RecordPlace{counted.place.number, position()}.of(
                                                {.message = "the file ends inside a record's length",
                                                 .action = "nothing of the record is left to print"}));
        cursor_ = filled_;
        return false;
    }
    const std::size_t claimed = field_length_at(rest, 0) + (form_.length_counts_itself ? 0 : word);
    std::size_t end = claimed;
    rest = ahead(end + next_lead);
    if (end < word || !is_sound_after(rest, end)) {
        rest = ahead((records_in_step + 2) * longest_counted);
        // The next length may be the wrong one, or only that of a very long record.
        const std::size_t farthest = std::min(rest.size(), longest_counted + word);
        std::size_t next = word;
        while (next < farthest && !(counted_extent(rest.subspan(next), form_) &&
                                    starts_records(rest.subspan(next), records_in_step)))
            ++next;
        const ByteView after = codecs::tail(rest, end);
        const bool next_is_long =
            end >= word && after.size() >= word && field_length_at(after, 0) + word <= after.size() &&
            starts_records(after.subspan(field_length_at(after, 0) + word), records_in_step);
        const bool next_is_wrong = end >= word && end + word <= next && after.size() >= word &&
                                   (form_.framing == RecordFraming::rdw ? after[2] == 0 && after[3] == 0
                                                                        : after[0] < ' ' || after[0] == 0xFF);
        if (!next_is_long && !next_is_wrong) end = next;
    }
    if (end != claimed) {
        const bool is_cut = claimed > rest.size() && end == rest.size();
        findings_.add(
            is_cut ? rules::line_file_cut : rules::line_length_wrong,
            counted.place.of(
                {.message = is_cut ? "the file ends inside this record"
                                   : "the record's length does not lead to the next record",
                 .expected = fmt::format("{} bytes", (is_cut ? claimed : end) - word),
                 .found = fmt::format("{} bytes", is_cut ? end - word : claimed - std::min(claimed, word)),
                 .action = "printed as far as it goes"}));
    }
    counted.bytes = rest.subspan(word, end - word);
    if (form_.framing == RecordFraming::rdw && counted_extent(rest, form_)) counted.segment = rest[2];
    cursor_ += end;
    return true;
}

void RecordCutter::join_segments(Counted& first) {
    joined_.assign(first.bytes.begin(), first.bytes.end());
    bool is_whole = (first.segment & has_earlier_segment) == 0;
    for (Counted later = first; (later.segment & has_later_segment) != 0;) {
        pass_block_word();
        const ByteView rest = ahead(word_bytes());
        if (!counted_extent(rest, form_) || (rest[2] & has_earlier_segment) == 0 ||
            joined_.size() > longest_spanned || !take_counted(later)) {
            is_whole = false;
            break;
        }
        codecs::append(joined_, later.bytes);
    }
    first.bytes = joined_;
    if (is_whole) return;
    findings_.add(rules::line_span_broken,
                  first.place.of({.message = "a spanned record lacks its first or last segment",
                                  .action = "printed as far as it goes"}));
}

// A record may hold more than its field: padding, or further fields.
void RecordCutter::take_field_in_record(bool is_reported) {
    const ByteView whole = record_.bytes;
    take_field(whole, is_reported ? nullptr : &rules::line_length_wrong);
    const ByteView rest = whole.subspan(record_.bytes.size());
    if (starts_with_field(rest)) {
        after_field_ = {{record_.place.number, record_.place.offset + record_.bytes.size()}, rest};
    } else if (!is_reported && !std::ranges::all_of(rest, is_filler)) {
        findings_.add(
            rules::line_length_wrong,
            record_.place.of({.field = title_of(field_id_at(whole, 1)),
                              .message = "the field is shorter than its record, and no padding follows it",
                              .expected = fmt::format("{} bytes", whole.size() - 1),
                              .found = fmt::format("{} bytes", record_.bytes.size() - 1),
                              .action = "rest of the record skipped"}));
    }
}

bool RecordCutter::next_counted() {
    if (!after_field_.bytes.empty()) {
        record_ = std::exchange(after_field_, {});
        take_field_in_record(false);
        return true;
    }
    const std::uint64_t faults = findings_.times_failed();
    Counted counted;
    if (!take_counted(counted)) return false;
    if (counted.segment != 0) join_segments(counted);
    record_ = {.place = counted.place,
               .bytes = counted.bytes,
               .is_remainder = (counted.segment & has_earlier_segment) != 0};
    if (!record_.is_remainder && starts_with_field(record_.bytes))
        take_field_in_record(findings_.times_failed() != faults);
    return true;
}

}  // namespace platen::engine::linedata
