#include "engine/linedata/marks/bar_code_data.hpp"

#include <algorithm>

#include "engine/datastream/modca/names.hpp"
#include "engine/objects/barcode/data.hpp"
#include "engine/objects/barcode/variants.hpp"

namespace platen::engine::linedata {
namespace {

using SymbolType = bcoca::Type;

constexpr std::uint8_t translates_ebcdic = 0x80;  // in the first of a matrix symbol's parameters
constexpr Ccsid shift_jis_page{943};

// For a matrix symbol whose descriptor gives none: the smallest symbol that holds the text, without escapes.
// Empty for any other symbol.
Bytes usual_parameters(SymbolType type) {
    constexpr std::uint8_t flags = translates_ebcdic | 0x40;
    switch (type) {
        case SymbolType::data_matrix: return {flags, 0, 0, 0, 0, 0, 0, 1, 1, 0};
        case SymbolType::maxicode: return {flags, 4, 0, 0, 0};
        case SymbolType::pdf417: return {flags, 10, 0xFF, 0, 0, 0};
        case SymbolType::qr_code: return {flags, 1, 0, 0, 0, 0, 0, 0, 0};
        case SymbolType::aztec: return {flags, 3, 0xFF, 0xFF, 0, 0, 0, 0, 0, 0};
        case SymbolType::han_xin: return {flags, 0, 0, 1, 0, 0, 0};
        default: return {};
    }
}

// BCOCA, "QR Code Special-Function Parameters", byte 6. Those from 4 on are for line data, and no BDA has
// them.
const char* mixed_page_of(std::uint8_t conversion) {
    return conversion >= 2 && conversion % 2 == 0 ? "ibm-1390" : "ibm-1399";
}

std::optional<Bytes> matrix_data(SymbolType type, Bytes parameters, const SymbolText& text,
                                 TextEncodings& encodings) {
    const bool is_qr = type == SymbolType::qr_code && parameters.size() > 1;
    const std::uint8_t conversion = is_qr ? parameters[1] : 1;
    const TextEncoding* source = text.encoding;
    const bool is_mixed = is_qr && source->is_ebcdic() && (conversion > 3 || text.has_shifts);
    const bool is_translated = (parameters[0] & translates_ebcdic) != 0 && conversion != 0;
    if (!is_translated || (source->is_ebcdic() && !text.is_certain && !is_mixed)) {
        codecs::append(parameters, text.bytes);
        return parameters;
    }

    // The symbol is to hold the text in its own default encoding, so it is given that.
    if (is_mixed && !(text.is_certain && source->width() == TextEncoding::Width::shifted))
        source = &encodings.named(mixed_page_of(conversion));
    const auto unicode = source->to_utf8(text.bytes, false);
    if (!unicode) return std::nullopt;
    const Ccsid page =
        is_qr ? shift_jis_page : Ccsid{static_cast<std::uint16_t>(type == SymbolType::pdf417 ? 437 : 819)};
    const bool is_ascii = std::ranges::all_of(*unicode, [](char byte) { return (byte & 0x80) == 0; });
    auto encoded = is_ascii ? std::nullopt : encode_string(*unicode, page);
    // Readers know UTF-8 when they see it.
    if (!encoded) encoded.emplace(unicode->begin(), unicode->end());
    parameters[0] ^= translates_ebcdic;
    if (is_qr) parameters[1] = 0;
    // The flag was for the control block of Macro PDF417 too.
    constexpr std::size_t control_block_at = 6;
    if (type == SymbolType::pdf417 && parameters.size() > control_block_at)
        std::ranges::copy(bcoca::from_ebcdic(ByteView(parameters).subspan(control_block_at)),
                          parameters.begin() + control_block_at);
    codecs::append(parameters, *encoded);
    return parameters;
}

std::optional<Bytes> linear_bytes(SymbolType type, const SymbolText& text) {
    if (text.encoding->is_ebcdic() && !text.is_certain) return text.bytes;
    // BCOCA, figure 18: code page 1303 is code page 37 but for two controls.
    const bool is_1303 = type == SymbolType::code_128 || type == SymbolType::databar;
    const auto unicode = text.encoding->to_utf8(text.bytes, false);
    auto bytes = unicode ? encode_string(*unicode, is_1303 ? Ccsid{37} : Ccsid::international) : std::nullopt;
    if (bytes && is_1303) {
        std::ranges::replace(*bytes, std::uint8_t{0x1C}, std::uint8_t{0x22});
        std::ranges::replace(*bytes, std::uint8_t{0x07}, std::uint8_t{0xFF});
    }
    return bytes;
}

}  // namespace

std::optional<SymbolContent> symbol_content(const BarCode& code, const SymbolText& text,
                                            TextEncodings& encodings) {
    const SymbolType type{code.type};
    SymbolContent content{code.type, code.modifier, code.additional_parameters};
    if (Bytes usual = usual_parameters(type); !usual.empty()) {
        auto data =
            matrix_data(type, content.data.empty() ? std::move(usual) : content.data, text, encodings);
        if (!data) return std::nullopt;
        content.data = std::move(*data);
        return content;
    }
    const auto bytes = linear_bytes(type, text);
    if (!bytes) return std::nullopt;
    codecs::append(content.data, *bytes);
    if (!code.trims_blanks) return content;

    constexpr std::uint8_t trimming_flag = 0x02;
    Bytes bda{trimming_flag, 0, 0, 0, 0};
    codecs::append(bda, *bytes);
    Field field{.id = FieldId::BDA, .data = bda};
    bcoca::Descriptor descriptor{.type = type, .modifier = code.modifier};
    bcoca::suppress_trailing_blanks(field, descriptor);
    content.type = static_cast<std::uint8_t>(descriptor.type);
    content.modifier = descriptor.modifier;
    return content;
}

}  // namespace platen::engine::linedata
