#include "engine/linedata/records/detection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/datastream/stream/recognition.hpp"
#include "engine/datastream/stream/signatures.hpp"
#include "engine/fonts/codepages/text_input.hpp"
#include "engine/linedata/records/encoding.hpp"
#include "engine/linedata/records/framing_guess.hpp"
#include "engine/linedata/records/record_reader.hpp"
#include "engine/linedata/records/rules.hpp"
#include "engine/linedata/records/sample.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t telling_head_bytes = 16 << 10;

// Records that a page definition cuts into fields may hold packed numbers, but most of them is still text.
// Noise has a control in every fourth or eighth byte, and under two fifths of it are common characters.
bool is_text_enough(const TextCensus& census, bool may_hold_numbers, bool has_any_alphabet = false) {
    constexpr std::size_t long_enough = 64;
    if (census.marks == 0) return false;
    if (may_hold_numbers && census.common * 5 >= census.bytes * 3) return true;
    return census.controls * 50 <= census.bytes &&
           (census.bytes >= long_enough || has_any_alphabet || census.common * 2 > census.bytes);
}

bool is_shift(std::uint8_t code) {
    return code == shift_out_code || code == shift_in_code;
}

/// Decides one thing after another, each from the options or else from the file.
class Detector {
public:
    Detector(ReadAhead& input, const LineOptions& options, const codecs::Limits& limits)
        : input_(input), options_(options), limits_(limits), watch_(options, limits) {}

    /// False if the input is not line data. Throws as detect_records() does.
    bool run();
    [[nodiscard]] bool has_fields() const { return has_fields_; }
    /// Says what was chosen, and what is in doubt.
    RecordForm conclude(Findings& findings);

private:
    bool find_framing();
    bool find_line_end_or_length(std::uint64_t start);
    ControlGuess find_controls(const RecordSample& sample, bool is_ebcdic, bool has_definition);
    [[nodiscard]] bool is_printable(const RecordSample& sample, const ControlGuess& guess, bool is_ebcdic,
                                    bool has_definition);
    void find_encoding(const RecordSample& sample, bool is_ebcdic);
    void measure();
    void doubt(std::string cause, std::string choice) {
        doubts_.push_back({.message = std::move(cause), .action = std::move(choice)});
    }

    ReadAhead& input_;
    const LineOptions& options_;
    const codecs::Limits& limits_;
    FieldWatch watch_;
    std::optional<LineEncoding> stated_encoding_;
    RecordForm form_;
    bool has_fields_ = false;
    bool is_scrap_ = false;  // one word, or one line without an end
    bool has_ascii_lines_ = false;
    bool has_last_line_end_ = false;
    bool keeps_utf16_ = false;
    std::uint64_t sample_end_ = 0;
    bool is_whole_file_ = false;
    std::vector<Finding> doubts_;
};

bool Detector::find_framing() {
    constexpr std::size_t first_line_bytes = 512;
    const std::optional<RecordFraming> stated = options_.framing;
    const bool may_be_utf16 = !stated_encoding_ || stated_encoding_->utf16 != RecordForm::Utf16::no;
    if (stated_encoding_) form_.utf16 = stated_encoding_->utf16;
    if (stated == RecordFraming::fixed) {
        if (options_.record_bytes == 0)
            throw codecs::Error(codecs::ErrorKind::usage, "fixed records need a length");
        form_.framing = RecordFraming::fixed;
        form_.record_bytes = options_.record_bytes;
        if (may_be_utf16) find_utf16(input_.head(form_.record_bytes), true, options_, form_);
        return true;
    }
    const bool is_stream = stated == RecordFraming::stream || (!stated && !options_.line_end.empty());
    RecordForm wide = form_;
    if (may_be_utf16 && (is_stream || !stated))
        find_utf16(input_.head(first_line_bytes), false, options_, wide);
    const bool is_wide = wide.utf16 != RecordForm::Utf16::no;
    const std::string wide_line_end(wide.utf16 == RecordForm::Utf16::big_endian ? "\0\n" : "\n\0", 2);
    const bool has_wide_lines =
        is_wide &&
        codecs::as_text(input_.head(telling_head_bytes)).find(wide_line_end) != std::string_view::npos;
    if (!is_stream && (stated || !has_wide_lines) && find_lengths(input_, stated, form_)) {
        const std::size_t word =
            (form_.framing == RecordFraming::rdw ? 4 : 2) + (form_.has_block_words ? 4 : 0);
        const std::size_t block = form_.has_block_words ? 4 : 0;
        const std::size_t extent =
            counted_extent(input_.at(block, telling_head_bytes), form_).value_or(0) + block;
        const ByteView first = input_.at(word, std::max(extent, word) - word);
        if (may_be_utf16 && !starts_with_field(first)) find_utf16(first, true, options_, form_);
        return true;
    }
    if (is_wide) {
        form_ = wide;
        form_.line_end = wide_line_end;
        return true;
    }
    const auto start = pass_leading_fields(input_, watch_);
    if (!start) return false;
    form_.line_end = options_.line_end;
    return !form_.line_end.empty() || find_line_end_or_length(*start);
}

