#include "engine/datastream/stream/field_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "codecs/base/error.hpp"
#include "engine/datastream/stream/introducer.hpp"
#include "engine/datastream/stream/rules.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t read_bytes = 128 << 10;        // small enough to stay in the processor's cache
constexpr std::size_t shelf_read_bytes = 512 << 10;  // large enough to pay for handing the reader to a thread
constexpr std::size_t history_bytes = 16;            // kept before the cursor, for a record's prefix
constexpr std::size_t longest_legal_field = 32'767;
constexpr std::size_t reserved_bytes_at = 6;
constexpr std::size_t longest_joined_field = 1 << 20;

// Fields whose data may be any bytes at all, other fields' included.
bool carries_raw_data(FieldId id) {
    return id == FieldId::IPD || id == FieldId::OCD || id == FieldId::FNG || id == FieldId::IRD ||
           id == FieldId::GAD || id == FieldId::BDA || id == FieldId::NOP;
}

// Whether a field that seems to lie within one of id `outer` is one of the file's own. Raw data may spell
// fields, so there only more of it, or its object's End, counts.
bool is_no_data_of(FieldId outer, FieldId inner) {
    constexpr std::uint32_t category_bits = 0xFF;
    const bool is_of_object = (static_cast<std::uint32_t>(inner) & category_bits) ==
                              (static_cast<std::uint32_t>(outer) & category_bits);
    return !carries_raw_data(outer) || (is_of_object && !is_begin(inner));
}

// Their objects join the data of all such fields, flagged or not.
bool needs_no_joining(FieldId id) {
    return id == FieldId::PTX || (carries_raw_data(id) && id != FieldId::BDA);
}

// Whether a few fields in a row are sound, which a translation of the file's bytes does not leave.
bool has_sound_stretch(const Framing& framing, ByteView start) {
    constexpr int fields_in_a_row = 4;
    for (auto at = framing.find_sound_field(start, 0, longest_field); at;
         at = framing.find_sound_field(start, *at + 1, longest_field)) {
        int count = 0;
        for (std::size_t reached = *at; count < fields_in_a_row; ++count) {
            const std::size_t next = framing.follow_fields(start, reached, reached + 1);
            if (std::exchange(reached, next) == next) break;
        }
        if (count == fields_in_a_row) return true;
    }
    return false;
}

}  // namespace

FieldReader::FieldReader(codecs::Source& source, Findings& findings) : source_(source), findings_(findings) {
    look_ahead(Framing::window_bytes);
    if (starts_as_segment(window_)) return;
    if (const std::size_t line = wrapped_line_length(stretch_from(0)); line != 0) {
        throw codecs::Error(codecs::ErrorKind::unreadable,
                            text_transfer_message(fmt::format("broken into lines of {} bytes", line)));
    }
    framing_ = Framing::detect(window_);
    if (!framing_ || (!framing_->next_introducer(window_, 0) && starts_as_spoilt_text(window_) &&
                      !has_sound_stretch(*framing_, window_)))
        throw codecs::Error(codecs::ErrorKind::unreadable, why_not_afp(window_));
    if (framing_->prefix != Framing::Prefix::none || !framing_->marked) {
        findings_.add(rules::stream_framing, {.message = "the framing is " + framing_->name()});
    }
    transfer_ = TransferWatch(stretch_from(0));
    auto first = framing_->next_introducer(window_, 0);
    if (!first) first = framing_->find_sound_field(window_, 0, window_.size());
    gaps_ = GapCheck(*framing_, window_, first.value_or(window_.size()), findings_);
}

std::string FieldReader::framing_name() const {
    return framing_ ? gaps_.framing_name() : "bare IOCA segment";
}

// How much more than this has been read differs from command to command.
ByteView FieldReader::stretch_from(std::size_t at) const {
    return window_.subspan(at, std::min(window_.size() - at, Framing::window_bytes));
}

std::uint64_t FieldReader::field_offset() const {
    return position() - (framing_->marked && position() != 0 ? 1 : 0);
}

