#include "engine/datastream/modca/names.hpp"

#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "codecs/base/error.hpp"
#include "codecs/base/narrow.hpp"

namespace platen::engine {
namespace {

struct CloseNameConverter {
    void operator()(UConverter* converter) const { ucnv_close(converter); }
};

// Converters have state, so each thread keeps its own.
UConverter* name_converter(Ccsid ccsid) {
    thread_local std::map<Ccsid, std::unique_ptr<UConverter, CloseNameConverter>> converters;
    const auto [entry, fresh] = converters.try_emplace(ccsid);
    if (fresh) {
        UErrorCode status = U_ZERO_ERROR;
        entry->second.reset(ucnv_openCCSID(static_cast<int>(ccsid), UCNV_IBM, &status));
        ucnv_setFromUCallBack(entry->second.get(), UCNV_FROM_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                              &status);
    }
    return entry->second.get();
}

// Every page names several objects, so ICU is asked only once for each code point, and not again for names
// that keep to ASCII.
std::string decode_international(codecs::ByteView bytes) {
    constexpr char beyond_ascii = '\x80';
    static const std::array<char, 256> ascii = [] {
        std::array<char, 256> table{};
        for (std::size_t code = 0; code < table.size(); ++code) {
            const std::string text =
                decode_string(std::array{static_cast<std::uint8_t>(code)}, Ccsid::international)
                    .value_or("?");
            table.at(code) = text.size() == 1 ? text[0] : beyond_ascii;
        }
        return table;
    }();
    std::string text(bytes.size(), ' ');
    char* next = text.data();
    for (const std::uint8_t byte : bytes) {
        if (ascii[byte] == beyond_ascii) return decode_string(bytes, Ccsid::international).value_or("?");
        *next++ = ascii[byte];
    }
    return text;
}

}  // namespace

std::optional<std::string> decode_string(codecs::ByteView bytes, Ccsid ccsid) {
    UConverter* converter = name_converter(ccsid);
    if (converter == nullptr) return std::nullopt;
    if (bytes.empty()) return std::string();
    std::string text(bytes.size() * 4 + 1, 0);
    UErrorCode status = U_ZERO_ERROR;
    const int size =
        ucnv_toAlgorithmic(UCNV_UTF8, converter, text.data(), codecs::narrow<int>(text.size()),
                           codecs::as_text(bytes).data(), codecs::narrow<int>(bytes.size()), &status);
    if (U_FAILURE(status)) return std::nullopt;
    text.resize(size);
    return text;
}

std::optional<codecs::Bytes> encode_string(std::string_view text, Ccsid ccsid) {
    UConverter* converter = name_converter(ccsid);
    if (converter == nullptr) return std::nullopt;
    if (text.empty()) return codecs::Bytes();
    codecs::Bytes bytes(text.size() * 4 + 4);
    UErrorCode status = U_ZERO_ERROR;
    const int size = ucnv_fromAlgorithmic(converter, UCNV_UTF8, reinterpret_cast<char*>(bytes.data()),
                                          codecs::narrow<int>(bytes.size()), text.data(),
                                          codecs::narrow<int>(text.size()), &status);
    if (U_FAILURE(status)) return std::nullopt;
    bytes.resize(size);
    return bytes;
}

std::string decode_name(codecs::ByteView bytes) {
    if (std::ranges::all_of(bytes, [](std::uint8_t byte) { return byte == 0xFF; })) return {};  // "no name"
    // No EBCDIC name starts with a null, and UTF-16 names that start with a Latin letter all do.
    const bool wide = bytes.size() >= 2 && bytes.size() % 2 == 0 && bytes[0] == 0 && bytes[1] != 0;
    std::string name = wide ? decode_string(bytes, Ccsid::utf16).value_or("") : decode_international(bytes);
    while (!name.empty() && (name.back() == ' ' || name.back() == 0)) name.pop_back();
    return name;
}

codecs::Bytes encode_name(std::string_view name) {
    constexpr std::uint8_t blank = 0x40;
    auto bytes = encode_string(name, Ccsid::international);
    if (!bytes || bytes->size() > 8) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            "'" + std::string(name) + "' is no AFP name: it may have up to 8 Latin characters");
    }
    bytes->resize(8, blank);
    return *std::move(bytes);
}

}  // namespace platen::engine
