// Writes the Compact Font Format (Adobe Technical Note 5176) with Type 2 charstrings (Note 5177). PDF has no
// place for a CID-keyed PostScript font, and HarfBuzz reads no Type 1, so both are rebuilt from their
// outlines.
#include <algorithm>
#include <initializer_list>

#include "codecs/base/narrow.hpp"
#include "render/font/subset.hpp"

namespace platen::render {
namespace {

using codecs::Bytes;

/// Two-byte operators start with the escape, 12.
enum class DictKey : std::uint16_t {
    font_bbox = 5,
    charset = 15,
    char_strings = 17,
    private_dict = 18,
    nominal_width = 21,
    registry_ordering_supplement = 0x0C1E,
    cid_count = 0x0C22,
    fd_array = 0x0C24,
    fd_select = 0x0C25,
};

enum class CharOperator : std::uint8_t { rlineto = 5, rrcurveto = 8, endchar = 14, rmoveto = 21 };

constexpr double cff_units_per_em = 1000;  // the default FontMatrix

/// Every operand takes five bytes, so that a dictionary's size does not depend on the offsets in it.
void put_entry(Bytes& dict, DictKey key, std::initializer_list<std::int64_t> operands) {
    constexpr std::uint8_t long_integer = 29;
    for (const std::int64_t operand : operands) {
        dict.push_back(long_integer);
        codecs::put(dict, operand, 4);
    }
    const auto code = static_cast<std::uint16_t>(key);
    codecs::put(dict, code, code > 0xFF ? 2 : 1);
}

Bytes cff_index(const std::vector<Bytes>& items) {
    Bytes index;
    codecs::put(index, static_cast<std::int64_t>(items.size()), 2);
    if (items.empty()) return index;
    index.push_back(4);
    std::int64_t offset = 1;
    codecs::put(index, offset, 4);
    for (const Bytes& item : items) codecs::put(index, offset += static_cast<std::int64_t>(item.size()), 4);
    for (const Bytes& item : items) codecs::append(index, item);
    return index;
}

Bytes cff_string(std::string_view text) {
    return {text.begin(), text.end()};
}

/// Held to half the range of a charstring's numbers, so that differences fit too.
int in_cff_units(double ems) {
    return std::clamp(codecs::round_to_int(ems * cff_units_per_em), -16000, 16000);
}

void put_char_number(Bytes& out, int number) {
    constexpr std::uint8_t short_integer = 28;
    if (std::abs(number) <= 107) {
        out.push_back(static_cast<std::uint8_t>(number + 139));
    } else if (std::abs(number) <= 1131) {
        codecs::put(out, ((number > 0 ? 247 : 251) << 8) + std::abs(number) - 108, 2);
    } else {
        out.push_back(short_integer);
        codecs::put(out, number, 2);
    }
}

Bytes charstring(const Font& font, std::uint32_t glyph) {
    Bytes out;
    put_char_number(out, in_cff_units(font.advance(glyph)));
    const Path path = font.outline(glyph);
    auto next = path.points.begin();
    int x = 0;
    int y = 0;
    const auto step = [&](int points, CharOperator op) {
        for (; points > 0; --points, ++next) {
            const int to_x = in_cff_units(next->x);
            const int to_y = in_cff_units(-next->y);
            put_char_number(out, to_x - std::exchange(x, to_x));
            put_char_number(out, to_y - std::exchange(y, to_y));
        }
        out.push_back(static_cast<std::uint8_t>(op));
    };
    for (const Path::Verb verb : path.verbs) {
        if (verb == Path::Verb::move) step(1, CharOperator::rmoveto);
        if (verb == Path::Verb::line) step(1, CharOperator::rlineto);
        if (verb == Path::Verb::curve) step(3, CharOperator::rrcurveto);
    }
    step(0, CharOperator::endchar);
    return out;
}

/// Where the parts lie that the Top DICT points to.
struct CffOffsets {
    std::int64_t charset = 0;
    std::int64_t fd_select = 0;
    std::int64_t char_strings = 0;
    std::int64_t fd_array = 0;
};

/// The header and the four INDEXes that follow it.
Bytes cff_front(const Font& font, std::string_view name, std::int64_t cid_count, const CffOffsets& offsets) {
    constexpr int first_own_string = 391;
    const Rect& bounds = font.metrics().bounds;
    Bytes top;
    put_entry(top, DictKey::registry_ordering_supplement, {first_own_string, first_own_string + 1, 0});
    put_entry(top, DictKey::font_bbox,
              {in_cff_units(bounds.x0), in_cff_units(-bounds.y1), in_cff_units(bounds.x1),
               in_cff_units(-bounds.y0)});
    put_entry(top, DictKey::cid_count, {cid_count});
    put_entry(top, DictKey::charset, {offsets.charset});
    put_entry(top, DictKey::fd_select, {offsets.fd_select});
    put_entry(top, DictKey::char_strings, {offsets.char_strings});
    put_entry(top, DictKey::fd_array, {offsets.fd_array});

    Bytes front{1, 0, 4, 4};  // version 1.0, the header's size, an offset's size
    codecs::append(front, cff_index({cff_string(name)}));
    codecs::append(front, cff_index({top}));
    codecs::append(front, cff_index({cff_string("Adobe"), cff_string("Identity")}));
    codecs::append(front, cff_index({}));
    return front;
}

}  // namespace

Bytes subset_as_cff(const Font& font, std::span<const std::uint32_t> glyphs, std::string_view name) {
    std::vector<Bytes> charstrings{charstring(font, 0)};
    Bytes charset{0};  // format 0: the CID of each glyph after the first
    for (const std::uint32_t glyph : glyphs) {
        if (glyph == 0) continue;
        charstrings.push_back(charstring(font, glyph));
        codecs::put(charset, glyph, 2);
    }
    Bytes fd_select{3, 0, 1, 0, 0, 0};  // format 3: one range, from glyph 0, of Font DICT 0
    codecs::put(fd_select, static_cast<std::int64_t>(charstrings.size()), 2);
    Bytes private_dict;
    put_entry(private_dict, DictKey::nominal_width, {0});

    const std::int64_t cid_count = glyphs.empty() ? 1 : glyphs.back() + 1;
    Bytes program = cff_front(font, name, cid_count, {});
    const auto place = [&](const Bytes& part) {
        codecs::append(program, part);
        return static_cast<std::int64_t>(program.size() - part.size());
    };
    CffOffsets offsets;
    offsets.charset = place(charset);
    offsets.fd_select = place(fd_select);
    offsets.char_strings = place(cff_index(charstrings));
    Bytes font_dict;
    put_entry(font_dict, DictKey::private_dict,
              {static_cast<std::int64_t>(private_dict.size()), place(private_dict)});
    offsets.fd_array = place(cff_index({font_dict}));
    std::ranges::copy(cff_front(font, name, cid_count, offsets), program.begin());
    return program;
}

}  // namespace platen::render
