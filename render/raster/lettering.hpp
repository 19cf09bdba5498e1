// Writing text on a bilevel picture.
#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "codecs/image/bitmap.hpp"
#include "render/ops/edit.hpp"

namespace platen::render {

class Font;

/// Gives a font that has the character, or null.
using FontForCharacter = std::function<std::shared_ptr<const Font>(char32_t)>;

/// Writes black text whose first line has its top left corner at x,y, with `size` pels to the em. A line feed
/// begins a new line. Gives the box of the lines, which may pass the picture's edges. Throws Error (usage)
/// for a character that has no font.
PelBox write_text(codecs::Bitmap& bitmap, int x, int y, std::u32string_view text, int size,
                  const FontForCharacter& font_for);

}  // namespace platen::render
