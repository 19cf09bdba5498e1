// Graphic character global ids, the names by which code pages and character sets meet.
#pragma once

#include <cstdint>
#include <string>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

/// Eight EBCDIC characters, such as LA010000 for "a", as one big-endian number.
enum class Gcgid : std::uint64_t { none = 0 };

[[nodiscard]] inline Gcgid gcgid_at(codecs::ByteView bytes, std::size_t at) {
    return Gcgid{std::uint64_t{codecs::u32(bytes, at)} << 32 | codecs::u32(bytes, at + 4)};
}

/// "LA010000", with a question mark for anything but a capital or a digit.
[[nodiscard]] std::string name_of(Gcgid id);

/// The character that an id stands for: IBM's Latin, Greek, Cyrillic, numeric and special ids, and those that
/// spell out a number (U00020AC, UNIC20AC, EX128000). 0 for any other.
[[nodiscard]] char32_t unicode_of(Gcgid id);

}  // namespace platen::engine
