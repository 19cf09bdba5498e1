#include "codecs/ordering/prediction.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "codecs/bits/pel_span.hpp"

namespace platen::codecs::ordering {
namespace {

using Word = Bitmap::Word;

struct Prediction {
    std::uint8_t pel;
    std::uint8_t good;
};
using Predictions = std::array<Prediction, 128>;

/// From a letter for each of the paper's states: W or B predicts white or black, and capitals are good
/// states. The paper reads five pels above and then two to the left from the top bit down; a Bitmap reads
/// upwards.
constexpr Predictions predictions_from(std::string_view letters) {
    Predictions predictions{};
    for (unsigned state = 0; state < predictions.size(); ++state) {
        const char letter = letters.at(state);
        predictions[reverse_bits_in_bytes(state) >> 1] = {letter == 'B' || letter == 'b',
                                                          letter == 'W' || letter == 'B'};
    }
    return predictions;
}

/// Table I: forward, then reverse.
constexpr std::array<Predictions, 2> table_one{
    predictions_from("WbWbWBWBwBwBwBwBwBwBwbbBbBbBbBbBWbWbWbwbwbwbWwwbwBwbwbwbbBwBbBwB"
                     "WbWwWbWbWbwbWbWbwbwbwbbbwBbBwBbBWbWwWbWwwbwbWbWbWBWbWbWbwBwBwBwB"),
    predictions_from("WbWbWBWBwBwBwBwBwBwBwbbbbBbBbBbBWwwbwbwbwbbbwbbbwBwbwBwbbBbBbBwB"
                     "WbWwWbWbwbwbWbWbwbbBwbbbwbbbwBbBWbWwWbWwwbwbWbWbwBWbWBWbwBwBwBwB")};

/// Pels that are skipped together where they and their neighbours are white: a good state, and no error.
constexpr int block = 16;

Prediction predict(const Predictions& predictions, Word above, Word left) {
    return predictions[(above & 31) | (left & 3) << 5];
}

}  // namespace

void mirror(ConstRow row, int width, Row mirrored) {
    for (int word = 0; word < std::ssize(row); ++word) {
        mirrored[word] =
            __builtin_bswap64(reverse_bits_in_bytes(pels_from(row.data(), width - 64 * (word + 1))));
    }
}

void order_errors(ConstRow row, ConstRow above, int width, bool reverse, Row errors) {
    const Predictions& predictions = table_one[reverse ? 1 : 0];
    std::ranges::fill(errors, 0);
    int front = 0;
    int back = width - 1;
    for (int x = 0; x < width; x += block) {
        const int count = std::min(block, width - x);
        Word up = pels_from(above.data(), x - 2) & first_pels(count + 4);
        Word here = pels_from(row.data(), x - 2) & first_pels(count + 2);
        if ((up | here) == 0) {
            front += count;
            continue;
        }
        // The errors gather in two words, which both rise towards the row's end.
        Word good_errors = 0;
        Word bad_errors = 0;
        int good = 0;
        for (int index = 0; index < count; ++index, up >>= 1, here >>= 1) {
            const Prediction prediction = predict(predictions, up, here);
            const Word error = (here >> 2 & 1) ^ prediction.pel;
            const Word bad = prediction.good ^ 1U;
            good_errors |= (error & prediction.good) << good;
            bad_errors = bad_errors << bad | (error & bad);
            good += prediction.good;
        }
        back -= count - good;
        if (good_errors != 0) add_pels(errors.data(), front, good_errors);
        if (bad_errors != 0) add_pels(errors.data(), back + 1, bad_errors);
        front += good;
    }
}

void restore_pels(ConstRow errors, ConstRow above, int width, bool reverse, Row row) {
    const Predictions& predictions = table_one[reverse ? 1 : 0];
    std::ranges::fill(row, 0);
    int front = 0;
    int back = width - 1;
    Word left = 0;
    for (int x = 0; x < width; x += block) {
        const int count = std::min(block, width - x);
        Word up = pels_from(above.data(), x - 2) & first_pels(count + 4);
        Word good_errors = pels_from(errors.data(), front) & first_pels(count);
        if ((up | left | good_errors) == 0) {
            front += count;
            continue;
        }
        Word bad_errors = pels_from(errors.data(), back - 63);
        Word pels = 0;
        for (int index = 0; index < count; ++index, up >>= 1) {
            const Prediction prediction = predict(predictions, up, left);
            const int bad = prediction.good ^ 1;
            const Word pel = prediction.pel ^ ((good_errors & prediction.good) | (bad_errors >> 63 & bad));
            good_errors >>= prediction.good;
            bad_errors <<= bad;
            front += prediction.good;
            back -= bad;
            pels |= pel << index;
            left = left >> 1 | pel << 1;
        }
        add_pels(row.data(), x, pels);
    }
}

}  // namespace platen::codecs::ordering
