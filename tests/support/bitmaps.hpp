// Bytes and bitmaps for tests, made without the code under test.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/image/bitmap.hpp"

namespace platen::test {

/// Bytes from hexadecimal digits; blanks are ignored.
codecs::Bytes hex(std::string_view digits);
/// The parts, end to end.
codecs::Bytes join(const std::vector<codecs::Bytes>& parts);
/// A bitmap from rows of text, in which '#' is black.
codecs::Bitmap art(const std::vector<std::string>& rows);
codecs::Bitmap random_bitmap(int width, int height, unsigned seed, double black_share = 0.5);
/// A raw PBM file's picture.
codecs::Bitmap load_pbm(const std::string& path);
/// CCITT test page 1 to 8, from jbigkit-testdata.
const codecs::Bitmap& ccitt_page(int number);

}  // namespace platen::test

namespace platen::codecs {
/// Shows a small bitmap in a failed expectation.
void PrintTo(const Bitmap& bitmap, std::ostream* out);
}  // namespace platen::codecs
