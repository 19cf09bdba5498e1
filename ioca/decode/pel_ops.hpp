// Cutting, doubling, turning and pasting pels. Bitmaps stay packed.
#pragma once

#include "codecs/image/picture.hpp"
#include "ioca/fields/area.hpp"

namespace platen::ioca {

/// `area` is not empty, and lies within the picture.
[[nodiscard]] codecs::Bitmap cut(const codecs::Bitmap& bitmap, const Area& area);
[[nodiscard]] codecs::Pixmap cut(const codecs::Pixmap& pixmap, const Area& area);

/// Each pel becomes two by two.
[[nodiscard]] codecs::Bitmap doubled(const codecs::Bitmap& bitmap);
[[nodiscard]] codecs::Pixmap doubled(const codecs::Pixmap& pixmap);

/// The rows become columns, the first on the left, each running upwards.
[[nodiscard]] codecs::Bitmap turned_left(const codecs::Bitmap& bitmap);
[[nodiscard]] codecs::Pixmap turned_left(const codecs::Pixmap& pixmap);

/// Adds the black pels of `from`, which fits within `to` at x,y.
void paste(codecs::Bitmap& to, const codecs::Bitmap& from, int x, int y);

}  // namespace platen::ioca
