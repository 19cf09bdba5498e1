// The run-length codings of ITU-T T.4 and T.6 and their kin. Streams are top bit first, and black runs are
// black.
#pragma once

#include <cstdint>

#include "codecs/base/limits.hpp"
#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

enum class FaxCoding : std::uint8_t {
    mh,       ///< T.4 one-dimensional (modified Huffman): an EOL before each row, then RTC
    mr,       ///< T.4 two-dimensional (modified READ): an EOL and a tag bit before each row, then RTC
    g4,       ///< T.6, ended by EOFB
    ibm_mmr,  ///< MR in which only the first row is one-dimensional, and no EOL follows the second
    tiff2,    ///< TIFF algorithm 2: one-dimensional rows that start on a byte, with no EOL
};

struct FaxOptions {
    int k = 4;  ///< MR: every k-th row is one-dimensional
};

/// Appends the stream to `out`. A caller that reuses `out` causes no allocation of that size.
void encode_fax(const Bitmap& bitmap, FaxCoding coding, Bytes& out, const FaxOptions& options = {});
[[nodiscard]] Bytes encode_fax(const Bitmap& bitmap, FaxCoding coding, const FaxOptions& options = {});

/// A `height` of 0 is unknown. So is a `width` of 0, which the first row then gives; G4 and TIFF algorithm 2
/// cannot tell it, and throw Error (usage). MH and MR go on at the next EOL after a fault, and count the
/// spoilt rows; the others stop. Throws Error (limit), but never for damage.
[[nodiscard]] DecodedBitmap decode_fax(ByteView data, FaxCoding coding, int width, int height,
                                       const Limits& limits = {});

struct PaddedDecoding {
    DecodedBitmap decoded;  ///< `width` wide
    int coded_width = 0;    ///< the width at which the stream proved to be coded
};

/// Decodes rows that should have been padded to `padded_width` before coding, as IOCA's RIDIC asks. Some
/// producers code the true `width` instead, and some pad further; the reading that fits the stream is taken.
[[nodiscard]] PaddedDecoding decode_padded_fax(ByteView data, FaxCoding coding, int width, int padded_width,
                                               int height, const Limits& limits = {});

}  // namespace platen::codecs