bool Detector::find_line_end_or_length(std::uint64_t start) {
    constexpr std::size_t longest_usual_line = 256;
    const TextStretch stretch(input_, start);
    const ByteView text = stretch.text();
    // At signs and other scripts vote for EBCDIC, but that does not spell lines of sound UTF-8.
    const Utf8Tally utf8 = tally_utf8(codecs::as_text(text));
    has_ascii_lines_ = utf8.faults == 0 && std::ranges::find(text, '\n') != text.end();
    const bool is_ebcdic = stated_encoding_ ? stated_encoding_->family == RecordForm::Family::ebcdic
                                            : !has_ascii_lines_ && votes_for_ebcdic(text) > 0;
    form_.line_end = stretch.line_end(is_ebcdic);
    const std::size_t first_end =
        form_.line_end.empty() ? text.size() : codecs::as_text(text).find(form_.line_end);
    const bool is_one_line =
        first_end + form_.line_end.size() >= text.size() || is_file_trailer(text.subspan(first_end));
    const bool has_line_end = !form_.line_end.empty();
    has_last_line_end_ = has_line_end && codecs::as_text(text).ends_with(form_.line_end);
    if (!has_line_end) form_.line_end = is_ebcdic ? "\x25" : "\n";
    if (options_.framing || text.empty()) return true;
    if (const ByteView head = input_.head(telling_head_bytes);
        !stretch.has_fields() && (spoiling_of(head) || starts_as_segment(head)))
        return false;

    TextCensus census;
    census.add(text, is_ebcdic);
    if (!is_text_enough(census, true, stated_encoding_.has_value())) return has_line_end;
    // Packed numbers, and the machine controls of fixed records, can spell line ends.
    const std::size_t lines = has_line_end ? std::ranges::count(codecs::as_text(text), form_.line_end[0]) : 0;
    // The columns of a very wide table line up at many lengths, which are not those of records.
    constexpr std::size_t many_lines = 8;
    const bool has_wide_lines = census.controls <= lines && (lines >= many_lines || has_last_line_end_);
    const bool has_plain_lines =
        has_line_end && (is_one_line ? text.size() <= longest_usual_line
                                     : has_wide_lines || ((!is_ebcdic || census.controls <= lines) &&
                                                          text.size() / lines <= 4 * longest_usual_line));
    // Many scripts have no blanks, and sound UTF-8 does not come by chance.
    is_scrap_ = is_one_line && std::ranges::count(text, is_ebcdic ? ebcdic_blank_code : ' ') == 0 &&
                (utf8.characters == 0 || utf8.faults != 0);
    if (has_plain_lines) return true;
    const std::size_t length = stretch.record_length(is_ebcdic);
    const auto ends_line = [&](std::size_t at) {
        const std::size_t end = (start + at + length) / length * length;
        return codecs::as_text(input_.at(end - 1, 1)) == form_.line_end;
    };
    if (length != 0 && !(has_line_end && !is_one_line && ends_line(0) && ends_line(length))) {
        form_.framing = RecordFraming::fixed;
        form_.record_bytes = length;
        form_.line_end.clear();
        is_scrap_ = false;
        return true;
    }
    is_scrap_ = is_scrap_ || !has_line_end;
    // EBCDIC without a line end is more likely to be several records than one.
    if (!has_line_end && is_ebcdic && text.size() <= longest_usual_line && !options_.any() &&
        !stretch.has_fields())
        return false;
    if (has_line_end || text.size() <= longest_usual_line) return true;
    const ByteView head = input_.head(telling_head_bytes);
    if (stretch.has_fields() || !is_text_enough(census, false) || holds_spoilt_introducer(text) ||
        other_format_of(head) || std::ranges::count(text, text[0]) == std::ssize(text))
        return false;
    throw codecs::Error(
        codecs::ErrorKind::unreadable,
        fmt::format(
            "this is not AFP but {} text with no line ends, and the length of its records is not plain; "
            "if it is line data, give --records fixed:N",
            is_ebcdic ? "EBCDIC" : "ASCII"));
}

