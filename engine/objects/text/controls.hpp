// PTOCA's control sequences: their types and lengths, and a reader that parts them from the characters.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "codecs/base/bytes.hpp"

// Acronym, unchained function type, least and most bytes of parameters, title.
// clang-format off
#define PLATEN_TEXT_CONTROLS(CONTROL) \
    CONTROL(AMB, 0xD2, 2, 2, "Absolute Move Baseline") \
    CONTROL(AMI, 0xC6, 2, 2, "Absolute Move Inline") \
    CONTROL(BLN, 0xD8, 0, 0, "Begin Line") \
    CONTROL(BSU, 0xF2, 1, 1, "Begin Suppression") \
    CONTROL(DBR, 0xE6, 2, 5, "Draw B-axis Rule") \
    CONTROL(DIR, 0xE4, 2, 5, "Draw I-axis Rule") \
    CONTROL(ENC, 0x98, 5, 253, "Encrypted Data") \
    CONTROL(ESU, 0xF4, 1, 1, "End Suppression") \
    CONTROL(GAR, 0x8C, 2, 252, "Glyph Advance Run") \
    CONTROL(GIR, 0x8A, 2, 252, "Glyph ID Run") \
    CONTROL(GLC, 0x6C, 8, 253, "Glyph Layout Control") \
    CONTROL(GOR, 0x8E, 2, 252, "Glyph Offset Run") \
    CONTROL(NOP, 0xF8, 0, 253, "No Operation") \
    CONTROL(OVS, 0x72, 3, 3, "Overstrike") \
    CONTROL(RMB, 0xD4, 2, 2, "Relative Move Baseline") \
    CONTROL(RMI, 0xC8, 2, 2, "Relative Move Inline") \
    CONTROL(RPS, 0xEE, 2, 253, "Repeat String") \
    CONTROL(SBI, 0xD0, 0, 2, "Set Baseline Increment") \
    CONTROL(SCFL, 0xF0, 1, 1, "Set Coded Font Local") \
    CONTROL(SEA, 0x9C, 4, 253, "Set Encrypted Alternate") \
    CONTROL(SEC, 0x80, 12, 14, "Set Extended Text Color") \
    CONTROL(SIA, 0xC2, 2, 3, "Set Intercharacter Adjustment") \
    CONTROL(SIM, 0xC0, 2, 2, "Set Inline Margin") \
    CONTROL(SKI, 0x9A, 4, 253, "Set Key Information") \
    CONTROL(STC, 0x74, 2, 3, "Set Text Color") \
    CONTROL(STO, 0xF6, 4, 4, "Set Text Orientation") \
    CONTROL(SVI, 0xC4, 0, 2, "Set Variable Space Character Increment") \
    CONTROL(TBM, 0x78, 1, 4, "Temporary Baseline Move") \
    CONTROL(TRN, 0xDA, 0, 253, "Transparent Data") \
    CONTROL(UCT, 0x6A, 14, 14, "Unicode Complex Text") \
    CONTROL(USC, 0x76, 1, 1, "Underscore")
// clang-format on

namespace platen::engine {

/// Files may hold values that are not listed.
enum class ControlType : std::uint8_t {
#define PLATEN_CONTROL_ENUMERATOR(acronym, code, least, most, title) acronym = (code),
    PLATEN_TEXT_CONTROLS(PLATEN_CONTROL_ENUMERATOR)
#undef PLATEN_CONTROL_ENUMERATOR
};

struct ControlSyntax {
    std::uint8_t least = 1;  ///< above `most` for an unknown type
    std::uint8_t most = 0;
    std::string_view acronym;
    std::string_view title;
};

/// By function type, halved.
inline constexpr auto control_syntax = [] {
    std::array<ControlSyntax, 128> table{};
#define PLATEN_CONTROL_SYNTAX(acronym, code, least, most, title) \
    table[(code) / 2] = {least, most, #acronym, title};
    PLATEN_TEXT_CONTROLS(PLATEN_CONTROL_SYNTAX)
#undef PLATEN_CONTROL_SYNTAX
    return table;
}();

[[nodiscard]] constexpr const ControlSyntax& syntax_of(ControlType type) {
    return control_syntax[static_cast<std::size_t>(type) / 2];
}

/// A control sequence, or the characters between two of them.
struct TextPiece {
    enum class Kind : std::uint8_t {
        control,
        characters,
        needless_prefix,  ///< X'2BD3' where a chain was still open; the chain goes on after it
        broken,           ///< a control whose length is impossible, and the bytes up to the next prefix
        end,
    };

    Kind kind = Kind::end;
    ControlType type{};
    std::size_t position = 0;  ///< in the text; for a control, that of its length byte
    codecs::ByteView data;     ///< parameters or characters
};

class ControlReader {
public:
    explicit ControlReader(codecs::ByteView text) : text_(text) {}

    [[nodiscard]] TextPiece next() { return has_chained() ? next_chained() : next_unchained(); }
    /// Whether the next piece is a whole control, chained to the last.
    [[nodiscard]] bool has_chained() const {
        if (!chained_ || text_.size() - at_ < 2) return false;
        const std::size_t length = text_[at_];
        return length >= 2 && length <= text_.size() - at_ && !prefix_at(at_);
    }
    /// Needs has_chained().
    [[nodiscard]] TextPiece next_chained() { return take_control(text_[at_]); }
    /// Whether the next piece is a control of this type, chained to the last.
    [[nodiscard]] bool chains_to(ControlType type) const {
        return has_chained() && ControlType{unchained(text_[at_ + 1])} == type;
    }
    /// The rest of the text if a chain is open, and otherwise nothing.
    [[nodiscard]] codecs::ByteView open_chain() const {
        return chained_ ? text_.subspan(at_) : codecs::ByteView();
    }
    /// Passes over whole controls of the open chain, which stays open.
    void skip_chained(std::size_t bytes) { at_ += bytes; }
    /// Up to `count` bytes that are not to be scanned, as follow Unicode Complex Text.
    [[nodiscard]] codecs::ByteView take(std::size_t count);

private:
    [[nodiscard]] static std::uint8_t unchained(std::uint8_t type) { return type & 0xFE; }
    [[nodiscard]] bool prefix_at(std::size_t at) const { return text_[at] == 0x2B && text_[at + 1] == 0xD3; }
    [[nodiscard]] TextPiece take_control(std::size_t length) {
        const std::size_t start = at_;
        const std::uint8_t type = text_[start + 1];
        chained_ = (type & 1) != 0;
        at_ += length;
        return {TextPiece::Kind::control, ControlType{unchained(type)}, start,
                text_.subspan(start + 2, length - 2)};
    }
    [[nodiscard]] TextPiece next_unchained();
    [[nodiscard]] TextPiece take_up_to_prefix(TextPiece::Kind kind);

    codecs::ByteView text_;
    std::size_t at_ = 0;
    bool chained_ = false;
};

}  // namespace platen::engine
