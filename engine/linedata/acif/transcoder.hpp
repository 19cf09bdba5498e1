// Takes text between UTF-8 and the encoding of a job's records, or of a parameter file.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "codecs/base/bytes.hpp"

struct UConverter;

namespace platen::engine::linedata {

/// One thread uses it at a time.
class Transcoder {
public:
    /// `name` is ICU's, or a code page's number. Nothing if ICU does not know it.
    [[nodiscard]] static std::optional<Transcoder> open(const std::string& name);

    /// Replaces `text`. What cannot be decoded becomes U+FFFD or U+001A.
    void decode(codecs::ByteView bytes, std::string& text) const;
    [[nodiscard]] std::string decode(codecs::ByteView bytes) const;
    /// Nothing if the encoding lacks one of the characters.
    [[nodiscard]] std::optional<codecs::Bytes> encode(std::string_view text) const;
    /// How many bytes the start of a decoded text came from.
    [[nodiscard]] std::size_t bytes_behind(std::string_view text) const;

    [[nodiscard]] std::uint8_t blank() const { return blank_; }
    [[nodiscard]] bool is_ebcdic() const { return blank_ != ' '; }

private:
    Transcoder() = default;

    std::shared_ptr<UConverter> converter_;
    std::vector<std::string> characters_;  // for each byte, if every character has one
    std::uint8_t blank_ = ' ';
};

/// Whether more of the bytes are letters, digits and blanks in EBCDIC than in ASCII. Unlike the vote on
/// records, it gives blanks no more weight: parameters may have none, and X'40' is the @ of their masks.
[[nodiscard]] bool reads_as_ebcdic(codecs::ByteView bytes);
/// In UTF-8.
[[nodiscard]] std::size_t characters_in(std::string_view text);
[[nodiscard]] constexpr bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

}  // namespace platen::engine::linedata
