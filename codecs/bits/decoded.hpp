// What a decoder gives back. Damage is data, not an exception: the rows before it are kept.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "codecs/image/bitmap.hpp"

namespace platen::codecs {

/// The first place where a stream broke its rules or fell short.
struct StreamFault {
    int row = 0;            ///< from 0
    std::uint64_t bit = 0;  ///< from the start of the stream
    std::string reason;

    /// "row 12, bit 3456: the data ends within a row"
    [[nodiscard]] std::string describe() const;
};

/// What follows the last row that was decoded.
enum class StreamEnd : std::uint8_t {
    marked,        ///< the coding's end mark; for a coding that has none, the end of the data
    aligned_mark,  ///< the end mark, but after fill bits that the coding does not allow
    unmarked,      ///< nothing, or only part of the end mark
    more_data,     ///< something else, such as rows beyond the height asked for
    broken,        ///< decoding stopped at a fault
};

struct DecodedBitmap {
    /// Of the size asked for, white where rows are lacking. An unknown height becomes that of the rows found.
    Bitmap bitmap;
    /// Whole rows decoded. The row in which the stream broke is drawn as far as it goes, but not counted.
    int rows = 0;
    /// Always set if rows are lacking, also when they are cut short by a sound end mark.
    std::optional<StreamFault> fault;
    StreamEnd end = StreamEnd::marked;
};

/// The shape of the output of a coder that works on bytes.
struct ByteRows {
    std::size_t bytes_per_row = 0;
    int rows = 0;
};

struct DecodedBytes {
    /// Of the size asked for, zero where data is lacking.
    Bytes bytes;
    /// How many of them came from the stream.
    std::size_t produced = 0;
    std::optional<StreamFault> fault;
};

/// `bitmap` cut, or padded with white, at the right and the bottom.
[[nodiscard]] Bitmap with_size(const Bitmap& bitmap, int width, int height);

}  // namespace platen::codecs
