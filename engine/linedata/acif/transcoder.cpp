#include "engine/linedata/acif/transcoder.hpp"

#include <unicode/ucnv.h>

#include <algorithm>
#include <array>

#include "codecs/base/narrow.hpp"

namespace platen::engine::linedata {

std::optional<Transcoder> Transcoder::open(const std::string& name) {
    if (name.empty()) return std::nullopt;
    const bool is_number = name.find_first_not_of("0123456789") == std::string::npos;
    UErrorCode status = U_ZERO_ERROR;
    UConverter* const converter = ucnv_open((is_number ? "ibm-" + name : name).c_str(), &status);
    if (U_FAILURE(status)) return std::nullopt;
    Transcoder made;
    made.converter_.reset(converter, [](UConverter* open) { ucnv_close(open); });
    ucnv_setFromUCallBack(converter, UCNV_FROM_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    const auto blank = made.encode(" ");
    if (!blank || blank->size() != 1) return std::nullopt;
    made.blank_ = blank->front();
    if (ucnv_getMaxCharSize(converter) == 1) {
        std::vector<std::string> characters(256);
        for (std::size_t code = 0; code < characters.size(); ++code)
            made.decode(std::array{static_cast<std::uint8_t>(code)}, characters[code]);
        made.characters_ = std::move(characters);
    }
    return made;
}

void Transcoder::decode(codecs::ByteView bytes, std::string& text) const {
    text.clear();
    if (!characters_.empty()) {
        for (const std::uint8_t byte : bytes) {
            for (const char part : characters_[byte]) text.push_back(part);
        }
    } else if (!bytes.empty()) {
        text.resize(bytes.size() * 4 + 1);
        UErrorCode status = U_ZERO_ERROR;
        const int size =
            ucnv_toAlgorithmic(UCNV_UTF8, converter_.get(), text.data(), codecs::narrow<int>(text.size()),
                               codecs::as_text(bytes).data(), codecs::narrow<int>(bytes.size()), &status);
        text.resize(U_FAILURE(status) ? 0 : size);
    }
}

std::string Transcoder::decode(codecs::ByteView bytes) const {
    std::string text;
    decode(bytes, text);
    return text;
}

std::optional<codecs::Bytes> Transcoder::encode(std::string_view text) const {
    if (text.empty()) return codecs::Bytes();
    codecs::Bytes bytes(text.size() * 4 + 4);
    UErrorCode status = U_ZERO_ERROR;
    const int size = ucnv_fromAlgorithmic(converter_.get(), UCNV_UTF8, reinterpret_cast<char*>(bytes.data()),
                                          codecs::narrow<int>(bytes.size()), text.data(),
                                          codecs::narrow<int>(text.size()), &status);
    if (U_FAILURE(status)) return std::nullopt;
    bytes.resize(size);
    return bytes;
}

std::size_t Transcoder::bytes_behind(std::string_view text) const {
    const auto bytes = characters_.empty() ? encode(text) : std::nullopt;
    return bytes ? bytes->size() : characters_in(text);
}

bool reads_as_ebcdic(codecs::ByteView bytes) {
    std::ptrdiff_t lead = 0;
    for (const std::uint8_t byte : bytes) {
        const int zone = byte >> 4;
        const int digit = byte & 0x0F;
        const int letter = byte | 0x20;
        if (byte == 0x40 || (zone >= 8 && zone != 0xB && digit <= 9 && (digit != 0 || zone == 0xF))) ++lead;
        if (byte == ' ' || (byte >= '0' && byte <= '9') || (letter >= 'a' && letter <= 'z')) --lead;
    }
    return lead > 0;
}

std::size_t characters_in(std::string_view text) {
    return text.size() - std::ranges::count_if(text, continues_character);
}

}  // namespace platen::engine::linedata
