// What the special functions of the two-dimensional symbologies have in common.
#pragma once

#include <optional>
#include <string>

#include "engine/datastream/modca/names.hpp"
#include "engine/objects/barcode/encoder.hpp"
#include "engine/objects/barcode/symbol.hpp"

namespace platen::engine::bcoca {

/// The first byte of the special functions.
struct ControlFlags {
    explicit ControlFlags(std::uint8_t bits)
        : ebcdic((bits & 0x80) != 0), escapes((bits & 0x40) == 0), size_is_binding((bits & 0x20) != 0) {}

    bool ebcdic;
    bool escapes;
    bool size_is_binding;

    /// As ISO 8859-1.
    [[nodiscard]] std::string text_of(ByteView data) const;
    [[nodiscard]] std::vector<Stretch> message_of(std::string text) const;
    /// Throws a Refusal if the symbol may not grow to hold its data.
    void require_room_to_grow() const;
};

/// Throws a Refusal if a character has no place in `to`.
[[nodiscard]] std::string recoded(ByteView data, Ccsid from, Ccsid to);

/// Applies the two FNC1 flags at the top of the special-function flags to the message in `encoding`.
void apply_fnc1_flags(std::uint8_t flags, Encoding& encoding);
/// Throws a Refusal unless both are 0 or they name a place in a structured append.
void set_structured_append(int index, int count, int most, Encoding& encoding);
/// Throws a Refusal naming the parameter unless it is from `least` to `most`.
int parameter(std::string_view name, int value, int least, int most);

}  // namespace platen::engine::bcoca
