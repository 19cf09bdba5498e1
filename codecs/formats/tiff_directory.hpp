// Private to this folder: a TIFF directory as bytes, in the classic and in the BigTIFF form, little-endian.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "codecs/formats/tiff_writer.hpp"

namespace platen::codecs {

struct TiffEntry {
    enum class Type : std::uint16_t { u16 = 3, u32 = 4, rational = 5, u64 = 16 };

    std::uint16_t tag = 0;
    Type type = Type::u16;
    std::vector<std::uint64_t> values;  ///< a rational is its numerator plus 2^32 times its denominator
};

using TiffDirectory = std::vector<TiffEntry>;

/// Both forms of header take this much, so that one can replace the other.
inline constexpr std::size_t tiff_header_bytes = 16;

[[nodiscard]] Bytes tiff_header(bool big, std::uint64_t first_directory);

/// The directory of `page`, for writing at `at` with the strips right behind it.
[[nodiscard]] TiffDirectory describe_page(const TiffPage& page, std::uint64_t at, bool big);

/// The size of a directory with the values that follow it.
[[nodiscard]] std::uint64_t directory_bytes(const TiffDirectory& directory, bool big);
/// Where in those bytes the offset of the next directory is.
[[nodiscard]] std::uint64_t link_position(const TiffDirectory& directory, bool big);
[[nodiscard]] Bytes write_directory(const TiffDirectory& directory, std::uint64_t at, std::uint64_t next,
                                    bool big);

using ReadBack = std::function<Bytes(std::uint64_t at, std::size_t count)>;

/// Reads back a classic directory that write_directory made, and moves `at` on to the next.
[[nodiscard]] TiffDirectory read_classic_directory(const ReadBack& read, std::uint64_t& at);

}  // namespace platen::codecs
