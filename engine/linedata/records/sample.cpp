#include "engine/linedata/records/sample.hpp"

#include <algorithm>
#include <utility>

#include "engine/datastream/stream/framing.hpp"
#include "engine/datastream/stream/signatures.hpp"
#include "engine/linedata/records/controls.hpp"
#include "engine/linedata/records/encoding.hpp"
#include "engine/linedata/records/record_cutter.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::uint64_t sample_bytes = 1 << 20;

// An introducer that does not start its record or has lost a byte, or a chain of text controls.
// Binary numbers can spell the lesser signs, so with `may_hold_numbers` only a field's id counts.
bool holds_remains_of_field(ByteView record, bool may_hold_numbers) {
    const std::string_view text = codecs::as_text(record);
    if (text.size() >= shortest_field_record && record[0] == carriage_control &&
        field_length_at(record, 1) + 1 == text.size())
        return true;
    for (std::size_t at = 0; (at = text.find('\xD3', at)) != std::string_view::npos; ++at) {
        const ByteView rest = record.subspan(at);
        if (!may_hold_numbers && at != 0 && record[at - 1] == 0x2B && rest.size() > 1 && rest[1] >= 2 &&
            rest[1] < ' ')
            return true;
        if (rest.size() > 3 && rest[3] == 0 && is_known(FieldId{codecs::unsigned_at(rest, 0, 3)}))
            return true;
    }
    // A short field's X'5A' and the high byte of its length, before nulls that are its flags.
    const std::size_t mark = text.find(std::string_view("\x5A\0", 2));
    return !may_hold_numbers && mark != std::string_view::npos && mark + 2 < text.size() &&
           record[mark + 2] != 0 &&
           text.substr(mark + 3, introducer_bytes).find('\0') != std::string_view::npos;
}

}  // namespace

RecordSample::RecordSample(ReadAhead& input, const RecordForm& form, const LineOptions& options,
                           FieldWatch watch)
    : watch_(std::move(watch)),
      is_fixed_(form.framing == RecordFraming::fixed),
      is_stream_(form.framing == RecordFraming::stream) {
    ReadAhead::Preview preview(input);
    Findings findings(Strictness::lenient, 0);
    RecordCutter cutter(preview, form, findings);
    std::optional<std::uint64_t> first_text;
    std::size_t ended_fields = 0;
    bool follows_unended_field = false;
    Bytes first_blank;
    for (;;) {
        end_ = cutter.position();
        if (first_text ? end_ > *first_text + sample_bytes : watch_.has_seen_enough(end_)) break;
        const RawRecord* raw = cutter.next();
        is_whole_file_ = raw == nullptr;
        if (is_whole_file_) break;
        if (raw->is_field) {
            watch_.take(field_id_at(raw->bytes, 1), cutter.position());
            has_late_resources_ =
                has_late_resources_ || (first_text && field_id_at(raw->bytes, 1) == FieldId::BRG);
            ended_fields += raw->has_line_end ? 1 : 0;
            follows_unended_field = !raw->has_line_end;
            continue;
        }
        const bool runs_on = std::exchange(follows_unended_field, false);
        if (std::ranges::all_of(raw->bytes, is_filler)) {
            if (first_text && !raw->bytes.empty()) keep(raw->bytes, form);
            if (first_blank.empty()) codecs::append(first_blank, raw->bytes);
            continue;
        }
        keep(raw->bytes, form);
        // Fixed records may cut through a field's id.
        const std::size_t start = ends_.size() < 2 ? 0 : ends_[ends_.size() - 2];
        const ByteView text =
            ByteView(bytes_).subspan(start - std::min<std::size_t>(start, is_fixed_ ? 3 : 0));
        const bool is_cut_field = sound_ == 0 && form.framing == RecordFraming::stream &&
                                  !raw->has_line_end && raw->bytes[0] == carriage_control &&
                                  raw->bytes.size() < shortest_field_record;
        const bool may_hold_numbers =
            watch_.calls_for_records() ||
            (watch_.expects_records() && watch_.fields() == 0 && form.framing != RecordFraming::stream);
        const bool is_trusted = first_text || (options.framing && !is_stream_ && options.control);
        const bool has_remains = is_cut_field || holds_remains_of_field(text, may_hold_numbers && is_trusted);
        translated_ += holds_spoilt_introducer(text) ? 1 : 0;
        if (!first_text) {
            first_is_translated_ = translated_ != 0;
            first_text = end_;
            first_is_misplaced_ = watch_.is_in_object();
            first_runs_on_ = runs_on;
            if (has_remains || (first_is_misplaced_ && !watch_.expects_records())) break;
        }
        ++(has_remains ? remains_ : sound_);
        misplaced_ += !has_remains && watch_.is_in_object() ? 1 : 0;
    }
    if (!first_text && !first_blank.empty()) keep(first_blank, form);
    first_runs_on_ = first_runs_on_ && ended_fields * 2 > watch_.fields();
    faults_ = findings.errors();
    std::size_t start = 0;
    for (const std::size_t end : ends_) {
        if (end != start) records_.push_back(ByteView(bytes_).subspan(start, end - start));
        start = end;
    }
}

