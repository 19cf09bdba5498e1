// Private to this folder: the pels of one TIFF directory.
#pragma once

#include "codecs/formats/picture_file.hpp"
#include "codecs/formats/tiff_input.hpp"

namespace platen::codecs {

/// Decodes the current directory, as it is stored: without its resolution or orientation.
[[nodiscard]] DecodedPicture read_tiff_pels(TiffInput& input, const Limits& limits);

}  // namespace platen::codecs
