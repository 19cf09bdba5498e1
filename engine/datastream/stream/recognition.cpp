#include "engine/datastream/stream/recognition.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/base/error.hpp"
#include "engine/datastream/stream/gap_rule.hpp"
#include "engine/datastream/stream/signatures.hpp"
#include "ioca/fields/listing.hpp"

namespace platen::engine {
namespace {

using namespace std::string_view_literals;

bool holds_lone_line_feed(ByteView bytes) {
    const std::string_view text = codecs::as_text(bytes);
    for (std::size_t at = 0; (at = text.find('\n', at + 1)) != std::string_view::npos;) {
        if (text[at - 1] != '\r') return true;
    }
    return false;
}

// How telling it is that some bytes hold no CR, or no CR LF.
struct ByteCensus {
    std::size_t values = 0;  // that occur
    bool has_returns = false;
    double line_ends_by_chance = 0;

    explicit ByteCensus(ByteView bytes) {
        std::array<std::size_t, 256> counts{};
        for (const std::uint8_t byte : bytes) ++counts.at(byte);
        values = counts.size() - std::ranges::count(counts, 0U);
        has_returns = counts['\r'] != 0;
        line_ends_by_chance =
            static_cast<double>(counts['\r'] * counts['\n']) / static_cast<double>(bytes.size() + 1);
    }
};

// Five lost bytes can take both Begin Image Content and the first parameter. Two other signs will do then.
bool is_segment_without_head(ByteView start) {
    constexpr std::size_t head_bytes = 64;
    constexpr std::array begin_codes{'\x70', '\x91'};                           // of a segment, of a content
    constexpr std::array long_codes{"\xFE\x92"sv, "\xFE\x9C"sv, "\xFE\xBB"sv};  // data, band data, Tile TOC
    constexpr std::string_view end_fields = "\x93\x00\x71\x00"sv;
    const std::string_view text = codecs::as_text(start).substr(0, Framing::window_bytes);
    const auto is_in_head = [&](std::string_view code) {
        return text.substr(0, head_bytes).find(code) != std::string_view::npos;
    };
    const bool begins = std::ranges::any_of(begin_codes, [&](char code) { return text.starts_with(code); });
    const bool has_field = std::ranges::any_of(long_codes, is_in_head);
    return (begins && has_field) ||
           ((begins || has_field) && text.find(end_fields) != std::string_view::npos);
}

// The bytes that are in no field that leads to another, or to the end.
std::size_t bytes_out_of_step(ByteView window) {
    const auto framing = Framing::detect(window);
    std::size_t bytes = window.size();
    for (auto at = framing ? framing->find_sound_field(window, 0, window.size()) : std::nullopt; at;) {
        const std::size_t reached = framing->follow_fields(window, *at, window.size());
        bytes -= reached - *at;
        at = framing->find_sound_field(window, reached + 1, window.size());
    }
    return bytes;
}

[[noreturn]] void throw_text_transfer(std::string_view how, std::uint64_t offset) {
    throw codecs::Error(codecs::ErrorKind::unreadable, text_transfer_message(how), {.offset = offset});
}

}  // namespace

TransferWatch::TransferWatch(ByteView start)
    : may_have_gained_(!holds_lone_line_feed(start)),
      may_have_lost_(!holds_line_end(start)),
      has_returns_(codecs::as_text(start).find('\r') != std::string_view::npos) {}

bool TransferWatch::note_grown_field(ByteView ahead, std::size_t returns, std::uint64_t offset) {
    if (!may_have_gained_ || std::exchange(last_grown_field_, offset) == offset) return false;
    may_have_gained_ = !holds_lone_line_feed(ahead);
    if (!may_have_gained_) return false;
    gained_bytes_ += returns;
    if (gained_bytes_ > few_bytes) throw_text_transfer("given CR LF line ends", offset);
    return !std::exchange(has_hinted_, true);
}

bool TransferWatch::note_shrunk_field(ByteView ahead, std::size_t length, std::size_t missing,
                                      std::uint64_t offset) {
    constexpr std::size_t several = 3;
    constexpr std::size_t varied = 160;
    constexpr std::size_t all_but_one = 255;
    constexpr std::size_t most_doubts = 100;  // each costs a pass over the window
    if (!may_have_lost_)
        return has_lost_most_returns(ahead, length, missing) && !std::exchange(has_hinted_, true);
    if (!may_have_lost_returns(ahead, length, missing)) {
        may_have_lost_ = !holds_line_end(ahead) && ++doubts_ < most_doubts;
        return false;
    }
    ++shrunk_fields_;
    missing_bytes_ += missing;
    const ByteView field = ahead.first(std::min(length, ahead.size()));
    feeds_explain_all_ =
        feeds_explain_all_ && std::cmp_greater_equal(std::ranges::count(field, '\n'), missing);
    const ByteCensus census(ahead);
    has_returns_ = has_returns_ || census.has_returns;
    values_ = std::max(values_, census.values);
    line_ends_by_chance_ = std::max(line_ends_by_chance_, census.line_ends_by_chance);

    const bool are_several = shrunk_fields_ >= several;
    const bool are_many = shrunk_fields_ > few_bytes;
    const bool lost_every_return = !has_returns_ && missing_bytes_ > few_bytes &&
                                   (values_ == all_but_one || (are_several && values_ >= varied) ||
                                    shrunk_fields_ > (feeds_explain_all_ ? several : 2 * few_bytes));
    const bool lost_those_before_feeds =
        feeds_explain_all_ &&
        (are_many || (are_several && values_ >= all_but_one && line_ends_by_chance_ >= 2));
    if (lost_every_return || lost_those_before_feeds)
        throw_text_transfer("lost its carriage returns", offset);
    may_have_lost_ = feeds_explain_all_ || !has_returns_;
    const bool is_likely = feeds_explain_all_ || (are_several && !has_returns_);
    return is_likely && missing_bytes_ > few_bytes && !std::exchange(has_hinted_, true);
}

// CR CR LF leaves a CR LF behind, so a few may remain where many fields have lost theirs. It is judged once.
bool TransferWatch::has_lost_most_returns(ByteView ahead, std::size_t length, std::size_t missing) {
    constexpr std::size_t lost_for_each_left = 8;
    const ByteView field = ahead.first(std::min(length, ahead.size()));
    if (std::cmp_less(std::ranges::count(field, '\n'), missing)) return false;
    bytes_before_feeds_ += missing;
    if (++fields_with_feeds_ != few_bytes + 1) return false;
    const std::string_view text = codecs::as_text(ahead);
    std::size_t left = 0;
    for (std::size_t at = 0; (at = text.find("\r\n", at)) != std::string_view::npos; ++at) ++left;
    return left * lost_for_each_left < bytes_before_feeds_;
}

bool starts_as_segment(ByteView start) {
    constexpr std::size_t head_bytes = 32;
    const std::string_view head = codecs::as_text(start).substr(0, head_bytes);
    const auto framing = Framing::detect(start.first(std::min(start.size(), Framing::window_bytes)));
    if (framing && framing->find_sound_field(start, 0, 2 * head_bytes)) return false;
    const bool has_content = head.find("\x91\x01\xFF") != std::string_view::npos;
    const bool has_size = head.find("\x94\x09\x00"sv) != std::string_view::npos;
    return has_content || has_size ||
           (!framing && (ioca::looks_like_segment(start) || is_segment_without_head(start)));
}

bool looks_like_text(ByteView bytes) {
    constexpr std::size_t least_bytes = 16;
    bytes = bytes.first(std::min<std::size_t>(bytes.size(), 4096));
    const auto most_are = [&](const auto& test) {
        return 10 * std::ranges::count_if(bytes, test) >= 9 * std::ssize(bytes);
    };
    const auto in_ascii = [](std::uint8_t byte) {
        return (byte >= ' ' && byte <= '~') || (byte >= '\t' && byte <= '\r');
    };
    const auto in_ebcdic = [](std::uint8_t byte) {
        const bool is_letter_or_digit = byte > 0x80 && (byte & 0x0F) <= 9;
        return is_letter_or_digit || (byte >= 0x40 && byte <= 0x7F) || byte == 0x15 || byte == 0x25;
    };
    return bytes.size() >= least_bytes && (most_are(in_ascii) || most_are(in_ebcdic));
}

bool starts_as_spoilt_text(ByteView start) {
    return spoiling_of(start).has_value();
}

bool holds_line_end(ByteView bytes) {
    return codecs::as_text(bytes).find("\r\n") != std::string_view::npos;
}

// Some transfers drop every CR, and others only those before an LF, which stays behind.
bool may_have_lost_returns(ByteView window, std::size_t length, std::size_t missing) {
    constexpr std::size_t most_in_a_short_field = 256;
    if (missing > most_in_a_short_field + length / 8 || holds_line_end(window)) return false;
    const ByteView field = window.first(std::min(length, window.size()));
    return std::ranges::find(window, '\r') == window.end() ||
           static_cast<std::size_t>(std::ranges::count(field, '\n')) >= missing;
}

std::string text_transfer_message(std::string_view how) {
    return "this looks like AFP that was transferred as text and " + std::string(how) +
           "; transfer it again in binary mode";
}

std::string why_not_afp(ByteView start) {
    if (start.empty()) return "the file is empty";
    if (const auto format = other_format_of(start)) return "this is not AFP but " + std::string(*format);
    if (const auto how = spoiling_of(start)) return text_transfer_message(*how);
    return "this is not AFP: it holds no structured fields; if it is line data, give --records and --cc";
}

bool has_expanded_line_ends(const Framing& framing, ByteView window, std::size_t at) {
    return count_expanded_line_ends(framing, window, at, false) != 0;
}

std::size_t count_expanded_line_ends(const Framing& framing, ByteView window, std::size_t at,
                                     bool ends_in_line_end) {
    const auto line_end_at = [&](std::size_t index) {
        return index + 1 < window.size() && window[index] == '\r' && window[index + 1] == '\n';
    };
    std::size_t index = at;
    std::size_t expanded = 0;
    std::size_t length = 2;
    for (std::size_t taken = 0; taken < length; ++taken, ++index) {
        if (line_end_at(index)) {
            ++index;
            ++expanded;
        } else if (index >= window.size() || window[index] == '\n') {
            return 0;
        }
        if (taken == 0) length += static_cast<std::size_t>(window[index]) << 8;
        if (taken == 1) length = length - 2 + window[index];
    }
    if (expanded == 0 || length < introducer_bytes) return 0;
    if (ends_in_line_end && !line_end_at(index)) return 0;
    if (line_end_at(index)) index += 2;
    // The next field's length may have been expanded as well.
    const std::size_t next = index + framing.lead_bytes();
    const bool fits = index == window.size() || framing.introducer_at(window, next) ||
                      (line_end_at(next + 1) && Framing{.marked = false}.introducer_at(window, next + 1));
    return fits ? expanded : 0;
}

// Records of one length with line ends look alike, but their fields follow each other as they are.
std::size_t wrapped_line_length(ByteView start) {
    constexpr std::size_t shortest_line = 16;
    constexpr std::size_t longest_line = 4096;
    const std::string_view text = codecs::as_text(start);
    for (std::size_t feed = text.find('\n', shortest_line); feed <= longest_line;
         feed = text.find('\n', feed + 1)) {
        const std::size_t step = feed + 1;
        for (const std::string_view line_end : {"\r\n"sv, "\n"sv}) {
            const std::size_t line = step - line_end.size();
            std::size_t at = line;
            while (at + line_end.size() <= text.size() && text.substr(at).starts_with(line_end)) at += step;
            if (at + line_end.size() <= text.size() || text.size() / step * line_end.size() <= few_bytes)
                continue;
            Bytes joined;
            for (at = 0; at < start.size(); at += step)
                codecs::append(joined, start.subspan(at, std::min(line, start.size() - at)));
            if (bytes_out_of_step(start) > 2 * bytes_out_of_step(joined) + step + line / 2) return line;
        }
    }
    return 0;
}

}  // namespace platen::engine
