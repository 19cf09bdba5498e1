// LZW and its differencing predictor (TIFF 6.0, sections 13 and 14).
#pragma once

#include "codecs/bits/decoded.hpp"

namespace platen::codecs {

/// Decodes one strip, or several end to end. The caller has checked `shape` against its Limits. Data that
/// ends early is no fault (IOCA Reference, Image Encoding, note 5): `produced` tells of it.
[[nodiscard]] DecodedBytes decode_lzw(ByteView data, ByteRows shape);

/// Undoes the predictor in the bytes that were produced. A pel has `components` samples, each of 1, 2, 4 or 8
/// bits; other sizes throw Error (usage).
void undo_differencing(DecodedBytes& decoded, ByteRows shape, int components, int bits_per_sample = 8);

}  // namespace platen::codecs
