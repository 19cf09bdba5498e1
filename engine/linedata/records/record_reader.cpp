#include "engine/linedata/records/record_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/stream/framing.hpp"
#include "engine/datastream/stream/introducer.hpp"
#include "engine/fonts/codepages/text_input.hpp"
#include "engine/linedata/records/encoding.hpp"
#include "engine/linedata/records/rules.hpp"

namespace platen::engine::linedata {
namespace {

constexpr Movement single_space{Movement::Kind::space, 1};
constexpr Movement to_new_page{Movement::Kind::form_feed, 0};

// What one quick pass over a record shows, eight bytes at a time.
struct QuickLook {
    bool may_have_controls = false;
    bool has_high_bytes = false;

    explicit QuickLook(ByteView text) {
        constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
        constexpr std::uint64_t high_bits = 0x80 * ones;
        constexpr std::uint64_t above_controls = 0x17;  // EBCDIC's backspace is the highest that acts
        std::uint64_t low = 0;
        std::uint64_t any = 0;
        const auto take = [&](std::uint64_t word) {
            low |= (word - above_controls * ones) & ~word;
            any |= word;
        };
        std::uint64_t word = ' ' * ones;
        if (text.size() < sizeof word) {
            if (!text.empty()) std::memcpy(&word, text.data(), text.size());
        } else {
            for (std::size_t at = 0; at + sizeof word < text.size(); at += sizeof word) {
                std::memcpy(&word, &text[at], sizeof word);
                take(word);
            }
            std::memcpy(&word, &text[text.size() - sizeof word], sizeof word);
        }
        take(word);
        may_have_controls = (low & high_bits) != 0;
        has_high_bytes = (any & high_bits) != 0;
    }
};

RecordForm completed(RecordForm form) {
    if (form.framing == RecordFraming::fixed && form.record_bytes == 0)
        throw codecs::Error(codecs::ErrorKind::usage, "fixed records need a length");
    if (form.utf16 != RecordForm::Utf16::no) form.family = RecordForm::Family::utf8;
    if (form.line_end.empty()) form.line_end = form.family == RecordForm::Family::ebcdic ? "\x25" : "\n";
    return form;
}

}  // namespace

RecordReader::RecordReader(codecs::Source& source, RecordForm form, const codecs::Limits&, Findings& findings)
    : gives_utf16_(form.utf16 != RecordForm::Utf16::no && form.family != RecordForm::Family::utf8),
      form_(completed(std::move(form))),
      findings_(findings),
      cutter_(source, form_, findings),
      blank_(form_.family == RecordForm::Family::ebcdic ? ebcdic_blank_code : ' '),
      typed_(form_.family) {
    if (form_.control == CarriageControl::machine) controls_ = &machine_controls();
    if (form_.control == CarriageControl::ansi)
        controls_ =
            &ansi_controls((form_.family == RecordForm::Family::ebcdic) != form_.has_foreign_controls);
}

const Record* RecordReader::next() {
    const Record* record = next_record();
    return gives_utf16_ && record != nullptr && !record->field ? in_utf16(*record) : record;
}

const Record* RecordReader::in_utf16(const Record& record) {
    const auto append_wide = [&](ByteView text) {
        codecs::append(wide_bytes_, encode_string(codecs::as_text(text), Ccsid::utf16).value_or(Bytes()));
    };
    const ByteView lead = record.bytes.first(record.bytes.size() - record.data.size());
    wide_bytes_.assign(lead.begin(), lead.end());
    append_wide(record.data);
    const std::size_t size = wide_bytes_.size();
    append_wide(record.written);
    wide_ = record;
    wide_.bytes = ByteView(wide_bytes_).first(size);
    wide_.data = wide_.bytes.subspan(lead.size());
    wide_.written = codecs::tail(wide_bytes_, size);
    return &wide_;
}

const Record* RecordReader::next_record() {
    while (next_part_ == parts_.size()) {
        const RawRecord* raw = cutter_.next();
        if (raw == nullptr) return nullptr;
        if (raw->is_field) {
            take_field(*raw);
            return &record_;
        }
        record_.place = raw->place;
        const bool may_need_recoding = is_first_text_ || form_.utf16 != RecordForm::Utf16::no;
        take_controls(may_need_recoding ? unicode_text_of(*raw) : raw->bytes, raw->is_remainder);
        const QuickLook look(record_.data);
        if (look.has_high_bytes && form_.seems_plain_ascii) watch_for_utf8();
        if (look.may_have_controls && form_.is_text && record_.prints && typed_.has_controls(record_.data)) {
            type_line();
        } else if (record_.before.kind != Movement::Kind::form_feed || !record_.data.empty()) {
            if (form_feed_is_due_) take_form_feed(record_);
            return &record_;
        } else if (std::exchange(form_feed_is_due_, true)) {
            return &record_;
        }
    }
    return &parts_[next_part_++];
}

void RecordReader::take_field(const RawRecord& raw) {
    Field field{field_id_at(raw.bytes, 1), raw.place.offset, raw.place.offset + shortest_field_record,
                raw.bytes.subspan(shortest_field_record)};
    const std::uint8_t flags = field_flags_at(raw.bytes, 1);
    if ((flags & (extension_flag | padding_flag)) != 0) {
        const IntroducerOptions options = introducer_options_of(field, flags);
        if (options.fit) {
            field.data = field.data.subspan(options.extension,
                                            field.data.size() - options.extension - options.padding);
            field.data_offset += options.extension;
        } else {
            findings_.add(
                rules::line_length_wrong,
                raw.place.of(
                    {.field = title_of(field.id),
                     .message =
                         "the introducer announces an extension or padding that the field does not hold",
                     .action = "flags ignored"}));
            recoded_.assign(raw.bytes.begin(), raw.bytes.end());
            constexpr std::size_t flags_at = 6;
            recoded_[flags_at] = flags & ~(extension_flag | padding_flag);
            record_ = {.place = raw.place, .bytes = recoded_, .field = field};
            return;
        }
    }
    record_ = {.place = raw.place, .bytes = raw.bytes, .field = field};
}

// The reference puts a byte order mark after the first record's controls, and editors put it before them.
ByteView RecordReader::unicode_text_of(const RawRecord& raw) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    constexpr std::size_t most_controls = 2;
    const bool is_first = std::exchange(is_first_text_, false);
    if (form_.family == RecordForm::Family::ebcdic) return raw.bytes;
    const bool is_utf16 = form_.utf16 != RecordForm::Utf16::no;
    const std::size_t narrow = !is_utf16          ? raw.bytes.size()
                               : raw.is_remainder ? 0
                                                  : std::min(raw.bytes.size(), form_.narrow_bytes);
    recoded_.clear();
    codecs::append(recoded_, raw.bytes.first(narrow));
    append_utf16(recoded_, raw.bytes.subspan(narrow), form_.utf16);
    if (is_utf16 && !recoded_.empty() && recoded_.back() == '\r') recoded_.pop_back();
    const std::size_t at = is_first ? codecs::as_text(recoded_).find(mark) : std::string_view::npos;
    if (at <= most_controls) {
        const auto first = recoded_.begin() + static_cast<std::ptrdiff_t>(at);
        recoded_.erase(first, first + mark.size());
        if (at == 0) record_.place.offset += is_utf16 ? 2 : mark.size();
    }
    return recoded_;
}

