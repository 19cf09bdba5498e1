// Byte buffers, and big-endian numbers in them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace platen::codecs {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

[[nodiscard]] inline ByteView as_bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}
[[nodiscard]] inline std::string_view as_text(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// Upper-case hexadecimal, without separators.
[[nodiscard]] std::string to_hex(ByteView bytes);

/// Throws Error (damaged) for data that ends before `wanted` bytes.
[[noreturn]] void throw_short_data(std::size_t wanted, std::size_t size);

/// `count` bytes from `at`. This and the readers below throw Error (damaged) past the end.
[[nodiscard]] inline ByteView slice(ByteView bytes, std::size_t at, std::size_t count) {
    if (at > bytes.size() || count > bytes.size() - at) throw_short_data(at + count, bytes.size());
    return bytes.subspan(at, count);
}
/// Everything from `at`; empty past the end.
[[nodiscard]] inline ByteView tail(ByteView bytes, std::size_t at) {
    return at < bytes.size() ? bytes.subspan(at) : ByteView{};
}
[[nodiscard]] inline std::uint32_t unsigned_at(ByteView bytes, std::size_t at, std::size_t count) {
    std::uint32_t value = 0;
    for (const std::uint8_t byte : slice(bytes, at, count)) value = value << 8 | byte;
    return value;
}
[[nodiscard]] inline std::uint8_t u8(ByteView bytes, std::size_t at) {
    return slice(bytes, at, 1)[0];
}
[[nodiscard]] inline std::uint16_t u16(ByteView bytes, std::size_t at) {
    return static_cast<std::uint16_t>(unsigned_at(bytes, at, 2));
}
[[nodiscard]] inline std::int32_t u24(ByteView bytes, std::size_t at) {
    return static_cast<std::int32_t>(unsigned_at(bytes, at, 3));
}
[[nodiscard]] inline std::uint32_t u32(ByteView bytes, std::size_t at) {
    return unsigned_at(bytes, at, 4);
}
[[nodiscard]] inline std::int16_t s16(ByteView bytes, std::size_t at) {
    return static_cast<std::int16_t>(u16(bytes, at));
}
[[nodiscard]] inline std::int32_t s24(ByteView bytes, std::size_t at) {
    return (u24(bytes, at) ^ 0x800000) - 0x800000;
}

/// Appends `value` in `count` bytes, in two's complement if negative; throws Error (limit) if it does not
/// fit.
void put(Bytes& out, std::int64_t value, int count);
void append(Bytes& out, ByteView bytes);

}  // namespace platen::codecs
