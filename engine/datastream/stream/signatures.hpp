// The bytes by which other formats are known, and AFP whose bytes have been translated.
#pragma once

#include <optional>
#include <string_view>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

/// What a file that starts so is, if it is neither AFP nor line data: "a PDF file".
[[nodiscard]] std::optional<std::string_view> other_format_of(codecs::ByteView start);
/// Whether it is the source of a page or form definition, in ASCII or in EBCDIC.
[[nodiscard]] bool is_ppfa_source(codecs::ByteView start);

/// What was done to the first introducer, if it is spoilt: "translated from EBCDIC to ASCII".
[[nodiscard]] std::optional<std::string_view> spoiling_of(codecs::ByteView start);
/// Whether a spoilt introducer lies anywhere in what should be text.
[[nodiscard]] bool holds_spoilt_introducer(codecs::ByteView text);

}  // namespace platen::engine
