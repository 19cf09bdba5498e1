// The bits that lead from one column to the next (RFC 798, figure 1).
#pragma once

#include <array>

#include "codecs/bits/run_code.hpp"
#include "codecs/dacom/block.hpp"

namespace platen::codecs::dacom {

/// By the column before, then the column after. A run word goes before those from WW and BB, which have none
/// to themselves.
inline constexpr std::array<std::array<CodeWord, 4>, 4> transitions{
    code_words<4>(" 1 1 0"), code_words<4>("1000 1 101 1011"), code_words<4>("0100 010 0 0111"),
    code_words<4>("0 1 1 ")};

/// Every word out of BW begins with 0 and every word out of WB with 1. So a word into one of those is told
/// from others by the bit that follows it.
[[nodiscard]] constexpr CodeWord with_next_bit(Column from, Column to) {
    return has_runs(to) ? transitions[from][to]
                        : transitions[from][to].then({to == white_black ? 1U : 0U, 1});
}

/// The first byte of a setup block's data.
enum SetupFlag : std::uint8_t { express = 0x40, detail = 0x20, long_paper = 0x10, paper_present = 0x04 };

}  // namespace platen::codecs::dacom