void Detector::find_encoding(const RecordSample& sample, bool is_ebcdic) {
    const std::size_t lead =
        (form_.control != CarriageControl::none ? 1 : 0) + (form_.table_references ? 1 : 0);
    std::vector<ByteView> texts;
    for (const ByteView record : sample.records()) texts.push_back(codecs::tail(record, lead));
    const bool is_unicode = sample.has_mark() || form_.utf16 != RecordForm::Utf16::no;
    const LineEncoding likely = is_unicode ? encoding_named("UTF-8") : likely_encoding(texts, is_ebcdic);
    const LineEncoding& encoding = stated_encoding_ ? *stated_encoding_ : likely;
    form_.family = encoding.family;
    form_.encoding = encoding.name;
    form_.encoding_is_stated = stated_encoding_.has_value();
    const auto is_ascii = [](ByteView text) {
        return std::ranges::all_of(text, [](std::uint8_t code) { return code < 0x80; });
    };
    form_.seems_plain_ascii = !stated_encoding_ && form_.family == RecordForm::Family::ascii &&
                              std::ranges::all_of(texts, is_ascii);
    form_.shift_mode = options_.shift_mode;
    if (!form_.shift_mode && (likely.is_shifted || encoding.is_shifted)) form_.shift_mode = ShiftMode::sosi1;
    if (likely.is_shifted && !stated_encoding_ && options_.fonts.size() < 2 &&
        options_.page_definition.empty() && !sample.watch().has_definition()) {
        doubt("the records shift into double bytes, which may be Japanese, Korean or Chinese",
              "read as Japanese (939); for another, give --encoding 930, 933, 935 or 937");
    }
}

ControlGuess Detector::find_controls(const RecordSample& sample, bool is_ebcdic, bool has_definition) {
    const std::span<const ByteView> records = sample.records();
    const bool leans_to_control = has_definition || has_fields_ ||
                                  options_.table_references.value_or(false) ||
                                  (form_.framing != RecordFraming::stream &&
                                   (form_.framing != RecordFraming::fixed || form_.record_bytes % 2 == 1));
    form_.has_foreign_controls = options_.control == CarriageControl::ansi || form_.narrow_bytes != 0
                                     ? has_foreign_ansi(records, is_ebcdic)
                                     : !options_.control && shows_foreign_ansi(records, is_ebcdic);
    const bool leads_in_ebcdic = is_ebcdic != form_.has_foreign_controls;
    const ControlGuess guess = guess_control(records, leads_in_ebcdic, leans_to_control);
    // Table reference characters are ANSI controls too. Without a control, they come first.
    const bool starts_with_references =
        options_.table_references.value_or(options_.fonts.size() > 1) &&
        holds_table_references(records, 0, leads_in_ebcdic) &&
        !holds_table_references(records, 1, leads_in_ebcdic) &&
        !holds_table_references(records, 1, is_ebcdic) &&
        (options_.table_references ||
         guess_table_references(records, 0, is_ebcdic, options_, has_definition) == Likelihood::firm);
    form_.control = options_.control.value_or(starts_with_references       ? CarriageControl::none
                                              : form_.has_foreign_controls ? CarriageControl::ansi
                                                                           : guess.control);
    if (!options_.control && guess.is_doubtful && !starts_with_references) {
        if (has_definition && guess.is_possible) form_.control = CarriageControl::ansi;
        doubt("the first column could be text or ANSI carriage control",
              form_.control == CarriageControl::ansi
                  ? "taken for control; give --cc none if it is text, or --cc ansi"
                  : "printed as text; give --cc ansi if it is control, or --cc none");
    }
    const std::size_t controls = form_.control == CarriageControl::none ? 0 : 1;
    const Likelihood references =
        guess_table_references(records, controls, is_ebcdic, options_, has_definition);
    form_.table_references = options_.table_references.value_or(references == Likelihood::firm);
    if (!options_.table_references && references == Likelihood::perhaps && !has_definition) {
        doubt("the second column could be text or table reference characters",
              "printed as text; give --trc if it selects fonts");
    }
    return guess;
}