void FieldReader::refill(std::size_t bytes) {
    const std::size_t dropped = cursor_ - std::min(cursor_, history_bytes);
    const ByteView kept = window_.subspan(dropped);
    std::shared_ptr<Bytes> next = shelf_ != nullptr ? shelf_->take() : buffer_;
    if (next->size() < kept.size()) next->resize(kept.size());
    if (!kept.empty()) std::memmove(next->data(), kept.data(), kept.size());
    buffer_ = std::move(next);
    window_ = {buffer_->data(), kept.size()};
    base_ += dropped;
    cursor_ -= dropped;
    while (!ended_ && bytes > bytes_ahead()) {
        const std::size_t filled = window_.size();
        const std::size_t wanted =
            base_ + filled == 0 ? 4096 : std::max(shelf_ != nullptr ? shelf_read_bytes : read_bytes, bytes);
        if (buffer_->size() < filled + wanted) buffer_->resize(filled + wanted);
        window_ = {buffer_->data(), filled};
        const std::size_t count = source_.read(std::span(*buffer_).subspan(filled, wanted));
        window_ = {buffer_->data(), filled + count};
        ended_ = count < wanted;
    }
}

const Field* FieldReader::next() {
    if (!framing_) return next_piece_of_segment();
    flags_ = 0;
    if (!read_field()) return nullptr;
    if (segmented_ && !needs_no_joining(field_.id)) join_segments();
    return &field_;
}

void FieldReader::look_at_coming_fields(const std::function<bool(FieldId)>& go_on) {
    constexpr std::size_t farthest = 16 << 20;
    if (field_.data.data() != joined_.data()) {  // reading on may move the window
        joined_.assign(field_.data.begin(), field_.data.end());
        field_.data = joined_;
    }
    if (!framing_) return;
    for (std::size_t ahead = 0; ahead < farthest;) {
        if (ahead + Framing::window_bytes > bytes_ahead()) look_ahead(2 * ahead + Framing::window_bytes);
        const std::size_t end = cursor_ + ahead;
        if (end >= window_.size()) return;
        auto at = ahead == 0 && located_ ? cursor_ : framing_->next_introducer(window_, end);
        if (!at) at = framing_->find_sound_field(window_, end, end + longest_field);
        if (!at || *at == window_.size()) {
            ahead += longest_field;
        } else if (go_on(field_id_at(window_, *at))) {
            ahead = *at + field_length_at(window_, *at) - cursor_;
        } else {
            return;
        }
    }
}

const Field* FieldReader::next_piece_of_segment() {
    look_ahead(1);
    if (cursor_ == window_.size()) return nullptr;
    field_ = {FieldId::IPD, position(), position(), window_.subspan(cursor_)};
    cursor_ = window_.size();
    return &field_;
}

bool FieldReader::read_field() {
    const Framing& framing = *framing_;
    Extent extent;
    while (extent.length == 0) {
        if (!located_ && !seek_introducer()) return false;
        const std::size_t length = field_length_at(window_, cursor_);
        look_ahead(length + framing.lead_bytes() + introducer_bytes);
        const std::size_t next = cursor_ + length + framing.lead_bytes();
        const bool is_plain =
            gaps_.expects_no_gaps() && framing.introducer_at(window_, next) &&
            (framing.marked || is_known(field_id_at(window_, next))) &&
            (length < 2 * introducer_bytes + framing.lead_bytes() || !swallowed_field(next));
        extent = is_plain ? Extent{length, next} : checked_extent();
        located_ = extent.next.has_value();
        if (extent.length == 0) cursor_ = extent.next.value_or(cursor_ + introducer_bytes);
    }
    const FieldId id = field_id_at(window_, cursor_);
    if (segmented_ && id != field_.id) report_unended_segments(field_, title_of(id));
    field_ = {id, field_offset(), position() + introducer_bytes,
              window_.subspan(cursor_ + introducer_bytes, extent.length - introducer_bytes)};
    segmented_ = false;
    const bool uses_reserved =
        (window_[cursor_ + reserved_bytes_at] | window_[cursor_ + reserved_bytes_at + 1]) != 0;
    if (extent.length > longest_legal_field || (uses_reserved && looks_for_sequence_))
        check_introducer(extent);
    if (const std::uint8_t flags = field_flags_at(window_, cursor_); flags != 0) take_flags(flags);
    cursor_ = extent.next.value_or(cursor_ + extent.length);
    return true;
}

