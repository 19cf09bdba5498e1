// A table that reads several mode words in one look-up: at most one pass mode, then vertical modes.
#pragma once

#include <array>
#include <cstdint>

#include "codecs/fax/code_words.hpp"

namespace platen::codecs::fax {

struct alignas(16) ModeBatch {
    static constexpr unsigned index_bits = 10;
    static constexpr std::size_t most = 8;

    std::uint32_t ends = 0;   ///< four bits for each vertical mode: where its word ends
    std::uint8_t length = 0;  ///< of all the words
    std::uint8_t count = 0;   ///< of vertical modes
    std::uint8_t passed = 0;  ///< changes in the row above that a pass mode skips first: 0 or 2
    std::array<std::int8_t, most + 1> offsets{};  ///< a1 - b1 for each vertical mode, then zeros

    /// Bits up to the end of so many vertical modes, 1 or more.
    [[nodiscard]] constexpr unsigned length_of(int modes) const { return ends >> 4 * (modes - 1) & 15; }

    [[nodiscard]] static constexpr ModeBatch starting(std::uint32_t bits) {
        ModeBatch batch;
        const auto take = [&](CodeWord word) {
            const unsigned end = batch.length + word.length;
            if (end > index_bits || (bits >> (index_bits - end)) % (1U << word.length) != word.bits)
                return false;
            batch.length = static_cast<std::uint8_t>(end);
            return true;
        };
        if (take(pass_mode)) batch.passed = 2;
        for (; batch.count < most; ++batch.count) {
            int offset = -vertical_reach;
            while (offset <= vertical_reach && !take(vertical_modes[offset + vertical_reach])) ++offset;
            if (offset > vertical_reach) break;
            batch.offsets[batch.count] = static_cast<std::int8_t>(offset);
            batch.ends |= std::uint32_t{batch.length} << 4 * batch.count;
        }
        return batch;
    }
};

inline constexpr auto mode_batches = [] {
    std::array<ModeBatch, 1U << ModeBatch::index_bits> batches{};
    for (std::uint32_t bits = 0; bits < batches.size(); ++bits) batches[bits] = ModeBatch::starting(bits);
    return batches;
}();

}  // namespace platen::codecs::fax
