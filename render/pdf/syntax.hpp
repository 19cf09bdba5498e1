// The tokens of PDF (ISO 32000-1, 7.3), and its Flate filter. Each `put` ends its token with a space.
#pragma once

#include <string>
#include <string_view>

#include "codecs/image/pixmap.hpp"
#include "render/list/geometry.hpp"

namespace platen::render::pdf {

/// Without an exponent, which PDF lacks: so held within a thousand million, and 0 for NaN.
void put_number(std::string& out, double value, int decimals = 3);
void put_point(std::string& out, Point point);
void put_matrix(std::string& out, const Matrix& matrix);
/// With the operator that makes it the colour for filling, or for stroking.
void put_color(std::string& out, codecs::Rgb color, bool stroking = false);

/// A character as UTF-16 in hexadecimal, with no delimiter; U+FFFD if it is none.
[[nodiscard]] std::string utf16_hex(char32_t character);
/// A text string (7.9.2.2). Bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::string text_string(std::string_view utf8);

enum class Effort : int { every_page = 1, once = 5 };
[[nodiscard]] codecs::Bytes flate(codecs::ByteView bytes, Effort effort);

}  // namespace platen::render::pdf