void RecordSample::keep(ByteView record, const RecordForm& form) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    constexpr std::size_t most_controls = 2;
    const std::size_t narrow =
        form.utf16 == RecordForm::Utf16::no ? record.size() : std::min(record.size(), form.narrow_bytes);
    codecs::append(bytes_, record.first(narrow));
    append_utf16(bytes_, record.subspan(narrow), form.utf16);
    if (narrow < record.size() && bytes_.back() == '\r') bytes_.pop_back();
    if (const std::size_t at = ends_.empty() ? codecs::as_text(bytes_).find(mark) : std::string_view::npos;
        at <= most_controls) {
        const auto first = bytes_.begin() + static_cast<std::ptrdiff_t>(at);
        bytes_.erase(first, first + mark.size());
        has_mark_ = true;
    }
    ends_.push_back(bytes_.size());
}

bool RecordSample::may_be_spoilt_afp(const ControlGuess& control, const LineOptions& options) const {
    constexpr std::size_t several = 3;
    constexpr std::size_t many = 50;
    if (sound_ == 0) return remains_ != 0 || faults_ != 0 || !is_whole_file_ || !watch_.needs_no_text();
    const bool is_called_for = watch_.calls_for_records();
    // The start of a field without X'5A' is a length too, and one that nothing bears out.
    if (!is_stream_ && !options.framing && faults_ != 0 && records_.size() == 1 && watch_.fields() == 0)
        return true;
    // Packed numbers spell a bit of an introducer now and then, and so does a machine control before a word.
    // But the records of AFP do not start with controls, and far more of them show it.
    const auto is_rare = [&](std::size_t count) {
        return !is_stream_ && (watch_.expects_records() || control.is_evident) && sound_ >= many * count;
    };
    const std::uint8_t first = records_.empty() ? 0 : records_[0][0];
    const bool starts_with_control = ansi_controls(true)[first].is_known ||
                                     ansi_controls(false)[first].is_known ||
                                     machine_controls()[first].is_known;
    const bool is_in_step = faults_ == 0 && !is_stream_ && control.is_possible && starts_with_control &&
                            ((options.framing && options.control) ||
                             (control.is_evident && !first_is_translated_ && sound_ > 2 * translated_));
    if (translated_ != 0 && !is_in_step && (first_is_translated_ || !is_rare(translated_))) return true;
    // A container's text, or a comment's, is laid bare by damage. It has no carriage control.
    const bool is_listing = control.is_evident || (control.is_possible && is_called_for);
    if (remains_ != 0 && watch_.fields() == 0 && faults_ == 0 && !is_fixed_ && is_rare(remains_))
        return false;
    if (remains_ != 0) return !is_listing || sound_ < (is_called_for ? several : many) * remains_;
    if (first_is_misplaced_) return !is_listing || sound_ < 2;
    if (watch_.has_stray_field()) return !is_called_for && (!control.is_evident || sound_ == 1);
    if (is_called_for) return false;
    if (has_late_resources_ && sound_ == 1) return true;
    if (watch_.fields() != 0 && (misplaced_ != 0 || faults_ != 0)) return !control.is_evident;
    // A comment that fills several records, and has lost its start, is left as records of text.
    if (watch_.fields() != 0 && is_fixed_ && !options.framing && !control.is_evident && sound_ <= several)
        return true;
    if (!watch_.has_composed_object()) return false;
    const bool is_as_stated =
        options.any() && (control.is_possible || options.control == CarriageControl::none ||
                          (!options.control && sound_ >= several));
    return first_runs_on_ || !(control.is_evident || is_as_stated);
}

}  // namespace platen::engine::linedata
