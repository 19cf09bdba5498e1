#include "render/pdf/text_operators.hpp"

#include <fmt/format.h>

#include <array>

#include "codecs/base/narrow.hpp"
#include "render/pdf/syntax.hpp"

namespace platen::render::pdf {
namespace {

// A byte of a string, which takes two where it needs an escape. Returns the end.
char* put_string_byte(char* out, char byte) {
    if (byte == '(' || byte == ')' || byte == '\\' || byte == '\r') *out++ = '\\';
    *out++ = byte == '\r' ? 'r' : byte;
    return out;
}

constexpr std::size_t most_bytes_of_code = 4;

char* put_string_code(char* out, std::uint32_t code, bool two_bytes) {
    if (two_bytes) out = put_string_byte(out, static_cast<char>(code >> 8));
    return put_string_byte(out, static_cast<char>(code));
}

// Most glyphs of an outline font need only their codes added to the open string: the font has shown them
// before, and they sit at the pen. Takes those off the front of `glyphs`, and returns where they leave the
// pen.
double continue_string(std::span<const Glyph>& glyphs, const auto& table, const Matrix& to_thousandths,
                       Point line_start, double pen, double tolerance, std::string& out) {
    constexpr std::size_t stretch = 256;
    std::array<char, stretch * most_bytes_of_code> codes;
    char* end = codes.data();
    std::size_t count = 0;
    for (const Glyph& glyph : glyphs.first(std::min(glyphs.size(), stretch))) {
        if (glyph.index >= table.size()) break;
        const auto& known = table[glyph.index];
        const Point at = to_thousandths.apply(Point{glyph.x, glyph.y} - line_start);
        const bool sits_at_pen = std::abs(at.y) <= tolerance && std::abs(at.x - pen) <= tolerance;
        if (!sits_at_pen || !known.used || known.unicode != glyph.unicode) break;
        pen += known.width;
        end = put_string_code(end, glyph.index, true);
        ++count;
    }
    out.append(codes.data(), end - codes.data());
    glyphs = glyphs.subspan(count);
    return pen;
}

}  // namespace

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
    while (!glyphs.empty()) {
        const Glyph& glyph = glyphs.front();
        glyphs = glyphs.subspan(1);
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
            if (two_bytes)
                pen = continue_string(glyphs, std::span(known_[font_]), to_thousandths, *line_start, pen,
                                      tolerance, out_);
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
    if (!std::exchange(in_string_, true)) out_ += "[(";
    std::array<char, most_bytes_of_code> bytes{};
    out_.append(bytes.data(), put_string_code(bytes.data(), code, two_bytes) - bytes.data());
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