// A wrong length that happens to end at a later field would swallow those between unseen. A No Operation may
// be meant to hide them.
std::optional<std::size_t> FieldReader::swallowed_field(std::size_t next) const {
    const FieldId id = field_id_at(window_, cursor_);
    if (id == FieldId::NOP) return std::nullopt;
    const auto inner = framing_->find_swallowed_field(window_, cursor_, next);
    if (!inner || !is_no_data_of(id, field_id_at(window_, *inner))) return std::nullopt;
    // More damage may part earlier fields from these.
    const auto first = framing_->find_sound_field(window_, cursor_ + introducer_bytes, *inner);
    return first && is_no_data_of(id, field_id_at(window_, *first)) ? first : inner;
}

// Where fields begin within the one at the cursor, whose length ends at `end` and leads to no other. Those
// that go on past it are the file's own; others may be raw data that looks like fields, or meet more damage.
std::optional<std::size_t> FieldReader::field_within(std::size_t end) const {
    constexpr std::size_t near = 64;
    const Framing& framing = *framing_;
    const std::size_t stop = end + framing.lead_bytes();
    const auto first = framing.find_sound_field(window_, cursor_ + 1, stop, false);
    if (first && is_no_data_of(field_id_at(window_, cursor_), field_id_at(window_, *first))) return first;
    for (auto inner = first; inner;) {
        const std::size_t reached = framing.follow_fields(window_, *inner, stop);
        if (reached >= std::min(stop, window_.size())) return inner;
        inner = framing.find_sound_field(window_, reached + 1, stop, false);
    }
    if (first && !framing.find_sound_field(window_, stop, stop + near)) return first;
    if (!framing.marked) return std::nullopt;
    // The next field may be damaged too, and so lead to no other.
    for (std::size_t inner = cursor_ + introducer_bytes; inner < std::min(stop, window_.size()); ++inner) {
        if (framing.introducer_at(window_, inner) && is_known(field_id_at(window_, inner)) &&
            inner + field_length_at(window_, inner) > end)
            return inner;
    }
    return std::nullopt;
}

// For the field at the cursor, when no field is known to follow it directly.
FieldReader::Extent FieldReader::checked_extent() {
    look_ahead(Framing::window_bytes);
    const Framing& framing = *framing_;
    const std::size_t length = field_length_at(window_, cursor_);
    const std::size_t end = cursor_ + length;
    auto next = framing.next_introducer(window_, end);
    // Shifted data can pass for an unknown introducer, but then no field follows that.
    if (next && *next != window_.size() && !is_known(field_id_at(window_, *next)) &&
        !framing.next_introducer(window_, *next + field_length_at(window_, *next)))
        next.reset();
    if (!next) {
        watch_for_growth(cursor_);
        gaps_.lose_place();
    }
    if (const auto inner = next ? swallowed_field(*next) : field_within(end)) return cut_at(*inner);
    if (end > window_.size()) {
        findings_.add(rules::stream_cut,
                      {field_offset(), title_of(field_id_at(window_, cursor_)),
                       "the file ends inside this field", fmt::format("{} bytes", length),
                       fmt::format("{} bytes", bytes_ahead()), "field used as far as it goes"});
        return {bytes_ahead()};
    }
    if (!next) return {has_shifted_introducer() ? 0 : length};
    if (*next == window_.size()) return {length};
    if (!gaps_.check({window_, base_}, field_.id, cursor_, *next, findings_)) {
        watch_for_growth(cursor_);
        const std::size_t gap = *next - framing.lead_bytes() - end;
        if (const std::size_t due = gaps_.rule().trailer.size(); gap < due)
            watch_for_shrinking(length - (due - gap), due - gap);
        if (has_shifted_introducer()) return {0, next};
    }
    return {length, next};
}

