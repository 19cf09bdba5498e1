// The bytes that BCOCA wants for a symbol, from line data in any encoding.
#pragma once

#include "engine/linedata/marks/text_encoding.hpp"

namespace platen::engine::linedata {

struct SymbolText {
    Bytes bytes;
    const TextEncoding* encoding = nullptr;
    bool is_certain = false;  ///< the encoding is more than a guess within its family
    bool has_shifts = false;
};

struct SymbolContent {
    std::uint8_t type = 0;
    std::uint8_t modifier = 0;
    Bytes data;  ///< what follows the position in a BDA
};

/// Nothing if the text has a character that the symbology's code page lacks.
[[nodiscard]] std::optional<SymbolContent> symbol_content(const BarCode& code, const SymbolText& text,
                                                          TextEncodings& encodings);

}  // namespace platen::engine::linedata
