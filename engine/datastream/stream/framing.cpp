#include "engine/datastream/stream/framing.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include "engine/datastream/modca/line_fields.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t longest_padding = 1 << 16;
constexpr std::uint8_t field_class = 0xD3;
constexpr Framing bare{Framing::Prefix::none, false};

bool known_field_at(const Framing& framing, ByteView window, std::size_t at) {
    return framing.introducer_at(window, at) && is_known_in_files(field_id_at(window, at));
}

// Whether the prefix before the introducer at `at` could be that record's length, in either byte order.
bool prefix_fits(const Framing& framing, ByteView window, std::size_t at) {
    if (framing.prefix == Framing::Prefix::none) return true;
    if (at < framing.lead_bytes()) return false;
    const std::size_t start = at - framing.lead_bytes();
    const std::size_t field = field_length_at(window, at) + (framing.marked ? 1 : 0);
    const auto near = [&](std::size_t length) { return length >= field && length <= field + 6; };
    return near(field_length_at(window, start)) ||
           near(window[start] | static_cast<std::size_t>(window[start + 1]) << 8);
}

// The first known introducer in [from, to), whatever comes before it.
std::optional<std::size_t> find_known_field(ByteView window, std::size_t from, std::size_t to) {
    const std::string_view classes = codecs::as_text(codecs::tail(window, 2)).substr(0, to);
    for (std::size_t at = from;
         (at = classes.find(static_cast<char>(field_class), at)) != std::string_view::npos; ++at) {
        if (known_field_at(bare, window, at)) return at;
    }
    return std::nullopt;
}

// Whether filler and some framing's lead could take one from `end` to a known field, or to the window's end.
bool leads_to_field(ByteView window, std::size_t end) {
    constexpr std::size_t longest_lead = 2 * block_word_bytes + 1;
    if (end > window.size()) return false;
    const ByteView rest = window.subspan(end, std::min(window.size() - end, longest_padding));
    const std::size_t stop = end + (std::ranges::find_if_not(rest, is_filler) - rest.begin());
    return stop == window.size() || find_known_field(window, end, stop + longest_lead + 1);
}

// The first few dozen introducers, found without regard to their framing, and past any damage.
std::vector<std::size_t> first_fields(ByteView window) {
    constexpr std::size_t most = 64;
    std::vector<std::size_t> fields;
    std::size_t from = 0;
    std::size_t stop = longest_padding;
    bool is_led_to = leads_to_field(window, 0);
    while (fields.size() < most) {
        const auto at = find_known_field(window, from, stop);
        if (!at) break;
        const std::size_t end = *at + field_length_at(window, *at);
        const bool leads_on = leads_to_field(window, end);
        if (is_led_to || leads_on) {
            fields.push_back(*at);
            stop = end + 2 * longest_padding;
        }
        is_led_to = leads_on;
        from = leads_on ? end : *at + 1;
    }
    return fields;
}

// Fields that the framing leads to count most; among equals, the one that needs the least filler explains the
// most.
std::int64_t fit_of(const Framing& framing, ByteView window, const std::vector<std::size_t>& fields) {
    constexpr std::int64_t worth_of_a_field = 1 << 24;
    std::int64_t fit = 0;
    std::size_t end = 0;
    for (const std::size_t at : fields) {
        if (framing.next_introducer(window, end) == at) {
            fit += prefix_fits(framing, window, at) ? worth_of_a_field : worth_of_a_field / 2;
            fit -= static_cast<std::int64_t>(at - end - framing.lead_bytes());
        }
        end = at + field_length_at(window, at);
    }
    return fit;
}

}  // namespace

std::optional<std::size_t> Framing::next_introducer(ByteView window, std::size_t end) const {
    if (end > window.size()) return std::nullopt;
    std::optional<std::size_t> unknown;  // filler can pass for the start of an unknown field, so look on
    for (std::size_t start = end; start < end + longest_padding; ++start) {
        if (start == window.size()) return unknown.value_or(start);
        const std::size_t at = start + lead_bytes();
        if (known_field_at(*this, window, at)) return at;
        if (!unknown && introducer_at(window, at)) unknown = at;
        if (has_record_words() && introducer_at(window, at + block_word_bytes) &&
            prefix_fits(*this, window, at + block_word_bytes)) {
            return at + block_word_bytes;
        }
        if (!is_filler(window[start])) break;
    }
    return unknown;
}

