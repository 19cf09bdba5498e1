// What the coders' tests share.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string_view>

#include "codecs/bits/decoded.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::codecs {

/// Bytes from '0' and '1', top bit first and padded with zeros; blanks are ignored.
inline Bytes bits(std::string_view digits) {
    Bytes bytes;
    int count = 0;
    for (const char digit : digits) {
        if (digit == ' ') continue;
        if (count % 8 == 0) bytes.push_back(0);
        if (digit == '1') bytes.back() = static_cast<std::uint8_t>(bytes.back() | 0x80 >> count % 8);
        ++count;
    }
    return bytes;
}

/// Rows that mostly follow the one above, with edges that wander and blots that come and go, as print does.
inline Bitmap wandering_bitmap(int width, int height, unsigned seed, int longest_run = 12) {
    std::mt19937 chance(seed);
    const auto below = [&](int bound) { return static_cast<int>(chance() % bound); };
    Bitmap bitmap(width, height);
    for (int y = 0; y < height; ++y) {
        if (y > 0) std::ranges::copy(bitmap.row(y - 1), bitmap.row(y).begin());
        for (int blots = below(2 + width / longest_run); blots > 0; --blots) {
            const int x = below(width + longest_run) - longest_run;
            const bool black = below(2) == 0;
            bitmap.fill(x, y, x + 1 + below(longest_run), y + 1, black);
        }
    }
    return bitmap;
}

inline testing::AssertionResult decoded_as(const DecodedBitmap& decoded, const Bitmap& expected) {
    if (decoded.fault) return testing::AssertionFailure() << decoded.fault->describe();
    if (decoded.rows != expected.height()) return testing::AssertionFailure() << decoded.rows << " rows";
    if (decoded.bitmap == expected) return testing::AssertionSuccess();
    return testing::AssertionFailure() << testing::PrintToString(decoded.bitmap) << "\nis not\n"
                                       << testing::PrintToString(expected);
}

/// Whether rows `first` up to but not including `end` are the same in both.
inline bool same_rows(const Bitmap& one, const Bitmap& other, int first, int end) {
    for (int y = first; y < end; ++y) {
        if (!std::ranges::equal(one.row(y), other.row(y))) return false;
    }
    return true;
}

}  // namespace platen::codecs