void RecordReader::take_controls(ByteView bytes, bool has_none) {
    const bool is_machine = form_.control == CarriageControl::machine;
    record_.field.reset();
    record_.table_reference.reset();
    record_.prints = true;
    record_.before = is_machine ? Movement{} : single_space;
    record_.after = is_machine ? single_space : Movement{};
    record_.bytes = bytes;
    const Control* control = nullptr;
    if (!bytes.empty() && !has_none) {
        if (bytes[0] == '\f' && !is_machine && (controls_ != nullptr || !form_.is_text)) {
            // It stands in the control's place, or else before a skip to the same new page.
            bytes = bytes.subspan(1);
            record_.before = to_new_page;
            const Movement then =
                controls_ == nullptr || bytes.empty() ? Movement{} : (*controls_)[bytes[0]].before;
            const bool skips_too = then.kind == Movement::Kind::skip && then.count == 1;
            if (skips_too || controls_ == nullptr) {
                record_.bytes = bytes;
                ++record_.place.offset;
            }
            if (skips_too) control = &(*controls_)[bytes[0]];
        } else if (controls_ != nullptr) {
            control = &(*controls_)[bytes[0]];
        }
        if (control != nullptr) {
            record_.prints = control->prints;
            record_.before = control->before;
            record_.after = control->after;
            bytes = bytes.subspan(1);
        }
        if (form_.table_references && !bytes.empty()) {
            record_.table_reference = bytes[0];
            bytes = bytes.subspan(1);
        }
    }
    record_.data = bytes;
    record_.written = bytes;
    if (control != nullptr && (!control->is_known || !control->prints)) report_control(*control);
}

