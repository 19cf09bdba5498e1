#include "render/raster/lettering.hpp"

#include <fmt/format.h>

#include "codecs/base/narrow.hpp"
#include "render/font/font.hpp"
#include "render/raster/bilevel_device.hpp"

namespace platen::render {

PelBox write_text(codecs::Bitmap& bitmap, int x, int y, std::u32string_view text, int size,
                  const FontForCharacter& font_for) {
    const auto font_with = [&font_for](char32_t character) {
        std::shared_ptr<const Font> font = font_for(character);
        if (font && font->glyph_by_unicode(character)) return font;
        throw codecs::Error(codecs::ErrorKind::usage,
                            fmt::format("no installed font has the character U+{:04X}",
                                        static_cast<std::uint32_t>(character)));
    };
    const FontMetrics metrics = font_with(U' ')->metrics();
    const int ascent = codecs::round_to_int(metrics.ascent * size);
    const int line_height = ascent + codecs::round_to_int(metrics.descent * size);

    // At 72 pels an inch, a point is a pel.
    Drawing drawing{{}, {static_cast<double>(bitmap.width()), static_cast<double>(bitmap.height())}};
    DisplayList& list = drawing.list;
    PelBox box{x, y, x, y + line_height};
    double pen = x;
    for (const char32_t character : text) {
        if (character == U'\n') {
            pen = x;
            box.y1 = codecs::round_to_int(box.y1 + line_height);
            continue;
        }
        const std::shared_ptr<const Font> font = font_with(character);
        const std::uint32_t glyph = font->glyph_by_unicode(character).value_or(0);
        list.items.emplace_back(
            GlyphRun{font, Matrix::scaling(size, size), codecs::black_rgb, list.glyphs.size(), 1});
        list.glyphs.push_back(
            {glyph, character, static_cast<float>(pen), static_cast<float>(box.y1 - line_height + ascent)});
        pen += font->advance(glyph) * size;
        box.x1 = std::max(box.x1, codecs::round_to_int(pen));
    }
    codecs::Cache cache;
    codecs::Bitmap letters;
    BilevelDevice({.pels_per_inch = points_per_inch}, cache).draw(drawing, letters);
    merge(bitmap, letters, 0, 0);
    return box;
}

}  // namespace platen::render
