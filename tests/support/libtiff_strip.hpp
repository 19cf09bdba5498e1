// libtiff's coders, working in memory: the oracle and the peer of ours.
#pragma once

#include "codecs/base/bytes.hpp"

namespace platen::test {

struct StripFormat {
    int width = 0;
    int height = 0;
    int compression = 4;  ///< TIFF's number for it
    int t4_options = 0;   ///< compression 3: 1 for two-dimensional coding with k = 4, 4 for fill bits
    int predictor = 1;
    int components = 1;
    int bits_per_sample = 1;
};

/// The one strip that libtiff makes of rows that are each padded to a byte.
codecs::Bytes libtiff_encode(codecs::ByteView rows, const StripFormat& format);

/// A TIFF file of those rows, and libtiff's decoding of it.
codecs::Bytes libtiff_file(codecs::ByteView rows, const StripFormat& format);
codecs::Bytes libtiff_decode(codecs::Bytes& file);

}  // namespace platen::test
