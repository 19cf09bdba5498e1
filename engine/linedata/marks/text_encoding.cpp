#include "engine/linedata/marks/text_encoding.hpp"

#include <unicode/ucnv.h>
#include <unicode/utf8.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/fonts/codepages/code_page.hpp"

namespace platen::engine::linedata {
namespace {

// Latin letters, digits and blanks have a zero byte in UTF-16, and single-byte text starts no pair so.
bool looks_like_utf16(ByteView text) {
    for (std::size_t at = 0; at + 1 < text.size(); at += 2) {
        if (text[at] == 0 && text[at + 1] != 0) return true;
    }
    return false;
}

}  // namespace

TextEncoding::TextEncoding(const std::string& name) : name_(name) {
    UErrorCode status = U_ZERO_ERROR;
    converter_.reset(ucnv_open(name.c_str(), &status), ucnv_close);
    if (U_FAILURE(status)) throw codecs::Error(codecs::ErrorKind::usage, "there is no encoding " + name);
    ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    number_ = static_cast<std::uint16_t>(std::max(ucnv_getCCSID(converter_.get(), &status), 0));

    const UConverterType type = ucnv_getType(converter_.get());
    is_utf8_ = type == UCNV_UTF8;
    if (type == UCNV_EBCDIC_STATEFUL) {
        width_ = Width::shifted;
    } else if (ucnv_getMinCharSize(converter_.get()) == 2) {
        width_ = Width::utf16;
    } else if (ucnv_getMaxCharSize(converter_.get()) > 1) {
        width_ = Width::varying;
    }
    for (std::size_t code = 0; code < singles_.size(); ++code) {
        const auto byte = static_cast<std::uint8_t>(code);
        ByteView text(&byte, 1);
        singles_[code] = convert(text);
    }
}

char32_t TextEncoding::convert(ByteView& text) const {
    ucnv_resetToUnicode(converter_.get());
    UErrorCode status = U_ZERO_ERROR;
    const char* const first = codecs::as_text(text).data();
    const char* next = first;
    const UChar32 character = ucnv_getNextUChar(converter_.get(), &next, first + text.size(), &status);
    const bool is_whole = U_SUCCESS(status) && next != first;
    const std::size_t least = width_ == Width::utf16 ? 2 : 1;
    text = codecs::tail(text, is_whole ? static_cast<std::size_t>(next - first) : least);
    return is_whole ? static_cast<char32_t>(character) : undefined;
}

char32_t TextEncoding::pair(std::uint8_t first, std::uint8_t second) const {
    const std::array<std::uint8_t, 3> bytes{static_cast<std::uint8_t>(Shift::out), first, second};
    ByteView text = ByteView(bytes).subspan(width_ == Width::shifted ? 0 : 1);
    const char32_t character = convert(text);
    return text.empty() ? character : undefined;
}

char32_t TextEncoding::take(ByteView& text) const {
    const char32_t alone = singles_[text.front()];
    if (alone == undefined && (width_ == Width::varying || width_ == Width::utf16)) return convert(text);
    text = text.subspan(1);
    return alone;
}

std::optional<std::string> TextEncoding::to_utf8(ByteView text, bool starts_shifted_out) const {
    std::string result;
    for (bool is_out = starts_shifted_out; !text.empty();) {
        const Shift shift{text.front()};
        if (width_ == Width::shifted && (shift == Shift::in || shift == Shift::out)) {
            is_out = shift == Shift::out;
            text = text.subspan(1);
            continue;
        }
        const char32_t character = !is_out           ? take(text)
                                   : text.size() < 2 ? undefined
                                                     : pair(text[0], text[1]);
        if (character == undefined) return std::nullopt;
        if (is_out) text = text.subspan(2);
        std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
        std::size_t count = 0;
        U8_APPEND_UNSAFE(bytes, count, character);
        result += codecs::as_text(ByteView(bytes).first(count));
    }
    return result;
}

bool TextEncoding::is_plain(ByteView text) const {
    return std::ranges::all_of(
        text, [this](std::uint8_t byte) { return singles_[byte] >= U' ' && singles_[byte] <= U'~'; });
}

ByteView TextEncoding::trimmed(ByteView text) const {
    if (width_ == Width::utf16) {
        while (text.size() >= 2 && (codecs::u16(text, text.size() - 2) | ' ') == ' ')
            text = text.first(text.size() - 2);
        return text;
    }
    while (!text.empty() && (singles_[text.back()] == U' ' || text.back() == 0))
        text = text.first(text.size() - 1);
    return text;
}

TextEncodings::TextEncodings(const RecordForm& form) : form_(form) {
    const char* const usual = form.family == RecordForm::Family::ebcdic ? "ibm-37"
                              : form.family == RecordForm::Family::utf8 ? "UTF-8"
                                                                        : "windows-1252";
    of_records_ = &named(form.encoding.empty() ? usual : form.encoding);
}

// Line Data Reference, "Unicode Line Data": without a byte order mark, only the definition tells of UTF-16.
const TextEncoding& TextEncodings::of_field(ByteView text, const DataMap& map, bool font_is_utf16) {
    const bool is_declared = map.encoding == DataEncoding::utf16;
    if (form_.encoding_is_stated || !(is_declared || font_is_utf16)) return *of_records_;
    const bool is_certain = is_declared && !of_records_->is_utf8() && form_.framing != RecordFraming::stream;
    return is_certain || looks_like_utf16(text) ? named("UTF-16BE") : *of_records_;
}

const TextEncoding& TextEncodings::named(const std::string& name) {
    return made_.try_emplace(name, name).first->second;
}

const TextEncoding& TextEncodings::ebcdic() {
    return of_records_->is_ebcdic() ? *of_records_ : named("ibm-500");
}

const TextEncoding& TextEncodings::ascii() {
    return form_.family == RecordForm::Family::ascii && of_records_->single(' ') == U' '
               ? *of_records_
               : named("windows-1252");
}

const TextEncoding& TextEncodings::of_fixed_text(const DataMap& map) {
    switch (map.encoding) {
        case DataEncoding::ebcdic: return ebcdic();
        case DataEncoding::ascii: return ascii();
        case DataEncoding::utf8: return named("UTF-8");
        case DataEncoding::utf16: return named("UTF-16BE");
        case DataEncoding::unstated: break;
    }
    const ByteView text = map.fixed_text;
    const bool may_be_utf8 = of_records_->is_utf8() && of_records_->to_utf8(text, false);
    if (leaning_to_ascii(text) > 0) return may_be_utf8 ? *of_records_ : ascii();
    // Other scripts lean to EBCDIC too, but its words are seldom well-formed UTF-8 twice over.
    const auto leads = std::ranges::count_if(text, [](std::uint8_t byte) { return byte >= 0xC0; });
    return may_be_utf8 && !form_.seems_plain_ascii && leads > 1 ? *of_records_ : ebcdic();
}

std::int64_t leaning_to_ascii(ByteView text) {
    // What ASCII makes of EBCDIC's punctuation.
    constexpr std::string_view in_both = "JKLMNOPZ[\\]^_`aklmnoz{|}~\x7F";
    std::int64_t leaning = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::uint8_t byte = text[at];
        if (Shift{byte} == Shift::out) {
            // Shifts are EBCDIC's way, and the pairs between them tell nothing.
            --leaning;
            while (at + 1 < text.size() && Shift{text[at]} != Shift::in) ++at;
        } else if (byte > 0x80 || byte == 0x40) {
            --leaning;
        } else if (byte >= ' ' && in_both.find(static_cast<char>(byte)) == std::string_view::npos) {
            ++leaning;
        }
    }
    return leaning;
}

}  // namespace platen::engine::linedata
