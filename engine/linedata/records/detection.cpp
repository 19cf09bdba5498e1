#include "engine/linedata/records/detection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/datastream/stream/recognition.hpp"
#include "engine/datastream/stream/signatures.hpp"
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
bool is_text_enough(const TextCensus& census, bool may_hold_numbers) {
    constexpr std::size_t long_enough = 64;
    if (census.marks == 0) return false;
    if (may_hold_numbers && census.common * 5 >= census.bytes * 3) return true;
    return census.controls * 50 <= census.bytes &&
           (census.bytes >= long_enough || census.common * 2 > census.bytes);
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
        if (may_be_utf16) find_utf16(input_.head(form_.record_bytes), true, form_);
        return true;
    }
    const bool is_stream = stated == RecordFraming::stream || (!stated && !options_.line_end.empty());
    RecordForm wide = form_;
    if (may_be_utf16 && (is_stream || !stated)) find_utf16(input_.head(first_line_bytes), false, wide);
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
        if (may_be_utf16 && !starts_with_field(first)) find_utf16(first, true, form_);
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
    const bool is_ebcdic = stated_encoding_ ? stated_encoding_->family == RecordForm::Family::ebcdic
                                            : votes_for_ebcdic(text) > 0;
    form_.line_end = stretch.line_end(is_ebcdic);
    const std::size_t first_end =
        form_.line_end.empty() ? text.size() : codecs::as_text(text).find(form_.line_end);
    const bool is_one_line =
        first_end + form_.line_end.size() >= text.size() || is_file_trailer(text.subspan(first_end));
    const bool has_line_end = !form_.line_end.empty();
    if (!has_line_end) form_.line_end = is_ebcdic ? "\x25" : "\n";
    if (options_.framing) return true;

    TextCensus census;
    census.add(text, is_ebcdic);
    if (!is_text_enough(census, true)) return has_line_end;
    // Packed numbers, and the machine controls of fixed records, can spell line ends.
    const std::size_t lines = has_line_end ? std::ranges::count(codecs::as_text(text), form_.line_end[0]) : 0;
    const bool has_plain_lines =
        has_line_end && (is_one_line ? text.size() <= longest_usual_line
                                     : (!is_ebcdic || census.controls <= lines) &&
                                           text.size() / lines <= 4 * longest_usual_line);
    is_scrap_ = is_one_line && std::ranges::count(text, is_ebcdic ? ebcdic_blank_code : ' ') == 0;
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
    if (stretch.has_fields() || !is_text_enough(census, false) || spoiling_of(head) ||
        holds_spoilt_introducer(text) || other_format_of(head) ||
        std::ranges::count(text, text[0]) == std::ssize(text))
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

bool Detector::run() {
    if (!options_.encoding.empty()) stated_encoding_ = encoding_named(options_.encoding);
    if (input_.head(1).empty() || !find_framing()) return false;
    const RecordSample sample(input_, form_, watch_);
    const std::span<const ByteView> records = sample.records();
    if (records.empty()) return false;
    has_fields_ = sample.watch().fields() != 0;
    sample_end_ = sample.end();
    is_whole_file_ = sample.is_whole_file();

    std::int64_t votes = form_.line_end == "\x15" || form_.line_end == "\x25" ? 1 : 0;
    for (const ByteView record : records)
        votes += votes_for_ebcdic(record.subspan(record.size() > 1 ? 1 : 0));
    const bool is_ebcdic = stated_encoding_
                               ? stated_encoding_->family == RecordForm::Family::ebcdic
                               : votes > 0 && !sample.has_mark() && form_.utf16 == RecordForm::Utf16::no;
    const bool has_definition =
        !options_.page_definition.empty() || !options_.acif.empty() || sample.watch().calls_for_records();
    const bool is_stream = form_.framing == RecordFraming::stream;
    const bool leans_to_control =
        has_definition || has_fields_ || options_.table_references.value_or(false) ||
        (!is_stream && (form_.framing != RecordFraming::fixed || form_.record_bytes % 2 == 1));
    form_.has_foreign_controls = (options_.control == CarriageControl::ansi || form_.narrow_bytes != 0) &&
                                 has_foreign_ansi(records, is_ebcdic);
    const ControlGuess guess =
        guess_control(records, is_ebcdic != form_.has_foreign_controls, leans_to_control);
    if (sample.may_be_spoilt_afp(guess, options_)) return false;
    form_.control =
        options_.control.value_or(form_.has_foreign_controls ? CarriageControl::ansi : guess.control);
    if (!options_.control && guess.is_doubtful) {
        doubt("the first column could be text or ANSI carriage control",
              "printed as text; give --cc ansi if it is control, or --cc none");
    }
    const std::size_t controls = form_.control == CarriageControl::none ? 0 : 1;
    const Likelihood references =
        guess_table_references(records, controls, is_ebcdic, options_, has_definition);
    form_.table_references = options_.table_references.value_or(references == Likelihood::firm);
    if (!options_.table_references && references == Likelihood::perhaps && !has_definition) {
        doubt("the second column could be text or table reference characters",
              "printed as text; give --trc if it selects fonts");
    }

    TextCensus census;
    for (const ByteView record : records)
        census.add(codecs::tail(record, controls + (form_.table_references ? 1 : 0)), is_ebcdic);
    const bool is_vouched_for = options_.any() || has_fields_ || guess.is_evident;
    const bool has_sound_lengths = !is_stream && sample.faults() == 0;
    // Blank records are line data too, if something says so.
    const bool is_blank = census.marks == 0 && census.controls == 0 && is_vouched_for;
    const bool is_firmly_framed = has_sound_lengths &&
                                  (form_.framing == RecordFraming::fixed
                                       ? guess.is_evident && has_definition
                                       : options_.framing || (records.size() > 1 && has_definition)) &&
                                  census.marks != 0;
    if (!is_blank && !is_firmly_framed &&
        !is_text_enough(census, is_vouched_for || (has_sound_lengths && records.size() > 1)))
        return false;
    if (is_scrap_ && !is_vouched_for) return false;
    const ByteView head = input_.head(telling_head_bytes);
    const bool is_counted = form_.framing == RecordFraming::prefix || form_.framing == RecordFraming::rdw;
    if (!has_fields_ &&
        (other_format_of(head) || starts_as_segment(head) || (!is_counted && spoiling_of(head))))
        return false;

    // A page definition counts bytes and compares them. Controls of two bytes are not made for one.
    keeps_utf16_ =
        form_.utf16 != RecordForm::Utf16::no && has_definition && (controls == 0 || form_.narrow_bytes != 0);
    find_encoding(sample, is_ebcdic);
    form_.is_text = !has_definition || (is_stream && !is_ebcdic);
    const auto has_first_length = [&](ByteView record) {
        return record.size() == records[0].size() || std::ranges::all_of(record, is_filler);
    };
    if (is_stream && has_fields_ && std::ranges::all_of(records, has_first_length))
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
        return detector.run() && !detector.has_fields();
    } catch (const codecs::Error&) {
        return true;
    }
}

}  // namespace platen::engine::linedata