// Whether the records are text or a page definition's fields, and not noise or a file of another kind.
bool Detector::is_printable(const RecordSample& sample, const ControlGuess& guess, bool is_ebcdic,
                            bool has_definition) {
    constexpr std::size_t short_file_bytes = 512;
    const std::span<const ByteView> records = sample.records();
    const std::size_t lead =
        (form_.control != CarriageControl::none ? 1 : 0) + (form_.table_references ? 1 : 0);
    TextCensus census;
    const bool may_shift_in_ascii = !is_ebcdic && (options_.shift_mode || stated_encoding_);
    for (const ByteView record : records) {
        const ByteView text = codecs::tail(record, lead);
        census.add(text, is_ebcdic);
        if (may_shift_in_ascii) census.controls -= std::ranges::count_if(text, is_shift);
    }
    const bool is_stream = form_.framing == RecordFraming::stream;
    const bool is_declared = options_.framing && options_.control;
    const bool is_vouched_for = options_.any() || has_fields_ || guess.is_evident;
    const bool has_sound_lengths = !is_stream && sample.faults() == 0;
    // Blank records are line data too, if something says so.
    const bool is_blank = census.marks == 0 && census.controls == 0 && is_vouched_for;
    const bool is_firmly_framed = has_sound_lengths && (census.marks != 0 || is_declared) &&
                                  (form_.framing == RecordFraming::fixed
                                       ? is_declared || (guess.is_evident && options_.framing) ||
                                             (has_definition && (guess.is_evident || options_.framing))
                                       : options_.framing || (records.size() > 1 && has_definition));
    const bool is_too_short_to_judge =
        is_declared && is_whole_file_ && sample.faults() == 0 && sample_end_ <= short_file_bytes;
    if (!is_blank && !is_firmly_framed && !is_too_short_to_judge &&
        !is_text_enough(census, is_vouched_for || (has_sound_lengths && records.size() > 1),
                        stated_encoding_ || (options_.any() && has_last_line_end_)))
        return false;
    if (is_scrap_ && !is_vouched_for) return false;
    if (has_fields_) return true;

    const ByteView head = input_.head(telling_head_bytes);
    // The text of a language is printed on demand, as that of any other source is.
    const bool is_demanded =
        is_declared && census.controls == 0 && !codecs::as_text(head).starts_with("%PDF");
    if ((other_format_of(head) && !is_demanded) || starts_as_segment(head)) return false;
    const bool is_counted = form_.framing == RecordFraming::prefix || form_.framing == RecordFraming::rdw;
    return (is_counted && (has_sound_lengths || guess.is_evident)) ||
           (has_sound_lengths && guess.is_possible && is_declared) || !spoiling_of(head);
}

bool Detector::run() {
    if (!options_.encoding.empty()) stated_encoding_ = encoding_named(options_.encoding);
    if (input_.head(1).empty() || !find_framing()) return false;
    const RecordSample sample(input_, form_, options_, watch_);
    const std::span<const ByteView> records = sample.records();
    if (records.empty() && !sample.watch().needs_no_text()) return false;
    has_fields_ = sample.watch().fields() != 0;
    sample_end_ = sample.end();
    is_whole_file_ = sample.is_whole_file();

    std::int64_t votes = form_.line_end == "\x15" || form_.line_end == "\x25" ? 1 : 0;
    for (const ByteView record : records) {
        // The first byte may be a control of the other family, or the start of a character of UTF-8.
        const bool may_have_control =
            record.size() > 1 && (record[0] < 0xC2 || record[0] >= 0xF0 || (record[1] & 0xC0) != 0x80);
        votes += votes_for_ebcdic(record.subspan(may_have_control ? 1 : 0));
    }
    const bool is_ebcdic = stated_encoding_ ? stated_encoding_->family == RecordForm::Family::ebcdic
                                            : votes > 0 && !has_ascii_lines_ && !sample.has_mark() &&
                                                  form_.utf16 == RecordForm::Utf16::no;
    const bool has_definition =
        !options_.page_definition.empty() || !options_.acif.empty() || sample.watch().calls_for_records();
    const bool is_stream = form_.framing == RecordFraming::stream;
    const ControlGuess guess = find_controls(sample, is_ebcdic, has_definition);
    if (sample.may_be_spoilt_afp(guess, options_) || !is_printable(sample, guess, is_ebcdic, has_definition))
        return false;

    // A page definition counts bytes and compares them. Controls of two bytes are not made for one.
    keeps_utf16_ = form_.utf16 != RecordForm::Utf16::no && has_definition &&
                   (form_.control == CarriageControl::none || form_.narrow_bytes != 0);
    find_encoding(sample, is_ebcdic);
    form_.is_text = !has_definition || (is_stream && !is_ebcdic);
    const auto has_first_length = [&](ByteView record) {
        return record.size() == records[0].size() || std::ranges::all_of(record, is_filler);
    };
    if (is_stream && has_fields_ && !records.empty() && std::ranges::all_of(records, has_first_length))
        form_.record_bytes = records[0].size();
    return true;
}

