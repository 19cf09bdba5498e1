// JPEG streams, through libjpeg-turbo: those of picture files, and those inside IOCA segments, whose colour
// space may be stated outside the stream. All calls are thread-safe.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "codecs/base/limits.hpp"
#include "codecs/image/picture.hpp"

namespace platen::codecs {

/// What a stream's components hold. YCbCr is decoded to RGB and YCCK to CMYK; the others come as they are.
enum class JpegSpace : std::uint8_t { grey, rgb, ycbcr, cmyk, ycck };

/// What the markers before the first scan say.
struct JpegInfo {
    int width = 0;
    int height = 0;
    int components = 0;
    JpegSpace space = JpegSpace::grey;
    bool space_is_marked = false;  ///< by a JFIF or Adobe marker; otherwise `space` is a guess
    bool inverted = false;         ///< four components under an Adobe marker, where 0 is full ink
    bool progressive = false;
    bool arithmetic = false;
    std::optional<Resolution> resolution;  ///< from JFIF, or else from Exif
    int orientation = 1;                   ///< from Exif, 1 to 8; decode_jpeg does not apply it
};

/// What the caller knows better than the markers.
struct JpegOptions {
    std::optional<JpegSpace> space;  ///< ignored if the stream has another number of components
    std::optional<bool> inverted;    ///< whether to complement the samples that libjpeg returns
};

struct DecodedJpeg {
    Pixmap pixmap;               ///< white below the rows that could be decoded
    JpegInfo info;               ///< `space` and `inverted` are those that were used
    int rows = 0;                ///< decoded before the first fault
    std::size_t bytes_used = 0;  ///< through the end marker, where a further stream may begin
    std::string fault;           ///< empty if the stream is sound
    std::size_t fault_offset = 0;
};

/// Throws Error (damaged) if there is no usable header.
[[nodiscard]] JpegInfo read_jpeg_info(ByteView bytes);

/// Throws Error (damaged) if there is no usable header; later damage gives the rows so far and a `fault`.
[[nodiscard]] DecodedJpeg decode_jpeg(ByteView bytes, const Limits& limits, const JpegOptions& options = {});

/// A baseline stream; `quality` runs from 1 to 100. CMYK is stored inverted, under an Adobe marker.
[[nodiscard]] Bytes encode_jpeg(const Pixmap& pixmap, std::optional<Resolution> resolution = {},
                                int quality = 90);

}  // namespace platen::codecs
