// A 128-bit name for content (XXH3), by which caches and writers know what they have met before.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

struct Digest {
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    [[nodiscard]] static Digest of(ByteView bytes);
    [[nodiscard]] static Digest of(std::string_view text) { return of(as_bytes(text)); }

    /// The digest of this one followed by more content.
    [[nodiscard]] Digest with(const Digest& other) const;
    [[nodiscard]] Digest with(ByteView bytes) const { return with(of(bytes)); }
    [[nodiscard]] Digest with(std::string_view text) const { return with(of(text)); }
    [[nodiscard]] Digest with_integer(std::int64_t number) const;
    [[nodiscard]] Digest with_real(double number) const;

    [[nodiscard]] std::string hex() const;
    auto operator<=>(const Digest&) const =
        default;  // NOLINT(modernize-use-nullptr): misread by clang-tidy 14
};

struct DigestHash {
    [[nodiscard]] std::size_t operator()(const Digest& digest) const { return digest.low; }
};

}  // namespace platen::codecs
