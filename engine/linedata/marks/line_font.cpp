#include "engine/linedata/marks/line_font.hpp"

#include <unicode/utf16.h>
#include <unicode/utf8.h>

#include <algorithm>

#include "engine/fonts/codepages/standard_pages.hpp"
#include "engine/fonts/mapping/font_loader.hpp"
#include "engine/fonts/mapping/font_wish.hpp"
#include "engine/fonts/mapping/rules.hpp"

namespace platen::engine::linedata {

LineFont::LineFont(const FontReference& reference, const Context& context)
    : id_(reference.local_id), request_(reference.request) {
    const auto loaded = context.cache.get<LoadedFont>(
        reference.key.with(context.resources.font_id()).with(context.fonts.id()), [&] {
            Findings repeated(context.findings.strictness());
            return std::make_shared<LoadedFont>(load_font(request_, context.reporting_to(repeated)));
        });
    coded_ = loaded->font;
    if (request_.full_name == own_typeface_name) {
        origin_ = Origin::own;
    } else if (std::ranges::any_of(loaded->remarks, [](const FontRemark& remark) {
                   return remark.rule->code == rules::font_substituted.code;
               })) {
        origin_ = Origin::substitute;
    }
    has_known_page_ = coded_->in_ascii() == nullptr || wish_of(request_).single_byte_page != 0;

    const CodePage& page = coded_->code_page();
    list_codes(page);
    constexpr char32_t wide_space = U'\u3000';
    const bool is_wide = page.encoding() == Encoding::double_byte;
    is_ebcdic_ = is_wide ? code_of(wide_space) == 0x4040 : code_of(U' ') == 0x40;
    // The characters of a font of bars or symbols may have private ids, and are then typed as letters.
    if (page.encoding() == Encoding::single_byte && !code_of(U'0') && !code_of(U'A')) {
        is_ebcdic_ = code_of(U' ') != 0x20;
        if (const auto usual = standard_code_page(is_ebcdic_ ? 500 : 1252)) list_codes(*usual);
    }

    const auto advance = [this](char32_t character) {
        const auto code = code_of(character);
        return code ? advance_of(*code) : 0;
    };
    if (is_wide) {
        pitch_ = advance(wide_space) / 2;
    } else if (advance(U'I') == advance(U'W') && advance(U'0') == advance(U' ')) {
        pitch_ = advance(U' ');
    }
    const auto blank = code_of(U' ');
    draws_blanks_ = coded_->metrics().underscored || coded_->metrics().overstruck ||
                    (blank && coded_->ink_of(coded_->at(*blank)));
}

void LineFont::list_codes(const CodePage& page) {
    for (const CodePoint& point : page.points()) {
        if (!point.valid || point.guessed || point.compound) continue;
        if (point.variable_space && point.code <= 0xFF) codes_[U' '] = point.code;
        if (point.unicode != 0) codes_.try_emplace(point.unicode, point.code);
    }
}

std::optional<std::uint32_t> LineFont::code_of(char32_t character) const {
    if (coded_->code_page().is_unicode()) return character;
    const auto found = codes_.find(character);
    return found != codes_.end() ? std::optional(found->second) : std::nullopt;
}

const LineFont::ByteTable& LineFont::table_for(const TextEncoding* source, bool passes) {
    for (const ByteTable& table : tables_) {
        if (table.source == source && table.passes == passes) return table;
    }
    ByteTable& table = tables_.emplace_back(ByteTable{source, passes});
    table.codes.fill(ByteTable::special);
    const bool reads_ebcdic = source != nullptr ? source->is_ebcdic() : is_ebcdic_;
    table.blank = reads_ebcdic ? 0x40 : 0x20;
    if (encoding() != Encoding::single_byte) return table;

    std::bitset<256> unchanged;
    for (std::uint16_t byte = 0; byte <= 0xFF; ++byte) {
        if (Shift{static_cast<std::uint8_t>(byte)} == Shift::in ||
            Shift{static_cast<std::uint8_t>(byte)} == Shift::out)
            continue;
        if (source == nullptr || (passes && coded_->code_page().at(byte).valid)) {
            table.codes[byte] = byte;
        } else if (const auto code = code_of(source->single(static_cast<std::uint8_t>(byte)))) {
            table.codes[byte] = static_cast<std::uint16_t>(*code);
        }
        // A set is quickest for its longest run, which in ASCII text should be ASCII.
        unchanged[byte] = table.codes[byte] == byte && (reads_ebcdic || byte < 0x80);
    }
    table.unchanged = ByteSet(unchanged);
    return table;
}

void LineFont::encode(std::uint32_t code, Bytes& out) const {
    const Encoding form = encoding();
    if (form == Encoding::utf8) {
        std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
        std::size_t count = 0;
        U8_APPEND_UNSAFE(bytes, count, code);
        codecs::append(out, ByteView(bytes).first(count));
    } else if (form == Encoding::utf16 && code > 0xFFFF) {
        codecs::put(out, U16_LEAD(code), 2);
        codecs::put(out, U16_TRAIL(code), 2);
    } else if (form == Encoding::shifted && code > 0xFF) {
        out.push_back(static_cast<std::uint8_t>(Shift::out));
        codecs::put(out, code, 2);
        out.push_back(static_cast<std::uint8_t>(Shift::in));
    } else {
        codecs::put(out, code, coded_->code_page().is_wide() || code > 0xFF ? 2 : 1);
    }
}

}  // namespace platen::engine::linedata