std::optional<std::size_t> Framing::find_sound_field(ByteView window, std::size_t from, std::size_t to,
                                                     bool needs_mark) const {
    for (auto at = find_known_field(window, from, to); at; at = find_known_field(window, *at + 1, to)) {
        if (needs_mark && !introducer_at(window, *at)) continue;
        const auto next = next_introducer(window, *at + field_length_at(window, *at));
        if (next && (*next == window.size() || known_field_at(*this, window, *next))) return at;
    }
    return std::nullopt;
}

std::size_t Framing::follow_fields(ByteView window, std::size_t at, std::size_t until) const {
    while (at < until && at < window.size()) {
        const auto next = next_introducer(window, at + field_length_at(window, at));
        if (!next || (*next != window.size() && !known_field_at(*this, window, *next))) break;
        at = *next;
    }
    return at;
}

std::optional<std::size_t> Framing::find_swallowed_field(ByteView window, std::size_t at,
                                                         std::size_t next) const {
    const std::size_t last = at + field_length_at(window, at) - introducer_bytes;
    // Every field passes here. The search takes X'5A' and X'D3' in turn, since a shade may be all of one.
    bool by_mark = marked;
    for (std::size_t inner = at + introducer_bytes + lead_bytes(); inner <= last; ++inner) {
        const std::uint8_t* from = by_mark ? &window[inner - 1] : &window[inner + 2];
        const void* found = std::memchr(from, by_mark ? carriage_control : field_class, last - inner + 1);
        if (found == nullptr) break;
        const std::size_t passed = static_cast<const std::uint8_t*>(found) - from;
        inner += passed;
        by_mark = marked && (passed != 0 || !by_mark);
        if (!known_field_at(*this, window, inner)) continue;
        const std::size_t reached = follow_fields(window, inner, next);
        if (reached == next) return inner;
        if (reached < next) inner = reached;
    }
    return std::nullopt;
}

std::size_t Framing::block_length_at(ByteView window, std::size_t word) const {
    constexpr std::uint32_t extended_flag = 0x8000'0000;
    const std::size_t record = word + block_word_bytes;
    const std::size_t used = lead_bytes() + field_length_at(window, record + lead_bytes());
    const auto low_byte_first = [&](std::size_t at) { return window[at] | std::size_t{window[at + 1]} << 8; };
    if (field_length_at(window, record) != used && low_byte_first(record) == used)
        return low_byte_first(word);
    const std::uint32_t whole = codecs::u32(window, word);
    return (whole & extended_flag) != 0 && (whole & 0xFFFF) != 0 ? whole - extended_flag : whole >> 16;
}

bool Framing::starts_block(ByteView window, std::size_t word) const {
    const std::size_t length = block_length_at(window, word);
    const std::size_t end = word + length;
    if (length > 2 * longest_field || end > window.size()) return false;
    for (std::size_t at = word + block_word_bytes + lead_bytes();;) {
        const std::size_t field_end = at + field_length_at(window, at);
        const auto next = field_end > end ? std::nullopt : next_introducer(window, field_end);
        if (!next) return false;
        if (*next >= end)
            return *next == (end == window.size() ? end : end + block_word_bytes + lead_bytes());
        at = *next;
    }
}

std::optional<Framing> Framing::detect(ByteView window) {
    const std::vector<std::size_t> fields = first_fields(window);
    std::optional<Framing> best;
    std::int64_t best_fit = 0;
    for (const Prefix before : {Prefix::none, Prefix::length, Prefix::record_word}) {
        for (const bool with_mark : {true, false}) {
            const Framing framing{before, with_mark};
            const std::int64_t fit = fit_of(framing, window, fields);
            if (fit <= best_fit) continue;
            best = framing;
            best_fit = fit;
        }
    }
    if (best && best->has_record_words()) {
        const std::size_t lead = best->lead_bytes() + block_word_bytes;
        const auto is_first_in_block = [&](std::size_t at) {
            return at == lead || (at > lead && best->starts_block(window, at - lead));
        };
        std::size_t end = 0;
        for (const std::size_t at : fields) {
            if (at == end + lead && is_first_in_block(at)) best->prefix = Prefix::block_and_record_words;
            end = at + field_length_at(window, at);
        }
    }
    return best;
}

std::string Framing::name() const {
    constexpr std::array prefix_names{"", "2-byte length + ", "RDW + ", "BDW + RDW + "};
    return std::string(prefix_names.at(static_cast<std::size_t>(prefix))) +
           (marked ? "X'5A'" : "fields without X'5A'");
}

}  // namespace platen::engine