void RecordReader::report_control(const Control& control) {
    const auto is_blank = [&](std::uint8_t code) { return code == blank_ || code == 0; };
    if (control.is_known && std::ranges::all_of(record_.data, is_blank)) return;
    Finding finding = record_.place.of({.found = fmt::format("X'{:02X}'", record_.bytes[0])});
    if (control.is_known) {
        finding.message = "the record has text, but its machine control does not print";
        finding.action = "not printed";
        findings_.add(rules::line_control_no_print, std::move(finding));
    } else {
        const bool is_ansi = form_.control == CarriageControl::ansi;
        finding.message = fmt::format("the {} carriage control is unknown", is_ansi ? "ANSI" : "machine");
        finding.expected = is_ansi ? "a blank, 0, -, +, 1 to 9, A, B or C" : "a command such as X'09'";
        finding.action = "rest of the record printed with single spacing; see --cc";
        findings_.add(rules::line_control_unknown, std::move(finding));
    }
}

// Detection has seen only the start of the file.
void RecordReader::watch_for_utf8() {
    form_.seems_plain_ascii = false;
    const Utf8Tally tally = tally_utf8(codecs::as_text(record_.data));
    if (tally.characters <= tally.faults) return;
    findings_.add(
        rules::line_ambiguous,
        record_.place.of({.message = "the file starts as plain ASCII, but here it seems to be UTF-8",
                          .action = "read as windows-1252; if it is UTF-8, give --encoding utf-8"}));
}

void RecordReader::take_form_feed(Record& record) {
    form_feed_is_due_ = false;
    if (record.before.kind != Movement::Kind::skip || record.before.count != 1) record.before = to_new_page;
}

// Each part starts with the line's controls, so that columns count as in any other record.
void RecordReader::type_line() {
    const ByteView lead = record_.bytes.first(record_.bytes.size() - record_.data.size());
    parts_.clear();
    part_bytes_.clear();
    next_part_ = 0;
    const auto add_part = [&](const TypedLine::Pass& pass, ByteView text) {
        const bool is_first = parts_.empty();
        Bytes& bytes = part_bytes_.emplace_back(lead.begin(), lead.end());
        if (!is_first && controls_ != nullptr && !bytes.empty()) bytes[0] = blank_;
        codecs::append(bytes, text);
        Record& part = parts_.emplace_back(record_);
        if (!is_first) part.place.offset += pass.start;
        part.bytes = bytes;
        part.data = part.bytes.subspan(lead.size());
        part.written = record_.data.subspan(pass.start, text.empty() ? 0 : pass.end - pass.start);
        if (!is_first) part.before = {};
        part.after = {};
        if (form_feed_is_due_) take_form_feed(part);
    };
    for (const TypedLine::Pass& pass : typed_.type(record_.data)) {
        for (std::size_t feed = 0; feed < pass.form_feeds; ++feed) {
            if (form_feed_is_due_) add_part(pass, {});  // a blank page
            form_feed_is_due_ = true;
        }
        if (!pass.text.empty() || pass.form_feeds == 0) add_part(pass, pass.text);
    }
    if (!parts_.empty()) parts_.back().after = record_.after;
}

}  // namespace platen::engine::linedata
