#include "engine/objects/text/plain_lines.hpp"

#include "engine/objects/text/controls.hpp"

namespace platen::engine {
namespace {

constexpr std::uint8_t chained_type(ControlType type) {
    return static_cast<std::uint8_t>(type) | 1;
}

// Takes the move at `at`, if it is of this type and goes no further than `last`. Its length is a constant, so
// the processor need not wait for one control to load before it starts on the next.
void take_move(const std::uint8_t*& at, ControlType type, std::uint32_t last, const std::uint8_t*& taken) {
    constexpr std::uint32_t length = 4;
    const std::uint32_t control = std::uint32_t{at[0]} << 24 | at[1] << 16 | at[2] << 8 | at[3];
    if (control - (length << 24 | chained_type(type) << 16) > last) return;
    taken = at;
    at += length;
}

std::optional<std::int16_t> place_of(const std::uint8_t* move) {
    return move != nullptr ? std::optional(codecs::s16({move, 4}, 2)) : std::nullopt;
}

}  // namespace

PlainLines find_plain_lines(codecs::ByteView chain, TextRoom room, const ByteSet& sound) {
    constexpr std::ptrdiff_t line_head = 10;  // two moves, and a string's length and type
    if (room.last_inline < 0 || room.last_baseline < 0) return {};
    const std::uint8_t* at = chain.data();
    const std::uint8_t* const end = at + chain.size();
    const std::uint8_t* baseline_move = nullptr;
    const std::uint8_t* inline_move = nullptr;
    const std::uint8_t* string = nullptr;
    for (const std::uint8_t* before = nullptr; at != before && end - at >= line_head;) {
        before = at;
        take_move(at, ControlType::AMB, room.last_baseline, baseline_move);
        take_move(at, ControlType::AMI, room.last_inline, inline_move);
        if (at[1] != chained_type(ControlType::TRN)) continue;
        const std::ptrdiff_t length = at[0];
        if (length <= 2 || length > end - at || !sound.holds_all({at + 2, at + length})) break;
        string = at;
        at += length;
    }
    return {static_cast<std::size_t>(at - chain.data()), place_of(baseline_move), place_of(inline_move),
            string != nullptr && (inline_move == nullptr || string > inline_move)};
}

}  // namespace platen::engine
