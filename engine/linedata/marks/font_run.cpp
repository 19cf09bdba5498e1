#include "engine/linedata/marks/font_run.hpp"

#include <fmt/format.h>
#include <unicode/uchar.h>

#include "engine/linedata/marks/rules.hpp"

namespace platen::engine::linedata {
namespace {

// The fonts of "page-based font selection".
constexpr std::uint8_t shift_in_font_id = 1;
constexpr std::uint8_t shift_out_font_id = 2;

bool takes_two_columns(char32_t character) {
    const int width = u_getIntPropertyValue(static_cast<UChar32>(character), UCHAR_EAST_ASIAN_WIDTH);
    return width == U_EA_WIDE || width == U_EA_FULLWIDTH;
}

bool has_pairs(const LineFont* font) {
    return font != nullptr &&
           (font->encoding() == Encoding::double_byte || font->coded().code_page().is_mixed());
}

}  // namespace

// Without a mode, each shift keeps its column.
FontRun::FontRun(TextEncodings& encodings, Findings& findings)
    : encodings_(encodings),
      findings_(findings),
      mode_(encodings.form().shift_mode.value_or(ShiftMode::sosi1)) {}

const std::vector<FontRun::Cell>& FontRun::read(const LineText& text, Reading reading, LineFont& font,
                                                const Descriptor& descriptor, PageFonts& fonts,
                                                RecordPlace place) {
    cells_.clear();
    descriptor_ = &descriptor;
    fonts_ = &fonts;
    place_ = place;
    font_ = &font;
    is_out_ = text.starts_shifted_out;

    if (text.source == LineText::Source::own && font.encoding() == Encoding::double_byte) {
        // Line Data Reference, "Font Lists": X'42F0' to X'42F9' are the full-width digits.
        constexpr char32_t to_full_width = U'\uFF10' - U'0';
        for (const std::uint8_t digit : text.bytes) add_character(font, digit + to_full_width);
        return cells_;
    }

    using Width = TextEncoding::Width;
    const TextEncoding* const source = reading.source;
    const bool is_unicode = source != nullptr ? source->is_utf8() || source->width() == Width::utf16
                                              : font.coded().code_page().is_unicode();
    const bool has_shifts =
        !is_unicode && (encodings_.form().shift_mode || encodings_.of_records().width() == Width::shifted ||
                        font.encoding() == Encoding::shifted);
    for (ByteView rest = text.bytes; !rest.empty();) {
        const Shift control{rest.front()};
        if (has_shifts && (control == Shift::in || control == Shift::out)) {
            rest = rest.subspan(1);
            shift(control);
        } else if (is_out_) {
            take_pair(rest, reading);
        } else {
            take_single(rest, font_ == &font ? reading
                                             : Reading{source, reading.passes &&
                                                                   font_->is_ebcdic() == font.is_ebcdic()});
        }
    }
    return cells_;
}

// Line Data Reference, "Processing Line Data with Shift-Out/Shift-In (SOSI) Controls".
void FontRun::shift(Shift shift) {
    is_out_ = shift == Shift::out;
    if (!is_out_ && !descriptor_->shift_out_font) {
        if (LineFont* const first = fonts_->find(shift_in_font_id)) font_ = first;
    }
    const int blanks = mode_ == ShiftMode::sosi1 ? 1 : mode_ == ShiftMode::sosi3 && !is_out_ ? 2 : 0;
    for (int count = 0; count < blanks; ++count) add_character(*font_, U' ');
}

void FontRun::take_single(ByteView& rest, Reading reading) {
    const ByteView whole = rest;
    const std::uint16_t plain = font_->table_for(reading.source, reading.passes).codes[rest.front()];
    if (plain != LineFont::ByteTable::special) {
        rest = rest.subspan(1);
        return add_code(*font_, plain);
    }
    if (reading.source == nullptr) {
        const CodePage& page = font_->coded().code_page();
        if (const auto code = page.take(rest, Shift::in)) return add_code(*font_, *code);
        // A double-byte field may be padded with single blanks.
        rest = whole.subspan(1);
        if (whole.front() != font_->table_for(nullptr, false).blank) add_undefined(whole.first(1), nullptr);
        return;
    }
    const char32_t character = reading.source->take(rest);
    if (character == TextEncoding::undefined)
        return add_undefined(whole.first(whole.size() - rest.size()), reading.source);
    add_character(*font_, character);
}

void FontRun::take_pair(ByteView& rest, Reading reading) {
    const ByteView bytes = rest.first(std::min<std::size_t>(rest.size(), 2));
    const bool is_cut = bytes.size() < 2 || Shift{bytes[1]} == Shift::in;
    rest = rest.subspan(is_cut ? 1 : 2);
    // A record that ends shifted out may be padded with an odd number of blanks.
    if (bytes.size() == 1 && encodings_.of_records().single(bytes[0]) == U' ')
        return add_character(*font_, U' ');
    if (is_cut) return add_undefined(bytes.first(1), reading.source);
    const std::uint32_t code = codecs::u16(bytes, 0);

    LineFont* font = fonts_->find(descriptor_->shift_out_font.value_or(shift_out_font_id));
    if (!has_pairs(font) && has_pairs(font_)) font = font_;
    const TextEncoding* source = reading.source != nullptr ? reading.source : &encodings_.of_records();
    const bool is_known =
        encodings_.form().encoding_is_stated && source->width() != TextEncoding::Width::single;
    char32_t character = is_known ? source->pair(bytes[0], bytes[1]) : TextEncoding::undefined;
    if (has_pairs(font)) {
        // A font from the resources may have characters of the site's own, which Unicode lacks.
        const bool is_other = character != TextEncoding::undefined && font->code_of(character) != code &&
                              (font->code_of(character) || font->origin() != LineFont::Origin::resource);
        return is_other ? add_character(*font, character) : add_code(*font, code);
    }
    if (!is_known) {
        findings_.add(rules::line_shift_font,
                      place_.of({.message = "text is shifted out, but no double-byte font tells its language",
                                 .expected = "a double-byte font, or a mixed --encoding such as 939",
                                 .found = "neither",
                                 .action = "it is read as Japanese"}));
        source = &encodings_.named(source->is_ebcdic() ? "ibm-1399" : "ibm-943");
        character = source->pair(bytes[0], bytes[1]);
    }
    if (character == TextEncoding::undefined) return add_undefined(bytes, source);
    if (font != nullptr && font->coded().code_page().is_unicode()) return add_code(*font, character);
    // Greek and Cyrillic letters and lines are double-byte too, and take two columns there.
    borrow(*font_, character);
    if (font_->pitch() != 0 && !cells_.empty()) cells_.back().width = 2 * font_->pitch();
}

void FontRun::add_code(const LineFont& font, std::uint32_t code) {
    const Character& character = font.coded().at(code);
    const double advance = character.advance * font.coded().metrics().width;
    const bool is_blank =
        !font.draws_blanks() && (character.spacing != Spacing::none || character.unicode == U'\u3000');
    cells_.push_back({&font, code, advance, advance, is_blank});
}

void FontRun::add_character(LineFont& font, char32_t character) {
    constexpr char32_t byte_order_mark = 0xFEFF;
    if (character == byte_order_mark) return;
    if (u_charType(static_cast<UChar32>(character)) == U_CONTROL_CHAR) {
        // Programs pad fields with nulls as they do with blanks.
        if (character != 0) {
            findings_.add(rules::line_unprintable,
                          place_.of({.message = "a record has a control character among its text",
                                     .found = fmt::format("U+{:04X}", static_cast<std::uint32_t>(character)),
                                     .action = "it is printed as a blank"}));
        }
        character = U' ';
    }
    if (const auto code = font.code_of(character)) return add_code(font, *code);
    if (font.origin() == LineFont::Origin::resource && character != U' ') {
        findings_.add(
            rules::line_character_borrowed,
            place_.of({.message = fmt::format("the code page of font {} lacks characters of the text",
                                              font.coded().name()),
                       .found = fmt::format("U+{:04X}", static_cast<std::uint32_t>(character)),
                       .action = "they are taken from an installed font"}));
    }
    borrow(font, character);
}

void FontRun::borrow(LineFont& font, char32_t character) {
    const bool is_wide = takes_two_columns(character);
    const LineFont* const twin = fonts_->twin_of(font, is_wide);
    if (twin == nullptr) {
        return findings_.add(
            rules::line_byte_undefined,
            place_.of({.message = "a character is in none of the fonts, and no more can be mapped",
                       .action = "it is left out"}));
    }
    add_code(*twin, character);
    Cell& cell = cells_.back();
    if (font.pitch() != 0 && cell.advance != 0) cell.width = font.pitch() * (is_wide ? 2 : 1);
}

void FontRun::add_undefined(ByteView bytes, const TextEncoding* source) {
    const std::string found = fmt::format("X'{}'", codecs::to_hex(bytes));
    // A listing that starts as plain ASCII may turn out to be in the usual single-byte page.
    if (source != nullptr && source->is_utf8() && !encodings_.form().encoding_is_stated) {
        findings_.add(rules::line_byte_guessed,
                      place_.of({.message = "a record is not UTF-8, which the file was taken for",
                                 .expected = "UTF-8, or --encoding",
                                 .found = found,
                                 .action = "such bytes are read as Windows-1252"}));
        const char32_t character = encodings_.named("windows-1252").single(bytes.front());
        return add_character(*font_, character != TextEncoding::undefined ? character : 0);
    }
    if (std::exchange(spoilt_record_, place_.number) != place_.number) {
        findings_.add(rules::line_byte_undefined,
                      place_.of({.message = "a record has bytes that are no character, or only half of one",
                                 .expected = source != nullptr ? "text in " + source->name()
                                                               : "text for font " + font_->coded().name(),
                                 .found = found,
                                 .action = "they are printed as blanks"}));
    }
    for (std::size_t count = is_out_ ? bytes.size() : 1; count != 0; --count) add_character(*font_, U' ');
}

}  // namespace platen::engine::linedata