// In a damaged field, reserved flags show that the damage has reached the introducer. Its id is then chance,
// and could begin or end a page.
bool FieldReader::has_shifted_introducer() const {
    return (field_flags_at(window_, cursor_) & reserved_flags) != 0;
}

FieldReader::Extent FieldReader::cut_at(std::size_t inner) {
    const std::size_t length = field_length_at(window_, cursor_);
    const std::size_t between = framing_->lead_bytes() + gaps_.rule().trailer.size();
    const std::size_t left = inner - cursor_ - std::min(inner - cursor_, between);
    watch_for_shrinking(left, length - left);
    gaps_.lose_place();
    const bool is_usable = left >= introducer_bytes && !has_shifted_introducer();
    findings_.add(rules::stream_length,
                  {field_offset(), title_of(field_id_at(window_, cursor_)),
                   "the field's length runs into the fields after it", fmt::format("{} bytes", left),
                   fmt::format("{} bytes", length),
                   is_usable ? "field cut at the next sound field" : "skipped to the next sound field"});
    return {is_usable ? left : 0, inner};
}

void FieldReader::watch_for_growth(std::size_t at) {
    const std::size_t returns =
        count_expanded_line_ends(*framing_, window_, at, gaps_.rule().trailer == "\r\n");
    if (returns != 0 && transfer_.note_grown_field(stretch_from(at), returns, base_ + at))
        hint_at_transfer(base_ + at, "a field is too long by just the CR before each LF in it");
}

void FieldReader::watch_for_shrinking(std::size_t length, std::size_t missing) {
    if (transfer_.note_shrunk_field(stretch_from(cursor_), length, missing, field_offset()))
        hint_at_transfer(field_offset(), "fields are too short, and dropped CRs would explain it");
}

void FieldReader::hint_at_transfer(std::uint64_t offset, std::string_view how) {
    findings_.add(rules::stream_line_ends,
                  {.offset = offset,
                   .message = fmt::format("{}, so the file may have been transferred as text", how),
                   .action = "read as damaged; if it was, transfer it again in binary mode"});
}

// At the start of the file, at its end, and after damage.
bool FieldReader::seek_introducer() {
    look_ahead(Framing::window_bytes);
    const auto at = framing_->next_introducer(window_, cursor_);
    if (at == window_.size() && ended_) {
        cursor_ = window_.size();
        if (std::exchange(segmented_, false)) report_unended_segments(field_, "the end of the file");
        return false;
    }
    if (position() != 0 || !at || *at == window_.size()) return skip_damage();
    cursor_ = *at;
    return true;
}

bool FieldReader::skip_damage() {
    const std::size_t lead = framing_->lead_bytes();
    watch_for_growth(std::min(cursor_ + gaps_.rule().trailer.size() + lead, window_.size()));
    const std::uint64_t start = position();
    const std::string found =
        codecs::to_hex(window_.subspan(cursor_, std::min<std::size_t>(9, bytes_ahead())));
    bool only_filler = true;
    bool is_text = false;
    std::optional<std::size_t> at;
    while (!at && cursor_ < window_.size()) {
        at = framing_->find_sound_field(window_, cursor_, cursor_ + longest_field, false);
        const std::size_t stop = at ? *at : std::min(cursor_ + longest_field, window_.size());
        const ByteView passed =
            window_.subspan(cursor_, stop - cursor_ - (at ? std::min(lead, stop - cursor_) : 0));
        only_filler = only_filler && std::ranges::all_of(passed, is_filler);
        is_text = is_text || (position() == start && !only_filler && looks_like_text(passed));
        cursor_ = stop;
        look_ahead(Framing::window_bytes);
    }
    const bool has_mark = !at || framing_->introducer_at(window_, cursor_);
    if (only_filler && has_mark && (!at || may_end_file(field_.id))) return at.has_value();
    const std::uint64_t skipped =
        position() - start - (at ? std::min<std::uint64_t>(lead, position() - start) : 0);
    findings_.add(
        rules::stream_damaged,
        {start, "",
         skipped == 0 ? "the start of a record is damaged"
                      : fmt::format("{} bytes here are no structured field{}", skipped,
                                    is_text ? "; if they are line data, give --cc and --records" : ""),
         "a field introducer", "X'" + found + "'",
         at ? "skipped to the next sound field" : "rest of the file skipped"});
    return at.has_value();
}

