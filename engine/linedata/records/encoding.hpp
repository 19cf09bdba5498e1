// The encodings of line data: by name, and by what the bytes show.
#pragma once

#include <span>
#include <string>

#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

inline constexpr std::uint8_t ebcdic_blank_code = 0x40;
inline constexpr std::uint8_t shift_out_code = 0x0E;
inline constexpr std::uint8_t shift_in_code = 0x0F;

struct LineEncoding {
    RecordForm::Family family = RecordForm::Family::ascii;
    std::string name;  ///< one that ICU knows
    RecordForm::Utf16 utf16 = RecordForm::Utf16::no;
    bool is_shifted = false;  ///< it has double bytes from a shift-out to a shift-in
};

/// By a name that ICU knows, or a code page's number. Throws Error (usage).
[[nodiscard]] LineEncoding encoding_named(const std::string& name);

/// Above 0 for EBCDIC, below for ASCII and what extends it. The votes of strings add up.
[[nodiscard]] std::int64_t votes_for_ebcdic(ByteView text);
/// The likeliest for these records, which are without their controls.
[[nodiscard]] LineEncoding likely_encoding(std::span<const ByteView> records, bool is_ebcdic);

/// The letters, digits and common signs of EBCDIC as ASCII; all else as X'7F'.
[[nodiscard]] char ascii_of_ebcdic(std::uint8_t code);
/// Appends UTF-16 as UTF-8. What is ill-formed becomes U+FFFD.
void append_utf16(Bytes& out, ByteView text, RecordForm::Utf16 order);

/// How much some bytes are like text.
struct TextCensus {
    std::size_t bytes = 0;
    std::size_t controls = 0;  ///< that no text has
    std::size_t common = 0;    ///< blanks, letters, digits and the usual signs
    std::size_t marks = 0;     ///< that print something

    void add(ByteView text, bool is_ebcdic);
};

}  // namespace platen::engine::linedata
