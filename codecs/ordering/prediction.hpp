// Prediction and ordering of one row (sections 2.1 and 2.2 of the paper). Rows are a Bitmap's, with the zero
// words around them; for reverse ordering, the caller mirrors them.
#pragma once

#include <span>

#include "codecs/image/bitmap.hpp"

namespace platen::codecs::ordering {

using Row = std::span<Bitmap::Word>;
using ConstRow = std::span<const Bitmap::Word>;

void mirror(ConstRow row, int width, Row mirrored);

/// Sets `errors` to the prediction errors: those of good states from the left, the others from the right.
void order_errors(ConstRow row, ConstRow above, int width, bool reverse, Row errors);
/// The inverse.
void restore_pels(ConstRow errors, ConstRow above, int width, bool reverse, Row row);

}  // namespace platen::codecs::ordering
