#include "codecs/base/bytes.hpp"

#include <fmt/format.h>

#include "codecs/base/error.hpp"

namespace platen::codecs {

std::string to_hex(ByteView bytes) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    text.reserve(bytes.size() * 2);
    for (const std::uint8_t byte : bytes) {
        text += digits[byte >> 4];
        text += digits[byte & 15];
    }
    return text;
}

void throw_short_data(std::size_t wanted, std::size_t size) {
    throw Error(ErrorKind::damaged, fmt::format("the data has {} bytes where {} are needed", size, wanted));
}

void put(Bytes& out, std::int64_t value, int count) {
    if (count < 8) {
        const std::int64_t range = std::int64_t{1} << (8 * count);
        if (value >= range || value < -range / 2) {
            throw Error(ErrorKind::limit,
                        fmt::format("the number {} does not fit in {} bytes", value, count));
        }
    }
    for (int byte = count - 1; byte >= 0; --byte) {
        out.push_back(byte < 8 ? static_cast<std::uint8_t>(value >> (8 * byte)) : std::uint8_t{0});
    }
}

void append(Bytes& out, ByteView bytes) {
    out.insert(out.end(), bytes.begin(), bytes.end());
}

}  // namespace platen::codecs
