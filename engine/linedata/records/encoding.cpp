#include "engine/linedata/records/encoding.hpp"

#include <unicode/ucnv.h>
#include <unicode/utf16.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "engine/fonts/codepages/text_input.hpp"

namespace platen::engine::linedata {
namespace {

using Family = RecordForm::Family;

constexpr char no_ascii = '\x7F';

// Code page 37's. The other Latin pages differ only in a few signs.
constexpr std::array<char, 256> ebcdic_as_ascii = [] {
    std::array<char, 256> table{};
    table.fill(no_ascii);
    const std::initializer_list<std::pair<std::size_t, std::string_view>> runs{
        {0x40, " "},         {0x4B, ".<(+|&"},    {0x5A, "!$*);"},     {0x60, "-/"},
        {0x6B, ",%_>?"},     {0x7A, ":#@'=\""},   {0x81, "abcdefghi"}, {0x91, "jklmnopqr"},
        {0xA2, "stuvwxyz"},  {0xC1, "ABCDEFGHI"}, {0xD1, "JKLMNOPQR"}, {0xE2, "STUVWXYZ"},
        {0xF0, "0123456789"}};
    for (auto [code, letters] : runs) {
        for (const char letter : letters) table[code++] = letter;
    }
    return table;
}();

constexpr bool is_letter_or_digit(int ascii) {
    return (ascii >= '0' && ascii <= '9') || ((ascii | ' ') >= 'a' && (ascii | ' ') <= 'z');
}

std::string icu_name_of(const std::string& name) {
    const std::string key = codecs::name_key(name);
    if (key == "ebcdic") return "ibm-37";
    if (key.empty() || key.find_first_not_of("0123456789") != std::string::npos) return name;
    const std::string number = key.substr(std::min(key.find_first_not_of('0'), key.size() - 1));
    // IBM's own 125x are Windows' from before the euro.
    return (number.size() == 4 && number.starts_with("125") ? "windows-" : "ibm-") + number;
}

// The pairs of a shifted stretch are never controls.
bool has_shifted_stretch(ByteView record) {
    const auto out = std::ranges::find(record, shift_out_code);
    const auto in = std::find(out, record.end(), shift_in_code);
    return in != record.end() && in - out > 2 && (in - out) % 2 == 1 &&
           std::all_of(out + 1, in, [](std::uint8_t code) { return code >= ebcdic_blank_code; });
}

// These three pages differ in where they have their brackets, exclamation mark and bar.
std::string likely_latin_page(std::span<const ByteView> records) {
    struct Page {
        std::string_view name;
        std::uint8_t opening;
        std::uint8_t closing;
        std::uint8_t exclamation;
        std::size_t votes = 0;
    };
    std::array pages{Page{"ibm-37", 0xBA, 0xBB, 0x5A}, Page{"ibm-500", 0x4A, 0x5A, 0x4F},
                     Page{"ibm-1047", 0xAD, 0xBD, 0x5A}};
    constexpr std::size_t worth_of_brackets = 2;
    for (const ByteView record : records) {
        const std::string_view text = codecs::as_text(record);
        for (Page& page : pages) {
            const std::size_t opening = text.find(static_cast<char>(page.opening));
            if (text.find(static_cast<char>(page.closing), opening) != std::string_view::npos)
                page.votes += worth_of_brackets;
            // A table's bar may end a word too, but it does not come alone.
            const std::size_t at = text.find(static_cast<char>(page.exclamation));
            if (at != std::string_view::npos && at != 0 && at == text.rfind(text[at]) &&
                ascii_of_ebcdic(record[at - 1]) >= 'A' &&
                is_letter_or_digit(ascii_of_ebcdic(record[at - 1])) &&
                (at + 1 == text.size() || record[at + 1] == ebcdic_blank_code))
                ++page.votes;
        }
    }
    return std::string(std::ranges::max_element(pages, {}, &Page::votes)->name);
}

}  // namespace

LineEncoding encoding_named(const std::string& name) {
    const std::string icu_name = icu_name_of(name);
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUConverterPointer converter(ucnv_open(icu_name.c_str(), &status));
    if (U_FAILURE(status) || name.empty()) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            "--encoding: '" + name +
                "' is unknown; give a code page's number or a name, such as 37, 500, latin1 or utf-8");
    }
    const UConverterType type = ucnv_getType(converter.getAlias());
    if (type == UCNV_UTF8) return {Family::utf8, "UTF-8"};
    if (type == UCNV_UTF16_LittleEndian) return {Family::utf8, "UTF-8", RecordForm::Utf16::little_endian};
    if (type == UCNV_UTF16 || type == UCNV_UTF16_BigEndian)
        return {Family::utf8, "UTF-8", RecordForm::Utf16::big_endian};
    std::array<char, 16> blank{};
    const bool is_narrow =
        ucnv_fromUChars(converter.getAlias(), blank.data(), blank.size(), u" ", 1, &status) == 1;
    if (is_narrow && blank[0] == ebcdic_blank_code)
        return {Family::ebcdic, icu_name, RecordForm::Utf16::no, type == UCNV_EBCDIC_STATEFUL};
    if (is_narrow && blank[0] == ' ' && type != UCNV_ISO_2022 && type != UCNV_UTF7)
        return {Family::ascii, icu_name};
    throw codecs::Error(codecs::ErrorKind::usage,
                        "--encoding: line data cannot be in " + name +
                            "; it is in EBCDIC, an extension of ASCII, UTF-8 or UTF-16");
}

