// Names and other strings in structured fields, between their code pages and UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

/// An IBM code page or CCSID number.
enum class Ccsid : std::uint16_t { international = 500, utf16 = 1200, utf8 = 1208 };

/// As UTF-8; nothing if ICU does not know the code page.
[[nodiscard]] std::optional<std::string> decode_string(codecs::ByteView bytes, Ccsid ccsid);
/// From UTF-8; nothing if the code page is unknown or lacks one of the characters.
[[nodiscard]] std::optional<codecs::Bytes> encode_string(std::string_view text, Ccsid ccsid);

/// A name in code page 500, or in UTF-16BE where its bytes show that, without trailing blanks and nulls.
[[nodiscard]] std::string decode_name(codecs::ByteView bytes);
/// Eight bytes of code page 500, padded with blanks; throws Error (usage) for a name that does not fit.
[[nodiscard]] codecs::Bytes encode_name(std::string_view name);

}  // namespace platen::engine
