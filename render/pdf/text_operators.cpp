#include "render/pdf/text_operators.hpp"

#include <fmt/format.h>

#include "codecs/base/narrow.hpp"
#include "render/pdf/syntax.hpp"

namespace platen::render::pdf {

int glyph_width(const Font& font, std::uint32_t glyph) {
    return codecs::round_to_int(font.advance(glyph) * 1000);
}

void TextOperators::show(const GlyphRun& run, std::span<const Glyph> glyphs) {
    constexpr double longest_shift = 30'000;
    const Matrix& em = run.em;
    const double size = std::round(std::sqrt(em.c * em.c + em.d * em.d) * 1000) / 1000;
    if (!std::isnormal(em.determinant()) || !std::isnormal(size)) return;
    // Positions are followed in thousandths of an em. A tenth of a point is under half a pel at 300.
    const Matrix to_thousandths =
        Matrix{em.a, em.b, em.c, em.d, 0, 0}.inverse().then(Matrix::scaling(1000, 1000));
    const double tolerance = std::clamp(100 / size, 0.5, 10.0);
    const bool two_bytes = !run.font->pels_per_em();
    const std::uint32_t glyph_count = run.font->glyph_count();

    std::optional<std::uint32_t> plane;
    std::optional<Point> line_start;
    double pen = 0;
    for (const Glyph& glyph : glyphs) {
        const Point origin{glyph.x, glyph.y};
        if (glyph.index >= glyph_count || !std::isfinite(origin.x + origin.y)) continue;
        const std::uint32_t code = two_bytes ? glyph.index : glyph.index % type3_plane_size;
        if (const std::uint32_t its_plane = (glyph.index - code) / type3_plane_size; plane != its_plane) {
            plane = its_plane;
            select_font(run, its_plane, size);
        }
        const Point at = to_thousandths.apply(origin - line_start.value_or(origin));
        if (!line_start || !(std::abs(at.y) <= tolerance && std::abs(at.x - pen) < longest_shift)) {
            end_string();
            put_matrix(out_, {em.a / size, em.b / size, -em.c / size, -em.d / size, origin.x, origin.y});
            out_ += "Tm";
            line_start = origin;
            pen = 0;
        } else if (std::abs(at.x - pen) > tolerance) {
            const int shift = codecs::round_to_int(at.x - pen);
            put_shift(shift);
            pen += shift;
        }
        const Known& known = note(code, glyph);
        pen += known.width;
        if (known.unicode == glyph.unicode || glyph.unicode == 0) [[likely]] {
            put_code(code, two_bytes);
            continue;
        }
        // The glyph already stands for another character, as the one for missing characters soon does.
        end_string();
        out_ += fmt::format("/Span<</ActualText<FEFF{}>>>BDC", utf16_hex(glyph.unicode));
        put_code(code, two_bytes);
        end_string();
        out_ += "EMC\n";
    }
    end_string();
}

void TextOperators::end() {
    if (std::exchange(in_text_, false)) out_ += "ET\n";
    size_ = 0;
}

void TextOperators::select_font(const GlyphRun& run, std::uint32_t plane, double size) {
    if (!std::exchange(in_text_, true)) out_ += "BT\n";
    const auto [place, added] = places_.try_emplace({run.font->id(), plane}, fonts_.size());
    if (added) {
        fonts_.push_back({run.font, plane, {}});
        known_.emplace_back();
    }
    if (place->second == font_ && size == size_) return;
    font_ = place->second;
    size_ = size;
    end_string();
    out_ += "/F";
    put_number(out_, static_cast<double>(font_), 0);
    put_number(out_, size);
    out_ += "Tf\n";
}

inline const TextOperators::Known& TextOperators::note(std::uint32_t code, const Glyph& glyph) {
    std::vector<Known>& table = known_[font_];
    if (code >= table.size()) table.resize(code + 1);
    Known& known = table[code];
    if (!known.used) {
        known = {glyph.unicode, glyph_width(*fonts_[font_].font, glyph.index), true};
        fonts_[font_].codes.push_back({code, glyph.unicode});
    }
    return known;
}

inline void TextOperators::put_code(std::uint32_t code, bool two_bytes) {
    const auto put_byte = [this](char byte) {
        if (byte == '(' || byte == ')' || byte == '\\' || byte == '\r') out_ += '\\';
        out_ += byte == '\r' ? 'r' : byte;
    };
    if (!std::exchange(in_string_, true)) out_ += "[(";
    if (two_bytes) put_byte(static_cast<char>(code >> 8));
    put_byte(static_cast<char>(code));
}

void TextOperators::put_shift(int thousandths) {
    out_ += std::exchange(in_string_, true) ? ')' : '[';
    put_number(out_, -thousandths, 0);
    out_.back() = '(';
}

void TextOperators::end_string() {
    if (std::exchange(in_string_, false)) out_ += ")]TJ\n";
}

}  // namespace platen::render::pdf
