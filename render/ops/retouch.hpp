// Taking a scanner's noise out of a bilevel picture, in place. Both calls treat black and white alike.
#pragma once

#include "codecs/image/bitmap.hpp"

namespace platen::render {

/// Decides each pel from its eight neighbours, so that specks go and edges straighten, and the picture codes
/// smaller. No stroke is broken and none are joined.
void clean(codecs::Bitmap& bitmap);

/// Flips bumps and dents of one and two pels on edges and at corners, and isolated pels and pairs. True
/// corners and lines one pel wide stay.
void autoedit(codecs::Bitmap& bitmap);

}  // namespace platen::render
