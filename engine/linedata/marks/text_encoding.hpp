// The encodings that records and fixed text come in.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <string>

#include "engine/linedata/marks/line_text.hpp"

struct UConverter;

namespace platen::engine::linedata {

class TextEncoding {
public:
    /// What bytes come to that are no character.
    static constexpr char32_t undefined = 0x110000;

    enum class Width : std::uint8_t {
        single,   ///< one byte a character
        shifted,  ///< the same, and pairs after a shift-out
        varying,
        utf16,
    };

    /// `name` is ICU's. Throws Error (usage) if ICU does not know it.
    explicit TextEncoding(const std::string& name);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] Width width() const { return width_; }
    [[nodiscard]] bool is_ebcdic() const { return singles_[0x40] == U' '; }
    [[nodiscard]] bool is_utf8() const { return is_utf8_; }
    /// IBM's number for it; 0 if it has none.
    [[nodiscard]] std::uint16_t number() const { return number_; }

    /// The character that this byte is by itself.
    [[nodiscard]] char32_t single(std::uint8_t byte) const { return singles_[byte]; }
    /// The one that these two bytes are after a shift-out.
    [[nodiscard]] char32_t pair(std::uint8_t first, std::uint8_t second) const;
    /// Takes the next character, and at least one byte, from `text`, which is not empty.
    [[nodiscard]] char32_t take(ByteView& text) const;
    /// With its shifts carried out; nothing if any of it is undefined.
    [[nodiscard]] std::optional<std::string> to_utf8(ByteView text, bool starts_shifted_out) const;
    /// Whether each byte is by itself one of the characters that ASCII prints.
    [[nodiscard]] bool is_plain(ByteView text) const;
    /// `text` without the blanks and nulls at its end.
    [[nodiscard]] ByteView trimmed(ByteView text) const;

private:
    [[nodiscard]] char32_t convert(ByteView& text) const;

    std::string name_;
    std::shared_ptr<UConverter> converter_;
    Width width_ = Width::single;
    bool is_utf8_ = false;
    std::uint16_t number_ = 0;
    std::array<char32_t, 256> singles_{};
};

/// Those that one job needs. Each is made when it is first asked for, and lives as long as this does.
class TextEncodings {
public:
    /// `form` must outlive it.
    explicit TextEncodings(const RecordForm& form);

    [[nodiscard]] const RecordForm& form() const { return form_; }
    [[nodiscard]] const TextEncoding& of_records() const { return *of_records_; }
    /// That of a stretch of a record: the records', or else UTF-16.
    [[nodiscard]] const TextEncoding& of_field(ByteView text, const DataMap& map, bool font_is_utf16);
    [[nodiscard]] const TextEncoding& named(const std::string& name);
    /// The records' own if they are of that family, and otherwise code page 500 or 1252.
    [[nodiscard]] const TextEncoding& ebcdic();
    [[nodiscard]] const TextEncoding& ascii();
    /// What the map says its fixed text is in, or else the family that the bytes look like.
    [[nodiscard]] const TextEncoding& of_fixed_text(const DataMap& map);

private:
    const RecordForm& form_;
    std::map<std::string, TextEncoding> made_;
    const TextEncoding* of_records_;
};

/// Above 0 if more of `text` makes sense only as ASCII than only as EBCDIC.
[[nodiscard]] std::int64_t leaning_to_ascii(ByteView text);

}  // namespace platen::engine::linedata
