// Pictures for the tests of the file formats.
#pragma once

#include <algorithm>
#include <random>

#include "codecs/image/picture.hpp"

namespace platen::test {

/// Noise and flat stretches of all lengths.
inline codecs::Pixmap streaky_pixmap(int width, int height, codecs::ColorModel model, unsigned seed) {
    codecs::Pixmap pixmap(width, height, model);
    std::mt19937 random(seed);
    std::uint8_t level = 0;
    std::size_t left = 0;
    for (std::uint8_t& sample : pixmap.samples()) {
        if (left-- == 0) {
            level = static_cast<std::uint8_t>(random());
            left = random() % 16 == 0 ? random() % 700 : random() % 3;
        }
        sample = level;
    }
    return pixmap;
}

/// How many rows from the top are the same in both.
template <typename Pels>
int equal_rows(const Pels& a, const Pels& b) {
    int y = 0;
    while (y < a.height() && std::equal(a.row(y).begin(), a.row(y).end(), b.row(y).begin(), b.row(y).end()))
        ++y;
    return y;
}

}  // namespace platen::test
