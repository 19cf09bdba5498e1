#include "engine/datastream/stream/framing.hpp"

#include <algorithm>
#include <array>

namespace platen::engine {
namespace {

constexpr std::size_t longest_padding = 1 << 16;
constexpr std::size_t block_word_bytes = 4;

bool known_field_at(const Framing& framing, ByteView window, std::size_t at) {
    return framing.introducer_at(window, at) && is_known(field_id_at(window, at));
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

// Fields in a row count most; among equals, the framing that needs the least filler explains the most.
std::int64_t fit_of(const Framing& framing, ByteView window, std::size_t start) {
    constexpr int fields_tried = 12;
    constexpr std::int64_t worth_of_a_field = 1 << 24;
    std::int64_t fit = 0;
    std::size_t end = start;
    for (int count = 0; count < fields_tried; ++count) {
        const auto at = framing.next_introducer(window, end);
        if (!at || !framing.introducer_at(window, *at)) break;
        if (known_field_at(framing, window, *at)) fit += worth_of_a_field;
        if (!prefix_fits(framing, window, *at)) fit -= worth_of_a_field / 2;
        fit -= static_cast<std::int64_t>(*at - end - framing.lead_bytes());
        end = *at + field_length_at(window, *at);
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

std::optional<std::size_t> Framing::find_sound_field(ByteView window, std::size_t from,
                                                     std::size_t to) const {
    for (std::size_t at = from; at < std::min(to, window.size()); ++at) {
        if (!known_field_at(*this, window, at)) continue;
        const auto next = next_introducer(window, at + field_length_at(window, at));
        if (next && (*next == window.size() || known_field_at(*this, window, *next))) return at;
    }
    return std::nullopt;
}

std::optional<Framing> Framing::detect(ByteView window) {
    constexpr std::array prefixes{Prefix::none, Prefix::length, Prefix::record_word};
    std::optional<Framing> best;
    std::int64_t best_fit = 0;
    const auto try_all = [&](const auto& start_for) {
        for (const Prefix before : prefixes) {
            for (const bool with_mark : {true, false}) {
                const Framing framing{before, with_mark};
                const std::int64_t fit = fit_of(framing, window, start_for(framing));
                if (fit <= best_fit) continue;
                best = framing;
                best_fit = fit;
            }
        }
    };
    try_all([](const Framing&) { return std::size_t{0}; });
    if (best) {
        // Blocks are told by the first alone: a later block's word can pass for padding.
        const std::size_t first = best->lead_bytes() + block_word_bytes;
        if (best->has_record_words() && best->next_introducer(window, 0) == first)
            best->prefix = Prefix::block_and_record_words;
        return best;
    }

    // The first record is damaged, or something was put in front: judge by the first fields that follow.
    for (std::size_t at = 0; !best && at < std::min(window.size(), longest_padding); ++at) {
        if (!known_field_at({Prefix::none, false}, window, at)) continue;
        try_all([&](const Framing& framing) {
            return at >= framing.lead_bytes() && framing.find_sound_field(window, at, at + 1)
                       ? at - framing.lead_bytes()
                       : window.size();
        });
    }
    return best;
}

std::string Framing::name() const {
    constexpr std::array prefix_names{"", "2-byte length + ", "RDW + ", "BDW + RDW + "};
    return std::string(prefix_names.at(static_cast<std::size_t>(prefix))) +
           (marked ? "X'5A'" : "fields without X'5A'");
}

}  // namespace platen::engine
