// T.4's run codes, looked up in one step.
#pragma once

#include "codecs/fax/code_words.hpp"

namespace platen::codecs::fax {

/// By run and colour: a run's joined words, above five bits for their length.
inline constexpr auto whole_runs = [] {
    std::array<std::array<std::uint32_t, 2>, ModifiedHuffman::long_run> runs{};
    for (unsigned run = 0; run < runs.size(); ++run) {
        for (const int colour : {0, 1}) {
            const CodeWord words = run_codes[colour].words_of(run);
            runs[run][colour] = words.bits << 5 | words.length;
        }
    }
    return runs;
}();

}  // namespace platen::codecs::fax
