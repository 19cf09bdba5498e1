// Streams and fixed records.
#include "engine/linedata/records/record_cutter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "engine/datastream/stream/framing.hpp"
#include "engine/datastream/stream/introducer.hpp"
#include "engine/linedata/records/rules.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t longest_line = 1 << 16;
constexpr std::uint8_t end_of_file_mark = 0x1A;
constexpr std::size_t no_line_end = std::string_view::npos;

// The fields that programs write by hand, and so may give a wrong length. 0 for any other.
std::size_t usual_size_of(ByteView record) {
    constexpr std::size_t with_name = shortest_field_record + 8;
    constexpr std::size_t with_position = with_name + 6;
    if (field_flags_at(record, 1) != 0) return 0;
    const FieldId id = field_id_at(record, 1);
    if (id == line_field::IDM || id == FieldId::IMM) return with_name;
    return id == FieldId::IPS || id == FieldId::IPO ? with_position : 0;
}

}  // namespace

bool starts_with_field(ByteView bytes) {
    if (bytes.empty() || bytes[0] != carriage_control || !Framing{}.introducer_at(bytes, 1)) return false;
    const std::uint8_t flags = field_flags_at(bytes, 1);
    const FieldId id = field_id_at(bytes, 1);
    return flags == 0 || ((flags & reserved_flags) == 0 && (is_known(id) || id == line_field::IDM));
}

bool is_file_trailer(ByteView rest) {
    constexpr std::size_t longest_trailer = 3;
    return rest.size() <= longest_trailer &&
           codecs::as_text(rest).find_first_not_of("\r\n\x15\x25\x1A") == std::string_view::npos;
}

void RecordCutter::refill(std::size_t bytes) {
    // The first reads are short, since detection often needs no more.
    constexpr std::uint64_t least_read = 16 << 10;
    constexpr std::uint64_t most_read = 128 << 10;
    filled_ -= cursor_;
    if (filled_ != 0) std::memmove(buffer_.data(), buffer_.data() + cursor_, filled_);
    base_ += std::exchange(cursor_, 0);
    const std::size_t wanted =
        std::max<std::size_t>(bytes - filled_, std::clamp(base_ / 4, least_read, most_read));
    if (buffer_.size() < filled_ + wanted) buffer_.resize(filled_ + wanted);
    const std::size_t count = source_.read(std::span(buffer_).subspan(filled_, wanted));
    filled_ += count;
    ended_ = count < wanted;
}

const RawRecord* RecordCutter::next() {
    switch (form_.framing) {
        case RecordFraming::stream: return next_line() ? &record_ : nullptr;
        case RecordFraming::fixed: return next_fixed() ? &record_ : nullptr;
        case RecordFraming::prefix:
        case RecordFraming::rdw: break;
    }
    return next_counted() ? &record_ : nullptr;
}

// For a record at the cursor.
void RecordCutter::begin(ByteView bytes) {
    record_ = {{record_.place.number + 1, position()}, bytes};
}

// `bytes` are all that the field can have. If it claims more, it is given a length that is true, and
// `if_short` is raised unless it is null.
void RecordCutter::take_field(ByteView bytes, const Rule* if_short) {
    const std::size_t claimed = field_length_at(bytes, 1);
    record_.is_field = true;
    record_.bytes = bytes.first(std::min(bytes.size(), claimed + 1));
    if (claimed < bytes.size()) return;
    const std::size_t length = bytes.size() - 1;
    if (if_short != nullptr) {
        findings_.add(*if_short, record_.place.of({.field = title_of(field_id_at(bytes, 1)),
                                                   .message = if_short == &rules::line_file_cut
                                                                  ? "the file ends inside this field"
                                                                  : "the field is longer than its record",
                                                   .expected = fmt::format("{} bytes", claimed),
                                                   .found = fmt::format("{} bytes", length),
                                                   .action = "field used as far as it goes"}));
    }
    mended_.assign(bytes.begin(), bytes.end());
    mended_[1] = static_cast<std::uint8_t>(length >> 8);
    mended_[2] = static_cast<std::uint8_t>(length);
    record_.bytes = mended_;
}

// The length of the line end that lies there, with any carriage return before it; 0 if there is none.
std::size_t RecordCutter::line_end_at(ByteView rest, std::size_t at) const {
    const std::string_view text = codecs::as_text(codecs::tail(rest, at));
    if (text.starts_with(form_.line_end)) return form_.line_end.size();
    return text.starts_with('\r') && text.substr(1).starts_with(form_.line_end) ? form_.line_end.size() + 1
                                                                                : 0;
}

std::size_t RecordCutter::find_line_end(ByteView rest) const {
    const std::string_view text = codecs::as_text(rest).substr(0, longest_line + form_.line_end.size());
    if (form_.utf16 == RecordForm::Utf16::no)
        return form_.line_end.size() == 1 ? text.find(form_.line_end[0]) : text.find(form_.line_end);
    const std::size_t narrow = is_in_line_ ? 0 : form_.narrow_bytes;
    std::size_t at = text.find(form_.line_end);
    while (at != no_line_end && at != 0 && at % 2 != narrow % 2) at = text.find(form_.line_end, at + 1);
    return at;
}

