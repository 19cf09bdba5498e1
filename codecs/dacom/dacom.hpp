// The DACOM 450 facsimile coding (RFC 798 and 803), in the file format of RFC 769.
#pragma once

#include <cstdint>

#include "codecs/base/limits.hpp"
#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

/// Pels in every row.
inline constexpr int dacom_width = 1726;

/// The value is the number of scan lines that each coded row stands for.
enum class DacomMode : std::uint8_t { detail = 1, quality = 2, express = 3 };

/// Pads the picture with white to `dacom_width` and to an even number of rows. Throws Error (usage) if it has
/// black beyond that width. The coarser modes send only every second or third row.
[[nodiscard]] Bytes encode_dacom(const Bitmap& bitmap, DacomMode mode = DacomMode::detail);

/// Gives `dacom_width` pels a row; rows of the coarser modes are repeated. A block that is lost or fails its
/// CRC is a fault: it stays white, and decoding goes on. Throws Error (limit), but never for damage.
[[nodiscard]] DecodedBitmap decode_dacom(ByteView file, const Limits& limits = {});

}  // namespace platen::codecs
