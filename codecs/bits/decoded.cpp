#include "codecs/bits/decoded.hpp"

#include <algorithm>

namespace platen::codecs {

std::string StreamFault::describe() const {
    return "row " + std::to_string(row) + ", bit " + std::to_string(bit) + ": " + reason;
}

Bitmap with_size(const Bitmap& bitmap, int width, int height) {
    Bitmap sized(width, height);
    if (sized.empty()) return sized;
    const std::size_t words = std::min(bitmap.words_per_row(), sized.words_per_row());
    for (int y = 0; y < std::min(height, bitmap.height()); ++y) {
        std::copy_n(bitmap.row(y).begin(), words, sized.row(y).begin());
        sized.row(y).back() &= sized.last_word_mask();
    }
    return sized;
}

}  // namespace platen::codecs
