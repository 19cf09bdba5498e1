#include "engine/linedata/records/controls.hpp"

#include <string_view>

namespace platen::engine::linedata {
namespace {

constexpr int channel_count = 12;

// `spacings` are those of 0 to 3 lines.
constexpr ControlTable make_ansi_table(std::string_view spacings, std::string_view channels) {
    ControlTable table;
    table.fill({.before = {Movement::Kind::space, 1}});
    int lines = 0;
    for (const char code : spacings)
        table[static_cast<std::uint8_t>(code)] = {.is_known = true,
                                                  .before = {Movement::Kind::space, lines++}};
    int channel = 0;
    for (const char code : channels)
        table[static_cast<std::uint8_t>(code)] = {.is_known = true,
                                                  .before = {Movement::Kind::skip, ++channel}};
    return table;
}

// These are channel commands: the low three bits say whether to print, and the others how to move.
constexpr ControlTable make_machine_table() {
    constexpr int write = 0x01;
    constexpr int immediate = 0x03;
    constexpr int skip = 0x80;
    ControlTable table;
    table.fill({.after = {Movement::Kind::space, 1}});
    for (const int command : {write, immediate}) {
        for (int lines = 0; lines <= 3; ++lines)
            table[lines << 3 | command] = {true, command == write, {}, {Movement::Kind::space, lines}};
        for (int channel = 1; channel <= channel_count; ++channel)
            table[skip | channel << 3 | command] = {
                true, command == write, {}, {Movement::Kind::skip, channel}};
    }
    for (const int ignored :
         {0x02, 0x04, 0x05, 0x06, 0x07, 0x0A, 0x12, 0x23, 0x43, 0x63, 0x6B, 0x73, 0x7B, 0xEB, 0xF3, 0xFB})
        table[ignored] = {.is_known = true, .prints = false};
    return table;
}

}  // namespace

const ControlTable& ansi_controls(bool in_ebcdic) {
    static constexpr ControlTable ascii = make_ansi_table("+ 0-", "123456789ABC");
    static constexpr ControlTable ebcdic =
        make_ansi_table("\x4E\x40\xF0\x60", "\xF1\xF2\xF3\xF4\xF5\xF6\xF7\xF8\xF9\xC1\xC2\xC3");
    return in_ebcdic ? ebcdic : ascii;
}

const ControlTable& machine_controls() {
    static constexpr ControlTable table = make_machine_table();
    return table;
}

}  // namespace platen::engine::linedata