void Detector::measure() {
    ReadAhead::Preview preview(input_);
    Findings unheard(Strictness::lenient, 0);
    RecordReader reader(preview, form_, limits_, unheard);
    const std::uint8_t blank = form_.family == RecordForm::Family::ebcdic ? ebcdic_blank_code : ' ';
    std::size_t line = form_.control == CarriageControl::machine ? 1 : 0;
    std::size_t longest = 0;
    bool has_pages = false;
    const auto move = [&](Movement movement) {
        const bool starts_page = movement.kind == Movement::Kind::form_feed ||
                                 (movement.kind == Movement::Kind::skip && movement.count == 1);
        has_pages = has_pages || starts_page;
        line = starts_page ? 1 : line + (movement.kind == Movement::Kind::skip ? 1 : movement.count);
    };
    for (const Record* record = nullptr;
         (record = reader.next()) != nullptr && record->place.offset <= sample_end_;) {
        if (record->field) {
            const FieldId id = record->field->id;
            if (id == FieldId::IMM || id == FieldId::BPG || id == line_field::IDM)
                line = form_.control == CarriageControl::machine ? 1 : 0;
            continue;
        }
        move(record->before);
        if (record->prints) {
            ByteView text = record->data;
            // Fixed records that were not looked at may be full.
            while ((is_whole_file_ || form_.framing != RecordFraming::fixed) && !text.empty() &&
                   text.back() == blank)
                text = text.first(text.size() - 1);
            const std::size_t columns =
                form_.family != RecordForm::Family::utf8
                    ? text.size()
                    : std::ranges::count_if(text, [](std::uint8_t code) { return (code & 0xC0) != 0x80; });
            form_.widest_record = std::max(form_.widest_record, columns);
            longest = std::max(longest, line);
        }
        move(record->after);
    }
    form_.longest_page = has_pages ? longest : 0;
}

RecordForm Detector::conclude(Findings& findings) {
    measure();
    if (keeps_utf16_) {
        form_.family = RecordForm::Family::ascii;
        form_.encoding = "UTF-16BE";
        form_.encoding_is_stated = true;
    }
    std::string choices;
    for (const auto& [is_stated, option] : {std::pair(options_.framing.has_value(), "--records"),
                                            std::pair(stated_encoding_.has_value(), "--encoding"),
                                            std::pair(options_.control.has_value(), "--cc")}) {
        if (!is_stated)
            choices += (choices.empty() ? "to read it otherwise, give " : " or ") + std::string(option);
    }
    findings.add(rules::line_form, {.message = "read as " + form_.name(), .action = choices});
    for (Finding& finding : doubts_) findings.add(rules::line_ambiguous, std::move(finding));
    return form_;
}

}  // namespace

std::optional<RecordForm> detect_records(ReadAhead& input, const LineOptions& options,
                                         const codecs::Limits& limits, Findings& findings) {
    Detector detector(input, options, limits);
    if (!detector.run()) return std::nullopt;
    return detector.conclude(findings);
}

bool is_plain_line_data(ReadAhead& input, const LineOptions& options) {
    const codecs::Limits limits;
    Detector detector(input, options, limits);
    (void)input.head(1);  // a file that cannot be read is not to pass for text
    try {
        return detector.run() && !detector.has_fields() && !other_format_of(input.head(telling_head_bytes));
    } catch (const codecs::Error&) {
        return true;
    }
}

}  // namespace platen::engine::linedata
