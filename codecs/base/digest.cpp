#include "codecs/base/digest.hpp"

#include <fmt/format.h>
#define XXH_INLINE_ALL  // a known length then picks its code at compile time
#include <xxhash.h>

#include <array>
#include <bit>

namespace platen::codecs {

Digest Digest::of(ByteView bytes) {
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return {hash.low64, hash.high64};
}

Digest Digest::with(const Digest& other) const {
    const std::array words{low, high, other.low, other.high};
    const XXH128_hash_t hash = XXH3_128bits(words.data(), sizeof words);
    return {hash.low64, hash.high64};
}

Digest Digest::with_integer(std::int64_t number) const {
    return with(Digest{static_cast<std::uint64_t>(number), 0});
}

Digest Digest::with_real(double number) const {
    return with_integer(std::bit_cast<std::int64_t>(number));
}

std::string Digest::hex() const {
    return fmt::format("{:016x}{:016x}", high, low);
}

}  // namespace platen::codecs
