// A row as the places where its colour changes, in rising order. The first change is to black.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "codecs/image/bitmap.hpp"

namespace platen::codecs {

class ChangeList {
public:
    /// How often the width stands after the last change, for the sake of look-ahead. -1 stands before the
    /// first.
    static constexpr int sentinels = 16;

    /// A white row.
    explicit ChangeList(int width);

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] const std::int32_t* data() const { return places_.data() + 1; }

    /// To fill the list, write up to `width` changes here, and any scrap into `sentinels` places after them;
    /// then call close().
    [[nodiscard]] std::int32_t* data() { return places_.data() + 1; }
    /// Keeps the first `size` changes, but for any at the width.
    void close(int size);

    /// From a Bitmap's row of this width.
    void assign(std::span<const Bitmap::Word> row);
    /// Into a Bitmap's row of this width, which must be white.
    void paint(std::span<Bitmap::Word> row) const;

private:
    int width_;
    int size_ = 0;
    std::vector<std::int32_t> places_;
};

/// Adds a change to the `size` in `places`. Two at one place, which a run of 0 makes, undo each other.
inline void add_change(std::int32_t* places, int& size, int x) {
    if (places[size - 1] == x) [[unlikely]] {
        --size;
    } else {
        places[size++] = x;
    }
}

}  // namespace platen::codecs