// MO:DCA, "Structured Field Introducer".
void FieldReader::check_introducer(const Extent& extent) {
    const auto reserved =
        window_[cursor_ + reserved_bytes_at] << 8 | window_[cursor_ + reserved_bytes_at + 1];
    // Damage can spell anything.
    if (extent.length != field_length_at(window_, cursor_) || (!extent.next && !ended_)) return;
    if (extent.length > longest_legal_field) {
        findings_.add(rules::stream_too_long,
                      {field_.offset, title_of(field_.id), "the field is longer than MO:DCA allows",
                       fmt::format("at most {} bytes", longest_legal_field),
                       fmt::format("{} bytes", extent.length), "read whole"});
    }
    if (reserved != 0 && std::exchange(looks_for_sequence_, false)) {
        findings_.add(rules::stream_sequence,
                      {field_.offset, title_of(field_.id), "introducers use their two reserved bytes",
                       "X'0000'", fmt::format("X'{:04X}'", reserved), "ignored, here and in later fields"});
    }
}

void FieldReader::take_flags(std::uint8_t flags) {
    flags_ |= flags;
    segmented_ = (flags & segmentation_flag) != 0;
    if ((flags & (extension_flag | padding_flag)) != 0) strip_introducer_options(flags);
    if ((flags & reserved_flags) == 0) return;
    findings_.add(rules::stream_flags,
                  {field_.offset, title_of(field_.id), "the introducer sets a reserved flag", "0",
                   fmt::format("X'{:02X}'", flags & reserved_flags), "flag ignored"});
}

void FieldReader::strip_introducer_options(std::uint8_t flags) {
    const ByteView data = field_.data;
    const auto [extension, padding, fit] = introducer_options_of(field_, flags);
    if (!fit) {
        findings_.add(rules::stream_length,
                      {field_.offset, title_of(field_.id),
                       "the introducer announces an extension or padding that the field does not hold",
                       fmt::format("1 to {} bytes", data.size()),
                       fmt::format("{} bytes", extension + padding), "flags ignored"});
        return;
    }
    findings_.add(rules::stream_introducer, {.offset = field_.offset,
                                             .field = title_of(field_.id),
                                             .message = "a field has an introducer extension or padding",
                                             .action = "skipped"});
    field_.data = data.subspan(extension, data.size() - extension - padding);
    field_.data_offset += extension;
}

void FieldReader::report_unended_segments(const Field& last, const std::string& instead) {
    findings_.add(rules::stream_cut,
                  {last.offset, title_of(last.id), "a segmented field lacks its last segment",
                   title_of(last.id), instead, "field used as far as it goes"});
}

void FieldReader::join_segments() {
    Field whole = field_;
    joined_.assign(field_.data.begin(), field_.data.end());
    while (segmented_) {
        if (joined_.size() >= longest_joined_field) {
            findings_.add(
                rules::stream_length,
                {whole.offset, title_of(whole.id), "the segments of a field are too long to join",
                 fmt::format("at most {} bytes", longest_joined_field), "more", "read as several fields"});
            break;
        }
        if (!located_) located_ = seek_introducer();
        if (!located_ || field_id_at(window_, cursor_) != whole.id || !read_field()) break;
        if (field_.id == whole.id) codecs::append(joined_, field_.data);
    }
    whole.data = joined_;
    field_ = whole;
}

FieldBlock read_fields(ByteView file, Findings& findings) {
    codecs::MemorySource source(file);
    FieldReader reader(source, findings);
    FieldBlock block;
    while (const Field* field = reader.next()) block.append(*field);
    return block;
}

}  // namespace platen::engine
