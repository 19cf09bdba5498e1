// A logo: a bilevel picture with a size and an ink, made from a picture file and kept as an FS40 page
// segment.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/base/digest.hpp"
#include "codecs/base/limits.hpp"
#include "codecs/image/picture.hpp"
#include "ioca/color/ink.hpp"

namespace platen::engine {

/// The room for a logo on a letter: E-COM's.
inline constexpr double logo_area_width_inches = 2.6;
inline constexpr double logo_area_height_inches = 2.1;

struct Logo {
    codecs::Bitmap pels;
    int pels_per_inch = 240;
    std::optional<ioca::Ink> ink;

    [[nodiscard]] bool fits_area() const;
    [[nodiscard]] codecs::Picture picture() const;
};

/// How a picture becomes a logo.
struct LogoIntake {
    std::optional<int> threshold;  ///< tones below it are ink; found from the picture if not given
    bool deskew = false;
    bool trim = false;
    bool full_size = false;  ///< not shrunk to the logo area
};

/// From the bytes of a PNG, TIFF, JPEG or PNM file, or of a page segment or image object, whose ink is kept.
/// Throws Error, naming `path`; also for a library's version for a printer, which would be compensated twice.
[[nodiscard]] Logo import_logo(codecs::ByteView file, const std::string& path, const LogoIntake& intake = {},
                               const codecs::Limits& limits = {});

/// Shrunk to the logo area, if it is larger.
[[nodiscard]] Logo fit_to_area(Logo logo);

/// The same size on paper, in another printer's pels.
[[nodiscard]] Logo at_resolution(const Logo& logo, int pels_per_inch);

/// Tiled FS40 in G4. A logo that has been compensated names its `printer` in a comment.
[[nodiscard]] codecs::Bytes page_segment_of(const Logo& logo, std::string_view name,
                                            std::string_view printer = {});
/// Reads back what page_segment_of() wrote, pel for pel.
[[nodiscard]] Logo logo_in_page_segment(codecs::ByteView file, const std::string& path);

[[nodiscard]] codecs::Digest digest_of(const Logo& logo);

}  // namespace platen::engine