bool RecordCutter::next_line() {
    ByteView rest = ahead(shortest_field_record);
    if (!is_in_line_ && starts_with_field(rest)) {
        next_field_in_stream();
        return true;
    }
    std::size_t end = find_line_end(rest);
    while (end == no_line_end && !ended_ && rest.size() < longest_line + form_.line_end.size()) {
        rest = ahead(rest.size() + 1);
        end = find_line_end(rest);
    }
    const bool has_line_end = end != no_line_end;
    const bool is_endless = !has_line_end && rest.size() > longest_line;
    ByteView line = rest.first(has_line_end ? end : std::min(rest.size(), longest_line));
    if (is_endless && form_.utf16 != RecordForm::Utf16::no && !is_in_line_)
        line = line.first(line.size() - form_.narrow_bytes % 2);
    const std::size_t taken = line.size() + (has_line_end ? form_.line_end.size() : 0);
    if (form_.utf16 == RecordForm::Utf16::no && !is_endless) {
        while (!has_line_end && !line.empty() && line.back() == end_of_file_mark)
            line = line.first(line.size() - 1);
        while (!line.empty() && line.back() == '\r') line = line.first(line.size() - 1);
        if (has_line_end && line.size() == 1 && line[0] == end_of_file_mark && ended_ && taken == rest.size())
            return false;
    }
    if (line.empty() && !has_line_end) return false;

    if (is_in_line_) {
        record_ = {.place = {record_.place.number, position()}, .bytes = line, .is_remainder = true};
    } else {
        begin(line);
    }
    record_.has_line_end = has_line_end;
    if (is_endless && !is_in_line_) {
        findings_.add(
            rules::line_end_missing,
            record_.place.of({.message = fmt::format("no line end comes within {} bytes", longest_line),
                              .expected = "X'" + codecs::to_hex(codecs::as_bytes(form_.line_end)) + "'",
                              .action = "the rest is taken as further lines; see --records"}));
    }
    is_in_line_ = is_endless;
    cursor_ += taken;
    return true;
}

void RecordCutter::next_field_in_stream() {
    std::size_t size = field_length_at(ahead(shortest_field_record), 1) + 1;
    const std::size_t wanted =
        std::max(size, form_.record_bytes) + form_.line_end.size() + shortest_field_record;
    const ByteView rest = ahead(wanted);
    begin(rest);
    const std::size_t usual = usual_size_of(rest);
    const bool overruns = usual != 0 && usual < size && size != rest.size() &&
                          line_end_at(rest, usual) != 0 &&
                          (size > rest.size() || field_id_at(rest, 1) == line_field::IDM ||
                           (line_end_at(rest, size) == 0 && !starts_with_field(codecs::tail(rest, size))));
    const bool is_cut = size > rest.size() && !overruns;
    size = overruns ? usual : std::min(size, rest.size());
    take_field(rest.first(size), is_cut ? &rules::line_file_cut : &rules::line_length_wrong);
    // Fixed records that were given line ends still have their padding.
    if (size < form_.record_bytes && line_end_at(rest, form_.record_bytes) != 0 &&
        line_end_at(rest, size) == 0 &&
        std::ranges::all_of(rest.subspan(size, form_.record_bytes - size), is_filler))
        size = form_.record_bytes;
    const std::size_t line_end = line_end_at(rest, size);
    record_.has_line_end = line_end != 0;
    cursor_ += size + line_end;
}

bool RecordCutter::next_fixed() {
    const std::size_t size = form_.record_bytes;
    ByteView rest = ahead(std::max(size, shortest_field_record));
    if (rest.size() < size && is_file_trailer(rest)) return false;
    if (starts_with_field(rest)) {
        // A field that is longer than a record fills several.
        const std::size_t claimed = field_length_at(rest, 1) + 1;
        const std::size_t usual = usual_size_of(rest);
        const std::size_t records = usual != 0 && usual <= size ? 1 : (claimed + size - 1) / size;
        rest = ahead(records * size);
        const ByteView bytes = rest.first(std::min(rest.size(), records * size));
        begin(bytes);
        take_field(bytes, bytes.size() < records * size ? &rules::line_file_cut : &rules::line_length_wrong);
        cursor_ += bytes.size();
        return true;
    }
    begin(rest.first(std::min(rest.size(), size)));
    cursor_ += record_.bytes.size();
    if (rest.size() < size) {
        findings_.add(rules::line_file_cut, record_.place.of({.message = "the file ends inside this record",
                                                              .expected = fmt::format("{} bytes", size),
                                                              .found = fmt::format("{} bytes", rest.size()),
                                                              .action = "printed as far as it goes"}));
    }
    return true;
}

}  // namespace platen::engine::linedata
