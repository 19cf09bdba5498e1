#include "engine/datastream/stream/field_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "codecs/base/error.hpp"
#include "engine/datastream/stream/recognition.hpp"
#include "engine/datastream/stream/rules.hpp"
#include "ioca/fields/listing.hpp"

namespace platen::engine {
namespace {

constexpr std::uint8_t extension_flag = 0x80;
constexpr std::uint8_t segmentation_flag = 0x20;
constexpr std::uint8_t padding_flag = 0x08;
constexpr std::size_t read_bytes = 128 << 10;        // small enough to stay in the processor's cache
constexpr std::size_t shelf_read_bytes = 512 << 10;  // large enough to pay for handing the reader to a thread
constexpr std::size_t history_bytes = 16;            // kept before the cursor, for a record's prefix
constexpr std::size_t longest_joined_field = 1 << 20;

// Fields whose data may be any bytes at all, other fields' included.
bool carries_raw_data(FieldId id) {
    return id == FieldId::IPD || id == FieldId::OCD || id == FieldId::FNG || id == FieldId::IRD ||
           id == FieldId::GAD || id == FieldId::BDA || id == FieldId::NOP;
}

// A wrong length that happens to end at a later field would swallow pages unseen.
bool holds_begin_page(const Framing& framing, ByteView window, std::size_t at, std::size_t end) {
    constexpr int page_category = 0xAF;
    const std::uint8_t* last = window.data() + end;
    for (const std::uint8_t* from = window.data() + at + introducer_bytes + 4; from < last; ++from) {
        from = static_cast<const std::uint8_t*>(std::memchr(from, page_category, last - from));
        if (from == nullptr) break;
        const std::size_t inner = from - window.data() - 4;
        if (field_id_at(window, inner) == FieldId::BPG && framing.find_sound_field(window, inner, inner + 1))
            return true;
    }
    return false;
}

[[noreturn]] void throw_expanded_line_ends(std::uint64_t offset) {
    throw codecs::Error(codecs::ErrorKind::unreadable, text_transfer_message("given CR LF line ends"),
                        {.offset = offset});
}

}  // namespace

FieldReader::FieldReader(codecs::Source& source, Findings& findings) : source_(source), findings_(findings) {
    look_ahead(Framing::window_bytes);
    if (ioca::looks_like_segment(window_) && !Framing{}.find_sound_field(window_, 0, 64)) return;
    framing_ = Framing::detect(window_);
    start_lacks_returns_ = !holds_line_end(window_);
    // Fields that a transfer as text happened to spare do not make the file usable.
    if (!framing_ || (!framing_->next_introducer(window_, 0) && starts_as_spoilt_text(window_)))
        throw codecs::Error(codecs::ErrorKind::unreadable, why_not_afp(window_));
    if (framing_->prefix != Framing::Prefix::none || !framing_->marked) {
        findings_.add(rules::stream_framing, {.message = "the framing is " + framing_->name()});
    }
}

std::string FieldReader::framing_name() const {
    if (!framing_) return "bare IOCA segment";
    return framing_->name() + (filler_name_.empty() ? "" : ", " + filler_name_);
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
    if (!read_field()) return nullptr;
    if (segmented_ && !carries_raw_data(field_.id) && field_.id != FieldId::PTX) join_segments();
    return &field_;
}

const Field* FieldReader::next_piece_of_segment() {
    look_ahead(1);
    if (cursor_ == window_.size()) return nullptr;
    field_ = {FieldId::IPD, position(), position(), window_.subspan(cursor_)};
    cursor_ = window_.size();
    return &field_;
}

bool FieldReader::read_field() {
    if (!located_ && !seek_introducer()) return false;
    const Framing& framing = *framing_;
    const std::size_t lead = framing.lead_bytes();
    std::size_t length = field_length_at(window_, cursor_);
    look_ahead(length + lead + introducer_bytes);

    const FieldId id = field_id_at(window_, cursor_);
    located_ = framing.introducer_at(window_, cursor_ + length + lead) &&
               (framing.marked || last_gap_ == 0) &&
               (length < 24 || carries_raw_data(id) ||
                !holds_begin_page(framing, window_, cursor_, cursor_ + length));
    if (located_) {
        last_gap_ = 0;
    } else {
        length = checked_length();
    }
    const std::uint8_t flags = window_[cursor_ + 5];
    field_ = {id, position() - (framing.marked ? 1 : 0), position() + introducer_bytes,
              window_.subspan(cursor_ + introducer_bytes, length - introducer_bytes)};
    ++fields_read_;
    segmented_ = (flags & segmentation_flag) != 0;
    if ((flags & (extension_flag | padding_flag)) != 0) strip_introducer_options(flags);
    cursor_ += length + (located_ ? lead : 0);
    return true;
}

// The length to take for the field at the cursor, when no field follows it directly.
std::size_t FieldReader::checked_length() {
    look_ahead(Framing::window_bytes);
    const Framing& framing = *framing_;
    const std::size_t length = field_length_at(window_, cursor_);
    const std::size_t end = cursor_ + length;
    const FieldId id = field_id_at(window_, cursor_);
    const auto next = framing.next_introducer(window_, end);
    std::optional<std::size_t> gap;
    if (next) gap = *next - end - (*next == window_.size() ? 0 : framing.lead_bytes());
    const bool is_usual_gap =
        gap && (gap == 0 || gap == last_gap_ || padded_ || (gap == 4 && framing.has_record_words()));
    if (!is_usual_gap && has_expanded_line_ends(framing, window_, cursor_)) {
        throw_expanded_line_ends(position());
    }
    last_gap_ = gap;
    if (next && (carries_raw_data(id) || !holds_begin_page(framing, window_, cursor_, end))) return length;

    const std::uint64_t offset = position() - (framing.marked ? 1 : 0);
    const std::size_t first_inner = cursor_ + introducer_bytes + framing.lead_bytes();
    if (const auto inner = framing.find_sound_field(window_, first_inner, end + framing.lead_bytes())) {
        const std::size_t true_length = *inner - framing.lead_bytes() - cursor_;
        // How much more than this has been read differs from command to command.
        const ByteView ahead = window_.subspan(cursor_, std::min(bytes_ahead(), Framing::window_bytes));
        if (start_lacks_returns_ && may_have_lost_returns(ahead, true_length, length - true_length) &&
            ++shrunk_fields_ == 3) {
            throw codecs::Error(codecs::ErrorKind::unreadable,
                                text_transfer_message("lost its carriage returns"), {.offset = offset});
        }
        findings_.add(rules::stream_length,
                      {offset, title_of(id), "the field's length runs into the fields after it",
                       fmt::format("{} bytes", true_length), fmt::format("{} bytes", length),
                       "field cut at the next sound field"});
        return true_length;
    }
    if (end <= window_.size()) return length;
    findings_.add(rules::stream_cut,
                  {offset, title_of(id), "the file ends inside this field", fmt::format("{} bytes", length),
                   fmt::format("{} bytes", window_.size() - cursor_), "field used as far as it goes"});
    return window_.size() - cursor_;
}

bool FieldReader::seek_introducer() {
    look_ahead(Framing::window_bytes);
    const auto at = framing_->next_introducer(window_, cursor_);
    if (!at || (*at == window_.size() && !ended_)) return skip_damage();
    if (*at == window_.size()) {
        cursor_ = window_.size();
        return false;
    }
    const ByteView filler = window_.subspan(cursor_, *at - framing_->lead_bytes() - cursor_);
    check_gap(position(), filler.size(), field_length_at(window_, *at));
    note_filler(filler);
    cursor_ = *at;
    return true;
}

bool FieldReader::skip_damage() {
    if (has_expanded_line_ends(*framing_, window_, cursor_ + framing_->lead_bytes()))
        throw_expanded_line_ends(position());
    constexpr std::size_t stretch = 1 << 16;
    const std::uint64_t start = position();
    const std::string found =
        codecs::to_hex(window_.subspan(cursor_, std::min<std::size_t>(9, window_.size() - cursor_)));
    bool only_filler = true;
    std::optional<std::size_t> at;
    while (!at && cursor_ < window_.size()) {
        at = framing_->find_sound_field(window_, cursor_, cursor_ + stretch);
        const std::size_t stop = at ? *at : std::min(cursor_ + stretch, window_.size());
        const std::size_t lead = at ? std::min(framing_->lead_bytes(), stop - cursor_) : 0;
        only_filler =
            only_filler && std::ranges::all_of(window_.subspan(cursor_, stop - lead - cursor_), is_filler);
        cursor_ = stop;
        look_ahead(Framing::window_bytes);
    }
    if (only_filler && at) check_gap(start, position() - start, field_length_at(window_, cursor_));
    if (!only_filler) {
        const std::uint64_t skipped =
            position() - start -
            (at ? std::min<std::uint64_t>(framing_->lead_bytes(), position() - start) : 0);
        findings_.add(
            rules::stream_damaged,
            {start, "", fmt::format("{} bytes here are no structured field", skipped), "a field introducer",
             "X'" + found + "'", at ? "skipped to the next sound field" : "rest of the file skipped"});
    }
    return at.has_value();
}

// Padding is there from the first records on, or ends a block that the next field would not fit in, or ends a
// file that another was joined to. Any other run of zeros or blanks has overwritten something.
void FieldReader::check_gap(std::uint64_t start, std::uint64_t size, std::size_t next_length) {
    const FieldId last = field_.id;
    if (size <= 4 || padded_ || last == FieldId::EDT || last == FieldId::ERG || last == FieldId::EPF ||
        last == FieldId::EDI)
        return;
    padded_ = fields_read_ < 3 || size <= next_length + framing_->lead_bytes();
    if (padded_) return;
    findings_.add(rules::stream_damaged,
                  {start, "", fmt::format("{} bytes here are blank, in a file that is not padded", size),
                   "a field introducer", "zeros or blanks", "skipped to the next field"});
}

void FieldReader::note_filler(ByteView filler) {
    if ((filler.size() > 4 && !padded_) || filler.empty() || !filler_name_.empty() ||
        !std::ranges::all_of(filler, is_filler))
        return;
    if (framing_->has_record_words() && filler.size() == 4) return;
    const std::string_view text = codecs::as_text(filler);
    filler_name_ = text == "\r\n" ? "CR LF" : text == "\n" ? "LF" : "padded records";
    findings_.add(rules::stream_framing,
                  {.offset = position(), .message = "the framing is " + framing_name()});
}

// MO:DCA, "Structured Field Introducer" and "Structured Field Padding".
void FieldReader::strip_introducer_options(std::uint8_t flags) {
    ByteView data = field_.data;
    std::size_t extension = 0;
    std::size_t padding = 0;
    if ((flags & extension_flag) != 0 && !data.empty()) extension = std::max<std::size_t>(data[0], 1);
    if ((flags & padding_flag) != 0 && !data.empty()) {
        padding = data.back() != 0 || data.size() < 3 ? data.back() : codecs::u16(data, data.size() - 3);
    }
    if (extension + padding > data.size()) {
        findings_.add(rules::stream_length,
                      {field_.offset, title_of(field_.id),
                       "the introducer's extension and padding are longer than the field",
                       fmt::format("at most {} bytes", data.size()),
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

void FieldReader::join_segments() {
    Field whole = field_;
    joined_.assign(field_.data.begin(), field_.data.end());
    while (segmented_ && joined_.size() < longest_joined_field) {
        if (!located_) located_ = seek_introducer();
        if (!located_ || field_id_at(window_, cursor_) != whole.id || !read_field()) break;
        codecs::append(joined_, field_.data);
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