char ascii_of_ebcdic(std::uint8_t code) {
    return ebcdic_as_ascii[code];
}

std::int64_t votes_for_ebcdic(ByteView text) {
    // Other alphabets lie where EBCDIC has its letters, so blanks say most.
    static constexpr std::array<int, 256> votes = [] {
        constexpr int worth_of_a_blank = 12;
        std::array<int, 256> table{};
        for (int code = 0; code < 256; ++code) {
            const char as_ebcdic = ebcdic_as_ascii[code];
            if (is_letter_or_digit(as_ebcdic)) table[code] = 1;
            if (code > ' ' && code < no_ascii && as_ebcdic == no_ascii && code != 0x25) table[code] = -1;
        }
        table[ebcdic_blank_code] = worth_of_a_blank;
        table[' '] = -worth_of_a_blank;
        table['\n'] = -1;
        return table;
    }();
    std::int64_t sum = 0;
    for (const std::uint8_t code : text) sum += votes[code];
    // So do several characters of sound UTF-8, which EBCDIC does not spell.
    if (sum > 0 && std::ranges::find(text, ebcdic_blank_code) == text.end()) {
        const Utf8Tally tally = tally_utf8(codecs::as_text(text));
        if (tally.characters > 1 && tally.faults * 2 <= tally.characters) return -sum;
    }
    return sum;
}

LineEncoding likely_encoding(std::span<const ByteView> records, bool is_ebcdic) {
    if (is_ebcdic) {
        if (std::ranges::any_of(records, has_shifted_stretch))
            return {Family::ebcdic, "ibm-939", RecordForm::Utf16::no, true};
        return {Family::ebcdic, likely_latin_page(records)};
    }
    Utf8Tally all;
    for (const ByteView record : records) {
        const Utf8Tally tally = tally_utf8(codecs::as_text(record));
        all.characters += tally.characters;
        all.faults += tally.faults;
    }
    if (all.characters > all.faults) return {Family::utf8, "UTF-8"};
    return {Family::ascii, "windows-1252"};
}

void append_utf16(Bytes& out, ByteView text, RecordForm::Utf16 order) {
    constexpr std::uint32_t replacement = 0xFFFD;
    const std::size_t high = order == RecordForm::Utf16::big_endian ? 0 : 1;
    const auto unit_at = [&](std::size_t at) -> std::uint32_t {
        return at + 1 < text.size() ? text[at + high] << 8 | text[at + 1 - high] : replacement;
    };
    for (std::size_t at = 0; at < text.size(); at += 2) {
        std::uint32_t character = unit_at(at);
        if (U16_IS_LEAD(character) && U16_IS_TRAIL(unit_at(at + 2))) {
            at += 2;
            character = U16_GET_SUPPLEMENTARY(character, unit_at(at));
        } else if (U16_IS_SURROGATE(character)) {
            character = replacement;
        }
        std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
        std::size_t count = 0;
        U8_APPEND_UNSAFE(bytes, count, character);
        codecs::append(out, std::span(bytes).first(count));
    }
}

void TextCensus::add(ByteView text, bool is_ebcdic) {
    using namespace std::string_view_literals;
    const std::uint8_t blank = is_ebcdic ? ebcdic_blank_code : ' ';
    const std::string_view allowed = is_ebcdic ? "\x05\x0C\x0D\x0E\x0F\x15\x16\x25"sv : "\b\t\n\v\f\r"sv;
    bytes += text.size();
    const bool is_utf8 = !is_ebcdic && tally_utf8(codecs::as_text(text)).faults == 0;
    for (const std::uint8_t code : text) {
        if (code > blank) {
            ++marks;
            if (code == (is_ebcdic ? 0xFF : 0x7F)) ++controls;
            if (is_ebcdic ? ebcdic_as_ascii[code] != no_ascii : code < no_ascii || is_utf8) ++common;
        } else if (code == blank || allowed.find(static_cast<char>(code)) != std::string_view::npos) {
            ++common;
        } else {
            ++controls;
        }
    }
}

}  // namespace platen::engine::linedata
